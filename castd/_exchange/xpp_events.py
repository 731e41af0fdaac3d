"""Events as XPPAUT's global flags, which fire when a formula falls through zero."""

import graphlib
from collections.abc import Mapping, Sequence

from castd._exchange.draft import Draft
from castd._exchange.events import has_jumps
from castd._exchange.xpp_formulas import ShortNames, XppPrinter
from castd._models.description import state_equations
from castd._sbml.document import checked, delete, put
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import (
    Expression,
    apply,
    fold,
    is_fixed,
    number,
    operators_in,
    symbol,
    symbols_in,
    transform,
)
from castd._sbml.infix import infix
from castd._sbml.mathml import set_math
from castd._sbml.structure import Event, Structure
from castd._simulation.equalities import flows, instants

_LONGEST_PART = 200
_MOST_ASSIGNMENTS = 19
# XPP ignores a crossing where the formula changes by less than 1e-10, so magnify those of small quantities.
_MAGNIFIER = number(1e12)
_FAR = 1e30
_HAIR = 1e-9
_ELSEWHERE = "Export the model to copasi or vcell."


def split_equalities(draft: Draft) -> None:
    """A flag sees only a change of sign. So `a == b` becomes an event for each way in which a can pass b.

    These act only if the equality then decides the trigger. The event itself stays for the rest of its trigger.
    """
    structure, found = draft.structure, instants(draft.structure)
    for event, element in zip(structure.events, list(draft.sbml.getListOfEvents()), strict=True):
        if event.id not in found:
            continue
        trigger = structure.expand(event.trigger)
        equalities = {infix(node): node for node in found[event.id]}
        without = _assuming(trigger, equalities, "")
        for key, node in equalities.items():
            decides = _folded(apply("xor", _assuming(trigger, equalities, key), without))
            for crossing in _crossings(draft, event, node):
                copy = put(element.clone(), id=draft.fresh_id(f"{element.getId() or 'event'}_crossing"), metaId="")
                set_math(copy.getTrigger(), crossing)
                for assignment in copy.getListOfEventAssignments():
                    name = assignment.getVariable()
                    value = _assuming(structure.expand(event.assignments[name]), equalities, key)
                    set_math(assignment, value if decides.value else apply("piecewise", value, decides, symbol(name)))
                checked(draft.sbml.getListOfEvents().append, copy)
        if without.operator == "number":
            delete(element)
        else:
            set_math(element.getTrigger(), without)
        draft.rewrote("equality", event.id, "A trigger with == fires wherever its two sides cross.")


def _crossings(draft: Draft, event: Event, equality: Expression) -> list[Expression]:
    first, second = sorted(equality.arguments, key=lambda side: side.operator != "time")
    is_alarm = first.operator == "time" and not flows(draft.structure, second)
    if (
        has_jumps(equality)
        or event.may_fire_at_start
        or (not is_alarm and symbols_in(equality) & draft.structure.event_targets)
    ):
        feature = f"a trigger with == whose sides can jump, or be equal at the start ({event.id})"
        draft.refuse("equality", event.id, feature, "Write it with >= or <=, or export the model to copasi.")
    return [apply(side, first, second) for side in (("geq",) if is_alarm else ("geq", "leq"))]


def _assuming(formula: Expression, equalities: Mapping[str, Expression], met: str) -> Expression:
    """`formula` at an instant when the sides of `met` are equal, and those of no other of `equalities`."""

    def decided(node: Expression) -> Expression:
        if node.operator not in ("eq", "neq") or (key := infix(node)) not in equalities:
            return node
        return number((key == met) == (node.operator == "eq"))

    return _folded(transform(formula, decided))


def _folded(formula: Expression) -> Expression:
    """Without the parts of a condition that are decided, since a flag has little room."""

    def shorter(node: Expression) -> Expression:
        if node.arguments and is_fixed(node):
            return number(evaluate(node, {}))
        if node.operator not in ("and", "or", "xor"):
            return node
        decided = [bool(part.value) for part in node.arguments if part.operator == "number"]
        if node.operator != "xor" and (node.operator == "or") in decided:
            return number(node.operator == "or")
        if node.operator == "xor" and any(decided):
            return node
        rest = [part for part in node.arguments if part.operator != "number"]
        return apply(node.operator, *rest) if len(rest) > 1 else rest[0]

    return transform(formula, shorter)


def flag(draft: Draft, event: Event, names: ShortNames, formulas: XppPrinter, interval: float) -> list[str]:
    """The flag's line, after those of any variable that it needs."""
    structure = draft.structure
    if event.delay is not None:
        draft.refuse("delayed event", event.id, f"a delayed event ({event.id})", _ELSEWHERE)
    # XPP does not bring its fixed variables up to date before it tests a flag, so write them out.
    values = {name: structure.expand(formula) for name, formula in event.assignments.items()}
    # It also assigns one after another, where SBML assigns all at once.
    readers = {
        name: [other for other in values if other != name and name in symbols_in(values[other])] for name in values
    }
    try:
        order = list(graphlib.TopologicalSorter(readers).static_order())
    except graphlib.CycleError:
        draft.refuse("swap", event.id, f"an event whose assignments read each other ({event.id})", _ELSEWHERE)
    condition = formulas.text(_distance(structure, structure.expand(event.trigger)))
    assignments = [f"{names.of[name]}={formulas.text(transform(values[name], _without_equals_sign))}" for name in order]
    lines = []
    if structure.inputs(values.values()) & structure.event_targets:
        # XPP can fire several times at one crossing, which would show in this event. So it pauses for a row.
        last = names.fresh("fired_at")
        lines = [f"d{last}/dt=0", f"init {last}=-1e30"]
        condition = f"if(t<({last}+{1.5 * interval:.3g}))then(-1)else({condition})"
        assignments.append(f"{last}=t")
    line = f"global -1 {{{condition}}} {{{';'.join(assignments)}}}"
    if max(map(len, [condition, *assignments])) > _LONGEST_PART or len(order) > _MOST_ASSIGNMENTS or len(line) > 900:
        draft.refuse("size", event.id, f"an event too long for one line ({event.id})", _ELSEWHERE)
    return [*lines, line]


def _without_equals_sign(node: Expression) -> Expression:
    """XPP takes any = in a flag's assignment for that of the assignment."""
    if node.operator not in ("leq", "geq", "eq", "neq", "not"):
        return node
    sides = (*node.arguments, number(0))[:2]
    below, above = apply("lt", *sides), apply("gt", *sides)
    if node.operator == "neq":
        return apply("plus", below, above)
    return apply("minus", number(1), {"leq": above, "geq": below}.get(node.operator) or apply("plus", below, above))


def _distance(structure: Structure, trigger: Expression) -> Expression:
    """A formula that is above 0 while the trigger is false, and continuous where the trigger allows."""

    clocks = {
        name for name, rate in state_equations(structure).items() if not structure.inputs([rate]) & {*structure.states}
    }

    def jumps(node: Expression) -> Expression:
        return apply("piecewise", number(-_FAR), node, number(_FAR))

    def combine(node: Expression, arguments: Sequence[Expression]) -> Expression:
        if node.operator in ("and", "or"):
            return apply("max" if node.operator == "and" else "min", *arguments)
        if node.operator == "not":
            return apply("minus", arguments[0])
        if node.operator not in ("lt", "leq", "gt", "geq"):
            return jumps(node)
        timed = "time" in operators_in(node)
        flowing = bool(symbols_in(node) & {*structure.states})
        if not (timed or flowing):
            return jumps(node)
        low, high = node.arguments
        if node.operator in ("gt", "geq"):
            low, high = high, low
        difference, strict = apply("minus", low, high), node.operator in ("lt", "gt")
        # XPP loses an event that falls exactly on a row, so clocks are set a hair fast or slow.
        pace = number(1 - _HAIR if strict else 1 + _HAIR)
        difference = transform(
            difference,
            lambda part: apply("times", part, pace) if part.operator == "time" or part.name in clocks else part,
        )
        if not timed:
            difference = apply("times", _MAGNIFIER, difference)
        # Equality, as at the start of `time > 0`, is tipped to the side where it belongs.
        return apply("plus" if strict else "minus", difference, number(1e-99))

    return fold(trigger, combine)
