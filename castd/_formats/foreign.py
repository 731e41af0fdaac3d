"""Languages that castd knows only well enough to name them."""

import re
from typing import NamedTuple

from castd._base.errors import InputError, UnsupportedError
from castd._formats.python import Cell, parsed


class _Language(NamedTuple):
    name: str
    remedy: str
    signs: str  # Lines that no Antimony or XPP file has.
    ending: str = ""  # Enough by itself, in a file that shows no sign of Antimony.


_START = "`castd new NAME` makes a folder to start from."
_IN_NEURON = f"Write the mechanisms of one compartment in Antimony, as in m' = (minf - m) / mtau. {_START}"
_LANGUAGES = (
    _Language(
        "a Brian model",
        f"Write one cell's equations in Antimony, with v' for dv/dt; `castd lattice` couples copies of it. {_START}",
        r"(?:from|import) +brian2?\b|d\w+ */ *dt *=[^:#\n]+: *(?:1|volt|amp|siemens|[mu]?molar|mole|second)\b",
    ),
    _Language("a NEURON script in Python", _IN_NEURON, r"(?:from|import) +(?:neuron|netpyne)\b"),
    _Language(
        "a NEURON mechanism in NMODL",
        f"Copy its PARAMETER and DERIVATIVE blocks into Antimony, which writes rates as NMODL does. {_START}",
        r"(?:NEURON|PARAMETER|ASSIGNED|STATE|BREAKPOINT|(?:DERIVATIVE|KINETIC) +\w+)\s{0,99}\{",
        ".mod",
    ),
    _Language(
        "a NEURON script in hoc",
        _IN_NEURON,
        r"(?:objref|objectvar|strdef|begintemplate|create|access) +\w[^=\n]*$|(?:forall|forsec)\b[^=\n]*\{"
        r"|\{? *(?:load_file|xopen) *\(|(?:proc|func|obfunc) +\w+ *\(\) *\{",
        ".hoc",
    ),
    _Language(
        "Python code without a tellurium model",
        "Give the Antimony as a string to te.loada, or save the model as Antimony or SBML.",
        r"import +(?:tellurium|antimony|roadrunner|numpy|scipy|[\w.]+ +as)\b|from +[\w.]+ +import\b|def +\w+\(",
        ".py",
    ),
    _Language(
        "MATLAB code",
        f"From SimBiology, export SBML with sbmlexport. Otherwise write the equations in Antimony. {_START}",
        r"function +(?:\[[^\]\n]*\]|\w+) *= *\w|(?:clear(?:vars| +all)?|close +all|clc|hold +on) *(?:[;,%]|$)"
        r"|[^%#\n=]*= *(?:ode(?:45|23|113|15)\w* *\(|@ *\(|(?:zeros|ones|linspace|odeset)\(|\[[\w. ]+:[\w. :]+\];)"
        r"|[^%#\n\"]*[A-Za-z)]\.[*^]",
        ".m",
    ),
)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|```.*?(?:```|\Z)|//[^\n]*", re.DOTALL)
END_OF_XPP = re.compile(r"^[ \t]*(?:d|done)[ \t]*$", re.IGNORECASE | re.MULTILINE)
_SIGNS_OF_ANTIMONY = re.compile(r"^[^%#\n]*(?:[-=]>|:=)|^[ \t]*(?:model|species) +[\w*$]", re.MULTILINE)


def foreign_refusal(text: str, origin: str, ending: str = "") -> InputError | None:
    """For a text that castd has failed to read. Comments and what follows XPP's `done` may quote any language."""
    code, *rest = END_OF_XPP.split(_COMMENT.sub("", text), maxsplit=1)
    found = [entry for entry in _LANGUAGES if re.search(rf"^[ \t]*+(?:{entry.signs})", code, re.MULTILINE)]
    if not (found or rest or _SIGNS_OF_ANTIMONY.search(code)):
        found = [entry for entry in _LANGUAGES if code.strip() and entry.ending and entry.ending == ending.lower()]
    if not found:
        return None
    if found[0].ending == ".py" and isinstance(fault := parsed(Cell(text, origin)), InputError):
        return fault
    return UnsupportedError(f"{origin} is {found[0].name}, which castd does not read. {found[0].remedy}")
