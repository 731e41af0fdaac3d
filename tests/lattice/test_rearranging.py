import casadi as ca
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import castd
from castd._equations.equations import equations_of
from castd._lattice.cell import formulas_of
from castd._lattice.rearranging import rearranged
from castd._models.loading import resolve_model

X = ca.SX.sym("x", 3)
OPERATIONS = [
    lambda a, b: a + b,
    lambda a, b: a * b,
    lambda a, b: a / b,
    lambda a, b: a / (a + b),
    lambda a, b: 3 * a * b + 2 * a,
    lambda a, b: (3 * a + b) - a,
    lambda a, b: 1 / a + 2 / b,
    lambda a, _: a**2,
    lambda a, _: a**-3,
    lambda a, _: a**1.5,
    lambda a, b: ca.exp(-a / (a + b)),
    lambda a, b: ca.fmax(a, 1.01 * b),
]


@settings(max_examples=150)
@given(st.lists(st.tuples(st.sampled_from(OPERATIONS), st.integers(0, 20), st.integers(0, 20)), min_size=1, max_size=7))
def test_rearranged_formulas_keep_their_values(steps):
    values = [ca.SX(0.7), X[0], X[1], X[2]]
    for operation, first, second in steps:
        values.append(operation(values[-1 - first % len(values)], values[-1 - second % len(values)]))
    outputs = ca.vertcat(*values[-2:], -values[-1])
    before, after = ca.Function("f", [X], [outputs, rearranged(X, outputs)])([0.9, 1.1, 1.3])
    np.testing.assert_allclose(after.full(), before.full(), rtol=1e-9)


@pytest.mark.parametrize("scale", [1e-25, 1e25])
def test_merging_does_not_overflow(scale):
    hill = [X[n] ** 4 / (X[n] ** 4 + (k * scale) ** 4) for n in range(3) for k in (1, 2)]
    gates = 1 / (1 + ca.exp(X[0] * 500 / scale)) + 1 / (1 + ca.exp(X[1] * 500 / scale))
    outputs = ca.vertcat(sum(hill), np.prod(hill), gates)
    before, after = ca.Function("f", [X], [outputs, rearranged(X, outputs)])(scale * np.array([1, 2, 3]))
    np.testing.assert_allclose(after.full(), before.full(), rtol=1e-12)


def test_the_chapters_cell_needs_three_divisions():
    model = resolve_model("matrosov2019_lattice")
    equations = equations_of(model)
    rates = formulas_of(equations, tuple(equations.values(model)), (), ()).rates
    assert sum(code in (ca.OP_DIV, ca.OP_INV) for code, _, _ in rates) == 3


def test_the_kernels_functions_agree_with_numpy(inner):
    random = np.random.default_rng(0)
    wide = np.concatenate(
        [[5e-324, 1e-310, 1, 1e300], 10 ** random.uniform(-300, 300, 296), random.uniform(0.5, 2, 200)]
    )
    a, b = random.uniform(-3, 3, 500), np.concatenate([[-1e9, -800, 0], random.uniform(-690, 690, 497)])
    cases = {
        "exp(b)": np.exp(b),
        "ln(wide)": np.log(wide),
        "max(a, 0)^2.02": np.maximum(a, 0) ** 2.02,
        "abs(a)^a": np.abs(a) ** a,
        "tanh(a) + 2": np.tanh(a) + 2,
        "piecewise(sqrt(a), a > 0 && b != 0, floor(a))": np.where((a > 0) & (b != 0), np.sqrt(np.abs(a)), np.floor(a)),
    }
    rules = "; ".join(f"x{n}' = {formula}; x{n} = 0" for n, formula in enumerate(cases))
    model = inner(f"model m()\n {rules}; a = 0; b = 0; wide = 1\nend")
    data = castd.lattice(model, shape=500, per_cell={"a": a, "b": b, "wide": wide}, until=1, dt=1).data
    for n, expected in enumerate(cases.values()):
        np.testing.assert_allclose(data[f"x{n}"][-1, 0], expected, rtol=5e-15)
