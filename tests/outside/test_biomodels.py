"""Curated BioModels files, as other people wrote them."""

import numpy as np
import pandas as pd
import pytest
from oracles.differences import rate_function, unbalanced
from outside.location import cases

import castd
from castd._equations.equations import equations_of

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*gives no initial value")]

FILES = cases("biomodels/BIOMD*/BIOMD*.xml")
# A regression check: these models have no equilibrium that castd finds, and the other 66 have one.
RESTLESS = {81, 354, 464, 965}


def test_the_whole_sample_is_there(outside):
    assert len(FILES) == 70


@pytest.mark.parametrize("path", FILES)
def test_it_simulates_and_its_rates_and_equilibria_are_libroadrunners(outside, path):
    """Reported upstream: valid SBML does not convert to Antimony. https://github.com/sys-bio/tellurium/issues/349"""
    model = castd.load(path)
    table = castd.simulate(model, columns=model.states)
    assert np.isfinite(table.to_numpy()).all()

    equations, theirs = equations_of(model._loaded), rate_function(model)
    values, random = equations.values(model._loaded), np.random.default_rng(0)
    states = table.to_numpy()[[0, 3, 100, 500, -1], 1:]
    states = np.concatenate([states[:1], states * random.uniform(0.8, 1.2, states.shape)])
    rates, jacobians = equations.linearisation(states, values)
    # Terms cancel in a rate, so rounding is measured against their size.
    sizes = np.matvec(np.abs(np.nan_to_num(jacobians)), np.abs(states)) + np.abs(rates[..., 0])
    assert np.all(np.abs(rates[..., 0] - [theirs(state) for state in states]) <= 1e-11 * sizes + 1e-300)

    result = castd.steady(model)
    assert bool(result.states) == (int(path.stem[-10:]) not in RESTLESS)
    for entry in result.states:
        state = np.array([entry.state.get(name, start) for name, start in zip(model.states, states[0], strict=True)])
        usual = np.abs([state, *states]).max(axis=0)
        moving = np.array(model.states)[unbalanced(theirs, state, np.where(usual > 0, usual, usual.max()))]
        assert set(moving) <= set(result.set_aside)


# What each reference's SED-ML changes, and the factor by which it divides the time.
REFERENCES = {
    3: ({}, 1),
    5: ({}, 1),
    10: ({}, 60),
    12: ({"PX": 0}, 1),
    79: ({}, 1),
    297: ({"kswe_prime": 2.001}, 1),
    678: ({"k1": 0.35901}, 1),
}


@pytest.mark.parametrize("number", REFERENCES)
def test_reference_results(outside, number):
    changes, factor = REFERENCES[number]
    folder = outside / "biomodels" / f"BIOMD{number:010d}" / "reference"
    expected = pd.read_csv(folder / "results.csv").rename(columns=lambda name: name.rpartition(".")[2])
    model = castd.load(next(folder.glob("*_url.xml"))).with_values(changes)
    times = expected.iloc[:, 0] * factor
    names = [name for name in model.states if name in expected]
    table = castd.simulate(model, start=times.iloc[0], until=times.iloc[-1], points=len(times), columns=names)
    assert names
    # The references were made at a relative tolerance of 1e-6, whose error adds up over many cycles.
    assert ((table[names] - expected[names]).abs().max() <= 1e-3 * expected[names].abs().max()).all()


def test_a_model_with_an_event_is_analysed_under_a_stated_treatment(outside):
    """Reported upstream: an event blocks eigenvalues. https://github.com/sys-bio/roadrunner/issues/297"""
    model = castd.load(outside / "biomodels" / "BIOMD0000000117" / "BIOMD0000000117.xml")
    for result in (castd.steady(model), castd.bifurcate(model, v0=(0.5, 5))):
        assert "Events are held off (event_0000001)" in result.notes[0]
