"""Every .ode file that Debian's xppaut installs, with xppaut as the judge."""

import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from oracles import xppaut

import castd
from castd._sbml.evaluation import evaluate, start_values, with_definitions

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore")]

FOLDER = Path("/usr/share/doc/xppaut")
# By the feature that the refusal must name. One in html/odes that has a twin in examples/ode goes the same way.
REFUSED = {
    "maps": "cobweb2 del_log gill_bruss julia koho kohox nochaos",
    "delays": "dde delay junk mg myret",
    "integral equations": "angela cuplamdif fr lamvolt singint tstvol2 volt1 volt2 volt3 volt4 voltex1 voltex2 vtst",
    "algebraic equations": "dae dae_ex1 dae_ex2 dae_ex3",
    "random numbers": "junk2 minode",
    "Markov variables": "kepler ratchet",
    "compiled libraries": "ppdll testdll tstdll",
    "fconv": "amari2",
}
# Two are cut off within a line, and three are for another program.
BROKEN = ["clustor", "tstar", "pHtools_ml", "pHtools_sillen", "pHtools_simple"]
# Chaos, or a run that is as sensitive to the time of an event, with the length over which they are compared.
SENSITIVE = {
    "doubpend": 10,
    "idoubpend": 10,
    "duck": 10,
    "duckx": 10,
    "geisel": 30,
    "lor2": 10,
    "lorenz": 10,
    "lorenz2": 10,
    "third": 10,
    "toy_ok": 10,
    "waterwheel": 10,
}
# libRoadRunner takes longer to compile one of these networks than to run all the others.
LARGE = ["amari", "amarig", "wcnet"]


@pytest.fixture(scope="module")
def examples(require):
    require("xppaut")
    return sorted(FOLDER.rglob("*.ode"))


def test_each_example_matches_or_is_refused_by_name_and_line(examples):
    features = {name: feature for feature, names in REFUSED.items() for name in names.split()}
    counts, wrong = Counter(), {}
    for path in (path for path in examples if path.stem not in LARGE):
        verdict = xppaut.judge(path, until=SENSITIVE.get(path.stem))
        if path.stem in features:
            kind, detail = "refused", rf".*line \d+: .*{features[path.stem]}.*"
        else:
            kind, detail = ("rejected by both", r".*line \d+: .*") if path.stem in BROKEN else ("matches", "")
        if verdict.kind != kind or not re.fullmatch(detail, verdict.detail):
            wrong[path.name] = verdict
        counts[verdict.kind] += 1
    assert wrong == {}
    assert (len(examples), counts) == (120, {"matches": 73, "refused": 39, "rejected by both": 5})


@pytest.mark.parametrize("name", LARGE)
def test_the_large_networks_have_xpps_rates(name, examples):
    """Each step of Euler's method in XPP shows the rates at its beginning."""
    [path] = [path for path in examples if path.stem == name]
    structure = castd.load(path)._loaded.written
    names = [column.lower() for column in xppaut.column_names(path)]
    rows = xppaut.rows(path, "meth=euler,dt=0.125,total=10,nout=1,trans=0")
    theirs = {state: rows[:, 1 + names.index(state.lower())] for state in structure.states}
    starts = start_values(structure, {})
    assert [starts[state] for state in theirs] == pytest.approx([column[0] for column in theirs.values()])
    values = with_definitions(structure, starts | theirs | {"time": rows[:, 0]})
    assert len(rows) == 81 and len(theirs) == len(names) and np.ptp(rows[:, 1:], axis=0).max() > 0.1
    for state, column in theirs.items():
        rates = evaluate(structure.rate_rules[state], values)
        np.testing.assert_allclose(rates[:-1], np.diff(column) / 0.125, atol=1e-5)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("a=1.5", "a=1.501"),
        ("x=0.1", "x=0.101"),
        ("1-x^2", "1-x^2*1.001"),
        ("e=x*y", "e=x*y*1.001"),
        ("y=0}", "y=0.01}"),
    ],
)
def test_the_judge_sees_a_small_fault(old, new, ode, require):
    require("xppaut")
    text = "par a=1.5\nx'=y\ny'=a*(1-x^2)*y-x\ninit x=0.1\naux e=x*y\nglobal 1 t-7.77 {y=0}\n@ total=10"
    right, wrong = ode(text), ode(text.replace(old, new), "wrong.ode")
    assert xppaut.judge(right, methods=2).kind == "matches"
    assert xppaut.judge(right, read_from=wrong, methods=2).kind == "differs"


def test_the_rates_are_xpps_along_the_whole_of_a_chaotic_run(ode, require, monkeypatch):
    require("xppaut")
    text = "par r=28\nx'=10*(y-x)+sin(t)\ny'=x*(r-z)-y\nz'=x*y-8*z/3\ninit x=1\n@ total=200"
    path = ode(text)
    assert xppaut.rate_error(path) < 1e-6
    misread = castd.load(path).with_values(r=28.1).sbml
    monkeypatch.setattr(castd, "load", lambda _, load=castd.load: load(misread))
    assert xppaut.rate_error(path) > xppaut.TOLERANCE
