"""Which parameters to study, and what values they have."""

from collections.abc import Mapping, Sequence

import casadi as ca
import numpy as np

from castd._base.errors import InputError, UnsupportedError
from castd._equations.algebra import LOCK
from castd._equations.equations import Equations, equations_of
from castd._equations.reduction import reduce_equations
from castd._models.loaded import LoadedModel
from castd._sbml.expression import symbol
from castd._simulation.engine import integrate


def values_of(model: LoadedModel, names: Sequence[str]) -> dict[str, float]:
    """Species are given in concentration, as `with_values` takes them."""
    for name in names:
        model.check_settable(name)
    if not names:
        raise InputError(f"{model.origin} has no parameter to study. Name some, or give the numbers in it names.")
    try:
        equations = equations_of(model)
    except UnsupportedError:
        found = integrate(model, np.zeros(1), list(names))[0]
    else:
        values = equations.values(model)
        found = equations.evaluate(names, equations.initial_state(values), values)
    return dict(zip(names, found.tolist(), strict=True))


def influential(model: LoadedModel, variable: str) -> list[str]:
    """The numbers of the file that reach the rates or `variable`, and the initial values in conserved totals."""
    structure = model.structure
    computed = {*structure.definitions, *structure.algebraic_variables}
    computed |= structure.initial_assignments.keys() - model.changes.keys()
    stated = [name for name in structure.symbols if name not in computed]
    try:
        whole = equations_of(model)
    except UnsupportedError:
        return [name for name in stated if name not in model.states]
    if structure.events:
        return [name for name in stated if name not in model.states and not _cancels(model, whole, name, variable)]
    equations = reduce_equations(whole, whole.values(model), keep=structure.inputs([symbol(variable)])).forms.reduced
    with LOCK:
        outputs = ca.vertcat(equations.rates, equations.quantities[variable])
        reached = dict(zip(whole.parameters, ca.which_depends(outputs, whole.parameter, 1, False), strict=True))
    return [name for name in stated if reached[name] and not _cancels(model, equations, name, variable)]


def _cancels(model: LoadedModel, equations: Equations, name: str, variable: str) -> bool:
    """Whether this is a compartment whose size drops out, as it does when every rate is multiplied by it."""
    if model.structure.symbols[name].kind != "compartment":
        return False
    values = equations.values(model)
    start = equations.initial_state(values)
    states = (np.abs(start) + 0.01) * np.random.default_rng(0).uniform(0.5, 1, (5, len(start)))
    larger = np.where(np.array(equations.parameters) == name, 2 * values, values)
    before, after = (
        np.hstack([equations.rate_function(states, each)[0][..., 0], equations.evaluate([variable], states, each)])
        for each in (values, larger)
    )
    return bool(np.allclose(before, after, rtol=1e-10, atol=0))


def small_ranges(values: Mapping[str, float]) -> dict[str, tuple[float, float]]:
    """A little room around each value, for code that asks how far a parameter will move."""
    return {name: (value - 0.01 * abs(value), value + (0.01 * abs(value) or 0.01)) for name, value in values.items()}


def level_at(model: LoadedModel, variable: str, state: Mapping[str, float]) -> float | None:
    """None if the variable reads a state that is set aside, and so has no value in `state`."""
    equations = equations_of(model)
    if model.structure.inputs([symbol(variable)]) & (set(equations.states) - state.keys()):
        return None
    point = np.array([state.get(name, 0.0) for name in equations.states])
    return float(equations.evaluate([variable], point, equations.values(model))[0])
