"""A distribution of sizes, and power laws fitted to it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import zeta

from castd._base.arrays import Floats, Indices


@dataclass(frozen=True, eq=False)
class Sizes:
    """A distribution of sizes. Each fit is the m of count ~ size^m, or None where there are under three sizes."""

    sizes: Indices
    """The numbers of cells that occur."""
    counts: Indices
    """How often each occurs."""
    slope: float | None
    """The fit by least squares on the logarithms."""
    binned_slope: float | None
    """The same over bins that double in width."""
    exponent: float | None
    """The fit by maximum likelihood, for a discrete power law from size 1."""
    exponent_error: float | None
    """Its standard error."""
    distance: float | None
    """The largest gap between that law's cumulative distribution and the observed one."""

    @property
    def count(self) -> int:
        """How many were counted in all."""
        return int(self.counts.sum())

    @property
    def largest(self) -> int:
        """The largest size, or 0."""
        return int(self.sizes.max(initial=0))

    def to_dict(self) -> dict[str, Any]:
        """All of this as plain values."""
        lists = {"sizes": self.sizes.tolist(), "counts": self.counts.tolist()}
        return {"count": self.count, "largest": self.largest, **vars(self), **lists}


def fitted(histogram: Indices, moments: Floats | None = None) -> Sizes:
    """`histogram[s]` counts the size s.

    Where the sizes come in groups that depend on each other, `moments` is the sum over the groups of the outer
    product of (number of sizes, sum of their logarithms) with itself. Otherwise each size is a group.
    """
    sizes = np.flatnonzero(histogram)
    counts = histogram[sizes]
    if len(sizes) < 3:
        return Sizes(sizes, counts, None, None, None, None, None)
    logs, total = np.log(sizes), counts.sum()
    mean = counts @ logs / total
    fit = minimize_scalar(lambda power: power * mean + np.log(zeta(power)), bounds=(1.001, 50), options={"xatol": 1e-9})
    power = float(fit.x)
    step = 1e-3 * (power - 1)
    information = np.log(zeta(power + step * np.array([-1, 0, 1]))) @ [1, -2, 1] / step**2
    # The sandwich estimate, which stays right for dependent sizes and for a law that fits only roughly.
    spread = counts @ (logs - mean) ** 2 if moments is None else np.array([-mean, 1]) @ moments @ [-mean, 1]
    error = float(np.sqrt(max(spread, 0)) / (total * information))
    above = 1 - np.cumsum(histogram[1 : sizes[-1] + 1]) / total
    distance = float(np.abs(above - zeta(power, np.arange(2, sizes[-1] + 2)) / zeta(power)).max())
    return Sizes(sizes, counts, _slope(sizes, counts), _slope(*_binned(sizes, counts)), -power, error, distance)


def _binned(sizes: Indices, counts: Indices) -> tuple[Floats, Floats]:
    """The middle of each bin 1, 2-3, 4-7 and so on that is not empty, and its count per size."""
    totals = np.bincount(np.log2(sizes).astype(int), counts)
    lowest = 2.0 ** np.flatnonzero(totals)
    return np.sqrt(lowest * (2 * lowest - 1)), totals[totals > 0] / lowest


def _slope(sizes: Any, counts: Any) -> float | None:
    return float(np.polyfit(np.log(sizes), np.log(counts), 1)[0]) if len(sizes) > 1 else None
