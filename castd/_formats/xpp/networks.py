"""XPP's `special` sums over a row of variables with weights from a table: convolutions and products with a matrix."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from castd._formats.xpp.builtin import operation, total
from castd._formats.xpp.context import MAXIMUM_OPERATORS, Line
from castd._formats.xpp.statements import Declaration
from castd._formats.xpp.tables import Table
from castd._sbml.expression import Expression

if TYPE_CHECKING:
    from castd._formats.xpp.scope import Scope

_FORMS = {
    "conv": ("ends", "size", "reach", "weights", "first"),
    "mmult": ("reach", "size", "weights", "first"),
    "sparse": ("size", "reach", "weights", "places", "first"),
}


class Network:
    def __init__(self, entry: Declaration, scope: "Scope") -> None:
        self._line = line = entry.line
        self._scope = scope
        self._kind, _, rest = "".join(entry.text.lower().split()).partition("(")
        self._refusal: Expression | None = None
        if self._kind not in _FORMS:
            self._refusal = scope.refused(line, f"the special function {self._kind[:30]}")
            return
        form, words = _FORMS[self._kind], rest.partition(")")[0].split(",")
        self._parts = dict(zip(form, words, strict=False))
        if (
            len(words) != len(form)
            or not all(re.fullmatch(r"[1-9][0-9]{0,8}", self._parts[part]) for part in ("size", "reach"))
            or self._parts.get("ends", "e")[:1] not in ("e", "p", "0", "z")
        ):
            raise scope.context.error(line, f"{self._kind} is written {self._kind}({','.join(form)}). Mend it.")
        self._size, self._reach = int(self._parts["size"]), int(self._parts["reach"])
        count = 2 * self._reach + 1 if "ends" in self._parts else self._reach
        if count > MAXIMUM_OPERATORS:
            raise scope.context.error(
                line, f"a sum has more than {MAXIMUM_OPERATORS:,} terms, the most that castd reads."
            )
        needed = count if "ends" in self._parts else count * self._size
        self._tables = {part: self._table(self._parts[part], needed) for part in ("weights", "places") if part in form}

    def _table(self, name: str, needed: int) -> Table:
        is_table = self._scope.definition(name, self._line).kind == "table"
        table = self._scope.callable(name, self._line) if is_table else None
        if not isinstance(table, Table) or (table.count < needed and not table.refusal):
            raise self._scope.context.error(self._line, f"{name} must be a table of at least {needed} values.")
        self._refusal = self._refusal or table.refusal
        return table

    def at(self, index: Expression, line: Line) -> Expression:
        scope = self._scope
        if self._refusal:
            return self._refusal
        row = scope.whole(index, line, f"an index of {self._kind}")
        if isinstance(row, Expression):
            return row
        if not 0 <= row < self._size:
            return scope.refused(line, f"an index of {self._kind} past its size", f"Keep it below {self._size}.")
        terms = []
        for weight, place in self._links(row):
            scope.context.spend(line, 3)
            if isinstance(place, Expression):
                return place
            value = scope.shifted(self._parts["first"], place, self._line)
            factor = self._tables["weights"].entry(weight)
            if factor.operator != "number" or factor.value:
                terms.append(operation("*", factor, value))
        return total(terms)

    def _links(self, row: int) -> Iterator[tuple[int, int | Expression]]:
        """The place of each weight in its table, and that of the variable in its row."""
        size, reach, ends = self._size, self._reach, self._parts.get("ends", "")[:1]
        if ends:
            for weight, place in enumerate(range(row - reach, row + reach + 1)):
                if ends == "p":
                    yield weight, place % size
                elif ends == "e" and abs(place) < 2 * size:
                    yield weight, abs(place) if abs(place) < size else abs(2 * size - 2 - abs(place))
                elif 0 <= place < size:
                    yield weight, place
            return
        for column, weight in enumerate(range(row * reach, (row + 1) * reach)):
            if "places" not in self._tables:
                yield weight, column
                continue
            listed = self._scope.whole(self._tables["places"].entry(weight), self._line, "an index")
            if isinstance(listed, Expression) or listed >= 0:
                yield weight, listed
