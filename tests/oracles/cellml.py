"""CellML as two other programs understand it. Each gives rates, which SciPy integrates.

Myokit shares nothing with castd's reader. libCellML's analyser shares its parser, but sorts the equations, converts
the units and reads the formulas by itself.
"""

import json
import math
import subprocess
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from scipy.integrate import BDF, LSODA, OdeSolution

import castd
from castd._sbml.evaluation import evaluate, start_values, with_definitions


class Unread(Exception):
    """The program does not read the file as ordinary differential equations."""


@dataclass
class System:
    names: list[str]  # Each state as component.variable.
    start: np.ndarray
    rates: Callable

    def run(self, until, longest_step, tolerance, effort):
        """The states as a function of time, up to `until` or as far as `effort` evaluations of the rates reach."""
        with suppress(ArithmeticError):
            return self._run(LSODA, until, longest_step, tolerance, effort)
        # This one is slower, but takes back a step that has led to rates which are not finite.
        return self._run(BDF, until, longest_step, tolerance, effort)

    def _run(self, method, until, longest_step, tolerance, effort):
        scale = np.where(np.abs(self.start) > 1e-100, np.abs(self.start), min(1, np.abs(self.start).max()) or 1)
        options = {"rtol": tolerance, "atol": tolerance / 100 * scale, "max_step": longest_step}
        solver, times, pieces = method(self.rates, 0, self.start, until, **options), [0.0], []
        with np.errstate(all="ignore"), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            while solver.status == "running" and solver.nfev < effort:
                try:
                    solver.step()
                except ValueError:
                    solver.status = "failed"
                if solver.status == "failed" or not np.isfinite(solver.y).all():
                    raise ArithmeticError("SciPy cannot integrate it")
                if solver.t > times[-1]:
                    times.append(solver.t)
                    pieces.append(solver.dense_output())
        if not pieces:
            raise ArithmeticError("SciPy cannot start")
        return OdeSolution(times, pieces)


def _guarded(count, *functions):
    """The first of the functions that does not raise."""

    def rates(time, state):
        for function in functions:
            # The last error is for a power that came out complex.
            with suppress(ArithmeticError, ValueError, TypeError), np.errstate(all="ignore"):
                return np.array(function(float(time), np.asarray(state).tolist()), dtype=float)
        return np.full(count, np.nan)

    return rates


def by_myokit(path):
    import myokit.formats.python

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            model = myokit.formats.importer("cellml").model(str(path))
            model.validate()
        except Exception as error:
            raise Unread(str(error)) from None
    if not (states := list(model.states())):
        raise Unread("no states")
    names = {}
    writer = myokit.formats.python.PythonExpressionWriter()
    writer.set_lhs_function(lambda term: names.setdefault(term, f"v{len(names)}"))
    lines = [
        "def rates(time, state):",
        f"[{', '.join(writer.ex(myokit.Name(one)) for one in states)}] = map(real, state)",
    ]
    for equations in model.solvable_order().values():
        for left, right in equations:
            lines.append(f"{writer.ex(left)} = real({'time' if left.var() is model.time() else writer.ex(right)})")
    lines.append(f"return [{', '.join(writer.ex(one.lhs()) for one in states)}]")
    # Python's arithmetic is fast, but raises where that of C and NumPy goes on, as in 1 / (1 + exp(1000)).
    ieee = {name: getattr(np, name) for name in dir(math) if hasattr(np, name)}
    ieee["log"] = lambda value, base=math.e: np.log(value) / np.log(base)
    spaces = [{"math": math, "real": float}, {"math": SimpleNamespace(**ieee), "real": np.float64}]
    for space in spaces:
        exec("\n ".join(lines), space)
    start = np.array(model.initial_values(as_floats=True))
    return System([one.qname() for one in states], start, _guarded(len(states), *(space["rates"] for space in spaces)))


_ANALYSIS = """
import json, os, sys
import libcellml

path, strict = sys.argv[1], sys.argv[2] == "True"
parser, importer, analyser = libcellml.Parser(strict), libcellml.Importer(strict), libcellml.Analyser()
model = parser.parseModel(open(path, encoding="utf-8", errors="replace").read())
if model.hasImports():
    importer.resolveImports(model, os.path.dirname(path) + "/")
    model = importer.flattenModel(model)
validator = libcellml.Validator()
if strict:
    validator.validateModel(model)
analyser.analyseModel(model)
steps = (parser, validator, analyser) if strict else (analyser,)
answer = {"errors": [step.error(index).description() for step in steps for index in range(step.errorCount())]}
result = analyser.analyserModel()
if not answer["errors"] and result.type() == libcellml.AnalyserModel.Type.ODE:
    profile = libcellml.GeneratorProfile(libcellml.GeneratorProfile.Profile.PYTHON)
    answer["code"] = libcellml.Generator().implementationCode(result, profile)
print(json.dumps(answer))
"""


def _analysis(path, strict):
    """In a process of its own, as it may crash, and to keep its SWIG classes from libSBML's."""
    command = [sys.executable, "-c", _ANALYSIS, str(Path(path).resolve()), str(strict)]
    try:
        return json.loads(subprocess.run(command, capture_output=True, timeout=60, check=True).stdout)
    except subprocess.SubprocessError as error:
        return {"errors": [type(error).__name__]}


def validation_errors(path):
    """What libCellML's strict parser, its validator and its analyser find."""
    return _analysis(path, True)["errors"]


def by_libcellml(path):
    if "code" not in (answer := _analysis(path, False)):
        raise Unread(" ".join(answer["errors"][:1]))
    space = {}
    exec(answer["code"], space)
    kinds = ("states", "states", "constants", "computed_constants", "algebraic_variables")
    start, changes, *others = (space[f"create_{kind}_array"]() for kind in kinds)
    try:
        space["initialise_arrays"](start, changes, *others)
        space["compute_computed_constants"](0.0, start, changes, *others)
    except (ArithmeticError, ValueError) as error:
        raise Unread(str(error)) from None

    def rates(time, state):
        space["compute_rates"](time, state, changes, *others)
        return changes

    names = [f"{entry['component']}.{entry['name']}" for entry in space["STATE_INFO"]]
    return System(names, np.array(start, dtype=float), _guarded(len(names), rates))


def ids_of(model, system):
    """castd's id for each of the program's states. Failing the full name, the variable's own must tell."""
    structure = model._loaded.structure
    labels = {structure.symbols[name].name: name for name in structure.states}
    short = {label.rpartition(".")[2]: name for label, name in labels.items()} | {
        name: name for name in structure.states
    }
    ids = [labels.get(name) or short.get(name.rpartition(".")[2]) for name in system.names]
    if sorted(ids, key=str) != sorted(structure.states):
        raise LookupError("the states differ")
    return ids


def rate_error(model, system, until):
    """The largest relative difference in the initial values, and in the rates at 20 states around them."""
    structure, ids = model._loaded.written, ids_of(model, system)
    values = start_values(structure, {})
    random = np.random.default_rng(0)
    pairs = [(np.array([values[name] for name in ids]), system.start)]
    for time in random.uniform(0, until, 20):
        state = np.where(system.start != 0, system.start, 0.01) * random.uniform(0.9, 1.1, len(ids))
        known = with_definitions(structure, values | dict(zip(ids, state, strict=True)) | {"time": time})
        theirs = system.rates(time, state)
        if np.isfinite(theirs).all():
            pairs.append((np.array([float(evaluate(structure.rate_rules[name], known)) for name in ids]), theirs))
    if len(pairs) == 1:
        raise ArithmeticError("the rates are not finite")
    ours, theirs = map(np.array, zip(*pairs, strict=True))
    return float(np.nan_to_num(np.abs(ours - theirs) / np.maximum(np.abs(theirs), 1e-300), nan=np.inf).max())


def trajectories(model, system, until, tolerance=1e-10, effort=500_000):
    """castd's and the program's at 201 times, and the last of those times."""
    ids = ids_of(model, system)
    # SciPy knows nothing of pulses, so it takes short steps wherever time is read.
    longest_step = until / 2500 if model._loaded.structure.depends_on_time else np.inf
    solution = system.run(until, longest_step, tolerance, effort)
    options = {"relative_tolerance": tolerance, "absolute_tolerance": tolerance / 10_000}
    ours = castd.simulate(model, until=solution.t_max, points=201, columns=ids, **options)
    return ours[ids].to_numpy(), solution(ours["time"]).T, solution.t_max


def trajectory_error(model, system, until):
    ours, theirs, reached = trajectories(model, system, until)
    assert reached == until
    return difference(ours, theirs)


def difference(ours, theirs):
    """The largest, as a share of each state's largest size. One that stays near zero is judged by the others."""
    sizes = np.abs(theirs).max(axis=0)
    return float((np.abs(ours - theirs) / np.maximum(sizes, 1e-9 * sizes.max() or 1)).max())
