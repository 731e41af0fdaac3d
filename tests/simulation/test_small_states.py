"""States that come near 0: they keep their sign where the equations do, and their size where it matters."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp

import castd
from castd._simulation.signs import kept_positive

pytestmark = pytest.mark.filterwarnings("error")

exp = np.exp


@pytest.mark.parametrize(
    ("text", "exact"),
    [
        ("x => ; 5 * x; x = 1; y' = x^1.5; y = 0", lambda t: (1 - exp(-7.5 * t)) / 7.5),
        ("x' = -5 * x; x = 1; y' = (x / K)^n; y = 0; K = 4; n = 0.5", lambda t: (1 - exp(-2.5 * t)) / 5),
        ("x' = -5 * x; x = 1; twice := 2 * x; y := sqrt(twice)", lambda t: np.sqrt(2) * exp(-2.5 * t)),
        ("y' = -sqrt(y); y = 1", lambda t: np.maximum(1 - t / 2, 0) ** 2),
        ("h' = 5 * (1 - h); h = 0; y' = (1 - h)^2.5; y = 0", lambda t: (1 - exp(-12.5 * t)) / 12.5),
        ("x' = -5 * x; x = 1; y' = 1 / (1 + (1 / x)^0.2); y = 0", lambda t: np.log(2 / (1 + exp(-t)))),
        ("x' = -5 * x; x = 1; y := x^0.02", lambda t: exp(-t / 10)),
        ("x' = -5 * x; x = 1; y := ln(x)", lambda t: -5 * t),
        ("x' = -5 * x; x = 1; u' = -5.1 * u; u = 1; y := u / x", lambda t: exp(-t / 10)),
    ],
)
def test_roots_logarithms_and_ratios_of_fading_states(text, exact):
    table = castd.simulate(text, until=40, points=81, columns=["y"])
    np.testing.assert_allclose(table.y, exact(table.time), rtol=1e-6, atol=1e-8)


@pytest.mark.parametrize("rate", ["-1", "-x - 0.001", "0.99 * cos(time)"])
def test_a_root_of_what_is_truly_negative_fails(rate):
    with pytest.raises(castd.ComputationError, match="integration failed"):
        castd.simulate(f"x' = {rate}; x = 0.98; y' = x^1.5; y = 0", until=20, points=2)


def test_a_whole_power_of_a_negative_base_survives_a_rescue():
    text = "x' = -5 * x; x = 1; y' = x^1.5; y = 0; u' = -1; u = 0; z := u^n; n = 2.5"
    assert castd.simulate(castd.load(text).with_values(n=3), until=20, columns=["z"]).z.iloc[-1] == approx(-8000)


def test_what_fades_is_never_negative():
    text = "J: A => B; 3 * A; B => C; 9 * B / (0.1 + B); C => ; C; A = 1; B = 0; C = 0; both := A + B"
    assert (castd.simulate(text, until=300, columns=["A", "B", "C", "J", "both"]).to_numpy() >= 0).all()


@pytest.mark.parametrize(
    ("text", "end"),
    [
        ("=> x; -1e-20; x = 0", -1e-18),
        ("x => ; x + leak; x = 1; leak = 1e-9", -1e-9),
        ("x' = -x; x = 1; at time > 99: x = -1e-9", -1e-9 * exp(-1)),
        ("x => ; x / (K + x); K = 0; x = 1", -99),
        ("u' = -1; u = 1; => x; 1e-20 * u; x = 0", -4.9e-17),
    ],
)
def test_what_is_driven_negative_is_not_clipped(text, end):
    assert castd.simulate(text, columns=["x"]).x.iloc[-1] == approx(end, rel=1e-3, abs=0)


def test_the_proof_of_a_sign_follows_the_values():
    model = castd.load("=> x; k; x => y; x / (1 + x); y => ; 1; z' = exp(y) - z; k = 1; x = 0; y = 1; z = 0")
    assert kept_positive(model._loaded) & {"x", "y", "z"} == {"x", "z"}
    assert kept_positive(model._loaded.with_values(k=-1)) & {"x", "y", "z"} == {"z"}
    assert kept_positive(model._loaded.with_values(z=-1)) & {"x", "y", "z"} == {"x"}


@settings(max_examples=12)
@given(st.floats(5, 30), st.sampled_from([2, 7, 1001]), st.sampled_from([1, -1e-3, 1e6]))
def test_a_state_returns_from_any_depth(middle, points, start):
    table = castd.simulate(f"x' = (time - {middle}) * x; x = {start}", until=2 * middle, points=points)
    np.testing.assert_allclose(table.x, start * exp(table.time * (table.time / 2 - middle)), rtol=1e-5)


def test_a_depth_beyond_the_floating_point_numbers_is_reported():
    with pytest.warns(UserWarning, match="cannot follow x below .* growth again"):
        castd.simulate("x' = (time - 50) * x; x = 1", until=99)


def test_an_epidemic_returns_when_its_logarithms_say():
    """The exposed and the infectious grow only together."""
    text = """compartment V = 1e-3; species S in V = 0.9, E in V = 0, I in V = 0.01
    S => E; V * 8 * S * I; E => I; V * 2 * E; I => ; V * 2 * I; => S; V * 0.002"""

    def rates(_, state):
        susceptible, ratio, infectious = state  # E / I, and the logarithm of I.
        growth = 2 * ratio - 2
        return [0.002 - 8 * susceptible * exp(infectious), 8 * susceptible - (2 + growth) * ratio, growth]

    table = castd.simulate(text, until=300, points=31)
    expected = solve_ivp(rates, (0, 300), [0.9, 0, np.log(0.01)], "DOP853", table.time, rtol=1e-12, atol=1e-12).y[2]
    assert expected.min() < np.log(1e-25) and expected[20:].max() > np.log(1e-4)
    np.testing.assert_allclose(np.log(table.I), expected, atol=1e-4)


def test_a_state_that_is_small_as_a_difference_raises_no_alarm():
    """Were h held still, r would seem to multiply."""
    assert castd.simulate("h' = 9 * (1 - h) + 9 * r; r' = r + 3 * (1 - h); h = 2; r = 0").r.iloc[-1] == approx(0)


def test_a_tiny_seed_grows_on_time():
    table = castd.simulate("x' = 1e-30 + x * (1 - x); x = 0", until=72, points=3)
    assert table.x.iloc[-1] == approx(1 / (1 + 1e30 * exp(-72)), rel=1e-6)


def test_a_small_state_that_starts_at_0_beside_a_large_one():
    table = castd.simulate("V' = -V / 1000; V = -70; c' = 3 * (1e-15 - c); c = 0", until=1)
    assert table.c.iloc[-1] == approx(1e-15 * (1 - exp(-3)), rel=1e-7, abs=0)


@pytest.mark.parametrize("trigger", ["x <= 0", "x == 0"])
def test_the_solvers_error_sets_off_no_event(trigger):
    assert castd.simulate(f"x' = -x; x = 1; n = 0; at {trigger}: n = 1", columns=["n"]).n.iloc[-1] == 0


@pytest.mark.parametrize("condition", ["time > 1000", "late", "clock > 1000"])
def test_a_huge_jump_in_a_rate_late_in_a_run(condition):
    text = f"x' = piecewise(1e6, {condition}, 0) - x; x = 0; clock' = 1; clock = 0; late := time >= 1000"
    table = castd.simulate(f"{text}; n = 0; at late: n = time", until=1001, points=2, columns=["x", "n"])
    assert table.iloc[-1, 1:].tolist() == approx([1e6 * (1 - exp(-1)), 1000], rel=1e-6)


def test_a_tumour_returns_after_doses_that_all_but_end_it():
    text = (
        "drug' = piecewise(50, rem(time, 10) > 9 && time < 40, 0) - 10 * drug; drug = 0; x' = (1 - 6 * drug) * x; x = 1"
    )
    assert castd.simulate(text, until=120, points=2).x.iloc[-1] == approx(exp(120 - 6 * 4 * 5), rel=1e-6)
