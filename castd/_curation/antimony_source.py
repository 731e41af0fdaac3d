"""Where things stand in Antimony source, and the faults that compiling it hides or stops at."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from castd._curation.findings import Fault, Place
from castd._sbml.antimony import AntimonyError, Line, code_only, compile_lines

_MOST_RECOVERIES = 30
_NAME = r"[A-Za-z_][\w.]*"
_TOKEN = re.compile(
    r"(?P<opening>\b(?:model|module|function)[ \t*]+(?P<module>\w+)[ \t]*(?:\([^()]*\)|$))|(?P<closing>\bend\b)"
    r"|(?P<statement>(?:\\\n|(?!\bend\b)[^;\s])(?:\\\n|(?!\bend\b)[^;\n])*)",
    re.MULTILINE,
)
_DECLARATION = r"(?:(?:const|var|species|compartment|formula|substanceOnly)\s+)*"
_ASSIGNMENT = re.compile(
    rf"[\s\\]*{_DECLARATION}\$?({_NAME})(?:\s+in\s+{_NAME})?\s*(:=|'\s*=|=(?![=>]))(.*)", re.DOTALL
)
_LABEL = re.compile(rf"({_NAME})(?:\s+in\s+{_NAME})?\s*:(?!=)")
_ROLES = {":=": "rule", "=": "value"}


@dataclass(frozen=True)
class Definition:
    scope: int
    name: str
    role: str  # value, rule, rate rule, reaction or event
    formula: str
    row: int  # In the source with its imports written out.


class AntimonySource:
    def __init__(self, lines: list[Line], origin: str) -> None:
        self._origin, self._lines = origin, lines
        source = "\n".join(line for line, _, _ in self._lines)
        # `model notes "..."` without its string would pass for the start of a model called notes.
        self._code = re.sub(
            r"\bmodel[ \t]+\w+",
            lambda match: match[0].replace("model", "_____") if _quote_follows(source, match) else match[0],
            code_only(source),
        )
        self._rows = self._code.split("\n")
        self._submodels: dict[str, int] = {}  # The scope that each stands for.
        self._spans: dict[int | None, range] = {}  # The rows of each scope.
        self._definitions = list(self._read_definitions())
        self.skipped: set[str] = set()  # The names on lines that had to be left out.

    def compile(self) -> tuple[str | None, list[Fault]]:
        """Antimony stops at its first complaint, so each such line is left out in turn. Bad syntax is unreadable."""
        texts = [line for line, _, _ in self._lines]
        faults = list(self._repeats())
        for _ in range(_MOST_RECOVERIES):
            try:
                lines = [(text, *line[1:]) for text, line in zip(texts, self._lines, strict=True)]
                return compile_lines(lines, self._origin), faults
            except AntimonyError as error:
                row, fault = self._refusal(error)
            faults.append(fault)
            if fault.kind == "undefined":
                # Any built-in that takes the arguments will do. The bare 1 turns the unit check off there.
                call = re.compile(rf"(?<![\w.]){re.escape(fault.symbol)}\s*\((\s*\))?")
                before, texts = (
                    texts,
                    [call.sub(lambda match: "1" if match[1] else "times(1, ", text) for text in texts],
                )
                if texts != before:
                    continue
            if (
                row is None
                or not texts[row].strip()
                or re.search(r"\b(?:model|module|function|end)\b", self._rows[row])
            ):
                break
            texts[row] = ""
            self.skipped |= set(re.findall(r"\w+", self._rows[row]))
        return None, faults

    def place(self, symbol: str, at: str) -> Place:
        for name, scope in self._spellings(symbol) if symbol else ():
            own = [entry for entry in self._definitions if entry.name.replace(".", "_") == name]
            own = [entry for entry in own if scope in (None, entry.scope)]
            fitting = [entry for entry in own if (entry.role == "value") == (at == "value")] or own
            if fitting and at != "use":
                return self._place(fitting[-1].row)  # The last one wins, and the main model comes last.
            word = re.compile(rf"(?<!\w){re.escape(name)}(?!\w)")
            rows = [row for row in self._spans.get(scope, range(len(self._rows))) if word.search(self._rows[row])]
            if rows:
                return self._place(min(rows, key=lambda row: self._lines[row][1] != self._origin))
        return Place(self._origin, None)

    def _spellings(self, name: str, scope: int | None = None) -> Iterator[tuple[str, int | None]]:
        """Flattening calls the k of the submodel s `s_k`."""
        yield name, scope
        for label, inner in self._submodels.items():
            if name.startswith(f"{label}_"):
                yield from self._spellings(name.removeprefix(f"{label}_"), inner)

    def _place(self, row: int) -> Place:
        return Place(*self._lines[row][1:])

    def _read_definitions(self) -> Iterator[Definition]:
        scope = scopes = row = position = 0
        unnamed: Counter[tuple[int, str]] = Counter()
        modules: dict[str, int] = {}
        first = 0
        for token in _TOKEN.finditer(self._code):
            row, position = row + self._code.count("\n", position, token.start()), token.start()
            text = token["statement"]
            if token["opening"]:
                scopes += 1
                scope = modules[token["module"]] = scopes
                first = row
            elif token["closing"]:
                self._spans[scope or -1], scope = range(first, row + 1), 0
            if text is None:
                continue
            label = _LABEL.match(text)
            body = text[label.end() :].lstrip() if label else text
            role = "event" if re.match(r"at\b", body) else "reaction" if re.search("[-=]>", body) else ""
            if role:
                has_rate = bool(re.match(r";[ \t]*[^;\s]", self._code[token.end() : token.end() + 200]))
                name = label[1] if label else f"_{'J' if role == 'reaction' else 'E'}{unnamed[scope, role]}"
                unnamed[scope, role] += not label
                yield Definition(scope, name, role, text if has_rate or role == "event" else "", row)
            elif label:
                if (module := body.partition("(")[0].strip()) in modules:
                    self._submodels[label[1]] = modules[module]
            else:
                for offset, part in _listed(text):
                    if match := _ASSIGNMENT.fullmatch(part):
                        line = row + text.count("\n", 0, offset + match.start(1))
                        yield Definition(scope, match[1], _ROLES.get(match[2], "rate rule"), match[3], line)

    def _repeats(self) -> Iterator[Fault]:
        """Antimony lets a later definition replace an earlier one without a word."""
        seen: dict[tuple[int, str, str], Definition] = {}
        for entry in self._definitions:
            if not entry.formula.strip():
                continue  # A reaction whose rate comes later.
            rivals = {"rule": ("rule", "value"), "value": ("value", "reaction")}.get(entry.role, (entry.role,))
            earlier = next(filter(None, (seen.get((entry.scope, entry.name, role)) for role in rivals)), None)
            seen[entry.scope, entry.name, entry.role] = entry
            if earlier is None:
                continue
            here, there = self._place(entry.row), self._place(earlier.row)
            where = f"line {there.line}" + ("" if here.file == there.file else f" of {there.file}")
            repeated = entry.role in ("value", "rule", "rate rule") and entry.formula.split() == earlier.formula.split()
            harmless = repeated or here.file != there.file or (entry.role, earlier.role) == ("rule", "value")
            yield Fault(
                "warning" if harmless else "error",
                "twice-assigned",
                entry.name,
                f"{entry.name!r} is assigned twice: this {entry.role} silently replaces the {earlier.role} on {where}. "
                "Remove or rename one.",
                place=here,
            )

    def _refusal(self, error: AntimonyError) -> tuple[int | None, Fault]:
        """The library has no codes for its errors, only words. What it quotes from the model is not among them."""
        row: int | None = error.row
        place, text = self._place(error.row), error.complaint
        words = re.sub(r"(?<!\w)'[^']*'(?!\w)", "", text)
        if "syntax error" in words or "npars" in words:
            raise error
        if "SBML error(s) when creating" in words:
            # libSBML found it once the whole model was read. Its sentence on the case follows its reference.
            first = text.partition("from libSBML: ")[2].partition("The interpretation the Hierarchical")[0]
            parts = [part.strip() for part in re.split(r"Reference: L\dV\d Section [\d.]+", first)]
            text = re.split(r"(?<=\.) ", next(filter(None, [*parts[1:], parts[0]]), text))[0]
            row = None
        symbol = name[1] if (name := re.search(rf"'({_NAME})'", text)) else ""
        if "no such function" in words:
            message = f"The function {symbol!r} is used but never defined. Define it, or correct the spelling."
            return None, Fault("error", "undefined", symbol, message, "use")
        if row is None:
            own = [entry for entry in self._definitions if entry.name == symbol and entry.role.endswith("rule")]
            row = own[-1].row if own else None
            place = self._place(row) if row is not None else self.place(symbol, "use")
        kind = "twice-assigned" if re.search("already has|additionally have|in both a|conflicts", words) else "invalid"
        return row, Fault("error", kind, symbol, text, place=place)


def _quote_follows(source: str, match: re.Match[str]) -> bool:
    return source[match.end() : match.end() + 200].lstrip(" \t").startswith(('"', "`"))


def _listed(statement: str) -> Iterator[tuple[int, str]]:
    """The parts between the commas that stand outside brackets, each with its offset."""
    depth = start = 0
    for match in re.finditer(r"[(),]", statement):
        depth += {"(": 1, ")": -1, ",": 0}[match[0]]
        if match[0] == "," and not depth:
            yield start, statement[start : match.start()]
            start = match.end()
    yield start, statement[start:]
