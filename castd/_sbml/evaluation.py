"""The value of a formula, for the few that are needed before a model runs."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

from castd._sbml.expression import Expression, fold
from castd._sbml.operators import SPELLINGS, spell_out
from castd._sbml.structure import Structure, starting_formulas

Operations = Mapping[str, Callable[..., Any]]


def _piecewise(*parts: float) -> float:
    chosen = (value for value, condition in zip(parts[0::2], parts[1::2], strict=False) if condition)
    return next(chosen, parts[-1] if len(parts) % 2 else math.nan)


_OPERATIONS: Operations = {
    "plus": lambda *terms: sum(terms),
    "times": lambda *factors: math.prod(factors),
    "minus": lambda first, second=None: -first if second is None else first - second,
    "root": lambda degree, value: np.power(value, np.divide(1, degree)),
    "factorial": lambda value: math.gamma(value + 1) if 0 <= value < 171 else math.nan,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "piecewise": _piecewise,
    "ln": np.log,
    "ceiling": np.ceil,
    "not": np.logical_not,
    "eq": np.equal,
    "neq": np.not_equal,
    "lt": np.less,
    "leq": np.less_equal,
    "gt": np.greater,
    "geq": np.greater_equal,
    **{name: getattr(np, name) for name in ("divide", "power", "abs", "exp", "floor", "sin", "cos", "tan")},
    **{name: getattr(np, name) for name in ("sinh", "cosh", "tanh", "arcsin", "arccos", "arctan")},
}


def evaluate(formula: Expression, values: Mapping[str, float], more: Operations | None = None) -> float:
    """Time is under "time", or else 0. What needs a run or a random number gives NaN, unless `more` knows it."""
    operations = {**_OPERATIONS, **(more or {})}

    def combine(node: Expression, arguments: Sequence[float]) -> float:
        if node.operator == "number":
            return node.value
        if node.operator in ("symbol", "time"):
            return values.get(node.name, math.nan) if node.name else values.get("time", 0.0)
        return float(operations[node.operator](*arguments)) if node.operator in operations else math.nan

    with np.errstate(all="ignore"):
        return fold(spell_out(formula, SPELLINGS.keys() - operations.keys()), combine)


def start_values(
    structure: Structure, changes: Mapping[str, float], more: Operations | None = None, time: float = 0.0
) -> dict[str, float]:
    """What each id means in formulas at the start, before any event."""
    stated = {name: changes.get(name, entry.value) for name, entry in structure.symbols.items()}
    values = {"time": time} | {f"stated {name}": value for name, value in stated.items() if value is not None}
    formulas = starting_formulas(structure, frozenset(changes))
    for name, formula in formulas.items():
        values[name] = evaluate(formula, values, more)
    return {name: values[name] for name in formulas}
