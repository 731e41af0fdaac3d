"""The order of the two Runge-Kutta methods, at fixed steps, since step control would hide a lost order."""

import numpy as np
import pytest
from pytest import approx

from castd._dynamics import stepping
from castd._dynamics.flow import Flow
from castd._dynamics.small_states import PEAK
from castd._equations.equations import equations_of


def after_equal_steps(model, implicit, until, count):
    equations = equations_of(model)
    values = equations.values(model)
    # At this tolerance every step is accepted.
    flow = Flow(equations, values, "x", equations.initial_state(values), tolerance=1e3)
    flow._extent[PEAK] = -1  # And none is taken for an overshoot of zero.
    for end in np.linspace(0, until, count + 1)[1:]:
        flow._clock[[stepping.STEP, stepping.IMPLICIT]] = 2 * until / count, implicit
        flow.run(end, most_steps=1)
        assert flow.time == end
    return flow.state


def measured_order(model, implicit, until, counts, exact):
    errors = [np.linalg.norm(after_equal_steps(model, implicit, until, count) - exact) for count in counts]
    assert min(errors) > 1e-13, "rounding would spoil the measurement"
    return -np.polyfit(np.log(counts), np.log(errors), 1)[0]


def test_the_explicit_method_has_order_8(inner):
    # In polar coordinates r' = r (1 - r^2) / 10, and the angle's rate is 2 + cos(time).
    model = inner("g := (1 - x^2 - y^2)/10; w := 2 + cos(time); x' = g*x - w*y; y' = w*x + g*y; x = 0.5; y = 0")
    radius, angle = (1 + 3 * np.exp(-2)) ** -0.5, 20 + np.sin(10)
    exact = radius * np.array([np.cos(angle), np.sin(angle)])
    assert measured_order(model, False, 10, [60, 80, 120], exact) == approx(8, abs=0.2)


def test_the_implicit_method_has_order_13(inner):
    # The equations are linear, so that Newton's method adds no error of its own. The forcing tests the nodes.
    model = inner("x' = y; y' = -x + 0.75*cos(time/2); x = 2; y = 0")
    exact = [np.cos(60) + np.cos(30), -np.sin(60) - np.sin(30) / 2]
    assert measured_order(model, True, 60, [20, 30, 40], exact) == approx(13, abs=0.4)


@pytest.mark.parametrize("rate", [1e4, 1e8])
def test_one_long_implicit_step_damps_a_fast_decay(inner, rate):
    # The stability function of Radau IIA with s stages tends to s / (rate * step).
    (left,) = after_equal_steps(inner(f"x' = -{rate}*(x - 1); x = 2"), True, 1, 1) - 1
    assert abs(left) == approx(7 / rate, rel=0.02)
