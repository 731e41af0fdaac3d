"""What is reported as an equilibrium, and what is not. The answers follow from the formulas."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import castd
from castd._dynamics import long_run
from castd._dynamics.effort import SECOND
from castd._dynamics.proof import Prover
from castd._equations.equations import equations_of
from castd._models.loading import resolve_model

slow = pytest.mark.slow


def is_proved(text, state):
    """Whether this very state passes, and not one that the proof went on to find."""
    model = resolve_model(text)
    equations = equations_of(model)
    values, state = equations.values(model), np.array(state, dtype=float)
    proof = Prover(equations, np.maximum(np.abs(state), np.abs(equations.initial_state(values)))).prove(state, values)
    return proof.holds and proof.state == approx(state, rel=1e-4, abs=0)


IMPOSTORS = {
    "a pole with a change of sign": ("x' = 1/(x - 2); x = 3", [2 + 4e-16]),
    "a pole of the tangent": ("x' = tan(x) + 0*x^2; x = 1", [np.pi / 2]),
    "a jump with a change of sign": ("x' = piecewise(1, x < 2, -1); x = 1", [2]),
    "0/0": ("x' = x*y/(x + y) - x; y' = -y; x = 1; y = 1", [0, 0]),
    "0/0 in a term that is switched off": ("x' = g*x*y/(x + y) - x; y' = -y; g = 0; x = 1; y = 1", [0, 0]),
    "beside 0/0": ("x' = x/(x + y) - 0.5; y' = -y - x; x = 1; y = 1", [1e-30, 1e-30]),
    "a near miss": ("x' = (x - 1)^2 + 1e-14; x = 2", [1]),
    "an inflow beside huge terms": ("x' = 1 + 1e20*(y - x); y' = 1e20*(x - y); x = 1; y = 1", [1, 1]),
    "an inflow beside huge states": ("x' = 1 + y - x; y' = x - y; x = 1; y = 1", [1e20, 1e20]),
    "a saturated pump": ("x' = 1 - x/(1 + x); x = 1", [1e17]),
    "a sigmoid that has levelled off": ("x' = 1 - tanh(x); x = 1", [25]),
    "an exponential that underflows": ("x' = exp(-x); x = 1", [800]),
    "a remainder beside a balance": ("x' = 1 - y^2 + exp(-x); y' = 1 - y; x = 1; y = 1", [50, 1]),
    "a difference that loses its digits": ("x' = ln(x + 1) - ln(x); x = 1", [1e17]),
}


@pytest.mark.parametrize(("text", "state"), IMPOSTORS.values(), ids=IMPOSTORS)
def test_a_state_that_only_looks_like_an_equilibrium_fails(text, state):
    assert not is_proved(text, state)


@slow
@pytest.mark.parametrize("name", [name for name in IMPOSTORS if name != "a pole of the tangent"])
def test_no_analysis_reports_it(antimony, monkeypatch, name):
    monkeypatch.setattr(long_run, "MOST_EFFORT", SECOND)
    text = IMPOSTORS[name][0].replace("x' = ", "p = 1; x' = p*(", 1).replace("; y'", "); y'", 1)
    model = antimony(text if "y'" in text else text.replace("; x =", "); x =", 1))
    assert not castd.steady(model).states
    for analysis in (
        lambda: castd.classify(model).regime == "rest",
        lambda: castd.bifurcate(model, p=(1 - 1e-9, 1 + 1e-9) if "huge" in name else (0.5, 2)).branches,
        lambda: castd.sensitivity(model, of="steady").defined,
    ):
        try:
            assert not analysis()
        except castd.ComputationError:
            continue


ROOTS = {
    "tiny": ("x' = 1e-40 - x^2; x = 1", {"x": 1e-20}, "stable node"),
    "tinier in a chain": ("x' = 1e-30 - x; y' = 1e-30*x - y; x = 1; y = 1", {"x": 1e-30, "y": 1e-60}, "stable node"),
    "huge": ("x' = 1e25 - x; x = 0", {"x": 1e25}, "stable node"),
    "slow beside fast": ("x' = 3 + 1e20*(y - x); y' = 1e20*(x - y) - y; x = 1; y = 0", {"x": 3, "y": 3}, "stable node"),
    "slow reactions": ("-> A; 2e-9\nA -> B; 1e9*(A - B)\nB -> ; 1e-9*B\nA = 5; B = 0", {"A": 2, "B": 2}, "stable node"),
    "under a root": ("x' = -sqrt(x); x = 1", {"x": 0}, "stable node"),
    "fourfold": ("x' = -(x - 1)^4; x = 3", {"x": 1}, "non-hyperbolic"),
    "double, in a total": ("A + B -> C; A*B\nA = 1; B = 1; C = 0", {"A": 0, "B": 0, "C": 1}, "non-hyperbolic"),
}


@pytest.mark.parametrize(("text", "state", "kind"), ROOTS.values(), ids=ROOTS)
def test_a_true_root_passes_however_it_is_scaled(antimony, text, state, kind):
    model = antimony(text)
    result = castd.steady(model)
    entry = result.states[-1]
    assert (entry.state, entry.kind, entry.continuum) == (approx(state, rel=1e-9, abs=0), kind, False)
    assert not any("continuum" in note for note in result.notes)


@pytest.mark.parametrize("name", ["tiny", "huge", pytest.param("slow beside fast", marks=slow), "under a root"])
def test_classify_rests_on_it(antimony, name):
    text, state, _ = ROOTS[name]
    result = castd.classify(antimony(text))
    assert (result.regime, result.state) == ("rest", approx(state, rel=1e-9, abs=0))


@slow
def test_a_slow_rate_beside_a_fast_one_keeps_its_eigenvalue_and_its_sensitivity(antimony):
    model = antimony("x' = p + 1e20*(y - x); y' = 1e20*(x - y) - k*y; x = 1; y = 0; p = 3; k = 1")
    assert castd.steady(model).states[0].eigenvalues == approx((-0.5, -2e20))
    found = castd.sensitivity(model, of="steady").parameters
    assert (found["p"]["scaled"], found["k"]["scaled"]) == approx((1, -1))


def test_a_multiple_root_that_rounding_blurs_is_listed_once(antimony):
    (entry,) = castd.steady(antimony("x' = -(x^3 - 3*x^2 + 3*x - 1); x = 3")).states
    assert (entry.state["x"], entry.kind, entry.continuum) == (approx(1, abs=1e-4), "non-hyperbolic", False)


def test_a_zero_that_a_large_total_blurs_is_listed_once_and_as_zero(antimony):
    # Two strains share a fixed population, and the fitter takes it over.
    model = antimony("species A, B; B -> A; 0.1*A*B/(A + B); A = 4e5; B = 6e5")
    assert [entry.state for entry in castd.steady(model).states] == [
        {"A": 0, "B": approx(1e6)},
        {"A": approx(1e6), "B": 0},
    ]


exponents = st.integers(-12, 12)


@settings(max_examples=15)
@given(exponents, exponents, exponents, st.integers(0, 9), st.booleans())
def test_units_and_stiffness_change_no_verdict(first, second, pace, stiffness, leaks):
    """An inflow and a fast exchange have an equilibrium if there is a leak, and none without."""
    x, y, slow, fast = (f"1e{power}" for power in (first, second, pace, pace + 2 * stiffness))
    exchange = f"{fast}*(x/{x} - y/{y})"
    text = f"x' = {x}*({slow} - {exchange}); y' = {y}*({exchange} - {int(leaks)}*{slow}*y/{y}); x = {x}; y = {y}"
    assert is_proved(text, [float(x) * (1 + 0.01**stiffness), float(y)]) == leaks


@pytest.mark.parametrize(
    ("text", "state"),
    [
        ("x' = max(0, 5 - x); x = 0", {"x": 5}),
        # The final size of an epidemic: S = 3 exp(S - 3.1).
        ("S + I -> 2 I; S*I\nI -> R; I\nS = 3; I = 0.1; R = 0", {"S": 0.15833303, "I": 0, "R": 2.94166697}),
        # Along the way y = 3 exp(x - 1), and it ends where x y = 1.
        ("x' = 1 - x*y; y' = (1 - x*y)*y; x = 1; y = 3", {"x": 0.53217347, "y": 1.87908652}),
    ],
)
def test_a_continuum_is_named_with_the_state_that_is_reached(antimony, text, state):
    model = antimony(text)
    result, rest = castd.steady(model), castd.classify(model)
    (entry,) = result.states
    assert entry.state == approx(state, abs=1e-7) and rest.state == approx(state, abs=1e-7)
    assert entry.continuum and not entry.stable and "continuum" in str(result)
    assert rest.continuum and rest.stability == "neutral"


def test_a_large_network_is_solved_sparsely(antimony):
    # A chain with a steady flux of 2, and a closed ring with a total, too large for the dense methods.
    chain = [f"X{i} -> X{i + 1}; {i + 1}*X{i}; X{i} = 0" for i in range(60)]
    ring = [f"Y{i} -> Y{(i + 1) % 40}; Y{i}^2; Y{i} = {20 * (i == 0)}" for i in range(40)]
    result = castd.steady(antimony("\n".join(["-> X0; 2", *chain, "X60 -> ; 61*X60; X60 = 0", *ring])))
    (entry,), (total,) = result.states, result.totals
    assert entry.state == approx({f"X{i}": 2 / (i + 1) for i in range(61)} | {f"Y{i}": 0.5 for i in range(40)})
    assert entry.stable and len(entry.eigenvalues) == 100 and total.value == approx(20)


def test_a_strong_link_that_runs_one_way_does_not_blur_the_eigenvalues(antimony):
    # The Jacobian is triangular, so its eigenvalues are its diagonal.
    (entry,) = castd.steady(antimony("x' = 1e-30 - 1e-5*x; y' = 1e20*(x - 1e-40*y); x = 1; y = 1")).states
    assert entry.kind == "stable node"
    assert list(entry.eigenvalues) == approx([-1e-20, -1e-5], rel=1e-9, abs=0)
