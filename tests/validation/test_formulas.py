import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from castd import InputError
from castd._validation.formulas import MeasureError, measure, names_in


def results():
    peaks = [{"time": 1, "value": 0.5}, {"time": 2, "value": 0.1}, {"time": 4, "value": 0.6}]
    return {"run": {"regime": "rest", "period": None, "x": np.array([3.0, -4.0]), "peaks": peaks, "a b": 7}}


def value_of(formula, scope=None):
    names_in(formula, "test")
    return measure(formula, scope or results())


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("run.x[-1] ** 2 / 8 - 1", 1),
        ("2 * run.x + [1, 1]", [7, -7]),
        ("run['a b']", 7),
        ("run.peaks.time[1:]", [2, 4]),
        ("where(run.peaks, value > 0.4, 0 < time < 3).time", [1]),
        ("count(where(run.peaks, value > 1))", 0),
        ("sum(where(run.peaks, value > 1).value)", 0),
        ("sum(run.peaks.value > 0.4)", 2),
        ("diff(run.peaks.time)", [1, 2]),
        ("sorted(run.x)", [-4, 3]),
        ("[norm(run.x), min(run.x, -5), max(run.x), mean(run.x), std(run.x)]", [5, -5, 3, -0.5, 3.5]),
        ("correlation(run.peaks.time, -2 * run.peaks.time)", -1),
        ("[log(exp(2)), sqrt(9), abs(-2), sign(-2), pi]", [2, 3, 2, -1, math.pi]),
        ("crossings([4, 2, 0], [-1, 3, -3])", [1, 3.5]),
        ("crossings([0, 1, 2, 3, 4], [1, 0, 1, 0, -1])", [3]),
        ("turns([4, 3, 1, 0], ([4, 3, 1, 0] - 1.5) ** 2 + 7).at", [1.5]),
        ("turns([4, 3, 1, 0], ([4, 3, 1, 0] - 1.5) ** 2 + 7).value", [7]),
        ("turns([0, 1, 2, 3], [0, 2, 2, 0]).value", [2.25]),
        ("count(turns([0, 1, 2, 3], [0, 2, 2, 3])) + count(turns([], [])) + count(crossings([], []))", 0),
        ("run.regime == 'rest' and not any(run.x > 3)", True),
        ("all(run.x != 3)", False),
        ("run.regime == 'rest' or run.period > 1", True),
    ],
)
def test_values(formula, expected):
    found = value_of(formula)
    assert found is expected if isinstance(expected, bool) else found == pytest.approx(expected)


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("crossings(run.x, run.peaks.time)", "same length"),
        ("turns([0, 1, 0], [0, 1, 0.5])", "turn at once"),
        ("run.regim", "regime"),
        ("run.period > 1", "expected a number"),
        ("run.x[2]", "2 entries"),
        ("run.x[0.5]", "whole number"),
        ("run[1:]", "not a list"),
        ("all(where(run.peaks, value > 1).value > 0)", "empty"),
        ("mean(where(run.peaks, value > 1).value) > 0", "empty"),
        ("run.__class__", "there is no"),
        ("run.x.shape", "was asked of"),
        ("__builtins__", "there is no"),
    ],
)
def test_what_the_results_do_not_hold_is_an_error(formula, message):
    with pytest.raises(MeasureError, match=message):
        value_of(formula)


@pytest.mark.parametrize(
    "formula",
    [
        "open(PATH, 'w')",
        "__import__('pathlib').Path(PATH).touch()",
        "run.x.tofile(PATH)",
        "(lambda: open(PATH, 'w'))()",
        "[open(PATH, 'w') for entry in run.x]",
        "f\"{open(PATH, 'w')}\"",
        "abs(run.x, out=run.x)",
        "abs(run.x, run.x)",
        "log(run.x, 10)",
        "(name := 1)",
        "run.x ^ 2",
        "1j",
        "run.x +",
        "(" * 5000,
    ],
    ids=lambda formula: formula[:30],
)
def test_code_is_refused_and_never_run(formula, tmp_path):
    with pytest.raises(InputError):
        value_of(formula.replace("PATH", repr((tmp_path / "made").as_posix())))
    assert not list(tmp_path.iterdir())


def combined(parts):
    """Each is a formula with its value, worked out in plain Python."""
    signs = {"+": lambda x, y: x + y, "-": lambda x, y: x - y, "*": lambda x, y: x * y}
    return st.one_of(
        st.builds(
            lambda x, y, sign: (f"({x[0]} {sign} {y[0]})", signs[sign](x[1], y[1])),
            parts,
            parts,
            st.sampled_from(list(signs)),
        ),
        st.builds(lambda x, y: (f"max({x[0]}, {y[0]})", max(x[1], y[1])), parts, parts),
        st.builds(lambda x, y: (f"[{x[0]}, {y[0]}][-2]", x[1]), parts, parts),
        parts.map(lambda x: (f"abs({x[0]})", abs(x[1]))),
    )


@given(st.recursive(st.integers(-9, 9).map(lambda n: (str(n), n)) | st.just(("run.x[1]", -4)), combined, max_leaves=10))
def test_arithmetic_agrees_with_python(case):
    assert value_of(case[0]) == case[1]


ATOMS = ["run", "run.x", "run.peaks", "run.regime", "run.period", "value", "0", "-1", "1e999", "0.5", "'a'", "[]"]
SHAPES = [
    *(f"({{}} {sign} {{}})" for sign in ("+", "/", "**", "<", "==", "!=", "and", "or")),
    *(f"{name}({{}})" for name in ("count", "all", "any", "sorted", "diff", "norm", "log", "min", "mean")),
    *("irregularity({})", "streak({})", "turning({}, {})", "({} % {})"),
    *("where({}, {})", "correlation({}, {})", "[{}, {}]", "({})[{}]", "({})[::{}]", "({}).time", "(not {})"),
]


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@settings(max_examples=400)
@given(
    st.recursive(
        st.sampled_from(ATOMS), lambda parts: st.builds(str.format, st.sampled_from(SHAPES), parts, parts), max_leaves=8
    )
)
def test_any_formula_gives_plain_data_or_a_clear_error_and_changes_nothing(formula):
    scope = results()
    try:
        json.dumps(value_of(formula, scope), allow_nan=False)
    except MeasureError as error:
        assert str(error)
    assert repr(scope) == repr(results())


@given(st.lists(st.integers(1, 9), min_size=1, max_size=5), st.integers(3, 6), st.integers(1, 9))
def test_a_pattern_is_regular_until_one_entry_breaks_it(pattern, repeats, excess):
    assert value_of(f"irregularity({pattern * repeats})") == 0
    # No other entry comes nearer to the odd one than 9 does.
    assert value_of(f"irregularity({[*pattern * repeats, 9 + excess]})") >= excess / (9 + excess)


def test_a_pattern_that_stands_only_twice_is_not_yet_regular():
    assert value_of("irregularity([4, 1, 2, 4, 1, 2])") == 0.75


def test_streak_and_remainder():
    assert value_of("[streak([1, 5, 1, 1, 1, 5, 1] < 2), streak([5, 5] < 2), -30 % 360]") == [3, 0, 330]


@pytest.mark.parametrize(("harmonic", "turns"), [(1, 5), (-1, -5), (2, 0)])
def test_a_circle_turns_once_a_period_and_a_figure_of_eight_not_at_all(harmonic, turns):
    angles = np.linspace(0, 10 * np.pi, 5001)
    curve = {"x": np.cos(angles), "y": np.sin(harmonic * angles)}
    assert value_of("turning(run.x, run.y)", {"run": curve}) == pytest.approx(turns, abs=0.01)
