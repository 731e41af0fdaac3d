"""`steady`, `classify` and `bifurcate` on all curated BioModels, checked against libRoadRunner's rates.

Run: python docs/benchmarks/analyses.py PATH/BiomodelsStore/biomodels

It takes about an hour. With --keep FOLDER the results are stored there, so that an interrupted run can go on.
`bifurcate` varies the first parameter of the file that is a positive constant, is read by a rate, and is read by no
initial assignment, from half its value to twice it.
"""

import argparse
import os
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests"))

import numpy as np
import pandas as pd
from corpora import Outcome, outcomes
from oracles.differences import rate_function, unbalanced

import castd
from castd._dynamics.stimuli import end_of_stimuli, model_at
from castd._equations.equations import equations_of
from castd._models.loading import resolve_model

SAME = (
    1e-5  # Two states are the same if they agree to this share of their size, or to a thousandth of it of the largest.
)
SAMPLES = 8  # Of each branch, besides its special points.


class Judge:
    """libRoadRunner's word on whether states are equilibria."""

    def __init__(self, model):
        self.model, self.rates = model, rate_function(model)
        self.start = castd.simulate(model, until=1e-12, points=2, columns=model.states).to_numpy()[0, 1:]

    def confirms(self, state, set_aside, others=()):
        point = np.array([state.get(name, start) for name, start in zip(self.model.states, self.start, strict=True)])
        usual = np.maximum(np.abs(self.start), np.abs(point))
        usual = np.where(usual > 0, usual, usual.max() or 1.0)
        wrong = unbalanced(lambda state: self.rates(state, others), point, usual)
        return not any(wrong & [name not in set_aside for name in self.model.states])


def timed(analysis, model, *arguments):
    """The result, or else the error that says why there is none; and a table of figures that begins with the time."""
    _ = model.states  # This finishes the reading.
    began = time.process_time()
    try:
        result = analysis(model, *arguments)
    except castd.UnsupportedError:
        raise
    except castd.CastdError as error:
        result = error
    return result, pd.DataFrame({"seconds": [time.process_time() - began]})


def steady(path):
    model = resolve_model(path)
    result, figures = timed(castd.steady, model)
    if isinstance(result, Exception):
        return Outcome("message", str(result), figures)
    judge = result.states and Judge(model)
    wrong = sum(not judge.confirms(entry.state, result.set_aside) for entry in result.states)
    kind = "a continuum" if any(entry.continuum for entry in result.states) else "equilibria" if judge else "none"
    return Outcome("wrong" if wrong else kind, "", figures.assign(equilibria=len(result.states), unconfirmed=wrong))


def has_state(result, state):
    largest = max(map(abs, state.values()))

    def agrees(name, value):
        gap, turn = value - state.get(name, value), result.angles.get(name)
        return abs(gap - turn * round(gap / turn) if turn else gap) <= SAME * (abs(value) + 1e-3 * largest)

    return any(all(map(agrees, entry.state, entry.state.values())) for entry in result.states)


def classify(path):
    model = resolve_model(path)
    result, figures = timed(castd.classify, model)
    if isinstance(result, Exception):
        return Outcome("message", str(result), figures)
    if result.regime != "rest":
        return Outcome(result.regime, result.notes[0], figures)
    structure = model.structure
    try:
        equations_of(model)
    except castd.UnsupportedError:
        return Outcome("rest, in a model that `steady` refuses", "", figures)
    # `steady` holds events off and time at 0. So it is asked about the model as the stimuli have left it.
    end, endless = end_of_stimuli(model)
    later = model_at(model, result.horizon if endless else end) if structure.events else model
    confirmed = Judge(later).confirms(result.state, result.set_aside, {"time": result.horizon})
    figures = figures.assign(equilibria=1, unconfirmed=int(not confirmed))
    if not confirmed:
        return Outcome("wrong", "", figures)
    if structure.depends_on_time:
        return Outcome("rest, with rates that depend on time", "", figures)
    return Outcome("rest" if has_state(castd.steady(later), result.state) else "wrong", "steady lacks it", figures)


def chosen_range(model):
    structure = model.structure
    read = structure.inputs([*(reaction.rate for reaction in structure.reactions), *structure.rate_rules.values()])
    read -= structure.inputs(structure.initial_assignments.values())
    read -= {*structure.moving, *structure.definitions, *structure.initial_assignments}
    for name, entry in structure.symbols.items():
        if entry.kind == "parameter" and name in read and 0 < (entry.value or 0) < np.inf:
            return {name: (entry.value / 2, entry.value * 2)}
    return None


def bifurcate(path):
    model = resolve_model(path)
    if not (ranges := chosen_range(model)):
        return Outcome("no parameter")
    result, figures = timed(castd.bifurcate, model, ranges)
    if isinstance(result, Exception):
        return Outcome("message", str(result), figures)
    solutions = [(point.state, point.parameters) for point in result.points]
    for branch in result.branches:
        for row in np.unique(np.linspace(0, len(branch) - 1, SAMPLES).astype(int)):
            solutions.append([{name: part[name][row] for name in part} for part in (branch.state, branch.parameters)])
    judge = Judge(model)
    wrong = sum(not judge.confirms(state, result.set_aside, values) for state, values in solutions)
    doubts = sum(point.kind == "unclassified" for point in result.points)
    figures = figures.assign(equilibria=len(solutions), unconfirmed=wrong, unclassified=doubts)
    ends = {end.reason for branch in result.branches for end in branch.ends}
    kind = "a diagram, in part" if "step limit" in ends else "a diagram"
    return Outcome("wrong" if wrong else kind, "", figures)


def report(analysis, found):
    print(f"\n{analysis.__name__}")
    numbers = defaultdict(list)
    for path, outcome in found.items():
        numbers[outcome.verdict].append(int(path.parent.name.removeprefix("BIOMD")))
    for verdict, count in Counter(outcome.verdict for outcome in found.values()).most_common():
        print(f"  {count:5} {verdict}", numbers[verdict] if verdict in ("wrong", "failed") else "")
    figures = pd.concat({path.parent.name: each.table for path, each in found.items() if each.table is not None})
    print(f"  {figures.equilibria.sum():.0f} equilibria checked, {figures.unconfirmed.sum():.0f} not confirmed")
    if "unclassified" in figures:
        print(f"  at most {figures.unclassified.max():.0f} unclassified points in a diagram")
    median, most = figures.seconds.quantile([0.5, 0.99])
    print(f"  processor time: median {median:.2f} s, 99 % within {most:.1f} s, at most {figures.seconds.max():.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    paths = sorted(options.folder.glob("BIOMD*/*.xml"))
    with tempfile.TemporaryDirectory() as scratch:
        for analysis in (steady, classify, bifurcate):
            report(analysis, outcomes(analysis, paths, options.keep or Path(scratch)))


if __name__ == "__main__":
    main()
