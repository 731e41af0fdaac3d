"""Events, for programs that know only the plain kind."""

from castd._exchange.draft import Draft
from castd._exchange.tolerances import absolute_tolerance
from castd._sbml.document import checked, put, set_values
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import JUMPS, Expression, apply, number, operators_in, symbol, symbols_in, transform
from castd._sbml.infix import infix
from castd._sbml.mathml import set_math
from castd._simulation.equalities import catch_instants, instants


def catch_equalities(draft: Draft) -> None:
    if events := catch_instants(draft, portable=True):
        text = f"Further events find the instants at which a trigger with == holds (in {', '.join(events)})."
        draft.remark("equality", events[0], text)


def caution_on_equalities(draft: Draft, *, misses_first: bool = False) -> None:
    """Name those for which the further events are known not to be enough in COPASI or VCell.

    With `misses_first`, the program can miss a crossing if the two sides are equal at the start.
    """
    for event, equalities in instants(draft.structure).items():
        for node in equalities:
            is_reset = symbols_in(node) & draft.structure.event_targets
            if has_jumps(node) or is_reset or (misses_first and _at_start(draft, apply("minus", *node.arguments)) == 0):
                text = (
                    f"{draft.program} may miss an instant at which {infix(node)[:100]} (event {event}), or stop there. "
                    "Compare a run with castd's, or write the trigger with >= or <=."
                )
                draft.remark("caution", event, text[0].upper() + text[1:])


def has_jumps(equality: Expression) -> bool:
    return any(not operators_in(side).isdisjoint(JUMPS) for side in equality.arguments)


def settle_start_events(draft: Draft) -> None:
    """What an event does at time 0 goes into the initial values."""
    structure, sbml = draft.structure, draft.sbml
    early = [
        (entry, event)
        for entry, event in zip(structure.events, sbml.getListOfEvents(), strict=True)
        if entry.may_fire_at_start
    ]
    if not early:
        return
    firing = [entry for entry, _ in early if _holds_at_start(draft, entry.trigger)]
    refuse_delayed_start(draft)
    names = [name for name in structure.symbols if name not in structure.definitions] if firing else []
    after = draft.start_values(names)
    for _, event in early:
        put(event.getTrigger(), initialValue=True)
    if not firing:
        draft.changed()
        return
    # Initial assignments read the values from before the events, so they have to become numbers too.
    for name in names:
        if (
            name in structure.event_targets
            or name in structure.initial_assignments
            or structure.symbols[name].compartment
        ):
            set_start(draft, name, after[name])
    listing = ", ".join(entry.id for entry in firing)
    draft.rewrote("event at start", firing[0].id, f"Events at time 0 ({listing}) are part of the initial values.")


def refuse_delayed_start(draft: Draft) -> None:
    for entry in draft.structure.events:
        if entry.may_fire_at_start and entry.delay is not None and _holds_at_start(draft, entry.trigger):
            draft.refuse("delayed event", entry.id, f"a delayed event that is triggered at time 0 ({entry.id})")


def _holds_at_start(draft: Draft, trigger: Expression) -> bool:
    """Judged before any event has acted. A trigger that cannot be worked out is taken to hold."""
    calm = Draft(draft.as_model(), draft.program)
    calm.sbml.getListOfEvents().clear()
    calm.changed()
    return _at_start(calm, trigger) != 0


def _at_start(draft: Draft, formula: Expression) -> float:
    """NaN if it cannot be worked out."""
    formula = draft.structure.expand(formula)
    return float(evaluate(formula, draft.start_values(symbols_in(formula))))


def disarm_at_start(draft: Draft) -> None:
    """VCell fires an event whose trigger holds from the start. SBML waits until the trigger has been false."""
    waiting = [_at_start(draft, entry.trigger) == 1 for entry in draft.structure.events]
    for entry, event, waits in zip(draft.structure.events, list(draft.sbml.getListOfEvents()), waiting, strict=True):
        if waits:
            armed = draft.fresh_id(f"{event.getId() or 'event'}_armed")
            draft.add_parameter(armed, 0, constant=False)
            set_math(event.getTrigger(), apply("and", entry.trigger, apply("gt", symbol(armed), number(0.5))))
            draft.add_event(f"{armed}_now", apply("not", entry.trigger), armed, number(1))
            text = "Events whose trigger holds at the start wait for a flag that says it has been false."
            draft.rewrote("event at start", entry.id, text)


def break_ties_at_start(draft: Draft, until: float) -> None:
    """VCell never sees a comparison change that starts at equality, such as `time > 0`. Move it by a hair."""
    structure = draft.structure
    start = Draft(draft.as_model(), draft.program)

    def moved(node: Expression) -> Expression:
        if node.operator not in ("lt", "leq", "gt", "geq"):
            return node
        whole = structure.expand(node)
        timed = "time" in operators_in(whole)
        if not (timed or symbols_in(whole) & {*structure.states}):
            return node
        left, right = node.arguments
        if (value := _at_start(start, left)) != _at_start(start, right):
            return node
        hair = 1e-12 * abs(value) or (1e-12 * until if timed else absolute_tolerance(start, until))
        return apply(
            node.operator, left, apply("plus" if node.operator in ("gt", "leq") else "minus", right, number(hair))
        )

    if owners := draft.rewrite(lambda formula: transform(formula, moved)):
        draft.remark("ties", owners[0], "Comparisons that start at equality are moved by a rounding error.")


def set_start(draft: Draft, name: str, value: float) -> None:
    """`value` is what the id means in formulas."""
    entry = draft.structure.symbols[name]
    set_values(draft.sbml, {name: value})
    if entry.means_amount:
        put(draft.sbml.getSpecies(name), initialAmount=value)


def refuse_ordered_events(draft: Draft) -> None:
    """Priorities matter only between events, and persistence only where an event has to wait."""
    events = draft.structure.events
    if len(events) > 1 and (ranked := [entry.id for entry in events if entry.priority is not None]):
        remedy = "Merge those events, or export the model as sbml."
        draft.refuse("priorities", ranked[0], f"event priorities (in {', '.join(ranked)})", remedy)
    for entry, event in zip(events, draft.sbml.getListOfEvents(), strict=True):
        checked(event.unsetPriority)
        if not event.getTrigger().getPersistent() and (entry.delay is not None or len(events) > 1):
            feature = f"an event that is not persistent ({entry.id})"
            draft.refuse("persistence", entry.id, feature, "Export the model to copasi.")
        put(event.getTrigger(), persistent=True)
