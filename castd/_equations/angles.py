"""Angles: states that the rates read only through periodic functions, so that a whole turn changes nothing."""

import math
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import casadi as ca
import numpy as np

from castd._base.arrays import Floats
from castd._equations.algebra import LOCK
from castd._equations.equations import Equations
from castd._equations.tape import evaluated, reading

# floor(a) is a less a periodic part, and the period of a remainder is its divisor.
_PERIODS = {ca.OP_SIN: math.tau, ca.OP_COS: math.tau, ca.OP_TAN: math.pi, ca.OP_FLOOR: 1.0, ca.OP_CEIL: 1.0}
_SIGNS = {ca.OP_ADD: (1, 1), ca.OP_SUB: (1, -1), ca.OP_NEG: (-1,), ca.OP_TWICE: (2,)}
# Two periods of one state have a common one if their ratio is a fraction with at most this denominator.
_LARGEST_DENOMINATOR = 24
# Slopes and ratios that agree this closely are equal but for rounding.
_EQUAL = 1e-12


def may_have_angles(equations: Equations) -> bool:
    return any(code in _PERIODS or code == ca.OP_FMOD for code, _, _ in equations.tape)


def turns_of(equations: Equations, values: Floats) -> Floats:
    """For each state, the length of a whole turn, or 0 if it is no angle."""
    tape, size = equations.tape, len(equations.states)
    turns = np.zeros(size)
    if not may_have_angles(equations):
        return turns
    numbers, varies = evaluated(tape, [*np.zeros(1 + size), *values]), reading(tape, range(1 + size))
    # Each instruction's value is a periodic part plus these multiples of the states.
    slopes: list[dict[int, float]] = []
    periods: dict[int, list[float]] = defaultdict(list)
    spoilt: set[int] = set()
    for code, arguments, detail in tape:
        factors: tuple[float, ...] = ()
        constants = [None if varies[argument] else float(numbers[argument]) for argument in arguments]
        period = constants[1] if code == ca.OP_FMOD else _PERIODS.get(code)
        if code in _SIGNS:
            factors = _SIGNS[code]
        elif code == ca.OP_MUL and constants != [None, None]:
            factors = (constants[1] or 0.0, constants[0] or 0.0)
        elif code == ca.OP_DIV and constants[1]:
            factors = (1 / constants[1],)
        elif period:
            for state, slope in slopes[arguments[0]].items():
                periods[state].append(abs(period / slope))
            factors = (1.0,) if code in (ca.OP_FLOOR, ca.OP_CEIL) else ()
        else:
            spoilt.update(*(slopes[argument] for argument in arguments))
        own = {detail - 1: 1.0} if code == ca.OP_INPUT and 1 <= detail <= size else {}
        for factor, argument in zip(factors, arguments, strict=False):
            for state, slope in slopes[argument].items():
                own[state] = own.get(state, 0.0) + factor * slope
                if abs(own[state]) <= _EQUAL * abs(factor * slope):
                    del own[state]
        slopes.append(own)
    for state in periods.keys() - spoilt:
        turns[state] = _common_multiple(periods[state])
    return turns


def _common_multiple(periods: list[float]) -> float:
    """The least one, or 0."""
    common = periods[0]
    for period in periods:
        if not 0 < (ratio := max(common, period) / min(common, period)) < math.inf:
            return 0.0
        fraction = Fraction(ratio).limit_denominator(_LARGEST_DENOMINATOR)
        if not math.isclose(fraction, ratio, rel_tol=_EQUAL):
            return 0.0
        common = max(common, period) * fraction.denominator
    return common


@lru_cache(maxsize=32)
def with_sine(equations: Equations, angle: str, turn: float) -> tuple[Equations, str]:
    """The equations with a quantity that goes up and down once in each turn of the angle, and its name."""
    name = f"sine of {angle}"
    with LOCK:
        sine = ca.sin(math.tau / turn * equations.quantities[angle])
    return replace(equations, quantities={**equations.quantities, name: sine}, _compiled={}), name


def wrapped(differences: Floats, turns: Floats) -> Floats:
    """Differences between states, those of the angles less their whole turns."""
    if not turns.any():
        return differences
    return np.asarray(differences - turns * np.round(differences / np.where(turns, turns, 1)))
