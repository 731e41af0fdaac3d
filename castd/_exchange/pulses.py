"""Keeping another program's solver from stepping over a pulse.

A solver at rest takes long steps, and does not see a stimulus that comes and goes within one of them.
"""

import math

import numpy as np

from castd._exchange.draft import Draft
from castd._sbml.document import delete, put
from castd._sbml.expression import COMPARISONS, Expression, apply, number, symbol, transform
from castd._sbml.infix import infix
from castd._sbml.mathml import set_math
from castd._sbml.operators import as_number
from castd._simulation.switches import is_alarm, switching_times

_MOST_STEPS = 2_000_000
_OPPOSITES = {"lt": "geq", "leq": "gt", "gt": "leq", "geq": "lt"}
_MARK, PACER = "last_switch", "step_pacer"


def longest_safe_step(draft: Draft, until: float) -> float | None:
    """A little under half of the shortest time between two switches. None if there is no pulse to miss."""
    switches = draft.switches
    if not switches.scheduled:
        return None
    times = switching_times(switches, draft.start_values(switches.constants), 0.0, until, draft.model.origin)
    gaps = np.diff(times[times > 1e-12 * until])
    if not gaps.size:
        return None
    return float(f"{0.45 * gaps.min():.2g}")


def guard_pulses(draft: Draft, until: float, *, has_step_limit: bool) -> float | None:
    """Make the solver stop at each switch. Returns the longest step to allow, where the format can say so."""
    step = longest_safe_step(draft, until)
    switches = draft.switches
    if step is not None or switches.watched:
        _add_stops(draft, [*map(_rising, filter(is_alarm, switches.scheduled)), *switches.watched])
    if step is None:
        return None
    if all(map(is_alarm, switches.scheduled)):
        return step if has_step_limit and until / step < _MOST_STEPS / 20 else None
    check_step(draft, step, until)
    if has_step_limit:
        return step
    add_pacer(draft, step)
    return None


def check_step(draft: Draft, step: float, until: float) -> None:
    if until / step > _MOST_STEPS:
        draft.refuse(
            "pulse",
            "",
            f"a pulse of about {2 * step:.2g} in a run of {until:g}, too brief to be caught by short steps",
            "Shorten the run, or switch the pulse by events.",
        )


def _rising(alarm: Expression) -> Expression:
    """The condition that turns true just after the alarm has switched."""
    moment = next(argument for argument in alarm.arguments if argument.operator != "time")
    return apply("gt", apply("time"), moment)


def _add_stops(draft: Draft, conditions: list[Expression]) -> None:
    structure, sbml = draft.structure, draft.sbml
    present = {infix(structure.expand(event.trigger)) for event in structure.events}
    wanted = {text: condition for condition in conditions if (text := infix(condition)) not in present}
    if not wanted:
        return
    mark = draft.fresh_id(_MARK)
    put(draft.add_parameter(mark, 0, constant=False, label="time of the last switch"), units=sbml.getTimeUnits())
    for position, condition in enumerate(wanted.values(), 1):
        draft.add_event(f"switch_{position}", condition, mark, apply("time"))
    draft.rewrote(
        "pulse", "", f"Events that only set {mark} stop the solver at each switch, so that it misses no pulse."
    )


def latch_conditions(draft: Draft) -> None:
    """A condition on time and a variable has no switching time known ahead. Events come to keep its truth."""
    structure = draft.structure
    watched = {infix(condition) for condition in draft.switches.watched}
    flags: dict[str, tuple[str, Expression]] = {}

    def latched(node: Expression) -> Expression:
        if node.operator not in COMPARISONS or (text := infix(structure.expand(node))) not in watched:
            return node
        if text not in flags:
            flags[text] = draft.fresh_id(f"condition_{len(flags) + 1}"), node
        return apply("gt", symbol(flags[text][0]), number(0.5))

    if watched:
        draft.rewrite(lambda formula: transform(formula, latched), "kineticLaw", "rateRule", "assignmentRule")
    for name, condition in flags.values():
        draft.add_parameter(name, None, constant=False, label=f"whether {infix(condition)[:60]}")
        set_math(put(draft.sbml.createInitialAssignment(), symbol=name), as_number(condition))
        draft.add_event(f"{name}_on", condition, name, number(1))
        draft.add_event(f"{name}_off", apply(_OPPOSITES[condition.operator], *condition.arguments), name, number(0))
        text = "Conditions on time and a variable are kept by events, so that the solver misses no pulse."
        draft.rewrote("pulse", "", text)


def add_pacer(draft: Draft, step: float) -> None:
    """A wave that the solver has to follow, for formats that cannot limit its step."""
    if PACER in draft.structure.rate_rules:
        delete(draft.sbml.getRule(PACER))  # From an earlier export.
        name = PACER
    else:
        name = draft.fresh_id(PACER)
        draft.add_parameter(name, 2, constant=False, label="keeps the solver's steps short")
    # Even at loose tolerances a solver takes more than ten steps in a period.
    frequency = number(float(f"{2 * math.pi / (10 * step):.2g}"))
    draft.add_rule(name, apply("times", frequency, apply("cos", apply("times", frequency, apply("time")))), rate=True)
    text = f"The variable {name} acts on nothing. It keeps steps below {step:g}, so that no pulse is missed."
    draft.rewrote("pulse", "", text)
