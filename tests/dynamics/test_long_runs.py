"""What `classify` must not get wrong: small states, divergence, resets, neutral orbits, sliding and random draws."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.special import lambertw

import castd
from castd._dynamics import divergence, long_run
from castd._dynamics.effort import SECOND
from castd._dynamics.flow import Flow
from castd._equations.equations import equations_of
from castd._models.loading import resolve_model

PREDATION = "x' = x*(1 - y); y' = y*(x - 1); x = 2; y = 1"
VAN_DER_POL = "x' = y; y' = (1 - x^2)*y - x; x = 0.5; y = 0"


def test_an_infection_that_nearly_dies_out_each_year_comes_back(antimony):
    model = antimony("I' = I*(2 + 30*cos(time) - I) ; I = 1")
    result = castd.classify(model)
    assert (result.regime, result.period) == ("periodic", approx(2 * np.pi))
    # The logarithm has no small values.
    times = np.linspace(18 * np.pi, 20 * np.pi, 20_001)
    logarithm = solve_ivp(
        lambda time, u: 2 + 30 * np.cos(time) - np.exp(u), (0, times[-1]), [0], "LSODA", times, rtol=1e-11, atol=1e-11
    ).y
    assert result.min < 1e-20
    assert np.log([result.min, result.max]) == approx([logarithm.min(), logarithm.max()], abs=1e-5)


@settings(max_examples=6)
@given(st.floats(2, 80))
def test_prey_keep_their_relative_accuracy_in_the_deepest_trough(prey):
    # x - ln x is the same at both extremes.
    result = castd.classify(resolve_model(PREDATION).with_values(x=prey))
    assert result.min == approx(-lambertw(-prey * np.exp(-prey)).real, rel=2e-3, abs=0)
    assert (result.regime, result.stability) == ("periodic", "neutral")


@pytest.mark.parametrize("power", [0.3, 0.5, 1.5, 2.7])
def test_a_decay_under_a_fractional_power_ends_at_zero(antimony, power):
    result = castd.classify(antimony(f"x' = -x^{power}/(1 + x^{power}) - x; y' = 1 + sqrt(x) - y; x = 1; y = 0"))
    assert (result.regime, result.state) == ("rest", {"x": 0, "y": approx(1)})


@pytest.mark.parametrize("level", [-1, -1e-13])
def test_a_state_that_the_model_drives_negative_is_not_clipped(antimony, level):
    result = castd.classify(antimony(f"-> A; {level} - A\nA = 1"))
    assert (result.regime, result.min) == ("rest", approx(level, rel=1e-9, abs=0))


@pytest.mark.parametrize("text", ["x' = x*(1 - x/1e30); x = 1", "x' = 1 - x/1e15; x = 0"])
def test_growth_that_levels_off_is_no_divergence(antimony, text):
    assert castd.classify(antimony(text)).regime == "rest"


def test_growth_that_other_tolerances_do_not_repeat_is_no_divergence(antimony):
    """The solver's error is imitated by a kick that puts the state across the threshold of a blow-up."""
    model = antimony("x' = x*(x - 1); x = 0.5")
    equations = equations_of(model._loaded)

    def regime(start):
        flow = Flow(equations, equations.values(model._loaded), "x", np.array([start]))
        growth = divergence.Growth(flow)
        flow._vector[0] = 2
        growth.add(flow.run(10))
        return growth.verdict(growth.runaway(True)).regime

    assert (regime(0.5), regime(2.0)) == ("undecided", "diverges")


@pytest.mark.parametrize("other", ["y' = -y; y = 0", "y' = 1e13*(1 - y); y = 1"])
def test_a_weak_forcing_is_not_drowned_by_other_terms(antimony, other):
    result = castd.classify(antimony(f"x' = 1e-12*sin(time) - x; x = 1e-12; {other}"))
    assert (result.regime, result.max) == ("periodic", approx(1e-12 / 2**0.5, rel=1e-6, abs=0))


def test_a_divergence_names_what_has_settled(antimony):
    result = castd.classify(antimony("x' = 1; y' = x/(1 + x) - y; x = 0; y = 0"))
    assert result.regime == "diverges" and "y" in result.notes[0].partition("grows on")[2]


@pytest.mark.parametrize(
    ("text", "period", "span"),
    [
        # A quadratic integrate-and-fire cell, whose spike is over in a thousandth of the period.
        ("v' = 1 + v^2; v = 0; at v > 300: v = -2", np.arctan(300) + np.arctan(2), (-2, 300)),
        ("v' = 1; v = 0; at v > 0.37: v = 0", 0.37, (0, 0.37)),
        ("h' = v; v' = -2; h = 1; v = 0; at h < 0: v = -v", 2, (0, 1)),
        ("v' = 2 - v; v = 0; at 0.5 after v > 1: v = 0", np.log(2) + 0.5, (0, 2 - np.exp(-0.5))),
    ],
)
def test_a_cycle_with_a_reset_gets_its_period(antimony, text, period, span):
    result = castd.classify(antimony(text))
    assert (result.regime, result.peaks_per_period, result.period) == ("periodic", 1, approx(period, rel=1e-7))
    assert (result.min, result.max) == approx(span, rel=1e-5, abs=1e-6)


def test_events_that_pile_up_are_named(antimony):
    result = castd.classify(antimony("h' = v; v' = -2; h = 1; v = 0; at h < 0: v = -v/2"))
    # The flights last 1, 1, 1/2, 1/4 and so on.
    assert result.regime == "undecided" and "ever faster towards time 3" in result.notes[0]


@pytest.mark.parametrize(
    ("text", "stability"),
    [(PREDATION, "neutral"), ("x' = y; y' = -x^3; x = 1; y = 0", "neutral"), (VAN_DER_POL, "stable")],
)
def test_only_a_cycle_that_attracts_is_called_stable(antimony, text, stability):
    result = castd.classify(antimony(text))
    assert (result.regime, result.to_dict()["stability"]) == ("periodic", stability)
    assert ("stable" in str(result).partition("\n")[2]) == (stability == "stable")


@pytest.mark.parametrize("event", ["", "; at y > 5: y = 0"])
def test_sliding_is_named_with_its_time_and_place(antimony, event):
    result = castd.classify(antimony("x' = piecewise(1, x < 3, -2); y' = x/3 - y; x = 1; y = 0" + event))
    assert result.regime == "undecided"
    assert "From about time 2 it is sliding" in result.notes[0] and "x = 3" in result.notes[0]


def test_crossing_a_switch_is_not_sliding(antimony):
    result = castd.classify(antimony("x' = y; y' = piecewise(-1, x > 0, 1); x = 0.5; y = 0"))
    assert (result.regime, result.period) == ("periodic", approx(4, rel=1e-5))


def test_a_pole_is_not_sliding(antimony):
    with pytest.raises(castd.ComputationError, match=r"failed at time 0\.(5|4999).*singularity"):
        castd.classify(antimony("x' = -1/x; x = 1"))


@pytest.mark.parametrize("event", ["", "at y > 1e5: y = 0"], ids=["smooth", "with an event"])
@pytest.mark.parametrize("condition", ["time > 2700", "c > 2700", "time > 1e4 - c"])
def test_a_state_at_zero_is_switched_on_sharply_and_late(antimony, condition, event):
    model = antimony(f"y' = piecewise(1e4, {condition}, 0) - y; c' = 1 - c/1e4; c = 0; y = 0; {event}")
    result = castd.classify(model)
    assert (result.regime, result.state) == ("rest", approx({"y": 1e4, "c": 1e4}))


def test_a_run_that_needs_rescuing_still_sees_its_pulses(antimony):
    # x runs out under a root, which stops the first run. y is filled for one time unit in ten.
    result = castd.classify(
        antimony("y' = piecewise(1, rem(time, 10) > 9, 0) - y + sqrt(x); x' = -sqrt(x); x = 1; y = 0")
    )
    assert (result.regime, result.period) == ("periodic", approx(10))
    assert result.max == approx((1 - np.exp(-1)) / (1 - np.exp(-10)), rel=1e-6)


def test_a_drug_that_fades_under_a_root_can_be_given_again(antimony):
    doses = "D' = piecewise(1, rem(time, 500) > 499, 0) - D; y' = D^0.5 - y/100; D = 0; y = 0"
    result = castd.classify(antimony(doses))
    assert (result.regime, result.period, result.max) == ("periodic", approx(500), approx(1 - np.exp(-1)))


@pytest.mark.parametrize(
    "doses",
    [
        "D' = piecewise(1, rem(time, 5e4) > 5e4 - 1, 0) - D",
        "D' = -D; at rem(time, 5e4) == 4e4: D = D + 1",
        "D' = -D; next = 5e4; at time > next: D = D + 1, next = next + 5e4",
        "D' = -D; at sin(2*pi*time/5e4) < -0.99: D = D + 1",
    ],
)
def test_the_quiet_before_a_late_first_dose_is_not_rest(antimony, doses):
    result = castd.classify(antimony(f"D = 0; {doses}"))
    assert (result.regime, result.period) == ("periodic", approx(5e4)) and 0 <= result.min < 1e-12


def test_a_switch_that_never_comes_is_not_waited_for(antimony):
    model = antimony("hour := time - 24*floor(time/24); x' = piecewise(9, hour < -1, 1, hour < 12, 0) - x; x = 0")
    assert castd.classify(model).period == approx(24)


def test_a_cycle_is_not_the_end_while_a_stimulus_is_to_come(antimony):
    model = antimony("x' = rate; x = 0; rate = 1; at x > 9: x = 0; next = 3000; at time > next: rate = 2, next = 1e99")
    assert castd.classify(model).period == approx(4.5)


def test_an_event_can_start_to_feed_states_that_begin_at_almost_nothing(antimony):
    model = antimony("D' = u - D; E' = D - E; D = 1e-30; E = 1e-30; u = 0; at time > 50: u = 2")
    assert castd.classify(model).state == approx({"D": 2, "E": 2})


def test_switches_that_go_on_without_effect_do_not_hide_a_slow_rest(antimony):
    result = castd.classify(antimony("x' = 1 + piecewise(dose, rem(time, 2) > 1, 0) - x/200; x = 0; dose = 0"))
    assert (result.regime, result.max) == ("rest", approx(200))


def test_a_random_initial_value_is_refused_by_name_until_it_is_set(antimony):
    model = antimony("x' = p*k - x; x = 0; p = 1; k = normal(3, 1)")
    for analysis, options in [
        (castd.steady, {}),
        (castd.classify, {}),
        (castd.sensitivity, {}),
        (castd.bifurcate, {"p": (1, 2)}),
        (castd.scan, {"p": [1, 2]}),
        (castd.lattice, {"shape": (2,), "until": 1}),
    ]:
        with pytest.raises(castd.UnsupportedError, match="the initial assignment for k draws a random number"):
            analysis(model, **options)
    assert castd.steady(model.with_values(k=2)).states[0].state == {"x": 2}


def test_a_random_event_is_refused_unless_events_are_held_off(antimony):
    model = antimony("x' = 1 - x; x = 0; kick: at x > 0.5: x = uniform(0, 0.1)")
    with pytest.raises(castd.UnsupportedError, match="event kick draws a random number"):
        castd.classify(model)
    assert "Events are held off (kick)" in castd.steady(model).notes[0]


@pytest.mark.parametrize("event", ["", "; at x > 1e30: x = 0"])
def test_the_limit_on_the_work_ends_a_run_that_would_take_hours(antimony, monkeypatch, event):
    monkeypatch.setattr(long_run, "MOST_EFFORT", 0.1 * SECOND)
    result = castd.classify(antimony(f"z' = 1 + x - 1e-9*z; z = 0; {VAN_DER_POL}{event}"), variable="z")
    assert result.regime == "undecided" and "limit on the work" in result.notes[0]
    assert result.horizon < 1e5


@pytest.mark.parametrize(("command", "words"), [("steady", "Seeking equilibria"), ("classify", "Classifying")])
def test_progress_goes_to_standard_error(cli, monkeypatch, command, words):
    from tqdm import tqdm

    start = tqdm.__init__
    monkeypatch.setattr(tqdm, "__init__", lambda bar, **options: start(bar, **options | {"delay": 0}))
    ran = cli(command, "zuo2020", "--json")
    assert words in ran.err and ran.json["model"] == "zuo2020"
