"""What can be set aside while a model's events are at work. Conserved totals cannot, since an event may break them."""

from contextlib import suppress

import casadi as ca

from castd._base.errors import UnsupportedError
from castd._equations.algebra import LOCK, to_symbolic
from castd._equations.angles import turns_of
from castd._equations.equations import equations_of
from castd._equations.reduction import unread_among
from castd._models.loaded import LoadedModel
from castd._sbml.evaluation import start_values
from castd._sbml.expression import Expression, number, symbol, transform


def unread_states(model: LoadedModel, variable: str | None) -> tuple[str, ...]:
    """Those that neither a rate, an event nor `variable` reads. There are none if no other state would be left.

    It goes by the formulas alone, so it also serves models that have no symbolic form.
    """
    structure = model.structure
    constants = structure.symbols.keys() - structure.moving - structure.definitions.keys()
    zeros = {name for name, value in start_values(structure, model.changes).items() if name in constants and not value}

    def switched_off(node: Expression) -> Expression:
        is_zero = node.name in zeros or (
            node.operator == "times" and any(part.operator == "number" and not part.value for part in node.arguments)
        )
        return number(0) if is_zero else node

    reads = {name: set[str]() for name in structure.moving}
    for name, rate in {**structure.amount_rates, **structure.rate_rules}.items():
        reads[name] = structure.inputs([transform(structure.expand(rate), switched_off) if zeros else rate])
    conditions = [*structure.algebraic_rules, *([symbol(variable)] if variable else [])]
    conditions += [symbol(entry.compartment) for entry in structure.symbols.values() if entry.compartment]
    for event in structure.events:
        conditions += filter(None, (event.trigger, event.delay, event.priority))
        for name, formula in event.assignments.items():
            reads[name] |= structure.inputs([formula]) - {name}
    unread = unread_among(reads, structure.inputs(conditions))
    return () if unread.issuperset(structure.states) else tuple(name for name in model.states if name in unread)


def angles_of(model: LoadedModel) -> dict[str, float]:
    """The states that the rates and the events read only periodically, with the length of a turn."""
    with suppress(UnsupportedError), LOCK:
        whole = equations_of(model)
        formulas = [formula for site, formula in model.structure.formulas() if site.kind == "event"]
        read = [to_symbolic(formula, whole.quantities, whole.time, whole.origin) for formula in formulas]
        turns = turns_of(whole.with_rates(ca.vertcat(whole.rates, *read)), whole.values(model))
        return {name: turn for name, turn in zip(whole.states, turns.tolist(), strict=True) if turn}
    return {}
