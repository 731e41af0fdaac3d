"""Telling an XPP file by its content, and the way to its reader."""

import re

from castd._base.pasted import plain_code
from castd._sbml.composition import Files
from castd._sbml.course import Course

COMMENTS = re.compile(r'#.*|^[ \t]*(?:"|%(?![ \t]*\[)).*', re.MULTILINE)

_FLAGS = re.IGNORECASE | re.MULTILINE
_NAME = r"[^\s=/'(),;:]{1,64}"
_ANTIMONY_PROSE = re.compile(r'```.*?(?:```|\Z)|"[^"]*"|/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*', re.DOTALL)
_PRIMED = re.compile(rf"^[ \t]*({_NAME})[ \t]*'[ \t]*=", _FLAGS)
# A colon after the formula gives the unit of an equation of Brian's.
_EQUATION = re.compile(
    rf"^[ \t]*(?:d{_NAME}[ \t]*/[ \t]*dt|{_NAME}[ \t]*(?:'|\(t(?:\+1)?\))|volt\w*[ \t]+{_NAME})[ \t]*=[^:\n]*$", _FLAGS
)
# Each of these is a syntax error in Antimony.
_DECLARATION = re.compile(
    rf"""^[ \t]*(?:
        (?:p|par\w*|i|ini\w*|n|num\w*|aux\w*)[ \t]+{_NAME}[ \t]*=(?![=>]) | wiener[ \t]+\w | global[ \t]+[-+]?\d
        | d{_NAME}/dt[ \t]*=(?![=>]) | {_NAME}\([\w, +]{{1,200}}\)[ \t]*=(?![=>]) | [!%]?\w*\[\d+\.\.\d+\] | !\w+[ \t]*=
        | @[ \t]*\w+[ \t]*= )""",
    _FLAGS | re.VERBOSE,
)
_END = re.compile(r"^[ \t]*(?:d|done)[ \t]*$", _FLAGS)
_OTHER_LANGUAGE = re.compile(
    r"->|=>|:=|^[ \t]*(?:(?:model|module|function|import|from|species|compartment|const|var|def)[ \t]+[\w*$\[\"]"
    r"|(?:NEURON|PARAMETER|DERIVATIVE)\b[\w \t]*\{)",
    re.MULTILINE,
)


def is_xpp(text: str, name: str = "") -> bool:
    """No text that Antimony can run is claimed, whatever the file's `name`.

    The two languages share `x' = ...` and `k = ...`. But Antimony needs `x = 1` to give x a start, and that is an
    error in XPP. So a text of such lines alone is XPP's only if it has `done`, which is an error in Antimony, or if
    it starts no variable and its name ends in .ode.
    """
    if text.lstrip().startswith("<"):
        return False
    text = plain_code(text, COMMENTS)
    end = _END.search(text)
    code = COMMENTS.sub("", text[: end.start()] if end else text)
    if not _EQUATION.search(code):
        return False
    if _OTHER_LANGUAGE.search(code) and not end:
        return False
    as_antimony = _ANTIMONY_PROSE.sub("", text)
    if _DECLARATION.search(as_antimony):
        return True
    if _OTHER_LANGUAGE.search(as_antimony):
        return False
    if _END.search(as_antimony):
        return True
    started = re.findall(r"\b(\w+)[ \t]*(?:in[ \t]+\w+[ \t]*)?=(?!=)", as_antimony)
    primed = set(_PRIMED.findall(as_antimony))
    return name.lower().endswith(".ode") and bool(primed) and primed.isdisjoint(started)


def read_xpp(text: str, origin: str, files: Files | None, name: str) -> Course:
    """Tables and included files are looked up in `files`, which call this one `name`."""
    from castd._formats.xpp.building import build

    return build(text, origin, files, name)
