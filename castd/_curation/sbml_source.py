"""Where things stand in SBML text, and the ids that it defines twice."""

from collections.abc import Mapping
from xml.parsers import expat

from castd._curation.findings import Fault, Place
from castd._sbml.document import check_xml, plain_entities

_QUANTITIES = ("species", "parameter", "compartment", "speciesReference")
_NAMED = (*_QUANTITIES, "reaction", "event", "functionDefinition")
_TARGETS = {"assignmentRule": "variable", "rateRule": "variable", "initialAssignment": "symbol"}


class SbmlSource:
    """With `lines`, the text is not the user's own, and these are the lines of their file that define each id."""

    def __init__(self, text: str, origin: str, lines: Mapping[str, int] | None = None) -> None:
        check_xml(text, origin)
        self._text, self._origin, self._own_lines, self._numbered = text, origin, lines, lines is None
        self._lines: dict[tuple[str, str], int] = {}
        self._open: list[tuple[str, str]] = []  # The elements around the parser, each with its name in the model.
        self._faults: list[Fault] = []
        self._defined: dict[tuple[str, ...], int] = {}
        self._skipped_lines = text[: len(text) - len(text.lstrip())].count("\n")
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._enter
        self._parser.EndElementHandler = lambda _: self._open.pop()
        self._parser.CharacterDataHandler = self._characters
        self._parser.Parse(plain_entities(text).lstrip().encode("utf-8", "replace"), True)
        self.skipped: set[str] = set()

    def compile(self) -> tuple[str | None, list[Fault]]:
        return self._text, list(self._faults)

    def place(self, symbol: str, at: str) -> Place:
        if self._own_lines is not None:
            return Place(self._origin, self._own_lines.get(symbol))
        # Flattening puts the names of submodels in front.
        keys = [(name, role) for name in (symbol, symbol.split("__")[-1]) for role in (at, "formula", "value", "use")]
        return self._place(next((self._lines[key] for key in keys if key in self._lines), None))

    def _place(self, line: int | None) -> Place:
        return Place(self._origin, line if self._numbered else None)

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        around = dict(self._open)
        name = attributes.get(_TARGETS.get(tag, "id"), "")
        self._open.append((tag, name))
        if "annotation" in around or "notes" in around:
            return
        scope = around.get("modelDefinition", "")
        if tag in ("parameter", "localParameter") and "reaction" in around:
            self._lines.setdefault((f"{around['reaction']}_{name}", "value"), self._line)
        elif name and (tag in _NAMED or tag in _TARGETS):
            self._lines[name, "value" if tag in (*_QUANTITIES, "initialAssignment") else "formula"] = self._line
            self._define((scope, "rule" if tag.endswith("Rule") else tag if tag in _TARGETS else "id"), name, tag)
        elif tag == "unitDefinition":
            self._lines[name, "unit"] = self._line
        for key in ("species", "compartment", "variable"):
            if key in attributes:
                self._lines.setdefault((attributes[key], "use"), self._line)

    def _define(self, space: tuple[str, str], name: str, tag: str) -> None:
        if (first := self._defined.get((*space, name))) is None:
            self._defined[*space, name] = self._line
            return
        where = f"on line {first}" if self._numbered else "elsewhere"
        message = f"{name!r} is assigned twice: by this <{tag}> and {where}. Remove or rename one."
        self._faults.append(Fault("error", "twice-assigned", name, message, place=self._place(self._line)))

    def _characters(self, text: str) -> None:
        if self._open[-1][0] == "ci" and text.strip():
            self._lines.setdefault((text.strip(), "use"), self._line)
