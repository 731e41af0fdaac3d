"""The equations of a component, from MathML to expression trees.

libSBML's reader of MathML knows no derivatives. Here one is the operation "diff", of a variable and of time.
"""

import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from xml.etree.ElementTree import Element

from castd._base.errors import InputError, UnsupportedError, correction, finite_number
from castd._formats.cellml.components import Component
from castd._formats.cellml.sources import COMMENT, local
from castd._sbml.expression import COMPARISONS, Expression, apply, number, symbol

_CONSTANTS = {"pi": math.pi, "exponentiale": math.e, "true": 1, "false": 0, "infinity": math.inf}
_CONSTANTS |= {"notanumber": math.nan}
_ANGLES = [
    f"{a}{name}{h}" for a in ("", "arc") for name in ("sin", "cos", "tan", "sec", "csc", "cot") for h in ("", "h")
]
# The fewest and the most arguments of each operator.
_ARGUMENTS: dict[str, tuple[int, float]] = {
    **dict.fromkeys((*_ANGLES, "abs", "exp", "ln", "log", "root", "floor", "ceiling", "factorial", "not"), (1, 1)),
    **dict.fromkeys(("divide", "power", "rem", "quotient", "implies", "neq"), (2, 2)),
    **dict.fromkeys(("plus", "times", "and", "or", "xor", "min", "max"), (1, math.inf)),
    **dict.fromkeys(("eq", "lt", "leq", "gt", "geq"), (2, math.inf)),
    "minus": (1, 2),
}
_QUALIFIERS = {"log": ("logbase", 10), "root": ("degree", 2)}
_BEYOND = {
    "partialdiff": "a partial differential equation",
    "int": "an integral",
    "sum": "a sum over an index",
    "product": "a product over an index",
    **dict.fromkeys(("matrix", "vector", "selector"), "a vector or a matrix"),
}


def real(text: str, what: str) -> Expression:
    """A number too small for full precision is 0, since libSBML cannot read it. Saved states have such values."""
    value = finite_number(text, what)
    return number(value if abs(value) > 2 * sys.float_info.min else 0)


@dataclass(frozen=True, eq=False)
class Equation:
    """Its symbols are the names of the component's variables."""

    component: Component
    element: Element
    left: Expression
    right: Expression

    @property
    def where(self) -> str:
        return self.component.source.at(self.element)


def equations_in(component: Component) -> Iterator[Equation]:
    reader = _Reader(component)
    for block in component.element.iterfind("{*}math"):
        for element in map(reader.unwrapped, _children(block)):
            parts = _children(element)
            if local(element.tag) != "apply" or len(parts) != 3 or local(parts[0].tag) != "eq":
                raise reader.fault(element, "has a formula that is not an equation of two sides. Correct or remove it")
            try:
                yield Equation(component, element, reader.read(parts[1]), reader.read(parts[2]))
            except RecursionError:
                raise reader.fault(element, "has a formula that is nested too deeply. Split it up") from None


def _children(element: Element) -> list[Element]:
    return [child for child in element if child.tag != COMMENT]


def _texts(element: Element) -> list[str]:
    """Its text, in the pieces that other elements than comments divide it into."""
    pieces = [element.text or ""]
    for child in element:
        pieces += [(pieces.pop() if child.tag == COMMENT else "") + (child.tail or "")]
    return [piece.strip() for piece in pieces]


class _Reader:
    def __init__(self, component: Component) -> None:
        self._component = component

    def fault(self, element: Element, text: str, kind: type[InputError] = InputError) -> InputError:
        return kind(
            f"{self._component.source.at(element)}: component {self._component.name} {text}{'.' * (text[-1] != '?')}"
        )

    def unwrapped(self, element: Element) -> Element:
        while local(element.tag) == "semantics" and _children(element):
            element = _children(element)[0]
        return element

    def read(self, element: Element) -> Expression:
        # A long sum is nested down its first arguments, so those are followed in a loop.
        spine = []
        while True:
            element = self.unwrapped(element)
            parts = _children(element)
            if local(element.tag) != "apply" or len(parts) < 3 or local(parts[0].tag) not in ("plus", "minus", "times"):
                break
            spine.append((element, parts))
            element = parts[1]
        formula = self._term(element, parts)
        for element, parts in reversed(spine):
            formula = self._operation(element, local(parts[0].tag), [formula, *map(self.read, parts[2:])])
        return formula

    def _term(self, element: Element, parts: list[Element]) -> Expression:
        kind = local(element.tag)
        if kind == "ci":
            if (name := " ".join(_texts(element))) not in self._component.variables:
                hint = correction(name, self._component.variables)
                raise self.fault(element, f"uses {name!r}, but has no such variable. {hint or 'Declare it'}")
            return symbol(name)
        if kind == "cn":
            return self._number(element)
        if kind in _CONSTANTS:
            return number(_CONSTANTS[kind])
        if kind == "piecewise":
            return self._piecewise(element, parts)
        if kind != "apply" or not parts:
            raise self._unknown(element, kind)
        operator, rest = local(parts[0].tag), parts[1:]
        if operator == "diff":
            return self._derivative(element, rest)
        if operator not in _ARGUMENTS:
            if not rest:  # Brackets around one term.
                return self.read(parts[0])
            raise self._unknown(parts[0], operator)
        if operator in _QUALIFIERS:
            qualifier, default = _QUALIFIERS[operator]
            given = self._only(rest.pop(0)) if rest and local(rest[0].tag) == qualifier else number(default)
            return apply(operator, given, *self._operation(element, operator, [*map(self.read, rest)]).arguments)
        return self._operation(element, operator, [*map(self.read, rest)])

    def _operation(self, element: Element, operator: str, arguments: list[Expression]) -> Expression:
        fewest, most = _ARGUMENTS[operator]
        if not fewest <= len(arguments) <= most:
            raise self.fault(element, f"gives <{operator}> {len(arguments)} arguments. Mend that formula")
        if operator in COMPARISONS and len(arguments) > 2:
            return apply("and", *(apply(operator, *pair) for pair in pairwise(arguments)))
        return arguments[0] if len(arguments) == 1 and most > 2 else apply(operator, *arguments)

    def _unknown(self, element: Element, kind: str) -> InputError:
        what = f"{_BEYOND[kind]} (<{kind}>)" if kind in _BEYOND else f"<{kind}> in a formula"
        text = f"has {what}, which castd does not read. It takes ordinary differential equations in CellML's MathML"
        return self.fault(element, text, UnsupportedError)

    def _only(self, element: Element) -> Expression:
        if len(parts := _children(element)) != 1:
            raise self.fault(
                element, f"has a <{local(element.tag)}> with {len(parts)} parts, not one. Mend that formula"
            )
        return self.read(parts[0])

    def _number(self, element: Element) -> Expression:
        kind, pieces, what = element.get("type", "real"), _texts(element), self._component.source.at(element)
        what += ": a number"
        if element.get("base", "10").strip() == "10":
            if len(pieces) == 1 and kind in ("real", "integer", "double"):
                return real(pieces[0], what)
            if len(pieces) == 2 and kind == "e-notation":
                return real("e".join(pieces), what)
            if len(pieces) == 2 and kind == "rational":
                return apply("divide", *(real(piece, what) for piece in pieces))
        raise self.fault(
            element, f"has a number that castd cannot read ({' '.join(pieces)[:40]}). Write it as a decimal"
        )

    def _piecewise(self, element: Element, parts: list[Element]) -> Expression:
        pieces = [_children(part) for part in parts if local(part.tag) == "piece"]
        others = [self._only(part) for part in parts if local(part.tag) == "otherwise"]
        if not parts or len(others) > 1 or len(pieces) + len(others) != len(parts) or {*map(len, pieces)} - {2}:
            raise self.fault(element, "has a faulty <piecewise>. Each piece takes a value and a condition")
        return (
            apply("piecewise", *(self.read(half) for piece in pieces for half in piece), *others)
            if pieces
            else others[0]
        )

    def _derivative(self, element: Element, parts: list[Element]) -> Expression:
        if parts and local(parts[0].tag) == "bvar":
            parts = [*_children(parts[0]), *parts[1:]]
            degrees = [self._only(part) for part in parts if local(part.tag) == "degree"]
            if any(degree.value != 1 for degree in degrees):
                text = "has a derivative of higher order, which castd does not read. Give the first one a variable"
                raise self.fault(element, text, UnsupportedError)
            names = [self.read(part) for part in parts if local(part.tag) != "degree"]
            if len(names) == 2 and all(name.operator == "symbol" for name in names):
                return apply("diff", names[1], names[0])
        raise self.fault(
            element, "has a derivative that is not of one variable by another. Rewrite it", UnsupportedError
        )
