"""Claims files and verdicts, on a model whose answers are known: x = 2 exp(-k t) + s/k (1 - exp(-k t))."""

import math

import pytest

import castd
from castd._validation.checking import matches

MANIFEST = """format = 1
title = "Decay"
status = "as published"
[[errata]]
id = "slip"
where = "Eq. 1"
text = "A slip."
"""
RUN = '[runs.rest]\nanalysis = "steady"\n'
LEVEL = 'measure = "rest.states[0].state.x"\n'
WITHIN = 'tolerance = 0.01\ntolerance_reason = "The digits."\n'
REPRODUCED = f'verdict = "reproduced"\n{LEVEL}printed = 1.5\n{WITHIN}'


def claim(body, name="level"):
    return f'[[claims]]\nid = "{name}"\nwhere = "Fig. 1"\nstatement = "A level."\n{body}\n'


@pytest.fixture
def folder(tmp_path):
    def write(text):
        path = tmp_path / "decay"
        path.mkdir(exist_ok=True)
        (path / "model.ant").write_text("species x = 2; -> x; s; x -> ; k * x; s = 3; k = 2")
        (path / "manifest.toml").write_text(MANIFEST)
        (path / "claims.toml").write_text("format = 1\n" + text)
        return path

    return write


# The level is s/2. Each record is true at s = 3.
@pytest.mark.parametrize(
    ("record", "source", "problem"),
    [
        ('verdict = "reproduced"\nprinted = 1.505', 3.04, "the paper prints 1.505"),
        ('verdict = "calibrated"\nprinted = 1.5\nnote = "Fitted."', 2.9, "the paper prints 1.5"),
        ('verdict = "reference"\nexpected = 1.5', 3.1, "expected 1.5"),
        ('verdict = "regression"\nexpected = 1.5', 3.1, "expected 1.5"),
        ('verdict = "not reproduced"\nprinted = 2.0\nexpected = 1.5', 4, "now agrees with the printed 2"),
        ('verdict = "not reproduced"\nprinted = 2.0\nexpected = 1.5', 3.001, "recorded 1.5"),
        ('verdict = "not reproduced"\nprinted = 2.0\nexpected = 1.45\nexpected_tolerance = 0.1', 3.2, "recorded 1.45"),
        ('verdict = "erratum"\nerratum = "slip"\nprinted = 2.0\nexpected = 1.5', 4, "now agrees with the printed 2"),
        ('verdict = "erratum"\nerratum = "slip"\nprinted = 2.0\nexpected = 1.5', 5, "recorded 1.5"),
    ],
)
def test_a_claim_fails_exactly_when_the_result_contradicts_its_record(folder, record, source, problem):
    path = folder(RUN + claim(f"{record}\n{LEVEL}{WITHIN}"))
    assert castd.validate(path).ok
    (outcome,) = castd.validate(path, values={"s": source}).claims
    assert not outcome.ok
    assert outcome.computed == pytest.approx(source / 2)
    assert problem in outcome.problem


@pytest.mark.parametrize(
    ("computed", "target", "tolerance", "share", "agrees"),
    [
        (1.5, 1, 0.25, 0.25, True),
        (1.51, 1, 0.25, 0.25, False),
        (-1.05, -1, 0, 0.1, True),
        (True, 1, 0, 0, False),
        (1, True, 0, 0, False),
        (None, 0, 1, 0, False),
        (math.nan, 0, 1, 0, False),
        ("rest", "periodic", 1, 0, False),
        ([1, 2], [1, 2, 3], 1, 0, False),
        ([1], 1, 0, 0, False),
        ([1.5, 2], [1, 2], [0.5, 0], 0, True),
        ([1.5, 2], [1, 2], [0, 0.5], 0, False),
    ],
)
def test_agreement(computed, target, tolerance, share, agrees):
    assert matches(computed, target, tolerance, share) is agrees


def test_only_reproduced_claims_count_as_reproduced(folder):
    result = castd.validate(
        folder(
            RUN
            + claim(REPRODUCED)
            + claim(REPRODUCED.replace("1.5", "2.5"), "wrong")
            + claim(REPRODUCED.replace("reproduced", "calibrated") + 'note = "Fitted."', "fitted")
            + claim(f'verdict = "reference"\n{LEVEL}expected = 1.5\n{WITHIN}', "other")
            + claim('verdict = "not checked"\nnote = "No data."', "open")
        ),
        verbose=True,
    )
    counts = {name: count for name, count in result.counts["decay"].items() if count}
    assert counts == {"reproduced": 1, "failed": 1, "calibrated": 1, "reference": 1, "not checked": 1}
    assert "Not checked: open." in str(result)


def test_by_default_only_the_scores_and_the_failures_are_printed(cli, folder):
    path = folder(RUN + claim(REPRODUCED, "right") + claim(REPRODUCED.replace("1.5", "2.5"), "wrong"))
    brief, whole = cli("validate", path).out, cli("validate", path, "--verbose").out
    assert all(part in brief for part in ("decay.wrong", "1 FAILED", "not counted", "--verbose"))
    assert "right" not in brief and "right" in whole


def test_what_cannot_be_measured_fails_even_when_not_reproduced(folder):
    body = 'verdict = "not reproduced"\nmeasure = "rest.states[1].stable"\nprinted = true\nexpected = false'
    (outcome,) = castd.validate(folder(RUN + claim(body))).claims
    assert not outcome.ok
    assert "cannot measure" in outcome.problem


def test_a_failed_run_fails_its_claims(folder):
    run = '[runs.growth]\nanalysis = "simulate"\nset = { k = -50 }\nuntil = 1000\n'
    body = 'verdict = "reproduced"\nmeasure = "max(growth.values.x) > 0"\nprinted = true'
    (outcome,) = castd.validate(folder(run + claim(body))).claims
    assert "run growth failed" in outcome.problem


def test_a_change_cannot_move_the_conditions_of_a_claim(folder):
    assert castd.validate(folder(RUN + "set = { s = 3 }\n" + claim(REPRODUCED)), values={"s": 9}).ok


def test_compare_measures_the_distance_from_a_stored_trajectory(folder):
    body = 'verdict = "reference"\nmeasure = "exact.error"\nexpected = 0\n' + WITHIN
    path = folder('[runs.exact]\nanalysis = "compare"\nfile = "exact.csv"\n' + claim(body))
    rows = [f"{time},{1.5 + 0.5 * math.exp(-2 * time)}" for time in (0, 0.1, 1, 20)]
    (path / "exact.csv").write_text("\n".join(["# From the formula.", "time,x", *rows]))
    assert castd.validate(path).claims[0].computed < 1e-8
    assert castd.validate(path, values={"s": 4}).claims[0].computed == pytest.approx(0.5 / 2)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("printed =", "pirnted =", "printed"),
        ("tolerance =", "tolerence =", "tolerance"),
        ("[[claims]]", "[[claim]]", "claims"),
        ("analysis =", "anaylsis =", "analysis"),
        ('"steady"', '"stedy"', "steady"),
        ('"steady"', '"simulate"\nuntill = 5', "until"),
        ('"steady"', '"steady"\nset = { kk = 1 }', "no parameter or variable 'kk'"),
        ('"steady"', '"steady"\npreset = "fig1"', "no preset 'fig1'"),
        ('"steady"', '"compare"', "'file' is missing"),
        ('"reproduced"', '"reproduce"', "reproduced"),
        ('"reproduced"', '"calibrated"', "'note' is missing"),
        ('"reproduced"', '"not reproduced"', "'expected' is missing"),
        ('"reproduced"', '"reproduced"\nexpected = 1', "takes no 'expected'"),
        ('"reproduced"', '"erratum"\nexpected = 1\nerratum = "slop"', "no erratum 'slop'"),
        ("rest.states", "rset.states", "could never fail"),
        (WITHIN, "", "needs a `tolerance`"),
        ('tolerance_reason = "The digits."', "", "'tolerance_reason' is missing"),
        ("= 0.01", "= -0.01", "cannot be negative"),
        ("= 0.01", "= [0.01, 0.01]", "as long as"),
        ("= 1.5", "= nan", "finite"),
        ("[[claims]]", claim(REPRODUCED) + "[[claims]]", "same id"),
    ],
)
def test_a_slip_in_a_claims_file_is_named(folder, old, new, message):
    with pytest.raises(castd.InputError, match=r"claims\.toml") as caught:
        castd.validate(folder((RUN + claim(REPRODUCED)).replace(old, new)))
    assert message in str(caught.value)


def test_the_command_names_the_claims_that_a_change_breaks(cli):
    picked = ("--claim", "o1", "--claim", "trajectory-default", "--claim", "hurwitz-holds", "--jobs", 1)
    assert cli("validate", "zuo2020", *picked).status == 0
    ran = cli("validate", "zuo2020", "--set", "v_M2=15.15", *picked)
    assert ran.status == 1
    failures = ran.out.split("\nFailed\n")[1]
    assert "zuo2020.o1 " in failures
    assert "zuo2020.trajectory-default " in failures


def test_the_command_gives_json_and_a_status(cli, folder):
    path = folder(RUN + claim(REPRODUCED))
    ran = cli("validate", path, "--set", "s=4", "--json")
    assert ran.status == 1
    expected = {"id": "decay.level", "model": "decay", "verdict": "reproduced", "printed": 1.5, "ok": False}
    assert ran.json["claims"][0].items() >= expected.items()
    assert ran.json["claims"][0]["computed"] == pytest.approx(2)
    ran = cli("validate", path, "--claim", "levle")
    assert ran.status == 2
    assert "decay.level" in ran.err


def test_a_long_list_is_shown_entry_beside_entry(cli):
    lines = [line.split() for line in cli("validate", "zuo2020", "--claim", "o1").out.splitlines()]
    assert ["3.96096098", "3.960960979"] in lines
