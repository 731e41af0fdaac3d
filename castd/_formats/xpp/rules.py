"""The formulas of the file, and which of them the run depends on."""

import graphlib
from collections.abc import Sequence

from castd._base.errors import UnsupportedError
from castd._formats.xpp.context import Line
from castd._formats.xpp.scope import Scope
from castd._sbml.expression import Expression, fold, nodes, substitute, symbols_in
from castd._sbml.growth import MAXIMUM_TERMS

_LONGEST_CHAIN = 1000


class Rules:
    """`formulas` has the derived parameters and the fixed variables in the order of the file, by their ids."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._context = scope.context
        entries = scope.names.by_id
        for entry in entries.values():
            if entry.kind == "function":
                scope.define(entry.name.lower())
        read = {
            name: scope.formula_of(name)
            for name, entry in entries.items()
            if entry.kind in ("derived", "fixed", "state")
        }
        self.rates = {name: formula for name, formula in read.items() if entries[name].kind == "state"}
        self.formulas = {name: formula for name, formula in read.items() if name not in self.rates}
        self.faults: dict[str, UnsupportedError] = {}  # Why each of those that are left out cannot be run.
        self.changing: set[str] = set()  # The fixed variables, and the derived parameters that an event changes.
        self.expanded: dict[str, Expression] = {}  # Without calls, each after those that it uses.
        self._sizes: dict[str, int] = {}
        self._depths: dict[str, int] = {}
        self._flowing = {"", *(name for name, rate in self.rates.items() if rate.operator != "number" or rate.value)}
        self._sort()
        self.expanded_rates = {name: self.require(rate, entries[name].line) for name, rate in self.rates.items()}

    def _sort(self) -> None:
        entries = self._scope.names.by_id
        places = {name: place for place, name in enumerate(self.formulas)}
        uses = {
            name: sorted(symbols_in(formula) & places.keys(), key=places.__getitem__)
            for name, formula in self.formulas.items()
        }
        sorter, circle = graphlib.TopologicalSorter(uses), []
        try:
            sorter.prepare()
        except graphlib.CycleError as error:
            circle = error.args[1]
        while ready := sorter.get_ready():
            for name in ready:
                self._settle(name, uses[name])
                later = [
                    other
                    for other in uses[name]
                    if places[other] > places[name] and entries[other].kind == entries[name].kind
                ]
                if later and name not in self.faults:
                    text = (
                        f"{name} uses {later[0]}, which is defined further down. XPP takes its value of one step "
                        "before, and castd the present one. Move it up, and the two agree."
                    )
                    self._context.warn(entries[name].line, "order of definitions", text, name)
            sorter.done(*ready)
        if circle:
            feature = f"fixed variables that remember their last value ({' -> '.join(circle[:10])})"
            faults = (self.fault_in(self.formulas[name]) for name in circle)
            fault = next(
                filter(None, faults), self._context.refusal(entries[circle[0]].line, feature, "Break the circle.")
            )
            self.faults = {name: fault for name in places if name not in self.expanded} | self.faults

    def _settle(self, name: str, uses: Sequence[str]) -> None:
        entries, formula = self._scope.names.by_id, self.formulas[name]
        entry = entries[name]
        read = [node.name for node in nodes(formula) if node.operator in ("symbol", "time")]
        moving = [
            other or "t"
            for other in read
            if not other or (other in entries and entries[other].kind in ("state", "fixed", "wiener"))
        ]
        if fault := self.fault_in(formula):
            self.faults[name] = fault
        elif entry.kind == "derived" and moving:
            feature = f"a derived parameter that uses {moving[0]}, whose value XPP does not keep up to date there"
            self.faults[name] = self._context.refusal(entry.line, feature, "Remove the ! before it.")
        else:
            self.expanded[name] = self._scope.functions.expanded(formula, entry.line)
            self._sizes[name] = self._size(self.expanded[name], entry.line)
            self._depths[name] = 1 + max((self._depths[other] for other in uses), default=0)
            if self._depths[name] > _LONGEST_CHAIN:
                text = f"{name} rests on a chain of more than {_LONGEST_CHAIN:,} definitions. Shorten it."
                raise self._context.error(entry.line, text)
            if entry.kind == "fixed" or any(
                other in self.changing or other in self._scope.event_targets for other in read
            ):
                self.changing.add(name)
            if self.flows(formula):
                self._flowing.add(name)

    def _size(self, formula: Expression, line: Line) -> int:
        """Shared parts cost nothing here, but other programs and SBML itself write each of them out."""

        def combine(node: Expression, parts: Sequence[tuple[int, int]]) -> tuple[int, int]:
            return 1 + sum(own for own, _ in parts), self._sizes.get(node.name, 1) + sum(full for _, full in parts)

        own, full = fold(formula, combine)
        self._context.write(line, own)
        if full > MAXIMUM_TERMS:
            raise self._context.error(
                line, f"written out, this formula has more than {MAXIMUM_TERMS:,} terms. Nest it less."
            )
        return full

    def fault_in(self, formula: Expression) -> UnsupportedError | None:
        faults = (self._scope.refusals.get(node.name) or self.faults.get(node.name) for node in nodes(formula))
        return next((fault for fault in faults if fault), None)

    def require(self, formula: Expression, line: Line) -> Expression:
        """For a formula that the run cannot do without. It comes back without calls."""
        if fault := self.fault_in(formula):
            raise fault
        expanded = self._scope.functions.expanded(formula, line)
        self._size(expanded, line)
        return expanded

    def flows(self, formula: Expression) -> bool:
        """Whether it can change between events."""
        return any(node.name in self._flowing for node in nodes(formula) if node.operator in ("symbol", "time"))

    def written_out(self, formula: Expression, line: Line) -> Expression:
        """Without calls and without the rules that change as time goes."""
        formula = self._scope.functions.expanded(formula, line)
        while rules := {
            name: self.expanded[name] for name in symbols_in(formula) & self.expanded.keys() & self._flowing
        }:
            formula = substitute(formula, rules)
            self._context.spend(line, sum(1 for _ in nodes(formula)))
        return formula
