"""castd's overheads, each beside its peer.

Run: python docs/benchmarks/core.py [--validation]
"""

import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import roadrunner

import castd
from castd._simulation.engine import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE
from castd._simulation.runner import selection


def race(actions, repeats):
    """The best time of each, taking turns."""
    best = [float("inf")] * len(actions)
    for _ in range(repeats):
        for position, action in enumerate(actions):
            began = time.perf_counter()
            action()
            best[position] = min(best[position], time.perf_counter() - began)
    return best


def simulation(name):
    model = castd.load(name)
    table = castd.simulate(model)
    runner = roadrunner.RoadRunner(model.sbml)
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE
    runner.timeCourseSelections = [
        "time",
        *(selection(model._loaded.structure, column) for column in table.columns[1:]),
    ]

    def bare():
        runner.resetAll()
        runner.simulate(0, table.time.iloc[-1], len(table))

    ours, theirs = race([lambda: castd.simulate(model), bare], 15)
    print(f"simulate {name}: {1e3 * ours:.1f} ms, libRoadRunner {1e3 * theirs:.1f} ms, ratio {ours / theirs:.2f}")


def start_up():
    commands = [["-c", "import roadrunner, pandas"], ["-m", "castd", "--help"], ["-m", "castd", "list"]]
    actions = [
        lambda c=command: subprocess.run([sys.executable, *c], capture_output=True, check=True) for command in commands
    ]
    yardstick, *ours = race(actions, 7)
    for command, seconds in zip(commands[1:], ours, strict=True):
        print(f"castd {command[-1]}: {seconds:.3f} s, imports {yardstick:.3f} s, ratio {seconds / yardstick:.2f}")


def validation():
    """Memory is summed over the process and its workers, from Linux's /proc."""
    began, peak = time.perf_counter(), 0
    process = subprocess.Popen(
        [sys.executable, "-m", "castd", "validate"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    waiter = threading.Thread(target=process.wait)
    waiter.start()
    while waiter.is_alive():
        try:
            children = [
                pid
                for task in Path(f"/proc/{process.pid}/task").iterdir()
                for pid in (task / "children").read_text().split()
            ]
            pages = sum(int(Path(f"/proc/{pid}/statm").read_text().split()[1]) for pid in [process.pid, *children])
            peak = max(peak, pages * os.sysconf("SC_PAGE_SIZE"))
        except OSError:
            pass  # A process ended while it was being read.
        waiter.join(0.2)
    print(
        f"castd validate: {time.perf_counter() - began:.0f} s, {peak / 2**30:.2f} GB, exit status {process.returncode}"
    )


if __name__ == "__main__":
    for entry in castd.list().models:
        simulation(entry.id)
    start_up()
    if "--validation" in sys.argv:
        validation()
