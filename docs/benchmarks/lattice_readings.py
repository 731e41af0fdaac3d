"""Event statistics of Matrosov's Fig. 5D under several readings, for the manifest of matrosov2019_lattice.

Run: python docs/benchmarks/lattice_readings.py. It takes about two minutes.
"""

import numpy as np

import castd

SEEDS = range(1, 7)
CASES = {"spontaneous": ("I", 0.01, 12), "synaptic": ("I", 0.1, 5.5)}
READINGS = {
    "printed": ({}, 10),
    "steady production": ({"I_0": 0.6539}, 10),
    "D = 2": ({}, 2),
    "D = 1": ({}, 1),
    "O_P = 0.9": ({"O_P": 0.9}, 10),
    "Omega_I = 0.1349": ({"Omega_I": 0.1349}, 10),
}


def spread(values):
    return "-" if None in values else f"{np.mean(values):.2f} ± {np.std(values, ddof=1):.2f}"


print("| reading | kicks | counted | number | largest | slope | slope, log bins | exponent |\n" + "|---" * 8 + "|")
for reading, (values, coupling) in READINGS.items():
    model = castd.load("matrosov2019_lattice").with_values(values)
    for case, kick in CASES.items():
        settings = {"couple": {"I": coupling}, "kicks": [kick], "start": 50, "until": 1050, "every": 0.1}
        runs = [castd.lattice(model, **settings, threshold=0.4, seed=seed, keep=False).events() for seed in SEEDS]
        for way in ("by_frame", "joined"):
            found = [getattr(events, way) for events in runs]
            cells = [reading, case, way.replace("_", " "), f"{np.mean([sizes.count for sizes in found]):.0f}"]
            cells.append(str(max(sizes.largest for sizes in found)))
            cells += [spread([getattr(sizes, fit) for sizes in found]) for fit in ("slope", "binned_slope", "exponent")]
            print(f"| {' | '.join(cells)} |", flush=True)
