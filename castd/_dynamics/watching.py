"""The variable that an analysis watches unless it is told another."""

from collections.abc import Collection
from contextlib import suppress

from castd._base.errors import UnsupportedError
from castd._models.loaded import LoadedModel
from castd._sbml.expression import operators_in, symbol

_PERIODIC = ("sin", "cos", "tan", "sec", "csc", "cot", "floor", "ceiling", "rem")


def default_variable(model: LoadedModel, *, angles: bool) -> str:
    """The first that reads no state that is set aside, and without `angles` no angle."""
    first = model.columns[0]
    if _is_plainly_fit(model, first):
        return first
    # This takes a while to import, and a scan's own process has no other use for it.
    from castd._equations.equations import equations_of
    from castd._equations.reduction import reduce_equations

    with suppress(UnsupportedError):
        whole = equations_of(model)
        reduction = reduce_equations(whole, whole.values(model))
        return first_without(model, {*reduction.set_aside, *(() if angles else reduction.angles)})
    return first


def first_without(model: LoadedModel, states: Collection[str]) -> str:
    """The first variable that reads none of these states, or failing that the very first."""
    names = (*model.columns, *model.states)
    return next((name for name in names if model.structure.inputs([symbol(name)]).isdisjoint(states)), names[0])


def _is_plainly_fit(model: LoadedModel, name: str) -> bool:
    """Whether this state's own rate reads it, in a formula that no zero switches off and that is not periodic."""
    structure, changes = model.structure, model.changes
    formulas = [structure.rate_rules[name]] if name in structure.rate_rules else []
    formulas += [
        reaction.rate for reaction in structure.reactions if name in dict((*reaction.reactants, *reaction.products))
    ]
    zeros = {key for key, entry in structure.symbols.items() if not changes.get(key, entry.value)} - structure.moving
    zeros -= structure.definitions.keys()
    return any(
        name in (read := structure.inputs([formula]))
        and read.isdisjoint(zeros)
        and operators_in(structure.expand(formula)).isdisjoint(_PERIODIC)
        for formula in formulas
    )
