"""The file's functions as SBML's, which see nothing but their arguments."""

from collections.abc import Sequence
from dataclasses import dataclass

from castd._formats.xpp.context import Context, Line
from castd._sbml.document import unused_id
from castd._sbml.expression import Expression, apply, nodes, substitute, symbol, transform
from castd._sbml.mathml import CALL


def argument(name: str) -> Expression:
    """While a body is read, its arguments have names that no id can have."""
    return symbol(f"({name}")


def is_argument(name: str) -> bool:
    return name.startswith("(")


@dataclass(frozen=True)
class Function:
    parameters: tuple[str, ...]
    body: Expression
    outer: tuple[Expression, ...]  # What it reads besides its arguments. Each call hands these on, after the others.
    expanded: Expression
    size: int


class Functions:
    """`defined` has each function after those that it calls."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.defined: dict[str, Function] = {}

    def define(self, name: str, arguments: Sequence[str], body: Expression, line: Line) -> None:
        """`body` refers to `arguments` by `argument`."""
        leaves = {node.name: node for node in nodes(body) if node.operator in ("symbol", "time")}
        outer = {key: leaf for key, leaf in leaves.items() if not is_argument(key) and key not in self.defined}
        taken = {*leaves, "time"}
        renamed = {argument(own).name: unused_id(own, taken) for own in arguments}
        renamed |= {key: key or unused_id("t", taken) for key in outer}
        body = transform(
            body,
            lambda node: (
                symbol(renamed[node.name])
                if not node.arguments and node.operator != "number" and node.name in renamed
                else node
            ),
        )
        expanded = self.expanded(body, line)
        size = sum(1 for _ in nodes(expanded))
        self.defined[name] = Function(tuple(renamed.values()), body, tuple(outer.values()), expanded, size)

    def call(self, name: str, arguments: Sequence[Expression]) -> Expression:
        return apply(CALL, symbol(name), *arguments, *self.defined[name].outer)

    def expanded(self, formula: Expression, line: Line) -> Expression:
        """Without calls."""

        def written_out(node: Expression) -> Expression:
            if node.operator != CALL:
                return node
            function = self.defined[node.arguments[0].name]
            self._context.spend(line, function.size)
            values = dict(zip(function.parameters, node.arguments[1:], strict=True))
            return substitute(function.expanded, values)

        return transform(formula, written_out)
