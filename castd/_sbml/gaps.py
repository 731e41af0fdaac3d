"""Quotients that have a limit where they are 0/0, such as the u / (1 - exp(-u)) of a channel's rate.

Such a quotient has one part that vanishes like u times a smooth function, and another that vanishes with u.
Near that point u is cancelled and the smooth function is taken from its series. The result agrees with the
quotient to rounding, in its derivatives too, and also has the digits that the quotient loses close to the point.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from itertools import product

from castd._sbml.editing import Editor
from castd._sbml.evaluation import evaluate, start_values
from castd._sbml.expression import Expression, apply, fold, is_fixed, nodes, number, operators_in, symbols_in, transform
from castd._sbml.infix import infix
from castd._sbml.structure import Structure

# Within this distance of u = 0 the series are exact to rounding. Beyond it the quotient loses two digits at most.
_NEAR = 0.01
# Two zeros count as one if they are closer than this in u, which allows for rounding in the numbers that place them.
_SAME = 1e-11
# Powers are taken for repeated factors, within bounds that keep nested ones from multiplying without end.
_HIGHEST_POWER, _MOST_FACTORS = 4, 50

# The coefficients of f(u) / u, for each f that vanishes at 0.
_SERIES = {
    "exp": [1 / math.factorial(power + 1) for power in range(7)],  # exp(u) - 1
    "ln": [(-1) ** power / (power + 1) for power in range(8)],  # ln(1 + u)
    "sin": [1, 0, -1 / 6, 0, 1 / 120, 0, -1 / 5040],
    "sinh": [1, 0, 1 / 6, 0, 1 / 120, 0, 1 / 5040],
    "tan": [1, 0, 1 / 3, 0, 2 / 15, 0, 17 / 315],
    "tanh": [1, 0, -1 / 3, 0, 2 / 15, 0, -17 / 315],
}
_FUNCTIONS = _SERIES.keys() - {"exp"}  # Those that vanish by themselves.


@dataclass(frozen=True)
class _Factor:
    """A factor of a product, which near a zero of `core` is `core` times `smooth`."""

    written: Expression
    core: Expression
    smooth: Expression | None  # None where the factor is its own core.


@lru_cache(maxsize=32)
def without_gaps(structure: Structure) -> Structure:
    """`structure` itself, if it has none."""
    if not _may_have_gaps(structure):
        return structure
    fill = _Filler(structure).fill

    def filled(formulas: Mapping[str, Expression]) -> dict[str, Expression]:
        return {name: fill(formula) for name, formula in formulas.items()}

    whole = replace(
        structure,
        reactions=tuple(replace(reaction, rate=fill(reaction.rate)) for reaction in structure.reactions),
        assignment_rules=filled(structure.assignment_rules),
        rate_rules=filled(structure.rate_rules),
        initial_assignments=filled(structure.initial_assignments),
        events=tuple(replace(event, assignments=filled(event.assignments)) for event in structure.events),
    )
    same = all(new is old for (_, new), (_, old) in zip(whole.formulas(), structure.formulas(), strict=True))
    return structure if same else whole


def fill_gaps(editor: Editor) -> list[str]:
    """The same in the SBML. The ids whose formulas were changed come back."""
    if without_gaps(editor.structure) is editor.structure:
        return []
    kinds = ("kineticLaw", "assignmentRule", "rateRule", "initialAssignment", "eventAssignment")
    return editor.rewrite(_Filler(editor.structure).fill, *kinds)


class _Filler:
    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        # Values without a pattern, at which no two formulas agree by accident.
        self._arbitrary = {
            name: 1.1 + math.sin(index) ** 2 for index, name in enumerate(["time", *structure.symbols], 1)
        }
        constants = {name: value for name, value in start_values(structure, {}).items() if name not in structure.moving}
        self._stated = self._arbitrary | constants
        self._definitions: dict[str, Expression] = {}
        for name, formula in structure.definitions.items():
            self._definitions[name] = self.fill(formula)

    def fill(self, formula: Expression) -> Expression:
        return transform(formula, lambda node: self._product(node, formula))

    def _product(self, node: Expression, formula: Expression) -> Expression:
        if node.operator not in ("times", "divide"):
            return node
        above, below = self._factors(node)
        if not below:
            return node
        tops, bottoms, guards = [*map(self._factor, above)], [*map(self._factor, below)], []
        for top, bottom in product(list(tops), list(bottoms)):
            if top in tops and bottom in bottoms and (guard := self._guard(top, bottom, formula)):
                tops.remove(top)
                bottoms.remove(bottom)
                guards.append(guard)
        if not guards:
            return node
        numerator = _times(*(factor.written for factor in tops), *guards)
        return apply("divide", numerator, _times(*(factor.written for factor in bottoms))) if bottoms else numerator

    def _factors(self, root: Expression) -> tuple[list[Expression], list[Expression]]:
        """Those of the numerator and of the denominator, through signs, small powers and rules."""
        sides: tuple[list[Expression], list[Expression]] = [], []
        pending = [(root, False)]
        while pending:
            written, is_below = pending.pop()
            node = written
            while node.name in self._definitions:
                node = self._definitions[node.name]
            parts = node.arguments
            power = evaluate(parts[1], {}) if node.operator == "power" and is_fixed(parts[1]) else 0
            if node.operator == "times":
                pending += [(part, is_below) for part in reversed(parts)]
            elif node.operator == "divide":
                pending += [(parts[1], not is_below), (parts[0], is_below)]
            elif node.operator == "minus" and len(parts) == 1:
                pending += [(parts[0], is_below), (number(-1), is_below)]
            elif power % 1 == 0 and 0 < abs(power) <= _HIGHEST_POWER and len(sides[is_below]) < _MOST_FACTORS:
                pending += [(parts[0], is_below != (power < 0))] * int(abs(power))
            else:
                sides[is_below].append(written)
        return sides

    def _factor(self, written: Expression) -> _Factor:
        whole = self._structure.expand(written)
        if whole.operator == "ln":
            core = apply("minus", whole.arguments[0], number(1))
            return _Factor(written, core, _series("ln", core))
        if whole.operator in _FUNCTIONS:
            return _Factor(written, whole.arguments[0], _series(whole.operator, whole.arguments[0]))
        if pair := _exponentials(whole):
            # c exp(a) - c exp(b) is c exp(b) (exp(a - b) - 1).
            size, first, second = pair
            core = first if second is None else apply("minus", first, second)
            scale = number(1) if second is None else apply("exp", second)
            return _Factor(written, core, _times(number(size), scale, _series("exp", core)))
        return _Factor(written, whole, None)

    def _guard(self, top: _Factor, bottom: _Factor, formula: Expression) -> Expression | None:
        """The quotient of the two, if they have a common zero that `formula` does not avoid already."""
        if top.smooth is None and bottom.smooth is None:
            return None
        small, other = (top, bottom) if bottom.smooth is None else (bottom, top)
        for variable in _common_parts(small.core, other.core):
            slopes = _slope(small.core, variable), _slope(other.core, variable)
            if slopes[0] is None or slopes[1] is None:
                continue
            mismatch = apply("minus", _times(other.core, slopes[0]), _times(small.core, slopes[1]))
            coincide = apply("leq", apply("abs", mismatch), _times(number(_SAME), apply("abs", slopes[1])))
            if not evaluate(coincide, self._stated) or self._is_avoided(bottom, formula, small.core, variable):
                return None
            near = apply("lt", apply("abs", small.core), number(_NEAR))
            if not evaluate(coincide, self._arbitrary):  # Another value of a parameter would make it a true pole.
                near = apply("and", near, coincide)
            above, below = slopes if small is top else reversed(slopes)
            limit = apply("divide", _times(above, top.smooth), _times(below, bottom.smooth))
            return apply("piecewise", limit, near, apply("divide", top.written, bottom.written))
        return None

    def _is_avoided(self, factor: _Factor, formula: Expression, core: Expression, variable: Expression) -> bool:
        """Whether a piecewise takes another piece at the zero, as where the author has seen to it."""
        if variable.arguments:
            return False
        name = variable.name or "time"
        at_zero, at_one = (evaluate(core, self._stated | {name: value}) for value in (0.0, 1.0))
        values = self._stated | {name: evaluate(apply("divide", number(at_zero), number(at_zero - at_one)), {})}
        pending, seen = [formula], set()
        while pending:
            if (node := pending.pop()) is factor.written:
                return False
            parts = [self._definitions[node.name]] if node.name in self._definitions else list(node.arguments)
            if node.operator == "piecewise":
                pieces = zip(parts[0::2], parts[1::2], strict=False)
                taken = (value for value, test in pieces if evaluate(self._structure.expand(test), values))
                parts = [next(taken, parts[-1])]
            pending += [part for part in parts if part not in seen]
            seen.update(parts)
        return any(node.operator == "piecewise" for node in seen | {formula})


def _may_have_gaps(structure: Structure) -> bool:
    """Whether some product has both a denominator and a factor that vanishes like u. Most models have none."""
    vanishing: set[Expression] = set()
    divided: set[Expression] = set()
    for node in nodes(structure.expand(apply("plus", *(formula for _, formula in structure.formulas())))):
        parts = node.arguments
        if node.operator in _FUNCTIONS or _exponentials(node):
            vanishing.add(node)
        elif node.operator in ("times", "divide", "power") or (node.operator == "minus" and len(parts) == 1):
            if node.operator in ("divide", "power") or not divided.isdisjoint(parts):
                divided.add(node)
            if not vanishing.isdisjoint(parts):
                if node in divided:
                    return True
                vanishing.add(node)
    return False


def _times(*factors: Expression | None) -> Expression:
    kept = [factor for factor in factors if factor and not (factor.operator == "number" and factor.value == 1)]
    return apply("times", *kept) if len(kept) > 1 else kept[0] if kept else number(1)


def _series(function: str, core: Expression) -> Expression:
    *lower, highest = _SERIES[function]

    def step(total: Expression, coefficient: float) -> Expression:
        return apply("plus", number(coefficient), _times(core, total)) if coefficient else _times(core, total)

    return reduce(step, reversed(lower), number(highest))


def _exponentials(node: Expression) -> tuple[float, Expression, Expression | None] | None:
    """The c, a and b of c exp(a) - c exp(b), with None for a b of 0."""
    if node.operator not in ("plus", "minus") or len(node.arguments) != 2:
        return None
    first, second = map(_exponential, node.arguments)
    if first is None or second is None or first[0] != (second[0] if node.operator == "minus" else -second[0]):
        return None
    if first[1] is not None:
        return first[0], first[1], second[1]
    return None if second[1] is None else (-first[0], second[1], None)


def _exponential(node: Expression) -> tuple[float, Expression | None] | None:
    """The c and a of c exp(a)."""
    size, parts = 1.0, node.arguments
    if node.operator == "number":
        return node.value, None
    if node.operator == "exp":
        return size, parts[0]
    if node.operator == "power" and parts[0].operator == "number" and parts[0].value > 0:
        return size, _times(number(math.log(parts[0].value)), parts[1])
    if node.operator == "minus" and len(parts) == 1:
        size, rest = -1.0, parts[0]
    elif node.operator == "times" and len(parts) == 2 and "number" in (parts[0].operator, parts[1].operator):
        scale, rest = parts if parts[0].operator == "number" else reversed(parts)
        size = scale.value
    else:
        return None
    inner = _exponential(rest)
    return inner and (size * inner[0], inner[1])


def _common_parts(core: Expression, other: Expression) -> Iterator[Expression]:
    """What both could be straight lines in: a symbol, time, or the whole of one of them."""
    shared = symbols_in(core) & symbols_in(other)
    yield from {node.name: node for node in nodes(core) if node.name in shared}.values()
    if "time" in operators_in(core) & operators_in(other):
        yield apply("time")
    if shared:
        yield from (other, core)


def _slope(formula: Expression, variable: Expression) -> Expression | None:
    """None unless `formula` is a straight line in `variable`."""
    wanted, flat = infix(variable), number(0)

    def combine(node: Expression, slopes: Sequence[Expression | None]) -> Expression | None:
        if node.operator == variable.operator and infix(node) == wanted:
            return number(1)
        known = [slope for slope in slopes if slope is not None]
        sloping = [position for position, slope in enumerate(slopes) if slope is not flat]
        if not sloping:
            return flat
        if len(known) < len(slopes):
            return None
        if node.operator in ("plus", "minus"):
            return apply(node.operator, *known)
        if (node.operator == "times" and len(sloping) == 1) or (node.operator == "divide" and sloping == [0]):
            return apply(node.operator, *(known[i] if i in sloping else part for i, part in enumerate(node.arguments)))
        return None

    slope = fold(formula, combine)
    if slope is None or slope is flat:
        return None
    return number(evaluate(slope, {})) if is_fixed(slope) else slope
