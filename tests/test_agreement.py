"""One model, written at each level of SBML, means the same to every analysis and every export."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.sbml_text import LEVELS
from oracles.swelling import UNTIL, VALUES, at_rest, at_the_end, changed, written
from pytest import approx

import castd


def last_row(model):
    return castd.simulate(model, until=UNTIL, points=2, columns=["A", "B", "cell"]).iloc[-1, 1:].to_dict()


def check_analyses(level, before, after):
    end, rest = approx(at_the_end(after), rel=1e-6), approx(at_rest(after), rel=1e-6)
    for model in (castd.load(written(level, after)), changed(level, before, after)):
        assert last_row(model) == end
        (equilibrium,) = castd.steady(model).states
        assert equilibrium.state == rest
        regime = castd.classify(model)
        assert (regime.regime, regime.state) == ("rest", rest)
        cell = castd.lattice(model, shape=(1,), until=UNTIL, dt=0.005).data
        assert {name: cell[name][-1].item() for name in ("A", "B", "cell")} == end


@pytest.mark.parametrize("level", LEVELS)
@settings(max_examples=2)
@given(VALUES, VALUES)
def test_the_analyses_agree(level, before, after):
    check_analyses(level, before, replace(after, count=before.count % 5 + 1, store=before.store + 0.25))


@pytest.mark.slow
@settings(max_examples=40)
@given(st.sampled_from(LEVELS), VALUES, VALUES)
def test_the_analyses_agree_on_many_more(level, before, after):
    check_analyses(level, before, after)


@pytest.mark.parametrize("level", LEVELS)
@settings(max_examples=2)
@given(VALUES, VALUES)
def test_exports_come_back_as_the_same_model(tmp_path_factory, level, before, after):
    after = replace(after, count=before.count % 5 + 1, store=before.store + 0.25)
    model, folder = changed(level, before, after), tmp_path_factory.mktemp("exports")
    for name, options in (
        ("a.xml", {}),
        ("b.xml", {"level": "L2V4"}),
        ("c.xml", {"to": "vcell"}),
        ("d.ant", {}),
        ("e.omex", {}),
    ):
        assert last_row(castd.export(model, folder / name, **options).path) == approx(at_the_end(after), rel=1e-6), name
