"""Global sensitivity: Morris's screening from SALib, and Sobol's indices from SciPy."""

import warnings
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import InputError, missing_extra, whole_number
from castd._models.requests import MOST_POINTS, Range
from castd._sensitivity.measures import Measurement

_LEVELS = 4
_TRIAL = 32
_FLAT = 1e-8  # A spread below this share of the values is only the error of the readings.


Evaluate = Callable[[Sequence[Mapping[str, float]]], list[Measurement]]
Study = tuple[dict[str, dict[str, Any]], Counter[str], list[str]]


def checked_samples(method: str, samples: int | None, count: int) -> int:
    number = {"morris": 20, "sobol": 256}[method] if samples is None else whole_number(samples, "samples", 4)
    if method == "sobol" and number & (number - 1):
        below = 2 ** (number.bit_length() - 1)
        raise InputError(f"Sobol's method needs a power of 2 as samples, such as {below} or {2 * below}, not {number}.")
    if number * (count + 2) > MOST_POINTS:
        raise InputError(f"That makes {number * (count + 2):,} runs; the most is {MOST_POINTS:,}. Use fewer samples.")
    return number


def study(method: str, ranges: Mapping[str, Range], samples: int, seed: int, evaluate: Evaluate) -> Study:
    """The indices of each parameter, how many runs fell in each regime, and notes."""
    count = len(ranges)
    design = (_trajectories if method == "morris" else _stars)(count, samples, seed)
    notes = []

    def run(part: Floats) -> list[Measurement]:
        rows = part.reshape(-1, count)
        return evaluate(
            [{name: ranges[name].at(share) for name, share in zip(ranges, row, strict=True)} for row in rows]
        )

    readings = run(design[:_TRIAL])
    if method == "sobol" and samples > _TRIAL and any(reading.value is None for reading in readings):
        notes.append(f"It stopped after {_TRIAL} of {samples:,} samples, since the others could not give indices.")
        samples = _TRIAL
    readings += run(design[_TRIAL:samples])
    values = np.array([reading.value for reading in readings], dtype=float).reshape(samples, -1)
    regimes = np.array([reading.regime for reading in readings]).reshape(samples, -1)
    if method == "morris":
        moved = np.argmax(np.abs(np.diff(design, axis=1)), axis=2)
        switches = np.bincount(moved.ravel(), (regimes[:, 1:] != regimes[:, :-1]).ravel(), count) / samples
    else:
        switches = (regimes[:, 2:] != regimes[:, :1]).mean(axis=0)
    whole = np.isfinite(values).all(axis=1)
    # Leaving samples out would bias a share of the variance. A screening can bear some of that.
    usable = whole.all() or (method == "morris" and whole.sum() >= max(4, samples / 2))
    if not whole.all():
        undefined = Counter(reading.regime for reading in readings if reading.value is None)
        causes = ", ".join(f"{regime} in {times:,}" for regime, times in undefined.most_common())
        outcome = (
            f"The indices come from the {whole.sum()} of {samples} trajectories that avoid these, so they describe "
            "only that part of the ranges."
            if usable
            else "So there are no indices. Narrow the ranges of the parameters that change the regime most often."
        )
        notes.append(f"The measure is undefined in {undefined.total():,} of {values.size:,} runs: {causes}. {outcome}")
    elif len(set(regimes.ravel())) > 1:
        notes.append("The ranges span several regimes, so the indices include the change from one to another.")
    if usable and np.ptp(values[whole]) <= _FLAT * np.abs(values[whole]).max():
        values = np.where(np.isfinite(values), 0.0, values)
        usable = method == "morris"
        notes.append("The measure does not vary over these ranges, so there is nothing to share out.")
    if method == "morris":
        names: Sequence[str] = ("mu_star", "mu_star_interval", "mu", "sigma")
        columns = _morris(design[whole], values[whole], seed) if usable else None
    else:
        names = ("total", "total_interval", "first", "first_interval")
        columns = _sobol(values, seed) if usable else None
    indices = {
        parameter: {name: columns and columns[position][index].tolist() for position, name in enumerate(names)}
        | {"regime_changes": float(switches[index])}
        for index, parameter in enumerate(ranges)
    }
    return indices, Counter(reading.regime for reading in readings), notes


def _problem(count: int) -> dict[str, Any]:
    return {"num_vars": count, "names": [f"x{index}" for index in range(count)], "bounds": [[0.0, 1.0]] * count}


def _trajectories(count: int, samples: int, seed: int) -> Floats:
    """Paths through the unit cube that move each parameter once."""
    try:
        from SALib.sample import morris
    except ImportError:
        raise missing_extra("sensitivity", "Morris's method") from None
    return np.asarray(morris.sample(_problem(count), samples, _LEVELS, seed=seed + 1)).reshape(samples, -1, count)


def _morris(design: Floats, values: Floats, seed: int) -> list[Floats]:
    from SALib.analyze import morris

    count = design.shape[-1]
    # SALib takes a seed of 0 for none.
    found = morris.analyze(_problem(count), design.reshape(-1, count), values.ravel(), 1000, seed=seed + 1)
    size, margin, mean, deviation = (np.asarray(found[key]) for key in ("mu_star", "mu_star_conf", "mu", "sigma"))
    return [size, np.column_stack([np.maximum(size - margin, 0), size + margin]), mean, deviation]


def _stars(count: int, samples: int, seed: int) -> Floats:
    """Saltelli's design: points A and B, then A with each of its parameters in turn taken from B."""
    from scipy.stats import qmc

    first, second = np.hsplit(qmc.Sobol(2 * count, bits=64, rng=seed).random(samples), 2)
    mixed = np.where(np.eye(count, dtype=bool), second[:, None], first[:, None])
    return np.concatenate([first[:, None], second[:, None], mixed], axis=1)


def _sobol(values: Floats, seed: int) -> list[Floats]:
    from scipy.stats import sobol_indices

    def indices(rows: Floats) -> Floats:
        # SciPy centres these in place, so it gets copies.
        runs: Any = {"f_A": rows[None, :, 0].copy(), "f_B": rows[None, :, 1].copy(), "f_AB": rows.T[2:, None].copy()}
        found = sobol_indices(func=runs, n=len(rows))
        return np.array([found.total_order, found.first_order]).reshape(2, -1)

    # SciPy's own bootstrap takes no seed.
    random = np.random.default_rng(seed)
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        total, first = indices(values)
        again = [indices(values[random.integers(len(values), size=len(values))]) for _ in range(1000)]
    totals, firsts = np.percentile(again, [2.5, 97.5], axis=0).transpose(1, 2, 0)
    return [total, totals, first, firsts]
