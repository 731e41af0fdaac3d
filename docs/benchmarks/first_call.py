"""How long a command takes with an empty cache of compiled code, and with a filled one.

    python docs/benchmarks/first_call.py [REPEATS]

It needs two idle cores, since a second process shares the compiling. The processor time is that of both processes.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time

COMMANDS = (
    "classify zuo2020",
    "classify matrosov2019_bursting --preset fig3f",
    "bifurcate zuo2020 --vary v_in=0.02:0.07 --cycles",
)


def processor_time():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(command, cache):
    """The wall time, the processor time and the output."""
    began, used = time.perf_counter(), processor_time()
    ran = subprocess.run(
        [sys.executable, "-m", "castd", *command.split(), "--json"],
        env=os.environ | {"NUMBA_CACHE_DIR": cache},
        check=True,
        capture_output=True,
        timeout=600,
    )
    return time.perf_counter() - began, processor_time() - used, ran.stdout


def first_and_second(command):
    with tempfile.TemporaryDirectory() as cache:
        *first, first_output = timed(command, cache)
        *second, second_output = timed(command, cache)
    assert first_output == second_output, "the cached code gives another result"
    return *first, *second


if __name__ == "__main__":
    repeats = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    print(f"Seconds, the median of {repeats}. The load was {os.getloadavg()[0]:.1f} at the start.\n")
    print("| command | empty cache: wall | processor | filled cache: wall | processor |\n|---|---|---|---|---|")
    for command in COMMANDS:
        columns = zip(*(first_and_second(command) for _ in range(repeats)), strict=True)
        print(f"| `castd {command}` |", *(f"{statistics.median(column):.1f} |" for column in columns), flush=True)
