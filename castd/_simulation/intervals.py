"""Interval arithmetic: bounds on a formula of time over many stretches of time at once."""

from collections.abc import Callable, Mapping, Sequence
from functools import reduce

import numpy as np

from castd._base.arrays import Floats
from castd._sbml.expression import Expression, fold

Interval = tuple[Floats, Floats]


def _hull(*values: Floats) -> Interval:
    return reduce(np.minimum, values), reduce(np.maximum, values)


def _either(condition: Floats, first: Interval, second: Interval) -> Interval:
    return np.where(condition, first[0], second[0]), np.where(condition, first[1], second[1])


def _fixed(value: float) -> Interval:
    return np.array(value), np.array(value)


_ANYTHING = (np.array(-np.inf), np.array(np.inf))


def _spans_zero(value: Interval) -> Floats:
    return np.asarray((value[0] <= 0) & (value[1] >= 0), dtype=float)


def _minus(first: Interval, second: Interval | None = None) -> Interval:
    return (-first[1], -first[0]) if second is None else (first[0] - second[1], first[1] - second[0])


def _times(first: Interval, second: Interval) -> Interval:
    return _hull(*(np.nan_to_num(a * b, posinf=np.inf, neginf=-np.inf) for a in first for b in second))


def _divide(first: Interval, second: Interval) -> Interval:
    return _either(_spans_zero(second), _ANYTHING, _hull(*(a / b for a in first for b in second)))


def _power(base: Interval, exponent: Interval) -> Interval:
    nearest_zero = np.clip(0.0, *base)
    return _hull(*(a**b for a in (*base, nearest_zero) for b in exponent))


def _absolute(value: Interval) -> Interval:
    return np.abs(np.clip(0.0, *value)), np.maximum(np.abs(value[0]), np.abs(value[1]))


def _monotone(function: Callable[[Floats], Floats]) -> Callable[[Interval], Interval]:
    return lambda value: _hull(function(value[0]), function(value[1]))


def _wave(function: Callable[[Floats], Floats], crest: float) -> Callable[[Interval], Interval]:
    def bounds(value: Interval) -> Interval:
        def reaches(phase: float) -> Floats:
            turns = [(end - phase) / (2 * np.pi) for end in value]
            return np.asarray(np.ceil(turns[0]) <= turns[1], dtype=float)

        low, high = _hull(function(value[0]), function(value[1]))
        return np.where(reaches(crest + np.pi), -1.0, low), np.where(reaches(crest), 1.0, high)

    return bounds


def _quotient(first: Interval, second: Interval) -> Interval:
    return _monotone(np.trunc)(_divide(first, second))


def _remainder(first: Interval, second: Interval) -> Interval:
    whole, size = _quotient(first, second), _absolute(second)[1]
    wrapping = (np.where(first[0] < 0, -size, 0.0), np.where(first[1] > 0, size, 0.0))
    return _either(np.asarray(whole[0] == whole[1], dtype=float), _minus(first, _times(whole, second)), wrapping)


def _flags(certain: object, possible: object) -> Interval:
    return np.asarray(certain, dtype=float), np.asarray(possible, dtype=float)


def _less(first: Interval, second: Interval) -> Interval:
    return _flags(first[1] < second[0], first[0] < second[1])


def _not(value: Interval) -> Interval:
    return _flags((value[0] == 0) & (value[1] == 0), _spans_zero(value))


def _truth(value: Interval) -> Interval:
    return _not(_not(value))


def _elementwise(function: Callable[[Floats, Floats], Floats], start: float) -> Callable[..., Interval]:
    return lambda *values: (
        reduce(function, (value[0] for value in values), np.array(start)),
        reduce(function, (value[1] for value in values), np.array(start)),
    )


def _piecewise(*parts: Interval) -> Interval:
    result = parts[-1] if len(parts) % 2 else _ANYTHING
    for value, condition in reversed(list(zip(parts[0::2], parts[1::2], strict=False))):
        certain, possible = _truth(condition)
        result = _either(certain, value, _either(possible, _hull(*value, *result), result))
    return result


def _logarithm(value: Interval) -> Interval:
    return np.log(np.maximum(value[0], 0)), np.log(np.maximum(value[1], 0))


_sine, _cosine = _wave(np.sin, np.pi / 2), _wave(np.cos, 0.0)

OPERATIONS: dict[str, Callable[..., Interval]] = {
    "plus": _elementwise(np.add, 0.0),
    "minus": _minus,
    "times": lambda *factors: reduce(_times, factors, _fixed(1.0)),
    "divide": _divide,
    "power": _power,
    "root": lambda degree, value: _power(_absolute(value), _divide(_fixed(1.0), degree)),
    "ln": _logarithm,
    "log": lambda base, value: _divide(_logarithm(value), _logarithm(base)),
    "abs": _absolute,
    "sin": _sine,
    "cos": _cosine,
    "tan": lambda value: _divide(_sine(value), _cosine(value)),
    "cosh": lambda value: _monotone(np.cosh)(_absolute(value)),
    "sech": lambda value: _divide(_fixed(1.0), _monotone(np.cosh)(_absolute(value))),
    "quotient": _quotient,
    "rem": _remainder,
    "min": _elementwise(np.minimum, np.inf),
    "max": _elementwise(np.maximum, -np.inf),
    "lt": _less,
    "gt": lambda first, second: _less(second, first),
    "leq": lambda first, second: _not(_less(second, first)),
    "geq": lambda first, second: _not(_less(first, second)),
    "eq": lambda first, second: _not(_minus(first, second)),
    "neq": lambda first, second: _truth(_minus(first, second)),
    "not": _not,
    "and": lambda *values: _elementwise(np.minimum, 1.0)(*map(_truth, values)),
    "or": lambda *values: _elementwise(np.maximum, 0.0)(*map(_truth, values)),
    "xor": lambda *values: reduce(lambda a, b: _truth(_minus(a, _truth(b))), values, _fixed(0.0)),
    "implies": lambda first, second: _not(_less(_truth(second), _truth(first))),
    "piecewise": _piecewise,
    "ceiling": _monotone(np.ceil),
    "arcsin": _monotone(lambda value: np.arcsin(np.clip(value, -1, 1))),
    "arccos": _monotone(lambda value: np.arccos(np.clip(value, -1, 1))),
    **{name: _monotone(getattr(np, name)) for name in ("exp", "floor", "sinh", "tanh", "arctan", "arcsinh")},
}


def bounds(expression: Expression, constants: Mapping[str, float], start: Floats, end: Floats) -> Interval:
    """Values between which `expression` stays while time runs from each `start` to its `end`."""
    return bounds_over(expression, {name: _fixed(value) for name, value in constants.items()} | {"time": (start, end)})


def bounds_over(
    expression: Expression,
    ranges: Mapping[str, Interval],
    operations: Mapping[str, Callable[..., Interval]] = OPERATIONS,
) -> Interval:
    """The same while every symbol has a range. That of "time" gives the result its shape."""

    def combine(node: Expression, arguments: Sequence[Interval]) -> Interval:
        if node.operator in ("symbol", "time"):
            return ranges[node.name or "time"]
        if node.operator == "number":
            return _fixed(node.value)
        return operations[node.operator](*arguments) if node.operator in operations else _ANYTHING

    with np.errstate(all="ignore"):
        low, high = fold(expression, combine)
    return np.broadcast_to(low, ranges["time"][0].shape), np.broadcast_to(high, ranges["time"][0].shape)
