"""castd on every CellML file in a folder, against Myokit and libCellML's analyser. Needs both.

Run: python docs/benchmarks/cellml_files.py FOLDER [--keep FILE.json] [--effort N]

Each file has a time limit, in a process that may crash without harm. With --keep the results are stored, and an
interrupted run goes on where it stopped. A trajectory is compared as far as SciPy gets with N evaluations of the
rates. Of files with the same content, one is taken.
"""

import argparse
import json
import os
import runpy
import warnings
from collections import Counter
from contextlib import closing, suppress
from pathlib import Path

import numpy as np

import castd
from castd._base.files import write_text
from castd._base.workers import Lost, local_pool, results_of

ORACLES = Path(__file__).resolve().parents[2] / "tests" / "oracles" / "cellml.py"
PROGRAMS = ("myokit", "libcellml")
SECONDS_PER_FILE = 60
RATES, TRAJECTORY = 1e-8, 1e-4  # The largest relative differences that count as agreement.


def processor_time():
    """With that of libCellML's process."""
    return sum(os.times()[:4])


def compare(model, system, oracles, effort):
    """The verdict and its figures. The run is a fifth of the default, which is one beat of a paced model."""
    until = model._loaded.until / 5
    try:
        if (error := oracles["rate_error"](model, system, until)) > RATES:
            return "rates differ", f"{error:.1e}"
    except LookupError as error:
        return "states differ", str(error)
    except ArithmeticError as error:
        return "the oracle's rates are not finite", str(error)
    try:
        ours, theirs, reached = oracles["trajectories"](model, system, until, effort=effort)
        if (error := oracles["difference"](ours, theirs)) > TRAJECTORY:
            ours, finer, _ = oracles["trajectories"](model, system, reached, 1e-12, 20 * effort)
            error, own = oracles["difference"](ours, finer), oracles["difference"](theirs, finer)
            if TRAJECTORY < error < 10 * own:
                return "rates match, the oracle's run changes with its tolerance", f"{error:.1e} against {own:.1e}"
    except ArithmeticError as error:
        return "rates match, the oracle's run fails", str(error)
    except castd.CastdError as error:
        return "rates match, castd's run fails", str(error)
    return "matches" if error <= TRAJECTORY else "rates match, trajectories differ", f"{error:.1e}", reached / until


def examine(path, effort):
    oracles = runpy.run_path(str(ORACLES))
    castd.load("x = 1")  # What any model needs is imported by now.
    record, model = {"bytes": path.stat().st_size}, None
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            before = processor_time()
            model = castd.load(path)
            record |= {"seconds": processor_time() - before, "warnings": [str(one.message) for one in caught]}
            record["verdict"] = "read, no oracle" if model.states else "read, no differential equations"
        except castd.InputError as error:
            record |= {"verdict": "refused", "detail": str(error)}
        # libCellML is asked only where Myokit does not settle it.
        for program in PROGRAMS:
            with suppress(oracles["Unread"]):
                system = oracles[f"by_{program}"](path)
                record[program] = compare(model, system, oracles, effort) if model else ("reads it", "")
                if not model:
                    return record | {"verdict": f"refused, though {program} reads it"}
                if record[program][0] == "matches" or program == "myokit" or "myokit" not in record:
                    record["verdict"] = f"{record[program][0]} ({program})"
                if record[program][0] == "matches":
                    break
    return record


def attempt(path, effort):
    try:
        return examine(path, effort)
    except Exception as error:
        return {"verdict": "fault", "detail": repr(error)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--keep", type=Path)
    parser.add_argument("--effort", type=int, default=500_000)
    options = parser.parse_args()
    records = json.loads(options.keep.read_text("utf-8")) if options.keep and options.keep.exists() else {}
    found = sorted(options.folder.rglob("*.cellml"))
    paths = [path for path in {path.read_bytes(): path for path in found}.values() if str(path) not in records]
    with closing(local_pool(attempt, 1, SECONDS_PER_FILE)) as pool:
        for position, result in results_of(pool, [(path, options.effort) for path in paths]):
            lost = isinstance(result, Lost)
            records[str(paths[position])] = {"verdict": "unfinished", "detail": result.reason} if lost else result
            if options.keep:
                write_text(options.keep, json.dumps(records))
    for path, record in records.items():
        if not record["verdict"].startswith(("matches (myokit)", "read")):
            details = [str(record[key]).replace(path, "") for key in ("detail", *PROGRAMS) if key in record]
            print(f"{Path(path).name}: {record['verdict']}. {' '.join(details)[:300]}")
    print(f"\n{len(found)} files, {len(records)} of them distinct")
    for verdict, count in Counter(record["verdict"] for record in records.values()).most_common():
        print(f"{count:5}  {verdict}")
    shares = [one[key][2] for one in records.values() for key in PROGRAMS if one.get(key, [""])[0] == "matches"]
    print(f"{shares.count(1):5}  of those that match were compared over the whole run")
    print(f"{sum(bool(record.get('warnings')) for record in records.values()):5}  of those read give a warning\n")
    sizes, seconds = np.array([(one["bytes"], one["seconds"]) for one in records.values() if "seconds" in one]).T
    print(f"Processor time to load: median {np.median(seconds):.2f} s, longest {seconds.max():.2f} s")
    for low, high in ((0, 30), (30, 100), (100, 300), (300, 10**6)):
        if (chosen := (low * 1000 <= sizes) & (sizes < high * 1000)).any():
            size, time = np.median(sizes[chosen]) / 1000, np.median(seconds[chosen])
            print(f"{chosen.sum():5} files from {low} kB, median {size:.0f} kB: {time:.2f} s")


if __name__ == "__main__":
    main()
