"""Formulas that are 0/0 at a point where they have a limit."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import castd

pytestmark = pytest.mark.filterwarnings("error")

# Each formula of V, where it is 0/0, its limit there, and its slope.
GAPS = {
    "a gate": ("f := 0.1 * (V + 40) / (1 - exp(-(V + 40) / 10))", -40, 1, 0.05),
    "the other way round": ("f := 0.01 * (10 - V) / (exp((10 - V) / 10) - 1)", 10, 0.1, 0.005),
    "spelt in two ways": ("f := (2.5 - 0.1 * V) / (-1 + exp((25 - V) / 10))", 25, 1, 0.05),
    "with parameters": ("f := (V - a) / (1 - exp(-(V - a) / k)); a = 3; k = 4", 3, 4, 0.5),
    "with two parameters": ("f := (V - a) / (1 - exp(b - V)); a = 3; b = 3", 3, 1, 0.5),
    "through rules": ("u := V + 1; below := 1 - exp(-u); inverse := 2 / below; f := inverse * u", -1, 2, 1),
    "in a function": ("function trap(x, y)\n x / (exp(x / y) - 1)\nend\nf := trap(V - 2, 5)", 2, 5, -0.5),
    "Goldman": ("f := 3 * V * (1 - 2 * exp(-z * V / 25)) / (1 - exp(-z * V / 25)); z = 2", 0, -37.5, 4.5),
    "beside another factor": ("f := (V - 1) * (V - 2) * (exp(V - 2) - 1)^-1", 2, 1, 0.5),
    "two exponentials": ("f := (exp(V) - exp(1)) / (V - 1)", 1, np.e, np.e / 2),
    "a power of ten": ("f := (10^V - 1) / V", 0, np.log(10), np.log(10) ** 2 / 2),
    "squared": ("f := V^2 / (1 - exp(-V))^2", 0, 1, 1),
    "a sine": ("f := sin(2 * V) / V + V", 0, 2, 1),
    "two functions": ("f := tanh(V) / (exp(V) - 1)", 0, 1, -0.5),
    "a logarithmic mean": ("f := (V - 2) / ln(V / 2)", 2, 2, 0.5),
    "inside a piecewise": ("f := piecewise(V / sinh(V) + V, V < 5, 0)", 0, 1, 1),
}


@pytest.mark.parametrize("name", GAPS)
def test_the_limit_and_the_slope_at_the_point(name):
    text, point, limit, slope = GAPS[name]
    model = castd.load(f"{text}\nV' = f - ({limit!r}) - 10 * (V - ({point})); V = {point}".replace("np.float64", ""))
    assert castd.simulate(model, until=1, points=2, columns=["V", "f"]).iloc[-1, 1:].tolist() == approx([point, limit])
    nearest = min(castd.steady(model).states, key=lambda entry: abs(entry.state["V"] - point))
    assert nearest.eigenvalues[0].real == approx(slope - 10)


@settings(max_examples=25)
@given(st.floats(-17, 0.5), st.sampled_from([-1, 1]))
def test_no_digits_are_lost_near_the_point(decades, sign):
    u = sign * 10**decades
    model = castd.load("f := u / (1 - exp(-u)); g := ln(1 + u / 4) / u; u = 1").with_values(u=u)
    row = castd.simulate(model, points=2, columns=["f", "g"]).iloc[0]
    assert [row.f, row.g] == approx([-u / np.expm1(-u), np.log1p(u / 4) / u], rel=1e-12)


def test_a_lattice_passes_the_point():
    model = castd.load("V' = V / (1 - exp(-V)); V = 0")
    cell = castd.lattice(model, shape=(1,), until=1, dt=0.01).data.V[-1].item()
    assert cell == approx(castd.simulate(model, until=1).V.iloc[-1])


def test_a_change_that_makes_a_true_pole_is_not_smoothed_over():
    model = castd.load("f := (V - a) / (1 - exp(b - V)); a = 3; b = 3; V = 3.001").with_values(a=2)
    assert castd.simulate(model, columns=["f"]).f[0] == approx(1.001 / -np.expm1(-0.001))


def test_a_formula_that_its_author_has_guarded_stays_as_it_is():
    model = castd.load("f := piecewise(1, abs(V) < 1e-6, V / (1 - exp(-V))); V' = f; V = 1")
    assert model._loaded.structure is model._loaded.written


@pytest.mark.parametrize(
    ("text", "end"),
    [
        ("=> A; 1; => B; 3; => y; A * B / (A + B); A = 0; B = 0", 1.5),
        ("A => ; A; B => ; B; total := A + B; y' = 1 + A * (B / total); A = 0; B = 0", 2),
        ("x' = 1; x = 1; y' = (x^2 - 1) / (x - 1)", 6),
        ("x' = 1; x = 0; y' = x * ln(x)", 2 * np.log(2) - 1),
        ("x => ; x; y' = x / (K + x); K = 0; x = 0", 2),
        ("x' = 0; x = 0; y' = (1 - cos(x)) / x^2", 1),
        ("y' = (1 - exp(-k * time)) / k; k = 0", 2),
    ],
)
def test_other_limits_at_the_start(text, end):
    assert castd.simulate(f"{text}; y = 0", until=2, columns=["y"]).y.iloc[-1] == approx(
        end, rel=1e-4 if "cos" in text else 1e-6
    )


@pytest.mark.parametrize("rate", ["A / (A + B)", "(sqrt(1 + A) - 1 + A) / A"])
def test_a_point_without_a_sure_limit_fails(rate):
    with pytest.raises(castd.ComputationError, match="division by zero"):
        castd.simulate(f"=> A; 1; => B; 3; y' = {rate}; A = 0; B = 0; y = 0")


def test_a_column_that_is_not_finite_is_named(cli):
    with pytest.warns(UserWarning) as said:
        castd.simulate("x' = -1; x = 1; r := sqrt(x); q := 1 / k; k = 0", until=4, points=4, columns=["x", "r", "q"])
    first, second = (str(one.message) for one in said)
    assert "r is nan at time 1.33333, and is not finite in 3 of 4 rows" in first and "q is inf at time 0" in second


def test_a_rule_that_is_read_inside_and_outside_a_nested_piecewise():
    """libRoadRunner generates invalid code for this with its cache of symbols."""
    text = "a := piecewise(0, k * x == 0, g / k); J: => y; piecewise(a / g, on == 1, 1); x => ; g * k; z' = a + g"
    table = castd.simulate(f"{text}; k = 2; g = 4; on = 1; x = 9; y = 0; z = 0", until=1, columns=["y", "z"])
    assert table.iloc[-1].tolist() == approx([1, 0.5, 6])
