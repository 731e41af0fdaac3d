"""`validate --engine`."""

import sys

import numpy as np
import pytest

import castd
from castd._exchange import engines
from castd._exchange.copasi import run_in_copasi
from castd._sbml.copasi import copasi_session

# One of each kind of run: a stored reference, output that starts late, a rule's value, and the pulse.
SAMPLE = [
    "zuo2020.fig2e*",
    "latulippe2018_voltage.fig11*",
    "latulippe2018_voltage.pulse-potentials",
    "matrosov2019_lattice.trajectory*",
]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("engine", "needs", "claims"), [("copasi", "COPASI", ()), ("vcell", "pyvcell_odesolver", SAMPLE)]
)
def test_claims_hold_in_the_other_program(require, monkeypatch, engine, needs, claims):
    require(needs)
    for name in ("integrate", "simulate"):
        monkeypatch.delattr(engines, name)  # So that libRoadRunner cannot stand in.
    result = castd.validate(engine=engine, claims=claims, jobs=1)
    assert [claim.problem for claim in result.claims if not claim.ok] == []
    assert len(result.claims) >= (6 if claims else 40)
    assert result.left_out


@pytest.mark.slow
@pytest.mark.parametrize(("engine", "needs"), [("copasi", "COPASI"), ("vcell", "pyvcell_odesolver")])
def test_a_wrong_model_fails_there_too(cli, require, engine, needs):
    require(needs)
    ran = cli("validate", "zuo2020", "--claim", "fig2e*", "--set", "k_f=0.8", "--engine", engine, "--json")
    assert (ran.status, ran.json["engine"], ran.json["ok"]) == (1, engine, False)


@pytest.mark.slow
def test_a_run_in_copasi_does_not_depend_on_earlier_ones(programs, require, tmp_path):
    require("COPASI")
    for index, rate in enumerate((2, 3, 2)):
        path = tmp_path / f"decay{index}.ant"
        path.write_text(
            f"function f(x)\n piecewise({rate} * x, x > 0, 0)\nend\nR: A -> ; f(A); A = 1", encoding="utf-8"
        )
        case = programs.Case(castd.load(path), 1, 11)
        assert run_in_copasi(case.experiment, case.times)[:, 0] == pytest.approx(np.exp(-rate * case.times), rel=1e-6)


@pytest.mark.slow
def test_copasi_keeps_the_users_functions_and_none_of_ours(require, tmp_path):
    require("COPASI")
    with copasi_session("A test") as (library, _):
        functions = library.CRootContainer.getFunctionList()
        functions.createFunction("of the user", library.CEvaluationTree.Function).setInfix("2*x")
        before = functions.loadedFunctions().size()
        castd.export("zuo2020", tmp_path / "zuo.cps")
        assert functions.findFunction("of the user").getInfix() == "2*x"
        assert functions.loadedFunctions().size() == before


def test_bad_engines(cli, monkeypatch):
    assert "Did you mean 'copasi'" in cli("validate", "zuo2020", "--engine", "copsi").err
    monkeypatch.setitem(sys.modules, "COPASI", None)
    ran = cli("validate", "zuo2020", "--engine", "copasi")
    assert ran.status == 2
    assert 'pip install ".[copasi]"' in ran.err
