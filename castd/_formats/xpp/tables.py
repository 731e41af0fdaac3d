"""Tables of evenly spaced values. XPP joins them by straight lines, and goes straight on past the ends."""

import math
from typing import TYPE_CHECKING

from castd._base.errors import finite_number
from castd._formats.xpp.builtin import ONE, ZERO, choice, operation
from castd._formats.xpp.context import Line
from castd._formats.xpp.functions import argument
from castd._formats.xpp.statements import Declaration, leading_number
from castd._sbml.expression import Expression, apply, is_fixed, number, symbol, symbols_in, transform

if TYPE_CHECKING:
    from castd._formats.xpp.scope import Scope

_TERMS_OF_A_PIECE = 10


class Table:
    def __init__(self, entry: Declaration, scope: "Scope") -> None:
        self._entry = entry
        self._scope = scope
        self._context = scope.context
        self._id = scope.names.ids[entry.name.lower()]
        self._values: dict[int, Expression] = {}
        self._formula = ""  # The id of the function that gives the values, unless a file does.
        self._has_steps = False
        self.refusal: Expression | None = None
        self.count, self._low, self._high = 2, 0.0, 1.0
        if entry.text.startswith("%"):
            self._from_formula(entry.text[1:].split(None, 3))
        elif entry.text.startswith("@"):
            self.refusal = scope.refused(entry.line, "tables in two dimensions")
        else:
            self._from_file(entry.text.split('"')[1] if '"' in entry.text else entry.text.split()[0])
        self._step = (self._high - self._low) / (self.count - 1)

    def _grid(self, words: list[str], layout: str) -> None:
        line, name = self._entry.line, self._entry.name
        if len(words) > 3:
            count, self._low, self._high = (leading_number(word, name, line, self._context) for word in words[:3])
            self.count = int(count)
        if len(words) < 4 or self.count < 2 or not 0 < (self._high - self._low) / self.count < math.inf:
            text = (
                f"the table {name} needs the number of its points (2 or more), the lowest x, the highest x, {layout}."
            )
            raise self._context.error(line, text)

    def _from_formula(self, words: list[str]) -> None:
        scope, line = self._scope, self._entry.line
        self._grid(words, "and a formula in t")
        formula = scope.apart(self._entry, words[3])
        body = transform(formula, lambda node: argument("t") if node.operator == "time" else node)
        self.refusal = scope.refusal_in(formula)
        for name in sorted(symbols_in(formula) - scope.functions.defined.keys() - scope.entries.keys()):
            entry = scope.names.by_id.get(name)
            if entry and (entry.kind not in ("parameter", "number") or name in scope.event_targets):
                feature = f"a table that uses {entry.name}, as XPP fills it once, before that has its value"
                self.refusal = scope.refused(line, feature, "Make it a function.")
        if self.refusal is None:
            self._formula = scope.names.fresh(f"{self._id}_formula")
            scope.functions.define(self._formula, ["t"], body, line)

    def _from_file(self, location: str) -> None:
        line = self._entry.line
        rows = [row.split()[0] for row in self._context.side_file(line, location).split("\n") if row.strip()]
        if rows[0].startswith("s"):
            self.refusal = self._scope.refused(
                line, "tables joined by splines", f"Remove the s that begins {location}."
            )
            return
        self._has_steps = rows[0].startswith("i")
        self._grid([rows[0].removeprefix("i"), *rows[1:4]], f"and its values, each on a line of {location}")
        if len(rows) - 3 < self.count:
            raise self._context.error(
                line, f"{location} has {len(rows) - 3} values, but promises {self.count}. Mend it."
            )
        self._context.spend(line, self.count)
        what = f"{self._context.origin}, {line.place}: each value in {location}"
        self._values = {place: number(finite_number(row, what)) for place, row in enumerate(rows[3 : 3 + self.count])}

    def entry(self, place: int) -> Expression:
        """One that follows from parameters gets a name, so that it is worked out once and still follows them."""
        scope, line = self._scope, self._entry.line
        if self.refusal:
            return self.refusal
        if place not in self._values:
            value = scope.functions.call(self._formula, [number(self._low + place * self._step)])
            if (known := scope.constant(value, line)) and not known.inputs:
                self._values[place] = number(known.value)
            else:
                self._values[place] = symbol(scope.names.fresh(f"{self._id}_{place}"))
                scope.entries[self._values[place].name] = (line, value)
        return self._values[place]

    def at(self, x: Expression, line: Line) -> Expression:
        if self.refusal:
            return self.refusal
        if (
            is_fixed(x)
            and (known := self._scope.constant(x, line))
            and abs(known.value - self._low) < 1e15 * self._step
        ):
            return self._at_number(known.value)
        functions = self._scope.functions
        if self._id not in functions.defined:
            if self._formula:
                body = self._between(argument("x"))
            else:
                self._context.spend(self._entry.line, self.count * _TERMS_OF_A_PIECE)
                body = self._pieces(argument("x"))
            functions.define(self._id, ["x"], body, self._entry.line)
        return functions.call(self._id, [x])

    def _at_number(self, x: float) -> Expression:
        position = (x - self._low) / self._step
        if (position.is_integer() or self._has_steps) and -1 < position < self.count - 1:
            return self.entry(int(position))
        place = min(max(int(position), 0), self.count - 2)
        if position == self.count - 1:
            return self.entry(self.count - 1)
        return _line(self.entry(place), self.entry(place + 1), number(position - place))

    def _between(self, x: Expression) -> Expression:
        low, step = number(self._low), number(self._step)
        position = operation("/", operation("-", x, low), step)
        place = apply("max", ZERO, apply("min", number(self.count - 2), apply("floor", position)))
        left, right = (
            self._scope.functions.call(self._formula, [operation("+", low, operation("*", step, where))])
            for where in (place, operation("+", place, ONE))
        )
        return _line(left, right, operation("-", position, place))

    def _pieces(self, x: Expression) -> Expression:
        """A search by halves. Level neighbours become one piece, since each piece costs a solver a stop."""

        def sloping(place: int) -> Expression:
            left, right = self._values[place], self._values[place + 1]
            if left.value == right.value:
                return left
            distance = operation("-", x, number(self._low + place * self._step))
            return operation("+", left, operation("*", number((right.value - left.value) / self._step), distance))

        last = self.count - 1
        pieces = [(place, self._values[place] if self._has_steps else sloping(place)) for place in range(last)]
        if self._has_steps:
            pieces = [(-2, sloping(0)), (-1, self._values[0]), *pieces[1:], (last, sloping(last - 1))]
        pieces = [
            (place, piece)
            for (place, piece), (_, before) in zip(pieces, [(0, x), *pieces], strict=False)
            if not (piece.operator == before.operator == "number" and piece.value == before.value)
        ]

        def search(first: int, end: int) -> Expression:
            if end - first == 1:
                return pieces[first][1]
            middle = (first + end) // 2
            edge = number(self._low + pieces[middle][0] * self._step)
            return choice(
                apply("leq" if pieces[middle][0] < 0 else "lt", x, edge), search(first, middle), search(middle, end)
            )

        return search(0, len(pieces))


def _line(left: Expression, right: Expression, share: Expression) -> Expression:
    return operation("+", left, operation("*", operation("-", right, left), share))
