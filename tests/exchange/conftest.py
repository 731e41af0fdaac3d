"""Exporting a model, and running the file in the program that it is meant for."""

import contextlib
import io
import itertools
import locale
import re
import subprocess
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest

import castd
from castd._exchange import vcell_process, vcml
from castd._exchange.experiment import experiment_of
from castd._exchange.tolerances import absolute_tolerance
from castd._exchange.vcell import vcell_draft
from castd._sbml.copasi import copasi_session

# For each way into a program: the file's ending, the options of the export, and what has to be installed.
ROUTES = {
    "sbml": (".xml", {}, ()),
    "sbml-l3v1": (".xml", {"level": "L3V1"}, ()),
    "sbml-l2v4": (".xml", {"level": "L2V4"}, ()),
    "antimony": (".ant", {}, ()),
    "omex-tellurium": (".omex", {}, ("tellurium",)),
    "omex-copasi": (".omex", {}, ("basico",)),
    "copasi": (".cps", {}, ("basico",)),
    "vcell-sbml": (".xml", {"to": "vcell"}, ("libvcell", "pyvcell_odesolver")),
    "vcell-vcml": (".vcml", {}, ("libvcell", "pyvcell_odesolver")),
    "xpp": (".ode", {}, ("xppaut",)),
}

# The pair is chaotic by default, so its horizon is short. That of the voltage model covers the pulse at 100-150 s.
HORIZONS = {"matrosov2019_pair": 100, "matrosov2019_lattice": 100, "zuo2020": 600}
CHANGES = {"zuo2020": {"v_in": 0.052, "Ca_er": 1.2}, "matrosov2019_lattice": {"I": 6, "h": 0.7}}


@dataclass
class Case:
    model: castd.Model
    until: float
    points: int = 201
    columns: tuple | None = None

    @property
    def options(self):
        return {"until": self.until, "points": self.points, "columns": self.columns}

    @property
    def experiment(self):
        return experiment_of(self.model._loaded, **self.options)

    @property
    def times(self):
        return np.linspace(0, self.until, self.points)


@contextlib.contextmanager
def quiet():
    """Also undoes what COPASI does to the locale, which would reach other tests."""
    before = locale.setlocale(locale.LC_ALL)
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            yield
    finally:
        locale.setlocale(locale.LC_ALL, before)


def in_roadrunner(sbml, case, result):
    import roadrunner

    runner = roadrunner.RoadRunner(sbml)
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-12
    runner.integrator.maximum_num_steps = 1_000_000
    species = {*runner.model.getFloatingSpeciesIds(), *runner.model.getBoundarySpeciesIds()}
    symbols = case.model._loaded.structure.symbols
    selections = []
    for column in case.experiment.columns:
        name = result.renamed.get(column, column)
        selections.append(
            f"[{name}]" if name in species and (column not in symbols or symbols[column].compartment) else name
        )
    return np.array(runner.simulate(0, case.until, case.points, selections))


def in_antimony(case, result):
    import antimony

    antimony.clearPreviousLoads()
    assert antimony.loadAntimonyFile(str(result.path)) >= 0, antimony.getLastError()
    return in_roadrunner(antimony.getSBMLString(antimony.getMainModuleName()), case, result)


def in_copasi(case, result):
    """With the duration, steps and tolerances that the file brings."""
    # The session leaves none of the file's functions behind for the next file.
    with quiet(), copasi_session("A test"):
        import basico

        data = basico.load_model(str(result.path))
        model = data.getModel()
        wanted = {
            entry.getSBMLId(): entry.getValueReference()
            for entry in (*model.getModelValues(), *model.getCompartments())
        }
        wanted |= {entry.getSBMLId(): entry.getConcentrationReference() for entry in model.getMetabolites()}
        wanted |= {entry.getSBMLId(): entry.getFluxReference() for entry in model.getReactions()}
        names = [wanted[name].getCN().getString() for name in case.experiment.columns]
        table = basico.run_time_course_with_output(["Time", *names], model=data)
        basico.remove_datamodel(data)
    np.testing.assert_allclose(table.iloc[:, 0], case.times, rtol=1e-9)
    return table.to_numpy()[:, 1:]


def reports_in_tellurium(path):
    """Each report of an archive by its id."""
    with quiet():
        import matplotlib
        import tellurium

        matplotlib.use("Agg")
        folder = path.with_suffix("")
        folder.mkdir()
        try:
            tellurium.executeCombineArchive(
                str(path), createOutputs=True, saveOutputs=True, outputDir=str(folder), workingDir=str(folder)
            )
        finally:
            matplotlib.pyplot.close("all")
    return {file.stem.removeprefix("simulation_"): pd.read_csv(file) for file in folder.glob("*.csv")}


def in_tellurium(case, result):
    [table] = reports_in_tellurium(result.path).values()
    np.testing.assert_allclose(table["time"], case.times, rtol=1e-9)
    return table[list(case.experiment.columns)].to_numpy()


def in_xpp(case, result):
    """XPP exits with 0 whatever happens, so only its output tells."""
    output = result.path.with_suffix(".dat")
    command = ["xppaut", result.path.name, "-silent", "-outfile", output.name]
    said = subprocess.run(
        command, cwd=output.parent, capture_output=True, timeout=60, stdin=subprocess.DEVNULL, check=False
    )
    assert output.exists(), said.stdout[-600:]
    rows = pd.read_csv(output, sep=r"\s+", header=None).to_numpy()
    header = " ".join(line[2:] for line in result.path.read_text().splitlines() if line.startswith("# "))
    names = re.search(r"Output columns: (\w+(?:, \w+)*)", header)[1].split(", ")
    every = round((len(rows) - 1) / (case.points - 1))
    assert every, said.stdout[-300:]
    rows = rows[::every][: case.points]
    assert len(rows) == case.points, said.stdout[-300:]
    np.testing.assert_allclose(rows[:, 0], case.times, rtol=1e-6)
    return rows[:, [names.index(name, 1) for name in case.experiment.columns]]


def in_vcell(cases, results, from_sbml):
    """All in two processes without a network. A run that fails gives its exception."""
    texts = [result.path.read_text(encoding="utf-8") for result in results]
    drafts = [vcell_draft(case.experiment, has_step_limit=not from_sbml)[0] for case in cases]
    failures = {}
    if from_sbml:
        imported = vcell_process.perform([{"do": "import", "text": text} for text in texts])
        failures = {
            index: AssertionError(answer["error"]) for index, answer in enumerate(imported) if "error" in answer
        }
        # Nothing limits the step here, so a pulse has to be guarded within the SBML.
        texts = [
            vcml.with_simulation(answer.get("vcml", ""), case.experiment, None, absolute_tolerance(draft, case.until))
            for case, draft, answer in zip(cases, drafts, imported, strict=True)
        ]
    tables = []
    for index, answer in enumerate(vcell_process.perform([vcml.solving(text) for text in texts])):
        case, draft = cases[index], drafts[index]
        try:
            tables.append(failures.get(index) or vcml.read_result(answer, draft, case.experiment.columns, case.times))
        except castd.ComputationError as error:
            tables.append(error)
    return tables


class Programs:
    Case = Case
    reports_in_tellurium = staticmethod(reports_in_tellurium)
    in_vcell = staticmethod(in_vcell)
    in_copasi = staticmethod(in_copasi)
    quiet = staticmethod(quiet)

    def __init__(self, folder, require):
        self.folder, self.require = folder, require
        self._numbers = itertools.count()

    def catalogue(self):
        models = [castd.load(entry.id).with_values(CHANGES.get(entry.id)) for entry in castd.list().models]
        return {model.id: Case(model, HORIZONS.get(model.id, 200), 401) for model in models}

    def export(self, route, case):
        suffix, options, needs = ROUTES[route]
        self.require(*needs)
        return castd.export(case.model, self.folder / f"m{next(self._numbers)}{suffix}", **case.options, **options)

    def run(self, route, cases):
        """For each case, its columns from the program, or the exception with which castd refused or the run failed."""
        outcomes = {}
        for name, case in cases.items():
            try:
                outcomes[name] = self.export(route, case)
            except castd.UnsupportedError as refusal:
                outcomes[name] = refusal
        written = [name for name in cases if not isinstance(outcomes[name], Exception)]
        if route.startswith("vcell") and written:
            tables = in_vcell(
                [cases[name] for name in written], [outcomes[name] for name in written], route == "vcell-sbml"
            )
            return outcomes | dict(zip(written, tables, strict=True))
        for name in written:
            try:
                outcomes[name] = self._run_one(route, cases[name], outcomes[name])
            except Exception as error:
                outcomes[name] = error
        return outcomes

    def _run_one(self, route, case, result):
        if route.startswith("sbml"):
            return in_roadrunner(result.path.read_text(encoding="utf-8"), case, result)
        runners = {"antimony": in_antimony, "omex-tellurium": in_tellurium, "xpp": in_xpp}
        return runners.get(route, in_copasi)(case, result)

    def errors(self, route, cases, expected=None):
        """The largest difference from `expected`, or from castd's run, as a share of each column's largest size."""
        errors = {}
        for name, outcome in self.run(route, cases).items():
            if isinstance(outcome, Exception):
                errors[name] = outcome
                continue
            case = cases[name]
            wanted = expected[name] if expected else castd.simulate(case.model, **case.options).to_numpy()[:, 1:]
            sizes = np.abs(wanted).max(axis=0)
            # A column that stays at or near zero is judged by the others.
            floor = 1e-6 * sizes.max() or 1.0
            errors[name] = float((np.abs(outcome - wanted) / np.maximum(sizes, floor)).max())
        return errors


@pytest.fixture
def programs(tmp_path, require):
    return Programs(tmp_path, require)
