"""Events as formulas of time. That is exact for those which set a parameter to a constant at a fixed moment.

CellML's own <reset> is no way out for the others, since neither libCellML nor Myokit runs one.
"""

from typing import NamedTuple, NoReturn

from castd._exchange.draft import Draft
from castd._sbml.document import checked
from castd._sbml.evaluation import evaluate, start_values
from castd._sbml.expression import Expression, apply, number, operators_in, symbols_in
from castd._sbml.structure import Event
from castd._simulation.switches import is_alarm


class _Alarm(NamedTuple):
    event: Event
    moment: Expression
    has_fired: Expression


def write_out_events(draft: Draft) -> None:
    structure = draft.structure
    if not structure.events:
        return
    alarms = [_alarm(draft, event) for event in structure.events]
    starts = start_values(structure, {})
    for name in sorted(structure.event_targets):
        own = [alarm for alarm in alarms if name in alarm.event.assignments]
        _check_ties(draft, name, own, starts)
        pieces = []
        for alarm in own:
            # The value is that of the latest event to have fired.
            later = [
                apply("and", other.has_fired, apply("gt", other.moment, alarm.moment))
                for other in own
                if other != alarm
            ]
            latest = apply("and", alarm.has_fired, *(apply("not", one) for one in later)) if later else alarm.has_fired
            pieces += [alarm.event.assignments[name], latest]
        checked(draft.sbml.getParameter(name).unsetValue)
        draft.add_rule(name, apply("piecewise", *pieces, number(starts[name])))
    draft.sbml.getListOfEvents().clear()
    names = ", ".join(event.id for event in structure.events)
    draft.rewrote("events", structure.events[0].id, f"Events at fixed times ({names}) are written as formulas of time.")


def _refuse(draft: Draft, event: Event, how: str) -> NoReturn:
    remedy = "Write it as a piecewise formula of time, or export the model as sbml or copasi."
    draft.refuse("events", event.id, f"an event ({event.id}) that {how}", remedy)


def _is_constant(draft: Draft, formula: Expression) -> bool:
    whole = draft.structure.expand(formula)
    return "time" not in operators_in(whole) and symbols_in(whole).isdisjoint(draft.structure.moving)


def _alarm(draft: Draft, event: Event) -> _Alarm:
    structure, trigger = draft.structure, event.trigger
    if not is_alarm(trigger):
        _refuse(draft, event, "does not fire at one fixed time")
    time_is_first = trigger.arguments[0].operator == "time"
    moment = trigger.arguments[time_is_first]
    if (trigger.operator in ("gt", "geq")) != time_is_first or not _is_constant(draft, moment):
        _refuse(draft, event, "does not fire at one fixed time")
    if event.delay is not None:
        _refuse(draft, event, "has a delay")
    read_at_start = structure.inputs(structure.initial_assignments.values()) | structure.initial_assignments.keys()
    for name, value in event.assignments.items():
        if structure.symbols[name].kind != "parameter" or name in structure.rate_rules:
            _refuse(draft, event, f"makes {name} jump")
        if not _is_constant(draft, value):
            _refuse(draft, event, f"gives {name} a value that depends on the run")
        if name in read_at_start:
            _refuse(draft, event, f"sets {name}, which an initial assignment gives or reads")
    if event.may_fire_at_start:
        return _Alarm(event, moment, trigger)
    # A trigger that holds from the start never fires.
    waits = apply("gt" if trigger.operator in ("geq", "leq") else "geq", moment, number(0))
    return _Alarm(event, moment, apply("and", trigger, waits))


def _check_ties(draft: Draft, name: str, alarms: list[_Alarm], starts: dict[str, float]) -> None:
    """Events of one moment must agree. Those whose moment lies before the start all fire at time 0."""
    values: dict[float, float] = {}
    for alarm in alarms:
        value = float(evaluate(alarm.event.assignments[name], starts))
        if values.setdefault(max(0.0, float(evaluate(alarm.moment, starts))), value) != value:
            _refuse(draft, alarm.event, f"sets {name} at the same time as another")
