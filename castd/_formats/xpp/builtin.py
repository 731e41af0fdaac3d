"""XPP's operators and functions in those of SBML."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from castd._sbml.expression import Expression, apply, number
from castd._sbml.operators import as_number, as_truth

ZERO, ONE = number(0), number(1)
COMPARISONS = {"<": "lt", "<=": "leq", ">": "gt", ">=": "geq", "==": "eq", "!=": "neq"}
_OPERATORS = {"+": "plus", "-": "minus", "*": "times", "/": "divide", "^": "power", "**": "power", **COMPARISONS}


def operation(sign: str, left: Expression, right: Expression) -> Expression:
    if sign in ("&", "|"):
        return apply("and" if sign == "&" else "or", truth(left), truth(right))
    return apply(_OPERATORS[sign], as_number(left), as_number(right))


def truth(value: Expression) -> Expression:
    """The condition itself, where `value` is only its 1 or 0."""
    if value.operator == "piecewise" and value.arguments[::2] == (ONE, ZERO):
        return value.arguments[1]
    return as_truth(value)


def negative(value: Expression) -> Expression:
    return number(-value.value) if value.operator == "number" else apply("minus", as_number(value))


def total(terms: Sequence[Expression]) -> Expression:
    return apply("plus", *terms) if len(terms) > 1 else terms[0] if terms else ZERO


def choice(condition: Expression, then: Expression, otherwise: Expression) -> Expression:
    return apply("piecewise", as_number(then), truth(condition), as_number(otherwise))


def _step(x: Expression) -> Expression:
    sides = x.arguments if x.operator == "minus" and len(x.arguments) == 2 else (x, ZERO)
    return choice(apply("geq", *sides), ONE, ZERO)


def _sign(x: Expression) -> Expression:
    return apply("piecewise", ONE, apply("gt", x, ZERO), number(-1), apply("lt", x, ZERO), ZERO)


def _modulo(x: Expression, y: Expression) -> Expression:
    """The remainder, with y added if it is negative. For a negative y that is not the usual modulus."""
    if y.operator == "number" and y.value > 0:
        return apply("minus", x, apply("times", y, apply("floor", apply("divide", x, y))))
    rest = apply("rem", x, y)
    return choice(apply("lt", rest, ZERO), apply("plus", rest, y), rest)


def _angle(y: Expression, x: Expression) -> Expression:
    slope = apply("arctan", apply("divide", y, x))
    turn = choice(apply("lt", y, ZERO), number(-math.pi), number(math.pi))
    upright = apply("times", _sign(y), number(math.pi / 2))
    return apply("piecewise", slope, apply("gt", x, ZERO), apply("plus", slope, turn), apply("lt", x, ZERO), upright)


_SAME = {name: name for name in ("abs", "cos", "cosh", "exp", "ln", "sin", "sinh", "tan", "tanh")}
_SAME |= {"acos": "arccos", "asin": "arcsin", "atan": "arctan", "flr": "floor", "log": "ln"}

# Each with the number of its arguments.
FUNCTIONS: dict[str, tuple[int, Callable[..., Expression]]] = {
    **{name: (1, partial(apply, operator)) for name, operator in _SAME.items()},
    "log10": (1, partial(apply, "log", number(10))),
    "sqrt": (1, partial(apply, "root", number(2))),
    "heav": (1, _step),
    "sign": (1, _sign),
    "min": (2, partial(apply, "min")),
    "max": (2, partial(apply, "max")),
    "mod": (2, _modulo),
    "atan2": (2, _angle),
}

# Those that SBML or an ordinary differential equation lacks, each with what it is.
LACKING = {
    **dict.fromkeys(("delay", "del_shft"), "delays"),
    **dict.fromkeys(("ran", "normal", "poisson"), "random numbers"),
    **dict.fromkeys(("erf", "erfc", "lgamma", "besselj", "bessely", "besseli"), "functions that SBML lacks"),
    "hom_bcs": "boundary conditions",
    "ishift": "addresses of variables",
}
RESERVED = {*FUNCTIONS, *LACKING, "t", "pi", "if", "then", "else", "not", "sum", "of", "shift"}
