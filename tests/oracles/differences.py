"""Rates and Jacobians from libRoadRunner alone, with no use of castd's symbolic form."""

import libsbml
import numpy as np

from castd._simulation.runner import _load


def rate_function(model):
    """The rates of `model.states`, in concentration, as a function of their values. Events are removed.

    The function also takes other values, such as `{"k": 2}` or `{"time": 5}`, which then stay.
    """
    document = libsbml.readSBMLFromString(model.sbml)
    sbml = document.getModel()
    while sbml.getNumEvents():
        sbml.removeEvent(0)
    # libRoadRunner gives no rate for a species with a rate rule, so each rule is copied to a parameter.
    for rule in [rule for rule in sbml.getListOfRules() if rule.isRate()]:
        copy = sbml.createParameter()
        copy.setId(f"rate_of_{rule.getVariable()}")
        copy.setConstant(False)
        assignment = sbml.createAssignmentRule()
        assignment.setVariable(copy.getId())
        assignment.setMath(rule.getMath())
    runner = _load(libsbml.writeSBMLToString(document), "the model")
    setters, getters, volumes = [], [], []
    for name in model.states:
        species, ruled = sbml.getSpecies(name), sbml.getRule(name) is not None
        in_amount = species is not None and (species.getHasOnlySubstanceUnits() or not ruled)
        setters.append(name if species is None else f"[{name}]")
        getters.append(f"rate_of_{name}" if ruled else f"{name}'")
        volumes.append(runner[species.getCompartment()] if in_amount else 1.0)

    # A species keeps its amount when its compartment changes, so what is no species is set first.
    order = sorted(range(len(setters)), key=lambda index: setters[index].startswith("["))

    def rates(state, others=()):
        for name, value in dict(others).items():
            runner[name] = value
        for index in order:
            runner[setters[index]] = float(state[index])
        return np.array([runner[getter] for getter in getters]) / volumes

    return rates


def jacobian_by_differences(model, state):
    """The rates at `state`, and their Jacobian by central differences of order 4."""
    rates, point = rate_function(model), np.array([state[name] for name in model.states])
    columns, negligible = [], np.abs(point) <= 1e-15 * np.abs(point).max()
    for shift in np.diag(1e-4 * np.where(negligible, 1e-3 * (np.abs(point).max() or 1), np.abs(point))):
        near, far = (rates(point + k * shift) - rates(point - k * shift) for k in (1, 2))
        columns.append((8 * near - far) / (12 * shift.sum()))
    return rates(point), np.array(columns).T


def unbalanced(rates, state, usual):
    """Which rates are not zero at `state`, judged from `rates` alone. `usual` has the states' ordinary sizes.

    A rate is zero if it is a thousand times smaller than what a change of the state in its sixth digit makes of it.
    It must also be a million times smaller than it is elsewhere, since huge terms could excuse anything. Or else it is
    rounding everywhere, as when two constants that should cancel differ in their 15th digit.
    """
    random, here = np.random.default_rng(0), rates(state)
    sizes = np.where(state == 0, usual, np.abs(state) + 1e-9 * usual)
    nearby = [rates(state + 1e-6 * sizes * random.uniform(0, 1, len(state))) - here for _ in range(6)]
    elsewhere = [rates(usual * random.uniform(0.3, 3, len(state))) for _ in range(6)]
    near, far = (np.nan_to_num(np.abs(each)).max(axis=0) for each in (nearby, elsewhere))
    small = (np.abs(here) <= 1e-3 * near) & (np.abs(here) <= 1e-6 * np.where(far > 0, far, np.inf))
    return ~(small | (np.maximum(np.abs(here), far) / usual < 1e-15 * np.max(far / usual)))
