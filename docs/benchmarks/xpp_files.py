"""Folders of .ode files: how castd reads them beside xppaut, and how long loading takes.

    python docs/benchmarks/xpp_files.py FOLDER ... [--times | --rates]

Without a folder, it times generated files of growing size. `--times` leaves out the comparison, which needs xppaut.
`--rates` compares only the rates, at states along the whole run, which is much quicker.
Times are processor time, with the libraries already loaded.
"""

import argparse
import statistics
import sys
import time
import warnings
from collections import Counter
from pathlib import Path

import castd

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from oracles import xppaut


def load_time(source):
    """None if castd does not take it."""
    begin = time.process_time()
    try:
        castd.load(source)
    except castd.InputError:
        return None
    return time.process_time() - begin


def chain(cells):
    """Written out line by line, with a parameter, a fixed variable and an equation for each cell."""
    lines = ["f(u)=1/(1+exp(-g*u))", "par g=2"]
    for cell in range(cells):
        lines += [f"# Cell {cell}", f"par k{cell}=1", f"in{cell}=f(x{(cell + 1) % cells})"]
        lines += [f"x{cell}'=in{cell}-k{cell}*x{cell}", f"init x{cell}=0.1"]
    return "\n".join([*lines, "done"])


def report(folder, compare):
    paths = sorted(folder.rglob("*.ode")) if folder.is_dir() else [folder]
    times, kinds = {}, Counter()
    for path in paths:
        if (seconds := load_time(path)) is not None:
            times[path] = seconds
        if compare:
            verdict = xppaut.judge(path, timeout=20)
            kind = verdict.kind + " (spaces tidied for XPP)" * verdict.is_tidied
            kinds[kind] += 1
            detail = verdict.detail.replace(str(path), "")
            print(f"{kind}\t{path}\t{verdict.error:.1e}\t{verdict.share:.0%} of the run\t{detail}", flush=True)
    print(f"{folder}: {len(paths)} files, {dict(kinds.most_common())}")
    if times:
        slowest = max(times, key=times.get)
        print(
            f"  {len(times)} load, in a median of {statistics.median(times.values()):.3f} s. "
            f"{sum(seconds > 0.5 for seconds in times.values())} take over 0.5 s, "
            f"and the slowest, {slowest.name}, {times[slowest]:.1f} s."
        )


def compare_rates(folder):
    kinds = Counter()
    for path in sorted(folder.rglob("*.ode")):
        if load_time(path) is None:
            continue
        try:
            error = xppaut.rate_error(path)
            kind = "no answer from XPP" if error is None else "same" if error < xppaut.TOLERANCE else "different"
        except castd.CastdError as failure:
            kind, error = "no run in castd", failure
        kinds[kind] += 1
        print(f"{kind}\t{path}\t{error}", flush=True)
    print(f"{folder}: {dict(kinds.most_common())}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--times", action="store_true")
    parser.add_argument("--rates", action="store_true")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    castd.load("x = 1; x' = -x")
    for folder in arguments.folders:
        compare_rates(folder) if arguments.rates else report(folder, not arguments.times)
    for cells in () if arguments.folders else (10, 100, 1000, 4000):
        print(f"{cells} equations: {load_time(chain(cells)):.2f} s")


if __name__ == "__main__":
    main()
