"""What each line declares. Formulas stay text here, as XPP reads them only when it knows every name."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from castd._formats.xpp.context import MAXIMUM_NAMES, Context, Line
from castd._formats.xpp.lines import ARRAY_START

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
PLAIN_NAME = re.compile(r"[a-z_]\w*", re.ASCII | re.IGNORECASE)

_HEAD = re.compile(r"([^\s=/'(]*)(\s*)(.*)", re.DOTALL)
_ENTRY = re.compile(r"([^\s=,]+)(?:\s*=\s*([^\s,]*))?")
_LEADING_NUMBER = re.compile(rf"[-+]?{NUMBER}", re.ASCII)
_FLAG = re.compile(r"([-+]?\d{1,9})(?![\d.])\s*(?:\{([^{}]*)\}\s*|([^{}]*))\{([^{}]*)\}?.*")
_LONGEST_NAME = 64
_AS_XPP = "castd does the same."


@dataclass(frozen=True)
class Declaration:
    # parameter, number, wiener, derived, state, fixed, aux, function, table, special, or foreign
    kind: str
    name: str
    line: Line
    text: str = ""  # The formula. For a foreign name, what it is.
    value: float = 0.0
    arguments: tuple[str, ...] = ()


@dataclass(frozen=True)
class GlobalLine:
    line: Line
    sign: int
    condition: str
    assignments: tuple[tuple[str, str], ...]


@dataclass
class OdeFile:
    definitions: list[Declaration] = field(default_factory=list)
    # XPP makes a parameter of every word in a list of them, even in a comment. These count only if a formula uses them.
    stray: set[Declaration] = field(default_factory=set)
    starts: list[tuple[Line, str, float | str]] = field(default_factory=list)
    flags: list[GlobalLine] = field(default_factory=list)
    options: list[Line] = field(default_factory=list)
    sets: list[tuple[Line, str, str, str]] = field(default_factory=list)  # With name, description and entries.
    only: list[str] = field(default_factory=list)
    exported: dict[str, Line] = field(default_factory=dict)


def leading_number(text: str, name: str, line: Line, context: Context) -> float:
    """Where XPP wants a number, it reads as far as one goes and drops the rest."""
    match = _LEADING_NUMBER.match(text)
    value = float(match[0]) if match else 0.0
    if not math.isfinite(value):
        raise context.error(line, f"{text[:30]} is too large for {name}. Give a finite number.")
    if not match or text[match.end() :].strip(";"):
        warning = f"XPP takes only a number for {name}, and reads {text[:40]!r} as {value:g}. {_AS_XPP}"
        context.warn(line, "number", f"{warning} Write the value out.", name)
    return value


def read_statements(lines: list[Line], context: Context) -> OdeFile:
    reader, rest = _Reader(context), iter(lines)
    for line in rest:
        reader.read(line, rest)
        if len(reader.source.definitions) + len(reader.source.flags) + len(reader.source.sets) > MAXIMUM_NAMES:
            raise context.error(line, f"the model has more than {MAXIMUM_NAMES:,} names, the most that castd reads.")
    return reader.source


class _Reader:
    def __init__(self, context: Context) -> None:
        self.source = OdeFile()
        self._context = context

    def read(self, line: Line, following: Iterator[Line]) -> None:
        code = line.text.lstrip()
        if code.startswith("@"):
            self.source.options.append(line)
        elif code.startswith('"'):
            entries, _, words = code.partition("{")[2].partition("}")
            self.source.sets.append((line, "", words.strip(), entries))
        elif code.startswith(ARRAY_START):
            name, _, formula = code[1:].partition("=")
            self.source.starts.append((line, name.partition("(")[0].strip(), formula))
        elif code.startswith("0="):
            raise self._context.refusal(
                line, "algebraic equations (0=...)", "Solve it for its variable, or run it in XPP."
            )
        elif head := _HEAD.match(code):
            word, gap, rest = head.groups()
            if rest.startswith("="):
                self._define("derived" if word.startswith("!") else "fixed", word.removeprefix("!"), line, rest[1:])
            elif " " in gap or not rest.startswith(("/", "'", "(")):
                self._command(line, word.lower(), rest, following)
            else:
                self._equation(line, word, rest)

    def _define(
        self, kind: str, name: str, line: Line, text: str = "", value: float = 0.0, arguments: tuple[str, ...] = ()
    ) -> Declaration:
        name = "".join(name.split())
        if not name or len(name) > _LONGEST_NAME or (kind != "aux" and _LEADING_NUMBER.fullmatch(name)):
            hint = "Write a decimal point, not a comma." if re.search(r"\d,\d", line.text) else "Mend the line."
            raise self._context.error(line, f"{name[:70]!r} cannot be a name. {hint}")
        self.source.definitions.append(definition := Declaration(kind, name, line, text, value, arguments))
        return definition

    def _equation(self, line: Line, name: str, rest: str) -> None:
        left, equals, formula = rest.partition("=")
        form = "".join(left.lower().split())
        if equals and form == "(0)":
            self._start(line, name, formula)
        elif equals and form == "(t+1)":
            raise self._context.refusal(line, f"maps ({name}(t+1)=...)")
        elif equals and form == "(t)" and re.search(r"int\s*[\[{]", formula, re.IGNORECASE):
            raise self._context.refusal(line, f"integral equations ({name}(t)=...)")
        elif equals and re.fullmatch(r"\([^()]+\)", form):
            self._define("function", name, line, formula, arguments=tuple("".join(left.split())[1:-1].split(",")))
        elif equals and (form.startswith("'") or (form.startswith("/") and name[:1] in ("d", "D"))):
            name = name if form.startswith("'") else name[1:]
            if form not in ("'", "/dt"):
                self._context.warn(line, "derivative", f"XPP reads this as the equation of d{name}/dt. {_AS_XPP}")
            self._define("state", name, line, formula)
        else:
            raise self._context.error(line, f"XPP has no statement like {line.text.strip()[:60]!r}. Mend it.")

    def _start(self, line: Line, name: str, text: str) -> None:
        """Despite its manual, XPP does not work out a formula here. It serves only as the past of a delay equation."""
        if re.match(r"-[\d.]", text):
            read = _LEADING_NUMBER.match(text)
        else:
            read = re.match(rf"{NUMBER}(?=$|[-+*/^,)|&<>=])", "".join(text.split()), re.ASCII)
        value = float(read[0]) if read else 0.0
        if not math.isfinite(value):
            raise self._context.error(line, f"{text[:30]} is too large for {name}. Give a finite number.")
        plain = text.partition("#")[0].strip(" \t,;")
        if not _LEADING_NUMBER.fullmatch(plain) or float(plain) != value:
            warning = f"XPP takes only a bare number after {name}(0)=, and reads {text[:40]!r} as {value:g}. {_AS_XPP}"
            meant = plain if _LEADING_NUMBER.fullmatch(plain) else "NUMBER"
            self._context.warn(line, "start", f"{warning} To start elsewhere, write `init {name}={meant}`.", name)
        self.source.starts.append((line, name, value))

    def _command(self, line: Line, word: str, rest: str, following: Iterator[Line]) -> None:
        """XPP knows a keyword by its first letter or two."""
        code = rest.partition("#")[0].strip()
        name, equals, formula = rest.partition("=")
        if line.number == 1 and re.match(r"\d", word) and int(re.split(r"\D", word)[0][:9]):
            raise self._context.refusal(line, "XPP's old format", "Convert the file with `xppaut FILE -convert`.")
        if not code:
            return
        if word.startswith(("p", "n", "w")):
            self._constants(line, {"p": "parameter", "n": "number", "w": "wiener"}[word[0]], rest)
        elif word.startswith("i"):
            for name, value in _ENTRY.findall(code):
                self.source.starts.append((line, name, leading_number(value or "0", name, line, self._context)))
        elif word.startswith("au") and equals:
            self._define("aux", name, line, formula)
        elif word.startswith("so"):
            self._define("foreign", name, line, f"algebraic equations (solve {name.strip()})")
        elif word.startswith("sp") and word[5:6] == "a":
            self._define("special", name, line, formula)
        elif word.startswith("ta") and len(parts := code.split(None, 1)) == 2:
            self._define("table", parts[0], line, parts[1])
        elif word.startswith("se") and "{" in code:
            name, _, entries = code.partition("{")
            self.source.sets.append((line, name.strip(), "", entries.replace("}", " ")))
        elif word.startswith("g") and not word.startswith("gr"):
            self._flag(line, code)
        elif word.startswith("on"):
            self.source.only += code.replace(",", " ").split()
        else:
            self._foreign(line, word, code, following)

    def _constants(self, line: Line, kind: str, text: str) -> None:
        code, _, comment = text.partition("#")
        for name, value in _ENTRY.findall(code):
            if value:
                self._define(kind, name, line, value=leading_number(value, name, line, self._context))
            elif PLAIN_NAME.fullmatch(name) or _LEADING_NUMBER.fullmatch(name):
                definition = self._define(kind, name, line)
                self.source.stray |= {definition} if kind != "wiener" else set()
        if comment:
            # Each word takes a place among the parameters, which `shift` would count.
            self.source.stray.add(self._define("foreign", "#", line, "a shift across a comment"))
        for name, value in _ENTRY.findall(comment.partition(" ")[2]):
            if PLAIN_NAME.fullmatch(name[: _LONGEST_NAME + 1]) and _LEADING_NUMBER.fullmatch(value) and len(name) < 12:
                self.source.stray.add(self._define(kind, name, line, value=float(value)))

    def _flag(self, line: Line, code: str) -> None:
        match = _FLAG.fullmatch(" ".join(code.split()))
        pairs = [entry.partition("=") for entry in match[4].split(";") if entry.strip()] if match else []
        if match is None or abs(int(match[1])) > 1 or not pairs or not all(equals for _, equals, _ in pairs):
            raise self._context.error(line, "an event has a sign (1, -1 or 0) and is written `global 1 x-1 {x=0;y=2}`.")
        assignments = tuple(("".join(name.split()), formula) for name, _, formula in pairs)
        self.source.flags.append(GlobalLine(line, int(match[1]), match[2] or match[3] or "", assignments))

    def _foreign(self, line: Line, word: str, code: str, following: Iterator[Line]) -> None:
        """What is no part of an ordinary differential equation."""
        if word.startswith("ma") and (markov := re.match(r"(\S+)\s+(\d{1,4})\b", code)):
            self._define("foreign", markov[1], line, f"Markov variables ({markov[1]})")
            self._context.warn(line, "left out", f"the Markov variable {markov[1]} acts on nothing, and is left out.")
            for _ in range(int(markov[2])):
                next(following, None)
        elif word.startswith("ex") and (lists := re.findall(r"\{([^{}]*)\}", code)):
            self.source.exported |= dict.fromkeys(lists[-1].lower().replace(",", " ").split(), line)
        elif word.startswith("ve") and word[5:6] == "r":
            self._define("foreign", code.partition("=")[0], line, "`vector`")
        elif word.startswith("v") and "=" in code:
            raise self._context.refusal(line, f"integral equations (XPP takes {word!r} for `volterra`)")
        elif word.startswith("gr"):
            raise self._context.refusal(line, "`group`")
        elif word.startswith("b"):
            text = "boundary conditions are left out. castd runs from the initial values, as XPP does unless it shoots."
            self._context.warn(line, "boundary", text)
        elif word.startswith("o"):
            self._context.warn(line, "options", f"the options in {code[:60]!r} are not read. Write them after an @.")
        elif "=" in code:
            warning = f"XPP skips this line, as it takes {word[:30]!r} for a keyword that it does not know. {_AS_XPP}"
            self._context.warn(line, "skipped", warning)
