"""The Antimony that `new` writes for a translated model is that model, whatever its names and formulas."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._curation import transcription
from castd._curation.transcription import transcribed
from castd._models.loading import resolve_model
from castd._sbml.evaluation import evaluate


def rewritten(text, replacements=()):
    """Names that Antimony cannot give are put into the SBML."""
    sbml = castd.load(text).sbml
    for old, new in dict(replacements).items():
        sbml = sbml.replace(old, new)
    model = resolve_model(sbml)
    return model, transcribed(model, "copy", {}, {}, [])


def extend(parts):
    pairs = st.tuples(parts, st.sampled_from("+-*/"), parts).map(lambda items: "({}) {} ({})".format(*items))
    forms = st.sampled_from(["-({})", "exp(-abs({}))", "({})^2", "2^(-abs({}))", "twice({})", "log10(2 + abs({}))"])
    conditions = st.sampled_from(["a > 0 || (b > 9 && a < 0)", "(a > 0 || b > 9) && a < 0", "!(a < b)"])
    choices = st.tuples(parts, conditions, parts).map(lambda items: "piecewise({}, {}, {})".format(*items))
    return pairs | choices | st.tuples(forms, parts).map(lambda items: items[0].format(items[1]))


@given(st.recursive(st.sampled_from(["a", "b", "pi", "-3", "1e-7", "12345678901234", "time"]), extend, max_leaves=8))
def test_any_formula_keeps_its_value(formula):
    model, (text, _) = rewritten(f"function twice(u)\n2 * u\nend\ny := {formula}\na = 1.5; b = -0.25")
    original, copy = (castd.load(source)._loaded.written.assignment_rules["y"] for source in (model, text))
    values = {"a": 1.5, "b": -0.25, "time": 0.75}
    assert evaluate(copy, values) == pytest.approx(evaluate(original, values), rel=0, abs=0, nan_ok=True)


@pytest.mark.parametrize("name", ["pi", "at", "in", "end", "INF", "exp", "species", "volt", "volume"])
def test_a_reserved_name_is_changed_and_said_to_be(name):
    text = "function f(NAME)\n2 * NAME\nend\nunit mV = 1e-3 volt\nx' = -f(NAME) * x; x = 1; x has mV; NAME = 0.5"
    _, (text, renamed) = rewritten(text, {"NAME": name})
    assert renamed == {name: f"{name}_"} and f"{name} is {name}_" in text
    assert castd.steady(text).states[0].eigenvalues[0] == pytest.approx(-1)


def test_names_that_castd_frees_are_kept():
    assert rewritten("x' = -gamma * x; x = 1; gamma = 2")[1].renamed == {}


def test_events_units_and_algebraic_rules():
    model, (text, _) = rewritten(
        "unit per_ms = 1 / (1e-3 second); unit flux = (1e-6 mole)^2 / litre / second; unit time_unit = 1e-3 second\n"
        "x' = k; x = 0; k = 1; k has per_ms; x has flux; var w = 0; 0 = w - 2 * x; y = 0\n"
        "reset: at x > 1, t0 = false, priority = 1, fromTrigger = false: x = 0, y = y + 1\n"
    )
    copy = resolve_model(text)
    assert [copy.structure.unit(name) for name in "kx"] == [model.structure.unit(name) for name in "kx"] != ["", ""]
    assert copy.structure.time_unit == "ms" and copy.structure.algebraic_variables == ("w",)
    assert "reset: at x > 1, priority = 1, t0 = false, fromTrigger = false: " in text


def test_a_text_that_means_something_else_is_noticed(monkeypatch):
    monkeypatch.setattr(transcription, "formula_text", lambda *_: "k * x")
    with pytest.raises(castd.InputError, match="x would be lost or changed"):
        rewritten("x' = -k * x; x = 1; k = 2")
