"""XPP's names, which have no case and may hold almost any character, and the ids that they become."""

import re
from collections.abc import Sequence
from dataclasses import replace

from castd._formats.xpp.builtin import RESERVED
from castd._formats.xpp.context import Context
from castd._formats.xpp.statements import PLAIN_NAME, Declaration, OdeFile
from castd._sbml.document import unused_id

# In castd's own exports, the comments after this one each give a short name and the id that it stands for.
SHORTENED = "XPP's names are short and blind to case, so these differ from the model's ids:"

_CONSTANTS = ("parameter", "number", "wiener", "derived")


class Names:
    """`defined` and `ids` go by the name in small letters. XPP keeps the names of `aux` apart from all others."""

    def __init__(self, source: OdeFile, comments: Sequence[str], context: Context) -> None:
        self._context = context
        self._longer = _longer_names(comments)
        self._taken = {"time"}
        self.defined: dict[str, Declaration] = {}
        firm = [entry for entry in source.definitions if entry not in source.stray and entry.kind != "aux"]
        for entry in firm:
            self._add(entry)
        self.stray = {
            entry.name.lower(): entry
            for entry in source.definitions
            if entry in source.stray
            and entry.name.lower() not in (*RESERVED, "#")
            and entry.name.lower() not in self.defined
        }
        self.defined |= self.stray
        for name, line in source.exported.items():
            if name in self.defined and self.defined[name].kind != "state":
                self.defined[name] = replace(
                    self.defined[name], kind="foreign", line=line, text="compiled libraries (export)"
                )
            else:
                raise context.refusal(line, "compiled libraries (export)")
        # A name that can stay as it is goes first, so that none made for another takes its place.
        order = sorted(self.defined, key=lambda name: not PLAIN_NAME.fullmatch(name))
        self.ids = {name: self.id_for(self.defined[name]) for name in order}
        self.by_id = {self.ids[name]: entry for name, entry in self.defined.items()}
        self.odd: dict[int, set[str]] = {}
        for name in self.defined:
            if not PLAIN_NAME.fullmatch(name):
                self.odd.setdefault(len(name), set()).add(name)
        constants = [entry for entry in source.definitions if entry.kind in _CONSTANTS or entry.name == "#"]
        variables = [entry for kind in ("state", "fixed") for entry in firm if entry.kind == kind]
        rows = [[entry.name.lower() for entry in row] for row in (constants, variables)]
        self._places = {name: (row, place) for row in rows for place, name in enumerate(row)}

    def _add(self, entry: Declaration) -> None:
        name = entry.name.lower()
        if name in RESERVED:
            raise self._context.error(entry.line, f"XPP keeps the name {entry.name!r} for itself. Choose another.")
        if (first := self.defined.setdefault(name, entry)) is not entry:
            case = f" as {first.name!r}, and XPP's names have no case" if first.name != entry.name else ""
            is_start = {first.kind, entry.kind} == {"state", "fixed"} and not case
            remedy = f"Give a start as `init {entry.name}=1`." if is_start else "Rename or remove one."
            raise self._context.error(
                entry.line, f"{entry.name!r} is already defined in {first.line.place}{case}. {remedy}"
            )

    def wanted(self, entry: Declaration) -> str:
        name = self._longer.get(entry.name, entry.name)
        if PLAIN_NAME.fullmatch(name):
            return name
        name = re.sub(r"\W+", "_", name, flags=re.ASCII).strip("_")
        return name if PLAIN_NAME.fullmatch(name) else f"v{name}"

    def id_for(self, entry: Declaration) -> str:
        wanted = self.wanted(entry)
        if entry.kind == "function" and wanted == "power":
            wanted = "power_"  # libSBML would take every ^ for a call of it.
        name = self.fresh(f"{wanted}_aux" if entry.kind == "aux" and wanted in self._taken else wanted)
        if name not in (entry.name, self._longer.get(entry.name)) and entry.kind != "aux":
            self._context.warn(entry.line, "renamed", f"{entry.name!r} cannot be an id, and is {name!r} here.", name)
        return name

    def fresh(self, wanted: str) -> str:
        return unused_id(wanted, self._taken)

    def neighbour(self, name: str, places: int) -> str | None:
        """XPP keeps the constants in one row, and the variables followed by the fixed ones in another."""
        row, place = self._places.get(name, ([], 0))
        low, high = sorted((place, place + places))
        if low < 0 or high >= len(row) or (self.defined[name].kind in _CONSTANTS and "#" in row[low : high + 1]):
            return None
        return row[place + places]


def _longer_names(comments: Sequence[str]) -> dict[str, str]:
    if f"# {SHORTENED}" not in comments:
        return {}
    pairs = (re.fullmatch(r"#   (\w+) = ([A-Za-z_]\w*)", comment, re.ASCII) for comment in comments)
    return {pair[1]: pair[2] for pair in pairs if pair}
