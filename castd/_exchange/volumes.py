"""Compartments that change in size or have none, for programs that know only fixed ones."""

from collections.abc import Sequence

from castd._exchange.draft import Draft
from castd._exchange.rewrites import drop_empty_parts
from castd._sbml.document import checked, delete, put, species_references
from castd._sbml.expression import apply, number, substitute, symbol
from castd._sbml.mathml import set_math
from castd._sbml.structure import Structure, Symbol


def unfixed_compartments(draft: Draft) -> list[str]:
    """Those that change in size, and points and lines."""
    structure = draft.structure
    ruled = {*structure.assignment_rules, *structure.rate_rules, *structure.event_targets}
    return [
        entry.getId()
        for entry in draft.sbml.getListOfCompartments()
        if entry.getId() in ruled or entry.getSpatialDimensionsAsDouble() in (0, 1)
    ]


def dissolve_compartments(draft: Draft, sizes: Sequence[str]) -> None:
    """Such a compartment and its species become parameters with rules. A species' id gives its concentration."""
    structure, sbml = draft.structure, draft.sbml
    if not sizes:
        return
    members = [structure.symbols[entry.getId()] for entry in sbml.getListOfSpecies() if entry.getCompartment() in sizes]
    names = {entry.id for entry in members}
    starts = draft.start_values([*names, *sizes])
    for reaction in sbml.getListOfReactions():
        if reaction.getCompartment() in sizes:
            checked(reaction.unsetCompartment)
        for reference in (*species_references(reaction), *reaction.getListOfModifiers()):
            if reference.getSpecies() in names:
                delete(reference)
    for name in (*sizes, *(entry.id for entry in members)):
        delete(sbml.getElementBySId(name))
        draft.add_parameter(name, starts[name], constant=False, label=structure.symbols[name].name)
    for entry in members:
        _govern(draft, structure, entry, starts)
    drop_empty_parts(draft)
    text = f"Compartments without a fixed volume or area ({', '.join(sizes)}) and their species are variables."
    draft.rewrote("volume", sizes[0], text)


def _govern(draft: Draft, structure: Structure, entry: Symbol, starts: dict[str, float]) -> None:
    name, size, sbml = entry.id, entry.compartment, draft.sbml
    rate = structure.amount_rates.get(name)
    has_rule = name in structure.assignment_rules or name in structure.rate_rules
    if not size or (has_rule and not entry.means_amount):
        if rate is not None:
            draft.add_rule(name, rate, rate=True)
        if size in structure.event_targets and name in structure.rate_rules:
            feature = f"an event that resizes compartment {size}, while a rate rule governs {name} in it"
            draft.refuse("volume", size, feature)
        return
    amount = draft.fresh_id(f"{name}_amount")
    draft.stands_for[amount] = name
    draft.add_parameter(amount, starts[name] * (1 if entry.means_amount else starts[size]), constant=False)
    for event in structure.events:
        if (
            name in event.assignments
            and not entry.means_amount
            and structure.inputs([symbol(size)]) & {*event.assignments}
        ):
            draft.refuse(
                "volume", event.id, f"an event ({event.id}) that sets both {name} and the size of its compartment"
            )
    if entry.means_amount:
        replacement = {name: symbol(amount)}
        draft.rewrite(lambda formula: substitute(formula, replacement))
        rate = rate and substitute(rate, replacement)
    else:
        draft.adjust_assignments(name, "times", size)
    for holder in (sbml.getRule(name), *(event.getEventAssignment(name) for event in sbml.getListOfEvents())):
        if holder is not None:
            put(holder, variable=amount)
    if (start := sbml.getInitialAssignment(name)) is not None:
        put(start, symbol=amount)
    elif entry.value_is_amount is False and not has_rule:
        start = put(sbml.createInitialAssignment(), symbol=amount)
        set_math(start, apply("times", number(entry.value or 0), symbol(size)))
    if rate is not None:
        draft.add_rule(amount, rate, rate=True)
    draft.add_rule(name, apply("divide", symbol(amount), symbol(size)))
