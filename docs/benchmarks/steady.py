"""`steady` on large BioModels beside COPASI's steady-state task. Needs the extra `copasi`.

Run: python docs/benchmarks/steady.py FOLDER, where FOLDER holds BIOMD0000000469 and so on.

Each program gets a fresh process for each run, with its imports done. The times are of the processor, and the least of
three runs. COPASI seeks one state, and like castd works out its eigenvalues.
"""

import json
import os
import subprocess
import sys
import time
import warnings
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

MODELS = (469, 470, 472, 496, 628)
REPEATS = 3


def with_castd(path):
    import castd

    castd.steady("x' = 1 - x; x = 0")
    began = time.process_time()
    model = castd.load(path)
    size = len(model.states)  # This finishes the reading.
    loaded = time.process_time()
    found = len(castd.steady(model).states)
    return {"size": size, "load": loaded - began, "task": time.process_time() - loaded, "found": found}


def with_copasi(path):
    import basico

    began = time.process_time()
    basico.load_model(path)
    loaded = time.process_time()
    found = int(basico.run_steadystate() in (1, 2))  # These mean a steady state and an equilibrium.
    return {"load": loaded - began, "task": time.process_time() - loaded, "found": found}


def measured(program, path):
    command = [sys.executable, __file__, program, str(path)]
    runs = [json.loads(subprocess.run(command, check=True, capture_output=True).stdout) for _ in range(REPEATS)]
    return {key: min(run[key] for run in runs) for key in runs[0]}


def compare(folder):
    print("| model | states | `steady` | COPASI's task | ratio | with reading the file | COPASI | ratio |")
    for number in MODELS:
        path = next((Path(folder) / f"BIOMD{number:010d}").glob("*.xml"))
        ours, theirs = measured("castd", path), measured("copasi", path)
        assert ours["found"] and theirs["found"]
        cells = [number, ours["size"]]
        for parts in (["task"], ["load", "task"]):
            own, other = (sum(times[part] for part in parts) for times in (ours, theirs))
            cells += [f"{own:.2f} s", f"{other:.2f} s", f"{own / other:.1f}"]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    if len(sys.argv) == 3:
        print(json.dumps({"castd": with_castd, "copasi": with_copasi}[sys.argv[1]](sys.argv[2])))
    else:
        compare(sys.argv[1])
