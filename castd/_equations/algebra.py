"""Formulas as CasADi expressions."""

import math
import operator
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import Any

import casadi as ca

from castd._base.errors import UnsupportedError
from castd._sbml.expression import Expression, fold

# A CasADi SX scalar, vector or matrix. The library has no usable type information.
Symbolic = Any

# CasADi's expression graphs count references without a lock. Hold this one while building any.
LOCK = threading.RLock()

# On scalars these are ten times as quick as the operators, which first try every type of matrix.
_plus, _minus, _times, _divide = (partial(ca.SX.binary, code) for code in (ca.OP_ADD, ca.OP_SUB, ca.OP_MUL, ca.OP_DIV))


def _piecewise(*parts: Symbolic) -> Symbolic:
    result = parts[-1] if len(parts) % 2 else ca.SX(math.nan)
    for value, condition in reversed(list(zip(parts[0::2], parts[1::2], strict=False))):
        result = ca.if_else(condition, value, result)
    return result


def _truncated(value: Symbolic) -> Symbolic:
    return ca.if_else(value < 0, ca.ceil(value), ca.floor(value))


_OPERATIONS: dict[str, Callable[..., Symbolic]] = {
    "plus": lambda *terms: reduce(_plus, terms or [ca.SX(0)]),
    "times": lambda *factors: reduce(_times, factors or [ca.SX(1)]),
    "minus": lambda first, second=None: -first if second is None else _minus(first, second),
    "divide": _divide,
    "power": operator.pow,
    "root": lambda degree, value: value ** (1 / degree),
    "log": lambda base, value: ca.log(value) / ca.log(base),
    "ln": ca.log,
    "exp": ca.exp,
    "abs": ca.fabs,
    "floor": ca.floor,
    "ceiling": ca.ceil,
    "rem": ca.fmod,
    "quotient": lambda first, second: _truncated(first / second),
    "min": lambda *values: reduce(ca.fmin, values),
    "max": lambda *values: reduce(ca.fmax, values),
    "piecewise": _piecewise,
    "lt": operator.lt,
    "leq": operator.le,
    "gt": operator.gt,
    "geq": operator.ge,
    "eq": operator.eq,
    "neq": operator.ne,
    "and": lambda *values: reduce(ca.logic_and, values, ca.SX(1)),
    "or": lambda *values: reduce(ca.logic_or, values, ca.SX(0)),
    "xor": lambda *values: reduce(lambda first, second: first != (second != 0), values, ca.SX(0)),
    "not": ca.logic_not,
    "implies": lambda first, second: ca.logic_or(ca.logic_not(first), second),
}
for _name, _reciprocal in (("sin", "csc"), ("cos", "sec"), ("tan", "cot")):
    for _suffix in ("", "h"):
        _direct, _inverse = getattr(ca, _name + _suffix), getattr(ca, f"a{_name}{_suffix}")
        _OPERATIONS[_name + _suffix] = _direct
        _OPERATIONS[f"arc{_name}{_suffix}"] = _inverse
        _OPERATIONS[_reciprocal + _suffix] = lambda value, function=_direct: 1 / function(value)
        _OPERATIONS[f"arc{_reciprocal}{_suffix}"] = lambda value, function=_inverse: function(1 / value)


def to_symbolic(expression: Expression, values: Mapping[str, Symbolic], time: Symbolic, origin: str) -> Symbolic:
    if expression.operator == "symbol":
        return values[expression.name]  # Most formulas of a large model are no more than this.

    def combine(node: Expression, arguments: Sequence[Symbolic]) -> Symbolic:
        if node.operator == "number":
            return ca.SX(node.value)
        if node.operator == "symbol":
            return values[node.name]
        if node.operator == "time":
            return time
        if node.operator not in _OPERATIONS:
            raise UnsupportedError(
                f"{origin} uses {node.operator}(), which castd cannot differentiate. "
                "Rewrite that formula, or use `simulate`."
            )
        return _OPERATIONS[node.operator](*arguments)

    return fold(expression, combine)


def jacobian(outputs: Symbolic, inputs: Symbolic) -> Symbolic:
    """Forward mode only: reverse mode lets a NaN in the unused branch of a piecewise leak out."""
    return ca.jacobian(outputs, inputs, {"allow_reverse": False})
