"""Triggers such as `time == 10`, which hold for an instant only.

A solver finds an event by a change of its trigger between two steps, and so passes over such an instant.
Here further events find the moments at which the two sides cross, and make the equality hold at them.
"""

from collections.abc import Sequence
from typing import Any

from castd._sbml.document import put
from castd._sbml.editing import Editor, event_parts
from castd._sbml.expression import (
    COMPARISONS,
    JUMPS,
    Expression,
    apply,
    fold,
    nodes,
    number,
    operators_in,
    symbol,
    symbols_in,
    transform,
)
from castd._sbml.infix import infix
from castd._sbml.mathml import set_math
from castd._sbml.operators import LOGICAL, spell_out
from castd._sbml.structure import Structure
from castd._simulation.delays import acting_time

# An equality holds for this share of the time after it is met. That is well above the error in the moment, so
# that a variable which an event turns back at once does not meet it a second time.
_LINGER = 1e-10
_PORTABLE_LINGER = 1e-6  # COPASI overlooks much less.
# Where a formula jumps, its sides are taken to meet if they agree to this share of their terms.
_AGREE = 1e-9

_STEPS = ("floor", "ceiling", "quotient")
_TIME = apply("time")


def instants(structure: Structure) -> dict[str, list[Expression]]:
    """For each event that has any, the equalities in its trigger that a solver would miss, with rules written out."""
    found = {
        event.id: [node for node in nodes(structure.expand(event.trigger)) if _is_instant(structure, node)]
        for event in structure.events
    }
    return {name: equalities for name, equalities in found.items() if equalities}


def _is_instant(structure: Structure, node: Expression) -> bool:
    return node.operator in ("eq", "neq") and (
        flows(structure, apply("minus", *node.arguments))
        or any(part.operator in _STEPS and symbols_in(part) & {*structure.states} for part in nodes(node))
    )


def flows(structure: Structure, formula: Expression) -> bool:
    """Whether its value can change gradually, and not only by jumps."""
    variables = {*structure.states, *structure.algebraic_variables}

    def combine(node: Expression, flowing: Sequence[bool]) -> bool:
        if node.operator in (*_STEPS, *COMPARISONS, *LOGICAL):
            return False
        entry = structure.symbols.get(node.name)
        if entry and entry.compartment and not entry.means_amount and node.name not in variables:
            size = structure.expand(symbol(entry.compartment))  # It is diluted if that changes.
            return "time" in operators_in(size) or not variables.isdisjoint(symbols_in(size))
        return node.operator == "time" or node.name in variables or any(flowing)

    return fold(formula, combine)


def catch_instants(editor: Editor, *, portable: bool = False) -> list[str]:
    """The ids of the events that needed it come back. With `portable`, it suits other programs than libRoadRunner."""
    structure = editor.structure
    if not (found := instants(structure)):
        return []
    events = list(editor.sbml.getListOfEvents())
    holders = [(holder, editor.read(holder)) for event in events for holder in event_parts(event)]
    catcher = _Catcher(editor, structure, events, portable)
    equalities = {_key(node): node for listed in found.values() for node in listed}
    conditions = {key: catcher.condition(*node.arguments) for key, node in equalities.items()}

    def caught(node: Expression) -> Expression:
        if node.operator not in ("eq", "neq") or _key(node) not in conditions:
            return node
        return conditions[_key(node)] if node.operator == "eq" else apply("not", conditions[_key(node)])

    for holder, written in holders:
        formula = structure.expand(written)
        if (new := transform(formula, caught)) is not formula:
            set_math(holder, new)
    editor.changed()
    return list(found)


def _key(equality: Expression) -> frozenset[str]:
    return frozenset(map(infix, equality.arguments))


class _Catcher:
    def __init__(self, editor: Editor, structure: Structure, events: Sequence[Any], portable: bool) -> None:
        self._editor, self._structure, self._portable = editor, structure, portable
        self._later = number(1 + (_PORTABLE_LINGER if portable else _LINGER))
        self._events = list(zip(structure.events, events, strict=True))

    def condition(self, left: Expression, right: Expression) -> Expression:
        """What stands in for `left == right`."""
        difference = spell_out(apply("minus", left, right), ("rem", "quotient"))
        met = self._moment("met_at", f"when {infix(apply('eq', left, right))[:60]} was last met")
        # The sides can also pass each other by a jump, without ever being equal.
        tests = self._undisturbed(difference)
        if self._portable and any(event.delay for event, _ in self._events):
            tests.append(apply("gt", _TIME, number(0)))  # In place of the guard in delays.py.
        if not operators_in(difference).isdisjoint(JUMPS):
            exact = transform(difference, _at_the_jump)
            tests.append(apply("leq", apply("abs", exact), apply("times", number(_AGREE), _size(exact))))
        value = apply("piecewise", _TIME, apply("and", *tests) if len(tests) > 1 else tests[0], met) if tests else _TIME
        if flows(self._structure, difference):
            for name, side in (("rising", "geq"), ("falling", "leq")):
                self._add_event(f"{met.name}_{name}", apply(side, left, right), {met.name: value})
        steps = (node.arguments[0] for node in nodes(difference) if node.operator in _STEPS)
        for stepped in {infix(one): one for one in steps if flows(self._structure, one)}.values():
            self._follow_steps(stepped, {met.name: value})
        lingering = apply("and", apply("geq", _TIME, met), apply("leq", _TIME, apply("times", met, self._later)))
        return apply("or", apply("eq", left, right), lingering)

    def _moment(self, wanted: str, label: str) -> Expression:
        name = self._editor.fresh_id(wanted)
        put(self._editor.add_parameter(name, -1, constant=False, label=label), units=self._editor.sbml.getTimeUnits())
        return symbol(name)

    def _undisturbed(self, difference: Expression) -> list[Expression]:
        """A test that no event has just changed `difference`, if any event can."""
        read = symbols_in(difference)
        read |= self._structure.inputs(symbol(self._structure.symbols[name].compartment) for name in read)
        disturbing = [(event, element) for event, element in self._events if read & event.assignments.keys()]
        if not disturbing:
            return []
        moment = self._moment("jumped_at", "when an event last changed a side of an equality")
        for event, element in disturbing:
            self._editor.add_assignment(element, moment.name, acting_time(self._structure, event, element) or moment)
        return [apply("gt", _TIME, apply("times", moment, self._later))]

    def _follow_steps(self, stepped: Expression, assignments: dict[str, Expression]) -> None:
        """Stop wherever `stepped` passes a whole number."""
        name, whole = self._editor.fresh_id("whole_part"), apply("floor", stepped)
        self._editor.add_parameter(name, None, constant=False, label=f"the whole part of {infix(stepped)[:60]}")
        set_math(put(self._editor.sbml.createInitialAssignment(), symbol=name), whole)
        above = apply("geq", stepped, apply("plus", symbol(name), number(1)))
        self._add_event(
            f"{name}_changes", apply("or", above, apply("lt", stepped, symbol(name))), {name: whole} | assignments
        )

    def _add_event(self, name: str, trigger: Expression, assignments: dict[str, Expression]) -> None:
        # If an exact equality has set off an event that acts before this one, it must not be noted afterwards.
        element = put(self._editor.add_event(name, trigger), useValuesFromTriggerTime=False)
        for variable, value in assignments.items():
            self._editor.add_assignment(element, variable, value)
        if not self._portable or any(event.priority is not None for event, _ in self._events):
            set_math(element.createPriority(), number(1e300))  # So that it acts before the model's own events.


def _at_the_jump(node: Expression) -> Expression:
    """The value that a step has at a whole number, from whichever side rounding has brought its argument there."""
    if node.operator not in _STEPS:
        return node
    return apply(node.operator, apply("plus" if node.operator == "floor" else "minus", *node.arguments, number(_AGREE)))


def _size(formula: Expression) -> Expression:
    """What its value would be if no terms cancelled."""

    def combine(node: Expression, sizes: Sequence[Expression]) -> Expression:
        if node.operator in ("plus", "minus", "times"):
            return apply("times" if node.operator == "times" else "plus", *sizes) if len(sizes) > 1 else sizes[0]
        if node.operator == "divide":
            return apply("divide", sizes[0], apply("abs", node.arguments[1]))
        return apply("abs", node)

    return fold(formula, combine)
