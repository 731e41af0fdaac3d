"""The same formulas with fewer divisions, which cost about nine multiplications each.

A value is held as a sum of terms, each a number times whole powers of atoms, until something needs it worked
out. By then its fractions can go over one denominator. Only denominators of low degree are merged, so that their
product cannot overflow where the separate divisions would not.
"""

import math
import operator
from collections import Counter
from collections.abc import Sequence
from functools import reduce

import casadi as ca

from castd._equations.algebra import Symbolic
from castd._equations.tape import instructions

# Products of this degree stay within the range of doubles for values from 1e-30 to 1e30.
_HIGHEST_DEGREE = 10

Powers = tuple[tuple[int, int], ...]  # The position of an atom, and its exponent.
Sum = dict[Powers, float]


def rearranged(inputs: Symbolic, outputs: Symbolic) -> Symbolic:
    """`outputs`, equal to within rounding. Hold the equations' LOCK."""
    steps = instructions(inputs, ca.cse(outputs))
    uses = Counter(argument for _, arguments, _ in steps for argument in arguments)
    algebra = _Algebra()
    values: list[Sum] = []
    results = ca.SX.zeros(outputs.numel())
    for position, (code, arguments, detail) in enumerate(steps):
        operands = [values[argument] for argument in arguments]
        value: Sum = {}
        if code == ca.OP_OUTPUT:
            results[detail] = algebra.worked_out(operands[0])
        elif code == ca.OP_INPUT:
            value = algebra.atom(inputs[detail], 1)
        elif code == ca.OP_CONST:
            value = {(): detail}
        else:
            value = algebra.apply(code, operands)
        values.append(algebra.shared(value) if uses[position] > 1 else value)
    return ca.cse(results)


class _Algebra:
    def __init__(self) -> None:
        self._atoms: list[Symbolic] = []
        self._degrees: list[float] = []  # In the inputs; infinite for such things as exponentials.
        self._sums: dict[frozenset[tuple[Powers, float]], Sum] = {}  # Equal sums are one atom, so that they can cancel.

    def atom(self, value: Symbolic, degree: float, factor: float = 1.0) -> Sum:
        self._atoms.append(value)
        self._degrees.append(degree)
        return {((len(self._atoms) - 1, 1),): factor}

    def shared(self, value: Sum) -> Sum:
        """A form of `value` that several users can take without repeating the work."""
        if len(value) > 1:
            key = frozenset(value.items())
            if key not in self._sums:
                self._sums[key] = self.atom(self.worked_out(value), max(map(self._degree, value)))
            return self._sums[key]
        for powers, factor in value.items():
            if powers and [exponent for _, exponent in powers] != [1]:
                return self.atom(self.worked_out({powers: 1.0}), self._degree(powers), factor)
        return value

    def apply(self, code: int, operands: Sequence[Sum]) -> Sum:
        first, last = operands[0], operands[-1]
        if code in (ca.OP_ADD, ca.OP_SUB, ca.OP_NEG):
            return _added({} if code == ca.OP_NEG else first, last, 1 if code == ca.OP_ADD else -1)
        is_power = code in (ca.OP_POW, ca.OP_CONSTPOW) and set(last) == {()}
        product = None
        if code in (ca.OP_MUL, ca.OP_DIV):
            product = self._product([(first, 1), (last, 1 if code == ca.OP_MUL else -1)])
        elif code == ca.OP_TWICE:
            product = self._product([(first, 1), ({(): 2.0}, 1)])
        elif code in (ca.OP_SQ, ca.OP_INV):
            product = self._product([(self.shared(first), 2 if code == ca.OP_SQ else -1)])
        elif is_power and last[()] in range(-_HIGHEST_DEGREE, _HIGHEST_DEGREE + 1):
            product = self._product([(self.shared(first), int(last[()]))])
        if product is not None:
            return product
        if is_power and 0 < last[()] % 1 < 1:
            # Unlike pow(), these two can be vectorised. With such an exponent they agree with it at 0 and below too.
            value = ca.exp(last[()] * ca.log(self.worked_out(first)))
        else:
            value = (ca.SX.unary if len(operands) == 1 else ca.SX.binary)(code, *map(self.worked_out, operands))
        return self.atom(value, abs(last[()]) * max(map(self._degree, first)) if is_power else math.inf)

    def worked_out(self, value: Sum) -> Symbolic:
        terms = []
        for powers, factor in self._merged(self._factored(value)).items():
            above = self._multiplied([(atom, exponent) for atom, exponent in powers if exponent > 0])
            below = self._multiplied([(atom, -exponent) for atom, exponent in powers if exponent < 0])
            terms.append((self._degree(powers), factor * (above / below) if not above.is_one() else factor / below))
        # The simple terms are ready first, so adding them first shortens the wait for the result.
        return reduce(operator.add, (term for _, term in sorted(terms, key=lambda term: term[0])))

    def _degree(self, powers: Powers) -> float:
        """That of the numerator or of the denominator, whichever is higher."""
        return max(sum(self._degrees[atom] * abs(n) for atom, n in powers if n * sign > 0) for sign in (1, -1))

    def _product(self, factors: Sequence[tuple[Sum, int]]) -> Sum | None:
        """None where the operation is safer as it was written."""
        number = 1.0
        result: Powers = ()
        for value, exponent in factors:
            ((own, factor),) = self._one_term(value).items()
            if not 1e-30 < abs(factor) < 1e30:
                return None
            number *= factor**exponent
            result = _times(result, own, exponent)
        return {result: number} if len(result) < 2 or self._degree(result) <= _HIGHEST_DEGREE else self._apart(factors)

    def _apart(self, factors: Sequence[tuple[Sum, int]]) -> Sum | None:
        """The product of factors that are each worked out first."""
        if len(factors) == 1:
            return None
        (first, _), (second, exponent) = factors
        combine = operator.mul if exponent > 0 else operator.truediv
        return self.atom(combine(self.worked_out(first), self.worked_out(second)), math.inf)

    def _one_term(self, value: Sum) -> Sum:
        value = self._merged(value)
        if len(value) > 1 and sum(map(_is_fraction, value)) == 1:
            value = self._over_one_denominator(value) or value
        return value if len(value) == 1 else self.shared(value)

    def _factored(self, value: Sum) -> Sum:
        """a x + b x as (a + b) x, which saves a multiplication."""
        products = {powers: factor for powers, factor in value.items() if not _is_fraction(powers)}
        savings = Counter(entry for powers in products if len(powers) > 1 for entry in powers)
        for entry, _ in savings.most_common():
            members = [powers for powers in products if entry in powers]
            if len(members) > 1 and sum(len(powers) > 1 or abs(value[powers]) != 1 for powers in members) > 1:
                rest = {tuple(other for other in powers if other != entry): value[powers] for powers in members}
                (inner,) = self.shared(rest)
                others = {powers: factor for powers, factor in value.items() if powers not in members}
                return self._factored(_added(others, {_times(inner, (entry,)): 1.0}))
        return value

    def _merged(self, value: Sum) -> Sum:
        """`value` with its fractions joined, as far as the degree allows."""
        result = {powers: factor for powers, factor in value.items() if not _is_fraction(powers)}
        pending: Sum = {}
        for powers in filter(_is_fraction, value):
            both = _added(pending, {powers: value[powers]})
            joined = self._over_one_denominator(both) if len(both) > 1 else both
            if joined is None:
                result = _added(result, pending)
            pending = joined or {powers: value[powers]}
        return _added(result, pending)

    def _over_one_denominator(self, value: Sum) -> Sum | None:
        below = Counter[int]()
        for powers in value:
            below |= Counter({atom: -exponent for atom, exponent in powers})
        above = {_times(powers, tuple(below.items())): factor for powers, factor in value.items()}
        degree = max(map(self._degree, above))
        if max(degree, self._degree(tuple(below.items()))) > _HIGHEST_DEGREE:
            return None
        # Taking one term's number out saves a multiplication, since the sum that the fraction joins has one to spare.
        common = above[max(above, key=len)]
        common = common if 1e-30 < abs(common) < 1e30 else 1.0
        (numerator,) = self.shared({powers: factor / common for powers, factor in above.items()})
        return {_times(numerator, tuple(below.items()), -1): common}

    def _multiplied(self, powers: Sequence[tuple[int, int]]) -> Symbolic:
        product = ca.SX(1)
        for exponent in sorted({exponent for _, exponent in powers}):
            base = reduce(operator.mul, (self._atoms[atom] for atom, own in powers if own == exponent))
            product = product * base**exponent
        return product


def _added(first: Sum, second: Sum, sign: int = 1) -> Sum:
    return first | {powers: first.get(powers, 0.0) + sign * factor for powers, factor in second.items()}


def _times(first: Powers, second: Powers, exponent: int = 1) -> Powers:
    """The first, times the second to this power."""
    powers = dict(first)
    for atom, power in second:
        powers[atom] = powers.get(atom, 0) + exponent * power
    return tuple(sorted(entry for entry in powers.items() if entry[1]))


def _is_fraction(powers: Powers) -> bool:
    return any(exponent < 0 for _, exponent in powers)
