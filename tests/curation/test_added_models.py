"""lirinzel1994 and depitta2009 against encodings and equations that were written apart from them."""

import numpy as np
import pytest
from scipy.optimize import brentq, fsolve

import castd
from castd._validation.claims import read_claims


def calcium_rates(calcium, gate, ip3):
    inhibition = 1.049 * (ip3 + 0.13) / (ip3 + 0.9434)
    opening = (ip3 / (ip3 + 0.13) * calcium / (calcium + 0.08234) * gate) ** 3
    uptake = 0.9 * calcium**2 / (calcium**2 + 0.1**2)
    return [(6 * opening + 0.11) * (2 - 1.185 * calcium) - uptake, 0.2 * (inhibition * (1 - gate) - calcium * gate)]


def li_rinzel(state, ip3):
    return np.array(calcium_rates(*state, ip3))


def chi(state, production):
    calcium, _, ip3 = state
    made = production / (1 + ip3 / 1.5) * calcium**2 / (calcium**2 + 0.1**2)
    lost = 2 * calcium**4 / (calcium**4 + 0.7**4) * ip3 / (ip3 + 1) + 0.04 * ip3
    return np.array([*calcium_rates(*state), made - lost])


@pytest.mark.parametrize(
    ("name", "rates", "guess", "brackets"),
    [
        ("lirinzel1994", li_rinzel, [0.25, 0.65], [(0.33, 0.45), (0.55, 0.7)]),
        ("depitta2009", chi, [0.25, 0.65, 0.5], [(0.025, 0.05), (0.1, 0.13)]),
    ],
)
def test_the_claimed_hopf_points_follow_from_the_equations(name, rates, guess, brackets):
    def growth(parameter):
        state = fsolve(rates, guess, (parameter,), xtol=1e-12)
        columns = [rates(state + 1e-30j * direction, parameter).imag / 1e-30 for direction in np.eye(len(state))]
        return np.linalg.eigvals(columns).real.max()

    (claim,) = (claim for claim in read_claims(castd.load(name)._loaded) if claim.id.endswith("hopf-points"))
    assert claim.expected == pytest.approx([brentq(growth, *bracket) for bracket in brackets], abs=5e-9)


@pytest.fixture
def encoding(outside, require):
    require("basico")
    return lambda name: castd.load(outside / "biomodels" / "copasi" / f"{name}.cps")


def distance(ours, theirs, names):
    options = {"until": 100, "points": 501}
    first = castd.simulate(ours, columns=list(names), **options).to_numpy()
    second = castd.simulate(theirs, columns=list(names.values()), **options).to_numpy()
    return (np.abs(first - second).max(axis=0) / second.max(axis=0)).max()


@pytest.mark.slow
def test_the_preset_minimal_is_the_copasi_li_rinzel_in_a_closed_cell(encoding):
    ours, theirs = castd.load("lirinzel1994", preset="minimal"), encoding("CICR_Li-Rinzel1994")
    assert distance(ours, theirs.with_values(epsilon=0), {"C": "Ca", "h": "h"}) < 1e-5
    assert distance(ours, theirs, {"C": "Ca", "h": "h"}) > 0.01


@pytest.mark.slow
def test_lirinzel1994_is_the_copasi_chi_at_constant_ip3(encoding):
    theirs = encoding("ChI_DePitta2009").with_values(IP3=0.4, v_delta=0, r5P=0)
    assert distance(castd.load("lirinzel1994"), theirs, {"C": "C", "h": "h"}) < 1e-5


@pytest.mark.slow
@pytest.mark.parametrize("production", [0.02, 0.1])
def test_the_copasi_chi_differs_from_depitta2009_in_three_terms_and_no_more(encoding, production):
    """It takes v_delta as the rate of the 3-kinase, and leaves K_PLC_delta and K_D without their powers."""
    names = {"C": "C", "h": "h", "I": "IP3"}
    ours = castd.load("depitta2009").with_values(C=0.2, h=0.8, I=0.6, v_delta=production)
    theirs = encoding("ChI_DePitta2009").with_values(v_delta=production)
    assert distance(ours, theirs, names) > 0.1
    assert distance(ours.with_values(v_3K=production, K_PLCdelta=0.1**0.5, K_D=0.7**0.25), theirs, names) < 1e-5
