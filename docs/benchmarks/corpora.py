"""castd on the whole SBML Test Suite and on all curated BioModels. Needs the extra copasi for the second.

Run: python docs/benchmarks/corpora.py suite PATH/sbml-test-suite/cases/semantic
     python docs/benchmarks/corpora.py biomodels PATH/BiomodelsStore/biomodels

Each run of a file has a time limit, in a process that may crash without harm. With --keep FOLDER the results
are stored there, and an interrupted run goes on where it stopped.
"""

import argparse
import pickle
import re
import tempfile
import time
import warnings
from collections import Counter, defaultdict
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

import castd
from castd._base.files import atomic_path
from castd._base.workers import Lost, local_pool, results_of

SECONDS_PER_RUN = 120
UNTIL, POINTS = 100, 1001
# Two runs agree if no variable differs by more than this share of its largest size.
AGREEMENT = 1e-3
# COPASI's absolute tolerance leaves a variable unresolved that stays below this share of the model's largest.
RESOLVED = 1e-9


@dataclass
class Outcome:
    verdict: str  # finished, right, wrong, faulty, refused, unreadable or failed
    detail: str = ""
    table: pd.DataFrame | None = None
    seconds: float = 0.0


def attempt(program, path):
    began = time.process_time()
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            outcome = program(path)
        except castd.UnsupportedError as error:
            outcome = Outcome("refused", str(error))
        except castd.InputError as error:
            outcome = Outcome("unreadable", str(error))
        except Exception as error:
            outcome = Outcome("failed", f"{type(error).__name__}: {error}")
    outcome.detail = " ".join([outcome.detail, *(str(entry.message) for entry in said)]).replace(str(path), "it")
    outcome.seconds = time.process_time() - began
    return outcome


def outcomes(program, paths, keep):
    """What `program` makes of each file."""
    folder = keep / program.__name__
    folder.mkdir(parents=True, exist_ok=True)
    stored = {path: folder / f"{path.parent.name}-{path.stem}.pickle" for path in paths}
    calls = [(path,) for path in paths if not stored[path].exists()]
    with closing(local_pool(lambda path: vars(attempt(program, path)), 1, SECONDS_PER_RUN)) as pool:
        for position, result in results_of(pool, calls):
            record = vars(Outcome("failed", result.reason)) if isinstance(result, Lost) else result
            with atomic_path(stored[calls[position][0]]) as scratch:
                scratch.write_bytes(pickle.dumps(record))
    return {path: Outcome(**pickle.loads(stored[path].read_bytes())) for path in paths}


def suite_case(path):
    case = path.parent / path.parent.name
    lines = (line.partition(":") for line in Path(f"{case}-settings.txt").read_text("utf-8").splitlines())
    settings = {key: value.replace(",", " ").split() for key, _, value in lines}
    names, start = settings["variables"], float(settings["start"][0])
    options = {"start": start, "until": start + float(settings["duration"][0]), "points": int(settings["steps"][0]) + 1}
    model, columns = castd.load(path), {}
    for amounts in (False, True):
        if chosen := [name for name in names if (name in settings["amount"]) == amounts]:
            rows = castd.simulate(model, columns=chosen, amounts=amounts, **options).to_numpy()
            columns |= dict(zip(chosen, rows[:, 1:].T, strict=True))
    expected = pd.read_csv(f"{case}-results.csv", skipinitialspace=True).astype(float).to_numpy()[:, 1:]
    tolerances = {"atol": float(settings["absolute"][0]), "rtol": float(settings["relative"][0])}
    close = np.isclose(np.column_stack([columns[name] for name in names]), expected, equal_nan=True, **tolerances)
    is_fast = re.search(r"testTags:.*FastReaction", Path(f"{case}-model.m").read_text("latin-1"))
    if is_fast and not close.all() and 'fast="true"' not in path.read_text("utf-8"):
        return Outcome("faulty", "The results are those of a fast reaction, but the file has none.")
    wrong = [name for name, column in zip(names, close.T, strict=True) if not column.all()]
    return Outcome("wrong" if wrong else "right", ", ".join(wrong))


def suite(folder, keep):
    described = sorted(folder.glob("*/*-model.m"))
    cases = [path.parent for path in described if re.search(r"testType:\s*TimeCourse", path.read_text("latin-1"))]
    paths = [path for case in cases for path in sorted(case.glob(f"{case.name}-sbml-l?v?.xml"))]
    by_level, by_case = defaultdict(Counter), defaultdict(set)
    for path, outcome in outcomes(suite_case, paths, keep).items():
        by_level[path.stem[-4:]][outcome.verdict] += 1
        by_case[path.parent].add(outcome.verdict)
        if outcome.verdict != "right":
            print(path.name, outcome.verdict, outcome.detail[:300])
    for level, counts in sorted(by_level.items()):
        print(level, dict(counts))
    print(len(paths), "files:", dict(sum(by_level.values(), Counter())))
    print(len(cases), "cases:", dict(Counter(" and ".join(sorted(verdicts)) for verdicts in by_case.values())))


def in_castd(path):
    return Outcome("finished", table=castd.simulate(path, until=UNTIL, points=POINTS).iloc[::10, 1:])


def in_copasi(path):
    """At tight tolerances, or else at COPASI's defaults. It reads the file as it is, not castd's form of it."""
    import basico

    data = basico.load_model(str(path))
    try:
        model = data.getModel()
        columns = {entry.getSBMLId(): entry.getValueReference() for entry in model.getModelValues()}
        columns |= {entry.getSBMLId(): entry.getValueReference() for entry in model.getCompartments()}
        columns |= {entry.getSBMLId(): entry.getConcentrationReference() for entry in model.getMetabolites()}
        names = [reference.getCN().getString() for reference in columns.values()]
        for relative in (1e-10, 1e-6):
            table = basico.run_time_course_with_output(
                names, model=data, duration=UNTIL, intervals=POINTS - 1, r_tol=relative, a_tol=1e-12
            )
            if names and len(table) == POINTS:
                return Outcome("finished", f"at {relative:g}", table.set_axis(list(columns), axis=1).iloc[::10])
    finally:
        basico.remove_datamodel(data)
    return Outcome("failed")


def in_roadrunner(path):
    """At its defaults."""
    import roadrunner

    roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
    rows = roadrunner.RoadRunner(path.read_text("utf-8")).simulate(0, UNTIL, POINTS)
    table = pd.DataFrame(np.array(rows), columns=[name.strip("[]") for name in rows.colnames])
    return Outcome("finished", table=table.iloc[::10, 1:])


def difference(ours, theirs):
    """The largest difference as a share of its variable's largest size, and that variable."""
    names = [name for name in ours if name in theirs]
    first, second = ours[names].to_numpy(), theirs[names].to_numpy()
    sizes = np.abs(np.nan_to_num(first, posinf=0, neginf=0)).max(axis=0)
    floor = RESOLVED * sizes.max(initial=0) or 1.0
    with np.errstate(all="ignore"):
        same = (first == second) | (np.isnan(first) & np.isnan(second))
        shares = np.where(same, 0, np.nan_to_num(np.abs(first - second) / np.maximum(sizes, floor), nan=np.inf))
    return max(zip(shares.max(axis=0).tolist(), names, strict=True), default=(0.0, ""))


def biomodels(folder, keep):
    paths = sorted(folder.glob("BIOMD*/*.xml"))
    copasi, ours = outcomes(in_copasi, paths, keep), outcomes(in_castd, paths, keep)
    counts, doubtful = Counter(outcome.verdict for outcome in ours.values()), {}
    for path, outcome in ours.items():
        if outcome.table is None:
            doubtful[path] = f"{outcome.verdict}: {outcome.detail[:300]}"
        elif copasi[path].table is None:
            doubtful[path] = "finished, unlike COPASI"
            counts["finished, unlike COPASI"] += 1
        elif (found := difference(outcome.table, copasi[path].table))[0] > AGREEMENT:
            doubtful[path] = f"{found[1]} differs from COPASI's by {found[0]:.2g}"
            counts["finished, but differs from COPASI"] += 1
    asked = [path for path in doubtful if ours[path].verdict in ("finished", "failed", "unreadable")]
    plain = outcomes(in_roadrunner, asked, keep)
    for path, text in doubtful.items():
        if path in plain and ours[path].table is None:
            others = {"COPASI": copasi[path], "libRoadRunner": plain[path]}
            done = [name for name, other in others.items() if other.table is not None]
            counts["not finished, though another program does"] += bool(done)
            text += f" Finished by: {', '.join(done) or 'neither'}."
        elif path in plain and plain[path].table is not None:
            text += f"; from libRoadRunner's by {difference(ours[path].table, plain[path].table)[0]:.2g}"
        print(path.parent.name, text)
    print(len(paths), "files:", dict(counts))
    print(f"castd's CPU time: {sum(outcome.seconds for outcome in ours.values()):.0f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", choices=("suite", "biomodels"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--keep", type=Path, metavar="FOLDER")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        {"suite": suite, "biomodels": biomodels}[options.corpus](options.folder, options.keep or Path(temporary))
