"""XPP's `global` flags as SBML's events."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from castd._formats.xpp.builtin import ONE, ZERO, choice
from castd._formats.xpp.context import Line
from castd._formats.xpp.rules import Rules
from castd._formats.xpp.scope import Scope
from castd._formats.xpp.statements import GlobalLine
from castd._sbml.expression import Expression, apply, fold, nodes, number, substitute, symbol

# XPP overlooks a crossing if the condition changes by less than this in a step. So a smooth gate can be shut too.
_UNSEEN = number(1e-10)


@dataclass(frozen=True)
class GlobalEvent:
    line: Line
    trigger: Expression
    assignments: Mapping[str, Expression]  # Made all at once.
    at_start: bool = False
    priority: int | None = None


def read_events(flags: Sequence[GlobalLine], scope: Scope, rules: Rules, clock: float) -> list[GlobalEvent]:
    """Flags with the same condition fire together, and become one event."""
    groups: dict[tuple[int, str], list[GlobalLine]] = {}
    for flag in flags:
        groups.setdefault((flag.sign, "".join(flag.condition.lower().split())), []).append(flag)
    events = []
    for (sign, text), group in groups.items():
        line = group[0].line
        condition = scope.formula(text, line)
        if not (assignments := _assignments(group, scope, {})):
            continue
        for formula in (condition, *assignments.values()):
            rules.require(formula, line)
        if sign:
            events += _crossings(line, sign, condition, assignments, rules)
            continue
        if condition.operator != "time" or clock:
            feature = "`global 0`, which fires only if a step of XPP's solver happens to end where the condition is 0"
            raise scope.context.refusal(line, feature, "Give it the sign 1 or -1.")
        if stale := [
            node.name for value in assignments.values() for node in nodes(value) if node.name in rules.changing
        ]:
            feature = f"an event at the start that uses {stale[0]}, which XPP has not yet worked out then"
            raise scope.context.refusal(line, feature, "Write its formula into the event.")
        # XPP tests its flags twice before the first step.
        events.append(
            GlobalEvent(line, apply("geq", condition, ZERO), _assignments(group, scope, assignments), at_start=True)
        )
    for event in events:
        for formula in event.assignments.values():
            rules.require(formula, event.line)
    return _ranked(events, rules)


def _assignments(flags: Sequence[GlobalLine], scope: Scope, before: Mapping[str, Expression]) -> dict[str, Expression]:
    """Each sees the variables that those before it have set. Parameters and fixed variables change only at the end."""
    seen, made = dict(before), dict(before)
    for flag in flags:
        for name, text in flag.assignments:
            if name.lower() in ("out_put", "no_interp", "arret") and name.lower() not in scope.names.defined:
                if name.lower() == "arret":
                    scope.context.warn(flag.line, "stop", "XPP stops the run at this event, and castd goes on.")
                continue
            entry = scope.definition(name.lower(), flag.line)
            if entry.kind not in ("state", "parameter"):
                raise scope.context.error(flag.line, f"an event can set only a variable or a `par`, and not {name}.")
            target = scope.value(name.lower(), flag.line).name
            made[target] = substitute(scope.formula(text, flag.line), seen)
            if entry.kind == "state":
                seen[target] = made[target]
    return made


def _crossings(
    line: Line, sign: int, condition: Expression, assignments: Mapping[str, Expression], rules: Rules
) -> list[GlobalEvent]:
    """XPP fires when the condition goes from one side of 0 to the other. To come from 0 or to stay there is not enough,
    unless another event does it.
    """
    sides = (
        condition.arguments if condition.operator == "minus" and len(condition.arguments) == 2 else (condition, ZERO)
    )
    reached, passed = (apply(test, *sides) for test in (("geq", "gt") if sign > 0 else ("leq", "lt")))

    def only_if(test: Expression) -> dict[str, Expression]:
        return {name: choice(test, value, symbol(name)) for name, value in assignments.items()}

    if not rules.flows(condition):
        return [GlobalEvent(line, reached, only_if(apply("eq", *sides))), GlobalEvent(line, passed, assignments)]
    resting = _resting(rules.written_out(condition, line), rules)
    return [GlobalEvent(line, reached, only_if(apply("not", resting)) if resting else assignments)]


def _resting(condition: Expression, rules: Rules) -> Expression | None:
    """When a gate holds the condition at 0, as heav() does in (v-10)*heav(t-100). None if nothing can."""
    tests, parts = [], [condition]
    while parts:
        part = parts.pop()
        if _is_positive(part):
            tests += [apply("lt", part, _UNSEEN)] * rules.flows(part)
        elif part.operator == "times":
            parts += part.arguments
        elif part.operator == "divide":
            parts += [part.arguments[0], apply("divide", ONE, part.arguments[1])][: 1 + _is_positive(part.arguments[1])]
        elif part.operator == "minus" and len(part.arguments) == 1:
            parts.append(part.arguments[0])
        elif _can_be_level(part):
            tests.append(apply("eq", part, ZERO))
    return apply("or", *tests) if len(tests) > 1 else tests[0] if tests else None


def _is_positive(formula: Expression) -> bool:
    """Whether its form shows that it cannot change sign, as that of a sigmoid does."""

    def combine(node: Expression, parts: Sequence[bool]) -> bool:
        if node.operator in ("plus", "minus") and len(parts) == 2:
            first, second = node.arguments[:: -1 if node.operator == "plus" and not parts[0] else 1]
            if first.value >= 1 and second.operator == "tanh":
                return True
        if node.operator in ("plus", "times", "divide"):
            return all(parts)
        return node.operator == "exp" or node.value > 0

    return fold(formula, combine)


def _can_be_level(formula: Expression) -> bool:
    """Whether its switches can make it the same for a while, though what it reads is moving."""

    def combine(node: Expression, parts: Sequence[bool]) -> bool:
        if node.operator in ("floor", "number"):
            return True
        if node.operator == "piecewise":
            return any(parts[::2])
        if node.operator in ("max", "min"):
            return any(parts)
        return bool(parts) and all(parts)

    return formula.operator != "number" and fold(formula, combine)


def _ranked(events: list[GlobalEvent], rules: Rules) -> list[GlobalEvent]:
    """Flags that fire together act in the order of the file. Only those for which it can matter get a priority."""
    writers = Counter(name for event in events if not event.at_start for name in event.assignments)
    reads = [{node.name for value in event.assignments.values() for node in nodes(value)} for event in events]
    shared = {name for name, count in writers.items() if count > 1}
    for event, read in zip(events, reads, strict=True):
        shared |= (read & writers.keys() & rules.rates.keys()) - event.assignments.keys()
    return [
        replace(event, priority=len(events) - place)
        if not event.at_start and not shared.isdisjoint({*read, *event.assignments})
        else event
        for place, (event, read) in enumerate(zip(events, reads, strict=True))
    ]
