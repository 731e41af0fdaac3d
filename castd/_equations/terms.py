"""The rates as sums of terms with constant coefficients: a stoichiometric matrix, for rate rules too."""

from collections import Counter
from decimal import Decimal, localcontext
from functools import lru_cache, reduce

import casadi as ca
import numpy as np

from castd._base.arrays import Floats
from castd._equations.algebra import LOCK
from castd._equations.elimination import ARITHMETIC, Coefficient, Echelon, Row, add, coefficient, scaled
from castd._equations.equations import Equations
from castd._equations.tape import OPERATIONS, replayed

# A term may be the pivot of a row if it has this share of the largest. Then no more than three digits can hide.
_PIVOT_SHARE = 1e-3
# In a large model, a product with more terms that is used more than once stays whole. It is mostly a reaction's rate,
# which cancels just as well that way, and far more quickly.
_LONG_TAPE, _LONGEST_SHARED = 5000, 2
_ONE = coefficient(1)

# The factors of a term, each the position of an instruction and an exponent. The empty term is the constant 1.
Term = tuple[tuple[int, int], ...]
Sum = dict[Term, Coefficient]


class Terms:
    """With a `time`, that counts as a constant."""

    def __init__(self, equations: Equations, values: Floats, time: float | None = None) -> None:
        self._source = equations
        with localcontext(ARITHMETIC), np.errstate(all="ignore"):
            sums = _as_sums(equations, [time, *[None] * len(equations.states), *values.tolist()])
        columns = {term: column for column, term in enumerate(dict.fromkeys(term for rate in sums for term in rate))}
        self._terms = tuple(columns)
        self._rows: list[Row] = [{columns[term]: entry for term, entry in rate.items()} for rate in sums]

    def __len__(self) -> int:
        return len(self._terms)

    @property
    def equations(self) -> Equations:
        """Equations that have the terms in the place of the rates."""
        return _of_terms(self._source, self._terms)

    def conserved(self) -> list[Row]:
        """Independent weights of the rates, under which every term cancels."""
        form = Echelon(self._rows, lambda row: row)
        return [form.weights(position) for position, row in enumerate(form.rows) if not row]

    def largest_first(self, sizes: Floats) -> Echelon:
        """Combinations of the rates in which no small term hides behind a large one that could be cancelled.

        `sizes` are those of the terms.
        """
        listed = sizes.tolist()

        def large(row: Row) -> list[int]:
            parts = {column: abs(float(value)) * listed[column] for column, (value, _, _) in row.items()}
            least = _PIVOT_SHARE * max(parts.values())
            return [column for column, part in parts.items() if not part < least]

        return Echelon(self._rows, large)


def _as_sums(equations: Equations, inputs: list[float | None]) -> list[Sum]:
    """`inputs` has None for each one that varies."""
    sums: list[Sum] = []
    rates, uses = [], Counter(argument for _, arguments, _ in equations.tape for argument in arguments)
    is_large = len(equations.tape) > _LONG_TAPE
    for position, (code, arguments, detail) in enumerate(equations.tape):
        result: Sum | None
        if code == ca.OP_OUTPUT:
            rates.append(result := sums[arguments[0]])
        elif arguments:
            result = _taken_apart(code, sums[arguments[0]], sums[arguments[-1]], arguments)
            if result and is_large and code == ca.OP_MUL and len(result) > _LONGEST_SHARED and uses[position] > 1:
                result = None
        else:
            number = inputs[detail] if code == ca.OP_INPUT else detail
            result = None if number is None else _constant(number)
        # What cannot be taken apart is a factor of its own.
        sums.append({((position, 1),): _ONE} if result is None else result)
    return rates


def _taken_apart(code: int, first: Sum, last: Sum, positions: tuple[int, ...]) -> Sum | None:
    if code in (ca.OP_ADD, ca.OP_SUB):
        total = dict(first)
        add(total, last, Decimal(1 if code == ca.OP_ADD else -1))
        return total
    if code == ca.OP_ASSIGN:
        return first
    if code in (ca.OP_NEG, ca.OP_TWICE):
        return scaled(first, Decimal(-1 if code == ca.OP_NEG else 2))
    if code in (ca.OP_MUL, ca.OP_SQ):
        return _product(first, last) if min(len(first), len(last)) <= 1 else None
    if code in (ca.OP_DIV, ca.OP_INV) and last:
        inverse: Sum = scaled(_constant(1), 1 / last[()][0]) if _is_constant(last) else {((positions[-1], -1),): _ONE}
        return _product(first, inverse) if code == ca.OP_DIV else inverse
    if code == ca.OP_IF_ELSE_ZERO and _is_constant(first):
        return last if first else {}
    if _is_constant(first) and _is_constant(last):
        numbers = [np.float64(operand[()][0] if operand else 0) for operand in (first, last)]
        return _constant(OPERATIONS[code](*numbers[: len(positions)]))
    return None


def _is_constant(entries: Sum) -> bool:
    return len(entries) == (() in entries)


def _constant(number: float) -> Sum:
    return {(): coefficient(number)} if number else {}


def _product(first: Sum, second: Sum) -> Sum:
    return {
        tuple(sorted(one + other)): (a[0] * b[0], a[1] * b[1], a[2] * b[2])
        for one, a in first.items()
        for other, b in second.items()
    }


@lru_cache(maxsize=32)
def _of_terms(equations: Equations, terms: tuple[Term, ...]) -> Equations:
    with LOCK:
        formulas = replayed(equations.tape, equations.inputs)

        def times(product: ca.SX, factor: tuple[int, int]) -> ca.SX:
            return ca.SX.binary(ca.OP_MUL if factor[1] > 0 else ca.OP_DIV, product, formulas[factor[0]])

        return equations.with_rates(ca.vertcat(ca.SX(0, 1), *(reduce(times, term, ca.SX(1)) for term in terms)))
