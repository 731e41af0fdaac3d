"""Events with a delay, around a fault of libRoadRunner.

After such an event has acted, libRoadRunner tests all triggers with the clock put back to the start. That fires an
event like `time < 2` again, cancels waiting events that are not persistent, and can keep it from ever finishing.
"""

from typing import Any

from castd._sbml.editing import Editor
from castd._sbml.expression import DISTRIBUTIONS, Expression, apply, operators_in, symbol, transform
from castd._sbml.structure import Event, Structure

_TIME = apply("time")


def hold_the_clock(editor: Editor) -> None:
    """Have each delayed event record when it acts, and let no trigger see an earlier time than that."""
    structure = editor.structure
    if not any(event.delay for event in structure.events):
        return
    acted = editor.fresh_id("acted_at")
    latest = apply("piecewise", symbol(acted), apply("lt", _TIME, symbol(acted)), _TIME)

    def held(trigger: Expression) -> Expression:
        whole = structure.expand(trigger)
        new = transform(whole, lambda node: latest if node.operator == "time" else node)
        return trigger if new is whole else new

    if not editor.rewrite(held, "trigger"):
        return
    editor.add_parameter(acted, -1, constant=False)
    for event, element in zip(structure.events, editor.sbml.getListOfEvents(), strict=True):
        if event.delay is not None and (moment := acting_time(structure, event, element)):
            editor.add_assignment(element, acted, moment)


def acting_time(structure: Structure, event: Event, element: Any) -> Expression | None:
    """A formula for one of its assignments that gives the time at which it acts. None if chance has a part in that."""
    if event.delay is None or not element.getUseValuesFromTriggerTime():
        return _TIME
    is_fixed = operators_in(structure.expand(event.delay)).isdisjoint(DISTRIBUTIONS)
    return apply("plus", _TIME, event.delay) if is_fixed else None
