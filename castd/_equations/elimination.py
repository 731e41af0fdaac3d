"""Sparse Gaussian elimination in 60 digits.

A large entry then cancels exactly, and a small one that was added to it is left, though doubles would have lost it.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal, localcontext
from typing import TypeVar

import numpy as np
import scipy.sparse

ARITHMETIC = Context(prec=60, traps=[])
# Files give numbers such as 1/3 to 15 digits. So what is left of a sum counts as zero if it is below this share of the
# largest part, unless it is a small part that is really there: that is, above the second share of the smallest.
_AS_TYPED, _REALLY_THERE = Decimal("1e-13"), Decimal("1e-3")
# Nothing is left below this share, which spares 20 digits for the errors of the elimination.
_EXACT = Decimal("1e-40")
# A part above this share of its sum cannot be taken for such an error.
_COARSE = Decimal("1e-6")

# A number, and the sizes of the smallest and the largest part that were added into it.
Coefficient = tuple[Decimal, Decimal, Decimal]
Row = dict[int, Coefficient]  # By column.
Key = TypeVar("Key")


def coefficient(number: float | Decimal) -> Coefficient:
    value = Decimal(number)
    return value, value.copy_abs(), value.copy_abs()


def scaled(entries: dict[Key, Coefficient], factor: Decimal) -> dict[Key, Coefficient]:
    size = abs(factor)
    return {key: (value * factor, least * size, most * size) for key, (value, least, most) in entries.items()}


def add(total: dict[Key, Coefficient], entries: dict[Key, Coefficient], factor: Decimal) -> None:
    """Add a multiple of `entries`, and drop what cancels."""
    size = abs(factor)
    for key, (value, least, most) in entries.items():
        value, least, most = value * factor, least * size, most * size
        if old := total.get(key):
            value, least, most = value + old[0], min(least, old[1]), max(most, old[2])
            if (left := abs(value)) <= _AS_TYPED * most and left <= max(_REALLY_THERE * least, _EXACT * most):
                del total[key]
                continue
        total[key] = value, least, most


def as_matrix(rows: Sequence[Row], width: int) -> scipy.sparse.csr_array:
    entries = np.array([float(value) for row in rows for value, _, _ in row.values()], dtype=float)
    columns = np.array([column for row in rows for column in row], dtype=np.intp)
    return scipy.sparse.csr_array((entries, columns, np.cumsum([0, *map(len, rows)])), shape=(len(rows), width))


class Echelon:
    """`rows` are the given ones, each less multiples of others. A row that depends on the others ends up empty.

    The shortest row goes next, and its pivot is the `eligible` column that the fewest rows have (Markowitz's rule).
    With `solve`, a pivot is taken out of the rows before it too, and is made 1.
    """

    def __init__(self, rows: Iterable[Row], eligible: Callable[[Row], Iterable[int]], *, solve: bool = False) -> None:
        self.rows = [dict(row) for row in rows]
        self.pivots: dict[int, int] = {}  # For the position of each row, its column.
        self.operations = 0
        self._order: dict[int, int] = {}
        self._multiples: list[Row] = [{} for _ in self.rows]
        self._holders: dict[int, set[int]] = defaultdict(set)
        for position, row in enumerate(self.rows):
            for column in row:
                self._holders[column].add(position)
        waiting = sorted((len(row), position) for position, row in enumerate(self.rows))
        with localcontext(ARITHMETIC):
            while waiting:
                length, position = heapq.heappop(waiting)
                row = self.rows[position]
                if position in self._order or length != len(row):
                    continue
                self._order[position] = len(self._order)
                if not row:
                    continue
                self.pivots[position] = column = min(eligible(row), key=lambda column: len(self._holders[column]))
                if solve:
                    self.rows[position] = scaled(row, 1 / row[column][0])
                for other in self._cancel(position, column, solve):
                    heapq.heappush(waiting, (len(self.rows[other]), other))

    def _cancel(self, position: int, column: int, everywhere: bool) -> list[int]:
        """Take a pivot out of the other rows, and tell which those were."""
        row = self.rows[position]
        pivot, least, _ = row[column]
        for held in () if everywhere else row:
            self._holders[held].discard(position)
        others = sorted(self._holders[column] - {position})
        self.operations += len(others) * len(row)
        for other in others:
            target = self.rows[other]
            factor = -target[column][0] / pivot
            # The factor may differ from a round one by a small but real part, which its products inherit.
            share = min(least / abs(pivot), target[column][1] / abs(target[column][0]))
            add(target, row if share > _COARSE else _finer(row, share), factor)
            target.pop(column, None)
            self._multiples[other][position] = coefficient(factor)
            for held in row:
                (self._holders[held].add if held in target else self._holders[held].discard)(other)
        return others

    def weights(self, position: int) -> Row:
        """How much of each given row has gone into this one. It is not for a solved form."""
        weights, pending, seen = {position: coefficient(1)}, [(0, position)], {position}
        with localcontext(ARITHMETIC):
            while pending:
                source = heapq.heappop(pending)[1]
                if source in weights:
                    add(weights, self._multiples[source], weights[source][0])
                    for earlier in self._multiples[source].keys() - seen:
                        heapq.heappush(pending, (-self._order[earlier], earlier))
                        seen.add(earlier)
        return weights


def _finer(row: Row, share: Decimal) -> Row:
    return {column: (value, min(least, share * abs(value)), most) for column, (value, least, most) in row.items()}
