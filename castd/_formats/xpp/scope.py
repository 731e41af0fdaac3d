"""What the names in a formula mean.

What castd cannot run becomes a symbol of its own, listed in `refusals`. It stops the reading only if the
equations turn out to depend on it.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from castd._base.errors import UnsupportedError, correction
from castd._formats.xpp.context import MAXIMUM_DEPTH, Context, Line
from castd._formats.xpp.formulas import parse
from castd._formats.xpp.functions import Functions, argument, is_argument
from castd._formats.xpp.names import Names
from castd._formats.xpp.networks import Network
from castd._formats.xpp.statements import PLAIN_NAME, Declaration, OdeFile
from castd._formats.xpp.tables import Table
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import Expression, apply, nodes, number, symbol

_CALLED = ("function", "table", "special")


class Constant(NamedTuple):
    value: float
    inputs: frozenset[str]


class _NeedsCall(Exception):
    """A function uses an argument as an index. It cannot stand alone, and is written out at each call."""


class Scope:
    def __init__(self, source: OdeFile, names: Names, context: Context) -> None:
        self.context = context
        self.names = names
        self.odd_names: Mapping[int, set[str]] = names.odd
        self.functions = Functions(context)
        self.index: int | None = None
        self.refusals: dict[str, UnsupportedError] = {}
        self.entries: dict[str, tuple[Line, Expression]] = {}  # Those of tables that follow from parameters.
        self.pinned: dict[str, Line] = {}  # The constants on which the form of the equations rests.
        self.used: set[str] = set()
        targets = {name.lower() for flag in source.flags for name, _ in flag.assignments}
        self.event_targets = {names.ids[name] for name in targets if name in names.ids}
        self._aux = {entry.name.lower() for entry in source.definitions if entry.kind == "aux"}
        self._formulas: dict[str, Expression] = {}
        self._constants: dict[str, Constant | None] = {}
        self._callables: dict[str, Table | Network] = {}
        self._refused: dict[tuple[str, str], Expression] = {}
        self._open: list[Declaration] = []
        self._written_out: set[str] = set()
        self._with_sums: set[str] = set()
        self._bodies = 0

    def formula(self, text: str, line: Line, bound: Mapping[str, Expression] | None = None) -> Expression:
        return parse(text, line, self, bound or {})

    def formula_of(self, name: str) -> Expression:
        """That of a derived parameter, a fixed variable or a rate, by its id."""
        if name not in self._formulas:
            self._formulas[name] = self.apart(self.names.by_id[name])
        return self._formulas[name]

    def apart(
        self, entry: Declaration, text: str | None = None, bound: Mapping[str, Expression] | None = None
    ) -> Expression:
        """A definition's formula, outside any sum that is being read."""
        index, self.index = self.index, None
        try:
            return self._within(entry, entry.text if text is None else text, bound or {})
        finally:
            self.index = index

    def _within(self, entry: Declaration, text: str, bound: Mapping[str, Expression]) -> Expression:
        if entry in self._open:
            raise self.context.error(entry.line, f"{entry.name} is defined by way of itself. Break the circle.")
        if len(self._open) >= MAXIMUM_DEPTH:
            text = f"{entry.name} ends a chain of more than {MAXIMUM_DEPTH} definitions. Shorten it."
            raise self.context.error(entry.line, text)
        self._open.append(entry)
        try:
            return self.formula(text, entry.line, bound)
        finally:
            self._open.pop()

    def refused(self, line: Line, feature: str, remedy: str = "") -> Expression:
        if (line.place, feature) not in self._refused:
            self._refused[line.place, feature] = mark = symbol(f"!{len(self.refusals)}")
            self.refusals[mark.name] = self.context.refusal(line, feature, remedy)
        return self._refused[line.place, feature]

    def refusal_in(self, formula: Expression) -> Expression | None:
        return next((node for node in nodes(formula) if node.name in self.refusals), None)

    def definition(self, name: str, line: Line) -> Declaration:
        if name in self.names.defined:
            return self.names.defined[name]
        if name in self._aux:
            text = f"{name!r} is `aux`, which formulas cannot use. Define it without that word, and report it too."
            raise self.context.error(line, text)
        hint = correction(name, [entry.name for entry in self.names.defined.values()])
        raise self.context.error(line, f"{name!r} is not defined. Define it, or correct the spelling. {hint}".rstrip())

    def value(self, name: str, line: Line) -> Expression:
        if name in ("t", "pi"):
            return apply("time") if name == "t" else number(math.pi)
        if name == "i'":
            if self.index is None and self._bodies:
                raise _NeedsCall
            return self.refused(line, "i' outside a sum") if self.index is None else number(self.index)
        entry = self.definition(name, line)
        if entry.kind in _CALLED:
            raise self.context.error(line, f"{entry.name} is a function. Give its arguments in brackets.")
        if entry.kind == "foreign":
            return self.refused(entry.line, entry.text)
        self.used.add(self.names.ids[name])
        return symbol(self.names.ids[name])

    def shifted(self, name: str, places: int, line: Line) -> Expression:
        self.definition(name, line)
        if (other := self.names.neighbour(name, places)) is None:
            return self.refused(
                line, f"a shift from {name} to a place that holds nothing of its kind", "Mend the index."
            )
        return self.value(other, line)

    def begin_sum(self, line: Line) -> Expression | None:
        self._with_sums.update(entry.name.lower() for entry in self._open)
        return None if self.index is None else self._nested_sum(line)

    def _nested_sum(self, line: Line) -> Expression:
        return self.refused(line, "a sum within a sum, as XPP has only one index", "Make the inner one a variable.")

    def call(self, name: str, arguments: Sequence[Expression], line: Line) -> Expression:
        entry = self.definition(name, line)
        if entry.kind == "foreign":
            return self.refused(entry.line, entry.text)
        if entry.kind not in _CALLED:
            raise self.context.error(line, f"{entry.name} is not a function. Write * before the bracket.")
        if len(arguments) != (count := len(entry.arguments) or 1):
            raise self.context.error(
                line, f"{entry.name} takes {count} in its brackets, not {len(arguments)}. Mend that."
            )
        if entry.kind != "function":
            return self.callable(name, line).at(arguments[0], line)
        if not self.define(name):
            bound = {own.lower(): value for own, value in zip(entry.arguments, arguments, strict=True)}
            return self._within(entry, entry.text, bound)
        if name in self._with_sums and (refusal := self.begin_sum(line)):
            return refusal
        return self.functions.call(self.names.ids[name], arguments)

    def callable(self, name: str, line: Line) -> Table | Network:
        if name not in self._callables:
            entry = self.definition(name, line)
            self._callables[name] = Table(entry, self) if entry.kind == "table" else Network(entry, self)
        return self._callables[name]

    def define(self, name: str) -> bool:
        """Whether the function can stand alone, as it then does."""
        entry, own_id = self.names.defined[name], self.names.ids[name]
        if own_id not in self.functions.defined and name not in self._written_out:
            keys = [own.lower() for own in entry.arguments]
            if len(set(keys)) < len(keys) or not all(map(PLAIN_NAME.fullmatch, keys)):
                raise self.context.error(entry.line, f"the arguments of {entry.name} must be names, each used once.")
            self._bodies += 1
            try:
                body = self.apart(entry, bound=dict(zip(keys, map(argument, entry.arguments), strict=True)))
                self.functions.define(own_id, entry.arguments, body, entry.line)
            except _NeedsCall:
                self._written_out.add(name)
            finally:
                self._bodies -= 1
        return name not in self._written_out

    def constant(self, formula: Expression, line: Line) -> Constant | None:
        """Its value, if that stays the same throughout a run."""
        if formula.operator == "number":
            return Constant(formula.value, frozenset())
        formula, values, inputs = self.functions.expanded(formula, line), {}, set[str]()
        for node in nodes(formula):
            if node.operator in ("symbol", "time"):
                if (known := self._constant(node.name)) is None:
                    return None
                values[node.name] = known.value
                inputs |= {node.name, *known.inputs}
        return Constant(float(evaluate(formula, values)), frozenset(inputs))

    def _constant(self, name: str) -> Constant | None:
        if name not in self._constants:
            self._constants[name] = None  # Which also ends a circle.
            entry = self.names.by_id.get(name)
            if name in self.entries:
                self._constants[name] = self.constant(*self.entries[name][::-1])
            elif entry and entry.kind in ("parameter", "number") and name not in self.event_targets:
                self._constants[name] = Constant(entry.value, frozenset())
            elif entry and entry.kind in ("derived", "fixed"):
                self._constants[name] = self.constant(self.formula_of(name), entry.line)
        return self._constants[name]

    def whole(self, formula: Expression, line: Line, what: str) -> int | Expression:
        """An index, cut to a whole number as XPP does, or else the refusal of it."""
        if any(is_argument(node.name) for node in nodes(formula)):
            raise _NeedsCall
        if (known := self.constant(formula, line)) is None:
            return self.refusal_in(formula) or self.refused(line, f"{what} that changes during the run")
        if not math.isfinite(known.value):
            raise self.context.error(line, f"{what} is {known.value}. Make it a whole number.")
        for name in sorted(known.inputs):
            self.pinned.setdefault(name, line)
        return int(known.value)
