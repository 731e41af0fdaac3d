"""States that the equations keep positive stay so at a fixed step, and no other state is clipped."""

import numpy as np
from pytest import approx

import castd


def test_a_decay_under_a_root_ends_at_zero(antimony):
    run = castd.lattice(antimony("x' = -sqrt(x); x = 1"), shape=(2,), until=5, every=0.5, dt=0.01)
    times = np.arange(11) / 2
    assert run.data["x"].values.reshape(11, 2)[:, 0] == approx(np.maximum(1 - times / 2, 0) ** 2, abs=1e-4)
    assert run.data["x"].min() == 0


def test_a_state_that_is_driven_negative_goes_there(antimony):
    run = castd.lattice(antimony("-> A; -1 - A\nA = 1"), shape=(2,), until=5, every=5, dt=0.01)
    assert run.data["A"].min() == approx(2 * np.exp(-5) - 1)


def test_one_cell_that_is_driven_negative_is_enough(antimony):
    model = antimony("x' = feed - x; x = 1; feed = 1")
    run = castd.lattice(model, shape=(3,), until=20, every=20, dt=0.05, per_cell={"feed": np.array([[1, -2, 0.0]])})
    assert run.data["x"].values[-1].ravel() == approx([1, -2, 0], abs=1e-6)
