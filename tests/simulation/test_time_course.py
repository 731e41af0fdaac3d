from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import castd
from castd._models.loading import resolve_model

DECAY = "compartment cell = 2; species A in cell; A -> ; cell*k*A; k = 0.5; A = 3*scale; scale = 1"

# Each is 1 from time 20 to 20.5, and 0 otherwise until time 100.
PULSES = {
    "inside piecewise": "u := piecewise(1, time >= 20 && time < 20.5, 0)",
    "in a rule of its own": "on := time >= 20 && time < 20.5; u := piecewise(1, on, 0)",
    "as a product": "u := (time >= 20)*(time < 20.5)",
    "by distance": "u := piecewise(1, abs(time - 20.25) < 0.25, 0)",
    "by a square": "u := piecewise(1, (time - start - 0.25)^2 < 0.0625, 0); start = 20",
    "by remainder": "u := piecewise(1, rem(time + 180, 200) < 0.5, 0)",
    "by floor": "u := piecewise(1, floor(2*time) == 40, 0)",
    "by sine": "u := piecewise(1, cos((time - 20.25)/100) > cos(0.0025), 0)",
    "by signs": "u := (abs(time - 20)/(time - 20 + 1e-300) - abs(time - 20.5)/(time - 20.5 + 1e-300))/2",
    "by clipped ramps": "u := max(0, min(1, 1e9*(time - 20))) - max(0, min(1, 1e9*(time - 20.5)))",
    "by tanh": "u := (tanh(1e4*(time - 20)) - tanh(1e4*(time - 20.5)))/2",
    "by events": "u = 0; at time >= 20: u = 1; at time >= 20.5: u = 0",
    "by a delayed event": "u = 0; at time >= 20: u = 1; at 0.5 after time >= 20: u = 0",
    "by an event on the window": "u = 0; at time >= 20 && time < 20.5: u = 1; at time >= 20.5: u = 0",
    "from a variable": "t0 = 1000; at time > 1: t0 = 20; u := piecewise(1, time >= t0 && time < t0 + 0.5, 0)",
    "on a clock variable": "clock' = 1; clock = 0; u := piecewise(1, clock >= 20 && clock < 20.5, 0)",
}


@pytest.mark.parametrize("points", [11, 1001])
@pytest.mark.parametrize("form", PULSES)
def test_a_short_pulse_is_never_stepped_over(antimony, form, points):
    """Reported upstream: a pulse is stepped over. https://github.com/sys-bio/tellurium/issues/579"""
    table = castd.simulate(antimony(f"x' = u - 0.01*x; x = 0\n{PULSES[form]}"), until=100, points=points)
    assert table.x.iloc[-1] == approx(100 * (1 - np.exp(-0.005)) * np.exp(-0.795), rel=1e-6)


def test_a_narrow_bell_is_never_stepped_over(antimony):
    table = castd.simulate(antimony("x' = exp(-((time - 61.3)/0.001)^2); x = 0"), until=100, points=2)
    assert table.x.iloc[-1] == approx(0.001 * np.sqrt(np.pi), rel=1e-6)


@given(st.floats(0.5, 30), st.floats(1e-4, 0.4), st.floats(0.05, 0.5), st.integers(2, 50))
def test_every_pulse_of_a_train_counts(period, width, phase, points):
    text = "x' = piecewise(1, rem(time, T) > phase*T && rem(time, T) < (phase + width)*T, 0); x = 0"
    text += "; T = 1; phase = 0; width = 0"
    model = resolve_model(text).with_values(T=period, phase=phase, width=width)
    assert castd.simulate(model, until=7 * period, points=points).x.iloc[-1] == approx(7 * width * period, rel=1e-6)


def test_the_voltage_models_shortest_pulse_is_seen():
    model = castd.load("latulippe2018_voltage", preset="fig11a")
    coarse, fine = (castd.simulate(model, until=3, points=points).V for points in (2, 3001))
    assert coarse.iloc[-1] == approx(fine.iloc[-1], rel=1e-7) and fine.max() > -45


def test_exact_decay_in_concentration_and_in_amount(antimony):
    model = antimony(DECAY)
    table = castd.simulate(model, until=10, points=21)
    assert list(table.columns) == ["time", "A"]
    assert table.A.to_numpy() == approx(3 * np.exp(-0.5 * table.time.to_numpy()), rel=1e-8)
    assert castd.simulate(model, until=10, start=4, points=3, amounts=True).A[0] == approx(6 * np.exp(-2), rel=1e-8)


@pytest.mark.parametrize(("size", "level"), [(1e-15, 1), (1, 1e-9), (1e-15, 1e-9)])
def test_small_volumes_and_large_units_lose_no_accuracy(antimony, size, level):
    """Reported upstream: real cell volumes give nonsense. https://github.com/sys-bio/roadrunner/issues/247"""
    model = antimony(
        f"compartment cell = {size}; species A in cell = {level}, B in cell = 0; A -> B; cell*A; B -> ; cell*2*B"
    )
    assert castd.simulate(model, until=1, points=2).B[1] == approx(level * (np.exp(-1) - np.exp(-2)), rel=1e-8, abs=0)


def test_no_state_survives_a_call(antimony):
    """Reported upstream: a second run differs. https://github.com/sys-bio/tellurium/issues/412"""
    model = antimony(DECAY + "; at time > 1: k = 5; at 3 after time > 1: A = 1")
    first = castd.simulate(model, until=5)
    castd.simulate(model, until=2)  # Ends while the delayed event is waiting.
    castd.simulate(model.with_values(k=2, A=7), until=5, relative_tolerance=1e-3)
    assert castd.simulate(model, until=5).equals(first)


def test_no_value_survives_a_call_on_the_same_compiled_model():
    model = castd.load("latulippe2018_voltage", preset="fig11c")
    first = castd.simulate(model, until=5)  # Ends with the pulse on.
    castd.simulate(model.with_values(k_2=1), until=5, relative_tolerance=1e-3)
    assert castd.simulate(model, until=5).equals(first)


def test_a_change_reaches_initial_assignments_for_that_call_only(antimony):
    """Reported upstream: a change misses initial assignments. https://github.com/sys-bio/roadrunner/issues/328"""
    model = antimony(DECAY)
    starts = [
        castd.simulate(each).A[0] for each in (model.with_values(scale=2), model, model.with_values(scale=2, A=1))
    ]
    assert starts == [6, 3, 1]


def test_threads_do_not_mix(antimony):
    model = antimony(DECAY)
    with ThreadPoolExecutor(4) as pool:
        ends = list(pool.map(lambda k: castd.simulate(model.with_values(k=k), until=1).A.iloc[-1], range(12)))
    assert ends == approx(3 * np.exp(-np.arange(12)), rel=1e-7)


def test_two_rows_very_far_apart(antimony):
    table = castd.simulate(antimony("x' = y; y' = -x; x = 1; y = 0"), until=1e4, points=2)
    assert table.x[1] == approx(np.cos(1e4), abs=1e-4)


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("y' = -y; y = 1; x' = x^2; x = 0.5", r"at time (2|1\.9999\d*) .*at fault is x .*grows without bound"),
        ("y' = -y; y = 1; x' = 1/k; k = 0; x = 1", "at time 0 .*at fault is x .*division by zero"),
        ("x' = piecewise(x, time <= 10); x = 1", "at time 10 .*no piece applies"),
        ("species x = 3; x' = -1; y' = ln(x); y = 1", r"at time (3|2\.9999\d*) .*at fault is x"),
    ],
)
def test_a_failure_gives_the_time_and_the_variable(antimony, text, pattern):
    """Reported upstream: a run far past its range fails obscurely. https://github.com/copasi/basico/issues/66"""
    with pytest.raises(castd.ComputationError, match=pattern):
        castd.simulate(antimony(text))


def test_both_spellings_of_a_pair_agree_in_a_time_course_and_on_a_lattice(antimony):
    for pair in ("B + B", "2 B"):
        model = antimony(f"{pair} -> ; B^2; B = 1")
        assert castd.simulate(model, until=1).B.iloc[-1] == approx(1 / 3)
        assert castd.lattice(model, shape=(2,), until=1, dt=0.01).data.B[-1].to_numpy().ravel() == approx([1 / 3] * 2)


def test_a_formula_of_time_that_stays_at_zero_has_no_switches():
    table = castd.simulate("x' = 1 + abs((a + time * b) - (a + time * b)); x = 0; a = 1; b = 0.3", until=5, points=2)
    assert table.x.iloc[-1] == pytest.approx(5)
    with pytest.raises(castd.InputError, match="switches more than"):
        castd.simulate("x' = piecewise(1, sin(2 * pi * time) > 0.99, 0); x = 0", until=2**21, points=2)
