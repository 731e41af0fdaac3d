"""Events as XPPAUT's global flags, which fire when a formula falls through zero."""

import graphlib
from collections.abc import Sequence

from castd._exchange.draft import Draft
from castd._exchange.xpp_formulas import Formulas, Names
from castd._models.description import state_equations
from castd._sbml.expression import Expression, apply, fold, number, operators_in, symbols_in, transform
from castd._sbml.structure import Event, Structure

_LONGEST_PART = 200
_MOST_ASSIGNMENTS = 19
# XPP ignores a crossing where the formula changes by less than 1e-10, so magnify those of small quantities.
_MAGNIFIER = number(1e12)
_FAR = 1e30
_HAIR = 1e-9
_ELSEWHERE = "Export the model to copasi or vcell."


def flag(draft: Draft, event: Event, names: Names, formulas: Formulas, interval: float) -> list[str]:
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
    assignments = [f"{names.of[name]}={formulas.text(values[name])}" for name in order]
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
        if node.operator not in ("lt", "leq", "gt", "geq", "eq"):
            return jumps(node)
        timed = "time" in operators_in(node)
        flowing = bool(symbols_in(node) & {*structure.states})
        if not (timed or flowing):
            return jumps(node)
        low, high = node.arguments
        if node.operator in ("gt", "geq") or (node.operator == "eq" and low.operator == "time"):
            low, high = high, low
        elif node.operator == "eq" and high.operator != "time":
            return jumps(node)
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
