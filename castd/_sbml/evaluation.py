"""The values of formulas, for the questions that are asked before and after a run. Any value can be an array."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

from castd._sbml.expression import Expression, fold, symbol
from castd._sbml.operators import SPELLINGS
from castd._sbml.structure import Structure, starting_formulas

Operations = Mapping[str, Callable[..., Any]]


def _piecewise(*parts: Any) -> Any:
    result = parts[-1] if len(parts) % 2 else math.nan
    for value, condition in reversed(list(zip(parts[0::2], parts[1::2], strict=False))):
        result = np.where(condition, value, result)
    return result


_OPERATIONS: Operations = {
    "plus": lambda *terms: sum(terms),
    "times": lambda *factors: math.prod(factors),
    "minus": lambda first, second=None: -first if second is None else first - second,
    "root": lambda degree, value: np.power(value, np.divide(1, degree)),
    "factorial": np.vectorize(lambda value: math.gamma(value + 1) if 0 <= value <= 170 else math.nan),
    "and": lambda *values: reduce(np.logical_and, values, True),
    "or": lambda *values: reduce(np.logical_or, values, False),
    "xor": lambda *values: reduce(np.logical_xor, values, False),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "piecewise": _piecewise,
    "ln": np.log,
    "ceiling": np.ceil,
    "rem": np.fmod,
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


def evaluate(formula: Expression, values: Mapping[str, Any], more: Operations | None = None) -> Any:
    """Time is under "time", or else 0. What needs a run or a random number gives NaN, unless `more` knows it."""

    def combine(node: Expression, arguments: Sequence[Any]) -> Any:
        if node.operator == "number":
            return node.value
        if node.operator in ("symbol", "time"):
            return values.get(node.name, math.nan) if node.name else values.get("time", 0.0)
        if operation := _OPERATIONS.get(node.operator) or (more or {}).get(node.operator):
            return operation(*arguments) * 1.0
        if node.operator in SPELLINGS:
            known = {str(position): value for position, value in enumerate(arguments)}
            return evaluate(SPELLINGS[node.operator](*map(symbol, known)), known)
        return math.nan

    with np.errstate(all="ignore"):
        return fold(formula, combine)


def start_values(
    structure: Structure, changes: Mapping[str, float], more: Operations | None = None
) -> dict[str, float]:
    """What each id means in formulas at time 0, before any event."""
    stated = {name: changes.get(name, entry.value) for name, entry in structure.symbols.items()}
    values = {f"stated {name}": value for name, value in stated.items() if value is not None}
    formulas = starting_formulas(structure, frozenset(changes))
    for name, formula in formulas.items():
        values[name] = float(evaluate(formula, values, more))
    return {name: values[name] for name in formulas}


def with_definitions(structure: Structure, values: Mapping[str, Any]) -> dict[str, Any]:
    """`values`, and the rules and reaction rates that follow from them."""
    known = dict(values)
    for name, formula in structure.definitions.items():
        known[name] = evaluate(formula, known)
    return known
