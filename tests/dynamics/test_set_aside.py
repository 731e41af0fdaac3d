"""States that nothing reads, and angles, in every analysis."""

import numpy as np
import pytest
from pytest import approx

import castd

# The cubic has folds at p = +-2 / sqrt(27). P piles up, and so does Q, which only P's pile feeds.
PILING = "P' = k*x; Q' = P; x' = p + x - x^3; P = 0; Q = 0; x = 2; p = 0; k = 1"
ROTOR = "a' = w - sin(a); a = 0; w = 0.5"


@pytest.fixture
def piling(tmp_path):
    (path := tmp_path / "piling.ant").write_text(PILING)
    return path


def test_steady_lists_the_rest_of_the_model(cli, piling):
    found = cli("steady", piling, "--json").json
    assert [entry["state"] for entry in found["states"]] == [
        approx({"x": -1}),
        approx({"x": 0}),
        approx({"x": 1}),
    ]
    assert found["set_aside"] == ["P", "Q"]
    assert "Set aside, since nothing else depends on them: P, Q." in cli("steady", piling).out


def test_classify_watches_the_first_state_that_remains(cli, piling):
    found = cli("classify", piling, "--json").json
    assert (found["variable"], found["regime"], found["state"]) == ("x", "rest", approx({"x": 1}))
    assert found["set_aside"] == ["P", "Q"] and "P, Q" in cli("classify", piling).out
    assert castd.classify(piling, variable="P").regime == "diverges"


def test_bifurcate_finds_the_folds(cli, piling):
    found = cli("bifurcate", piling, "--vary", "p=-1:1", "--json").json
    assert [point["parameters"]["p"] for point in found["points"]] == approx([-2 / 27**0.5, 2 / 27**0.5])
    assert found["set_aside"] == ["P", "Q"] and "P, Q" in cli("bifurcate", piling, "--vary", "p=-1:1").out
    with pytest.raises(castd.InputError, match="k acts only on states that nothing depends on"):
        castd.bifurcate(piling, k=(1, 2))
    with pytest.raises(castd.InputError, match="P has no value at an equilibrium"):
        castd.bifurcate(piling, p=(-1, 1), variable="P")


def test_scan_and_sensitivity_go_by_the_rest(piling):
    result = castd.scan(piling, p=[0, 6], jobs=1, timeout=None)
    assert list(result.table.regime) == ["rest", "rest"] and list(result.table["max"]) == approx([1, 2])
    assert result.to_dict()["set_aside"] == ["P", "Q"] and "P, Q" in str(result)
    assert castd.sensitivity(piling).parameters["p"]["derivative"] == approx(0.5)


def test_a_product_that_stops_has_its_final_value(antimony):
    # B gains A^2 / (A^2 + 3 A) of each bit of A that is lost.
    model, made = antimony("A -> B; A^2\nA -> ; 3*A\nA = 1; B = 0"), 1 - 3 * np.log(4 / 3)
    for state in (castd.steady(model).states[0].state, castd.classify(model).state):
        assert state == approx({"A": 0, "B": made}, abs=1e-8)


def test_a_state_is_read_once_its_parameter_is_not_zero(antimony):
    model = antimony("-> A; 1\nA -> P; A - back*P\nA = 0; P = 0; back = 0")
    assert castd.steady(model).set_aside == ("P",)
    assert castd.classify(model.with_values(back=1)).regime == "diverges"


def test_a_counter_of_events_does_not_hide_the_cycle(antimony):
    result = castd.classify(antimony("n' = 0; v' = 2 - v; q' = v; v = 0; n = 0; q = 0; at v > 1: v = 0, n = n + 1"))
    assert (result.variable, result.regime, result.period) == ("v", "periodic", approx(np.log(2)))
    assert set(result.set_aside) == {"n", "q"}


def test_an_angle_has_each_equilibrium_once(antimony):
    result = castd.steady(antimony(ROTOR))
    assert [(entry.state["a"], entry.stable) for entry in result.states] == [
        (approx(np.pi / 6), True),
        (approx(5 * np.pi / 6), False),
    ]
    assert result.to_dict()["angles"] == approx({"a": 2 * np.pi})


def test_an_angle_that_keeps_turning_is_a_cycle(antimony):
    result = castd.classify(antimony(ROTOR).with_values(w=1.25))
    assert (result.regime, result.period, result.max) == ("periodic", approx(2 * np.pi / 0.75), None)


def test_a_clock_that_is_read_periodically_is_an_angle(antimony):
    result = castd.classify(antimony("t' = 1; x' = sin(2*t) - x; t = 0; x = 0"))
    assert (result.variable, result.period, result.max) == ("x", approx(np.pi), approx(5**-0.5))
    assert result.angles == approx({"t": np.pi})


def test_a_state_that_is_also_read_directly_is_no_angle(antimony):
    result = castd.steady(antimony("a' = sin(a) - a/10; a = 1"))
    assert not result.angles and len(result.states) == 7


def test_the_branch_of_an_angle_is_one_closed_loop(antimony):
    diagram = castd.bifurcate(antimony(ROTOR), w=(-2, 2))
    assert [point.parameters["w"] for point in diagram.points] == approx([-1, 1])
    assert [[end.reason for end in branch.ends] for branch in diagram.branches] == [["closed", "closed"]]


@pytest.mark.slow
def test_rotations_are_continued_as_cycles(antimony):
    diagram = castd.bifurcate(antimony(ROTOR + "; y' = cos(a) - y; y = 0"), w=(1.1, 2), cycles=True)
    (branch,) = diagram.branches
    assert branch.period == approx(2 * np.pi / np.sqrt(np.square(branch.parameters["w"]) - 1), rel=1e-6)
