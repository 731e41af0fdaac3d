"""Operators that a program lacks, spelt out in those that every program has."""

from collections.abc import Callable, Collection
from functools import reduce

from castd._sbml.expression import COMPARISONS, Expression, apply, number, transform

LOGICAL = ("and", "or", "xor", "not", "implies")
LEVEL_3_VERSION_2 = ("min", "max", "rem", "quotient", "implies")

_ZERO, _ONE, _TWO = number(0), number(1), number(2)

Spelling = Callable[..., Expression]


def _inverse(value: Expression) -> Expression:
    return apply("divide", _ONE, value)


def _quotient(a: Expression, b: Expression) -> Expression:
    ratio = apply("divide", a, b)
    return apply("piecewise", apply("ceiling", ratio), apply("lt", ratio, _ZERO), apply("floor", ratio))


def _remainder(a: Expression, b: Expression) -> Expression:
    return apply("minus", a, apply("times", b, _quotient(a, b)))


def _implies(a: Expression, b: Expression) -> Expression:
    return apply("or", apply("not", a), b)


def _logarithm(base: Expression, x: Expression) -> Expression:
    return apply("divide", apply("ln", x), apply("ln", base))


def _area_tangent(x: Expression) -> Expression:
    return apply("divide", apply("ln", apply("divide", apply("plus", _ONE, x), apply("minus", _ONE, x))), _TWO)


def _extreme(comparison: str) -> Spelling:
    return lambda *values: reduce(lambda a, b: apply("piecewise", a, apply(comparison, a, b), b), values)


def _either(a: Expression, b: Expression) -> Expression:
    return apply("and", apply("or", a, b), apply("not", apply("and", a, b)))


def _area(sign: str) -> Spelling:
    return lambda x: apply("ln", apply("plus", x, apply("root", _TWO, apply(sign, apply("power", x, _TWO), _ONE))))


def _reciprocal_of(function: str) -> Spelling:
    return lambda x: _inverse(apply(function, x))


def _of_reciprocal(function: str) -> Spelling:
    return lambda x: apply(function, _inverse(x))


_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}

SPELLINGS: dict[str, Spelling] = {
    "min": _extreme("leq"),
    "max": _extreme("geq"),
    "quotient": _quotient,
    "rem": _remainder,
    "implies": _implies,
    "xor": lambda *values: reduce(_either, values),
    "log": _logarithm,
    "arcsinh": _area("plus"),
    "arccosh": _area("minus"),
    "arctanh": _area_tangent,
    **{name: _reciprocal_of(function) for name, function in _RECIPROCALS.items()},
    **{f"arc{name}": _of_reciprocal(f"arc{function}") for name, function in _RECIPROCALS.items()},
}

_EMPTY = {"plus": _ZERO, "times": _ONE, "and": _ONE, "or": _ZERO, "xor": _ZERO}


def spell_out(root: Expression, lacking: Collection[str]) -> Expression:
    """Without the `lacking` operators, and with numbers and truth values kept apart as older SBML wants."""

    def change(node: Expression) -> Expression:
        operator, arguments = node.operator, node.arguments
        if operator in _EMPTY and len(arguments) < 2:
            return (as_truth if operator in LOGICAL else as_number)(arguments[0] if arguments else _EMPTY[operator])
        typed = tuple(
            as_truth(argument)
            if operator in LOGICAL or (operator == "piecewise" and index % 2)
            else as_number(argument)
            for index, argument in enumerate(arguments)
        )
        if operator in lacking:
            return spell_out(SPELLINGS[operator](*typed), lacking)
        return node if typed == arguments else Expression(operator, typed)

    return transform(root, change)


def is_truth(node: Expression) -> bool:
    return node.operator in LOGICAL or node.operator in COMPARISONS


def as_truth(node: Expression) -> Expression:
    return node if is_truth(node) else apply("neq", node, _ZERO)


def as_number(node: Expression) -> Expression:
    return apply("piecewise", _ONE, node, _ZERO) if is_truth(node) else node
