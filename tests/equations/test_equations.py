import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.differences import jacobian_by_differences, rate_function
from pytest import approx

import castd
from castd._equations.equations import equations_of
from castd._models.loading import resolve_model

FORMS = [
    *("({} + {})", "({} - {})", "({} * {})", "({} / (2 + ({})^2))", "((1 + ({})^2) ^ sin({}))"),
    *("min({}, {})", "max({}, {})", "rem({}, 2 + abs({}))", "floor({}) + ceil({})"),
    *(
        "piecewise({}, x > y, {})",
        "piecewise({}, x < 1 && y >= 1 || k == 0, {})",
        "piecewise({}, xor(x > 1, y > 1), {})",
    ),
    *("exp(-abs({})) * cos({})", "ln(1 + abs({})) * tanh({})", "sqrt(1 + ({})^2) * arctan({})"),
    *("log(2, 3 + abs({})) * sech({})", "root(3, 1 + abs({})) * arcsinh({})"),
]
formulas = st.recursive(
    st.sampled_from(["x", "y", "k", "0.37", "2.9"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner).map("({})".format),
    max_leaves=8,
)


@given(formulas, formulas, st.sampled_from(["species", "substanceOnly species"]))
def test_random_models_have_libroadrunners_rates(first, second, kind):
    text = f"compartment cell = 0.31; {kind} x in cell = 1.3; x -> 3 x; {first}\ny' = {second}; y = 0.7; k = 1.7"
    model = resolve_model(text)
    equations, theirs = equations_of(model), rate_function(model)
    for state in np.random.default_rng(1).uniform(0.2, 2, (3, 2)):
        assert equations.rate_function(state, equations.values(model))[0][:, 0] == approx(
            theirs(state), rel=1e-11, abs=1e-12
        )


@settings(max_examples=25)
@given(formulas, formulas)
def test_the_lattice_kernel_has_libroadrunners_rates(first, second):
    text = f"compartment cell = 0.31; species x in cell = 1.3; x -> 3 x; {first}\ny' = {second}; y = 0.7; k = 1.7"
    model = resolve_model(text)
    states, step = np.random.default_rng(1).uniform(0.2, 2, (5, 2)), 1e-7
    cells = dict(zip(model.states, states.T, strict=True))
    data = castd.lattice(model, shape=(5,), per_cell=cells, until=step, dt=step, every=step).data
    theirs = rate_function(model)
    for cell, state in enumerate(states):
        # One step of the same Runge-Kutta method, taken with libRoadRunner's rates.
        slopes = [theirs(state)]
        for share in (0.5, 0.5, 1):
            slopes.append(theirs(state + share * step * slopes[-1]))
        moved = np.array([data[name].to_numpy()[-1].ravel()[cell] for name in model.states]) - state
        assert moved / step == approx(np.average(slopes, axis=0, weights=[1, 2, 2, 1]), rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("name", [entry.id for entry in castd.list().models])
def test_catalogue_rates_and_jacobians_match_libroadrunner(name):
    model = resolve_model(name)
    equations = equations_of(model)
    values = equations.values(model)
    state = (equations.initial_state(values) + 0.02) * np.random.default_rng(0).uniform(0.7, 1.1, len(model.states))
    rates, matrix = equations.linearisation(state, values)
    their_rates, their_matrix = jacobian_by_differences(model, dict(zip(model.states, state, strict=True)))
    assert rates[:, 0] == approx(their_rates, rel=1e-11)
    assert matrix == approx(their_matrix, rel=1e-6, abs=1e-8)


def test_a_growing_compartment_dilutes(inner):
    model = inner("compartment cell = 2; cell' = 3; species A in cell = 5, $B in cell = 7; -> A; B")
    equations = equations_of(model)
    rates = equations.rate_function([5, 4], equations.values(model))[0][:, 0]
    # B has been diluted to half by then.
    assert dict(zip(equations.states, rates, strict=True)) == approx({"A": (3.5 - 5 * 3) / 4, "cell": 3})


def test_the_unused_branch_of_a_piecewise_leaks_no_nan(inner):
    model = inner("x' = piecewise(1 - x/2, abs(x) < 1e-6, x/(exp(x) - 1)); x = 0")
    equations = equations_of(model)
    assert [part.item() for part in equations.linearisation([0.0], equations.values(model))] == [1, -0.5]


@pytest.mark.parametrize(
    ("text", "feature"),
    [
        ("x' = factorial(x); x = 1", "factorial"),
        ("x' = -delay(x, 1); x = 1", "delay"),
        ("0 = x - y; x' = -y; x = 1; var y = 1", "algebraic"),
    ],
)
def test_what_cannot_be_differentiated_is_refused_by_name(inner, text, feature):
    with pytest.raises(castd.UnsupportedError, match=feature):
        castd.steady(inner(text))
