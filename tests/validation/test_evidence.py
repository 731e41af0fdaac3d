"""What makes a claim count, on a model that rests at x = s/k, whatever its start and its idle parameter."""

import json
import xml.etree.ElementTree as ET

import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._validation import validation
from castd._validation.checking import relative_miss
from castd._validation.runs import Control, Run

MANIFEST = """format = 2
title = "Decay"
status = "reconstructed"
citation = { label = "Example 2026", read = "We read a scan." }

[[errata]]
id = "slip"
where = "Eq. 1"
text = "A slip."

[[errata]]
id = "digit"
where = "Eq. 2"
text = "A lost digit."
unconfirmed = "It hangs on one character."

[[inconsistencies]]
id = "clash"
where = "Table 1"
text = "Two values clash."

[[departures]]
id = "ours"
where = "Eq. 3"
text = "We dropped a term."
"""
HEAD = """format = 2
[words.high]
of = ["level"]
measure = "level > 1"
meaning = "High is above 1."

[controls.no_source]
description = "no source"
set = { s = 0 }

[runs.rest]
analysis = "steady"
set = { s = 3 }
"""
HIGH = 'verdict = "reproduced"\nmeasure = "high(rest.states[0].state.x)"\nprinted = true\n'
LEVEL = 'measure = "rest.states[0].state.x"\ntolerance = 0.0001\ntolerance_reason = "The digits."\n'
NUMBER = f'verdict = "reproduced"\n{LEVEL}printed = 1.5\n'
MISSED = f'verdict = "not reproduced"\n{LEVEL}printed = 1.5003\nexpected = 1.5\n'
CONTROL = 'control = "no_source"\n'


def erratum(name):
    return f'verdict = "erratum"\nerratum = "{name}"\n{LEVEL}printed = 15.0\nexpected = 1.5\n'


@pytest.fixture
def folder(tmp_path):
    def write(head=HEAD, **claims):
        path = tmp_path / "decay"
        path.mkdir(exist_ok=True)
        (path / "model.ant").write_text("species x = 2; -> x; s; x -> ; k * x; s = 3; k = 2; idle = 1")
        (path / "manifest.toml").write_text(MANIFEST)
        entries = [
            f'[[claims]]\nid = "{name}"\nwhere = "Fig. 1"\nstatement = "A level."\n{body}'
            for name, body in claims.items()
        ]
        (path / "claims.toml").write_text("\n".join([head, *entries]))
        return path

    return write


def test_what_counts(folder, cli):
    path = folder(
        number=NUMBER,
        controlled=HIGH + CONTROL,
        bare=HIGH,
        fitted=HIGH.replace("reproduced", "calibrated") + 'note = "Fitted."\n',
        again=HIGH + CONTROL + 'follows_from = ["number", "decay.controlled"]\n',
        missed=MISSED,
        missed_again=MISSED + 'follows_from = "missed"\n',
        untrue=HIGH.replace("reproduced", "not reproduced").replace("true", "false") + "expected = true\n",
    )
    found = cli("validate", path, "--json").json
    assert found["ok"]
    assert [claim["id"] for claim in found["claims"] if not claim["counted"]] == [
        f"decay.{name}" for name in ("bare", "fitted", "again", "missed_again")
    ]
    assert found["claims"][4]["follows_from"] == ["decay.number", "decay.controlled"]
    (row,) = found["scores"]
    assert row["numbers"] == row["statements"] == {"reproduced": 1, "calibrated": 0, "not reproduced": 1}
    assert (row["status"], row["not_counted"]) == ("reconstructed", 4)
    # The older key still holds every claim.
    assert found["counts"]["Example 2026"]["reproduced"] == 4


def test_a_claim_that_is_not_counted_still_runs_as_a_test(folder):
    result = castd.validate(folder(number=NUMBER, again=HIGH + 'follows_from = "number"\n'), values={"k": 9})
    assert [claim.ok for claim in result.claims] == [False, False]
    assert (result.scores[0]["failed"], result.scores[0]["not_counted"]) == (2, 0)


def test_a_control_overrides_the_runs_own_values(folder):
    (claim,) = castd.validate(folder(level=HIGH + CONTROL)).claims
    assert claim.ok
    assert claim.control == {"description": "no source (s = 0)", "set": {"s": 0}, "computed": False, "survived": False}


@pytest.mark.parametrize("body", [HIGH, NUMBER])
def test_a_claim_that_survives_its_control_fails(folder, cli, body):
    ran = cli("validate", folder(level=body + "control = { set = { idle = 0 } }\n"))
    assert ran.status == 1
    assert "decay.level (Fig. 1): it survives its control, idle = 0" in ran.out


def test_a_control_that_breaks_the_run_refutes_nothing(folder):
    head = HEAD + '[runs.course]\nanalysis = "simulate"\nuntil = 1000\n'
    body = 'verdict = "reproduced"\nmeasure = "course.values.x[-1] < 2"\nprinted = true\ncontrol.set.k = -50\n'
    (claim,) = castd.validate(folder(head, level=body)).claims
    assert (claim.ok, claim.computed, claim.control["survived"]) == (False, True, None)


def test_a_control_may_take_away_what_is_measured(folder):
    (claim,) = castd.validate(folder(level=HIGH + "control.set.k = 0\n")).claims
    assert (claim.ok, claim.control["computed"], claim.control["survived"]) == (True, None, False)


def test_a_control_can_uncouple_a_lattice():
    model = castd.load("matrosov2019_lattice")
    run = Run("row", "lattice", "printed", {}, {"seed": 1, "until": 1}, model._loaded.folder / "claims.toml")
    (uncoupled,) = Control("", {}, {}).applied([run])
    with_it, without = (validation.perform(model._loaded, one) for one in (run, uncoupled))
    assert (with_it["couple"], without["couple"]) == ({"I": 10}, {})


def test_runs_that_are_alike_are_made_once(folder, monkeypatch):
    made = []
    perform = validation.perform
    monkeypatch.setattr(validation, "perform", lambda *call: made.append(call) or perform(*call))
    head = HEAD + '[runs.other]\nanalysis = "steady"\nset = { s = 4 }\n'
    assert castd.validate(folder(head, one=HIGH + CONTROL, two=HIGH.replace("rest", "other") + CONTROL)).ok
    assert sorted(run.values["s"] for _, run, _ in made) == [0, 3, 4]


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ({"a": HIGH + 'follows_from = "nmber"', "number": NUMBER}, "'nmber', which is no claim.*Did you mean 'number'"),
        ({"a": HIGH + 'follows_from = ""'}, "no claim of this model"),
        ({"a": HIGH + "follows_from = []"}, "names no claim"),
        ({"a": HIGH + "follows_from = 3"}, "must be a list of names"),
        ({"a": HIGH + 'follows_from = "a"'}, "circle, a -> a"),
        (
            {name: f'{HIGH}follows_from = "{other}"' for name, other in zip("abc", "bca", strict=True)},
            "circle, (a -> b -> c -> a|b -> c -> a -> b|c -> a -> b -> c)",
        ),
        ({"a": HIGH + 'follows_from = "b"', "b": f'verdict = "reference"\n{LEVEL}expected = 1.5'}, "reference check"),
        ({"a": HIGH + 'folows_from = "a"'}, "Did you mean 'follows_from'"),
        ({"a": HIGH + 'control = "no_sorce"'}, "Did you mean 'no_source'"),
        ({"a": HIGH + "control = true"}, "must be a table"),
        ({"a": HIGH + "control = {}"}, "changes nothing"),
        ({"a": HIGH + "control = { s = 0 }"}, "belongs under `set`"),
        ({"a": HIGH + "control = { sett = { s = 0 } }"}, "Did you mean 'set'"),
        ({"a": HIGH + "control.set.kk = 0"}, "no parameter or variable 'kk'"),
        ({"a": HIGH + "control.set.k = nan"}, "finite number"),
        ({"a": HIGH + "control.couple = {}"}, "uses no lattice"),
        ({"a": MISSED + CONTROL}, "takes no 'control'"),
        ({"a": HIGH + "counted = true"}, "unknown key 'counted'"),
        ({"a": HIGH.replace("high(", "hihg(")}, "Did you mean 'high'"),
        ({"a": HIGH.replace("high(", "high(1, ")}, "takes 1 argument, not 2"),
    ],
)
def test_a_slip_in_the_new_keys_is_named(folder, claims, message):
    with pytest.raises(castd.InputError, match=rf"claims\.toml, claims '\w'.*{message}"):
        castd.validate(folder(**claims))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("words.high", "words.max", "could not call 'max'"),
        ('["level"]', "[]", "`of` must give"),
        ('"level > 1"', '"levle > 1"', "does not use 'level'"),
        ('"level > 1"', '"high(level)"', "no function 'high'"),
        ("meaning =", "maening =", "Did you mean 'meaning'"),
    ],
)
def test_a_slip_in_a_word_is_named(folder, old, new, message):
    with pytest.raises(castd.InputError, match=rf"claims\.toml, words\.\w+: .*{message}"):
        castd.validate(folder(HEAD.replace(old, new), level=NUMBER))


def test_words_can_be_shared_in_a_file_of_their_own(folder):
    start, end = HEAD.index("[words"), HEAD.index("[controls")
    path = folder(f'format = 2\nwords = "words.toml"\n{HEAD[end:]}', level=HIGH + CONTROL)
    with pytest.raises(castd.InputError, match=r"words\.toml"):
        castd.validate(path)
    (path / "words.toml").write_text("format = 1\n" + HEAD[start:end])
    assert castd.validate(path).claims[0].computed is True
    (path / "words.toml").write_text("format = 1\n" + HEAD[start:end].replace("> 1", "> 2"))
    assert castd.validate(path).claims[0].computed is False


def test_a_miss_stands_beside_its_verdict(folder, tmp_path):
    result = castd.validate(folder(level=MISSED), junit=tmp_path / "out.xml", verbose=True)
    assert result.claims[0].miss == pytest.approx(-0.0003 / 1.5003)
    assert "level not reproduced -0.02 % 1.5003 1.5 Fig. 1" in " ".join(str(result).split())
    assert "miss: -0.02 %" in ET.parse(tmp_path / "out.xml").find(".//system-out").text
    assert "Of the numbers that are not reproduced, 1 in decay came within 0.2 %." in result.remarks


@given(st.lists(st.tuples(st.floats(1e-6, 1e6), st.sampled_from([-1, 1]), st.floats(-0.9, 9)), min_size=1, max_size=5))
def test_the_miss_of_a_list_is_that_of_its_worst_entry(entries):
    printed = [size * sign for size, sign, _ in entries]
    computed = [size * sign * (1 + miss) for size, sign, miss in entries]
    found = relative_miss([*computed, 1.0, "rest", True], [*printed, 0, "rest", True])
    assert abs(found) == pytest.approx(max(abs(miss) for *_, miss in entries), abs=1e-12)


def test_errata_are_counted_by_mistake(folder):
    result = castd.validate(folder(a=erratum("slip"), b=erratum("slip"), c=erratum("digit")))
    assert (result.scores[0]["errata"], result.scores[0]["unconfirmed"]) == (2, 1)
    assert [claim.unconfirmed for claim in result.claims] == ["", "", "It hangs on one character."]
    assert "2 (1 unconfirmed)" in str(result)


def test_the_remarks_say_only_what_applies(folder):
    assert castd.validate(folder(level=NUMBER)).remarks == ["We read a scan."]
    text = " ".join(castd.validate(folder(level=MISSED, bare=HIGH)).remarks)
    assert "our failure" in text and "not counted" in text
    # We cannot say how someone else set their thresholds.
    assert "threshold" not in text


def test_show_keeps_our_departures_apart_from_the_papers_mistakes(folder):
    shown = castd.show(folder())
    kinds = {
        kind: [entry["id"] for entry in shown.to_dict()[kind]] for kind in ("errata", "inconsistencies", "departures")
    }
    assert kinds == {"errata": ["slip", "digit"], "inconsistencies": ["clash"], "departures": ["ours"]}
    for text in (str(shown), shown._repr_html_()):
        places = [
            text.index(words)
            for words in ("Errata", "Unconfirmed: It", "Two values clash", "Our departures", "We dropped")
        ]
        assert places == sorted(places)


def test_files_of_format_1_keep_their_verdicts_and_their_keys(folder, cli):
    plain = 'verdict = "reproduced"\nmeasure = "rest.states[0].stable"\nprinted = true\n'
    path = folder("format = 1\n" + HEAD[HEAD.index("[runs") :], number=NUMBER, stable=plain, slip=erratum("slip"))
    (path / "manifest.toml").write_text(
        'format = 1\ntitle = "Decay"\nstatus = "as published"\n'
        '[[errata]]\nid = "slip"\nwhere = "Eq. 1"\ntext = "A slip."\n'
    )
    ran = cli("validate", path, "--json")
    found = json.loads(ran.out)
    assert ran.status == 0
    assert [claim["verdict"] for claim in found["claims"]] == ["reproduced", "reproduced", "erratum"]
    assert {name: count for name, count in found["counts"]["decay"].items() if count} == {"reproduced": 2, "erratum": 1}
    assert found.keys() >= {"ok", "engine", "left_out", "models", "counts", "claims"}
    released = "id model paper where statement verdict printed computed ok expected tolerance relative_tolerance"
    assert found["claims"][0].keys() >= {*released.split(), "tolerance_reason", "erratum", "note", "problem"}
