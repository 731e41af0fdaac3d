"""Periodic functions as piecewise polynomials on a mesh of the time from 0 to 1.

A function is an array with a row for each node. Each interval has DEGREE + 1 evenly spaced nodes, and
shares its last with the next. The differential equation is met at DEGREE Radau points in each.

Gauss points would gain one order, but they do not damp a fast mode across a long interval. On a stiff model
they give that mode a multiplier near 1, and spoil the others with it. With an odd number of Radau points,
a mode that is too fast for the mesh also keeps its sign.

The mesh spreads the error evenly; see Russell and Christiansen (1978), SIAM J Numer Anal 15:59, doi:10.1137/0715004.
"""

from dataclasses import dataclass, field
from functools import cached_property
from math import comb, factorial

import numpy as np
from numpy.polynomial import legendre, polynomial

from castd._base.arrays import Complexes, Floats, Indices

DEGREE = 5
FEWEST_INTERVALS, MOST_INTERVALS = 14, 3000

_NODES = np.linspace(0, 1, DEGREE + 1)
_COEFFICIENTS = np.linalg.inv(polynomial.polyvander(_NODES, DEGREE))
_POINTS = (legendre.legroots([0] * (DEGREE - 1) + [-1, 1]).real + 1) / 2
_QUADRATURE = np.linalg.solve(polynomial.polyvander(_POINTS, DEGREE - 1).T, 1 / np.arange(1, DEGREE + 1))

# From the nodes of an interval of length 1 to the values and the slopes at its collocation points.
VALUES = polynomial.polyvander(_POINTS, DEGREE) @ _COEFFICIENTS
SLOPES: Floats = polynomial.polyvander(_POINTS, DEGREE - 1) @ polynomial.polyder(_COEFFICIENTS).astype(float)

_HIGHEST_DERIVATIVE = np.array([(-1) ** (DEGREE - k) * comb(DEGREE, k) for k in range(DEGREE + 1)]) * DEGREE**DEGREE
# The error within an interval is about this, times its length to the power DEGREE + 1, times that derivative.
_ERROR_CONSTANT = 4e-4 / factorial(DEGREE)
_FINE = polynomial.polyvander(np.linspace(0, 1, 65), DEGREE) @ _COEFFICIENTS


@dataclass(frozen=True, eq=False)
class Mesh:
    edges: Floats

    @cached_property
    def widths(self) -> Floats:
        return np.diff(self.edges)

    @cached_property
    def times(self) -> Floats:
        return np.append((self.edges[:-1, None] + self.widths[:, None] * _NODES[:-1]).ravel(), 1.0)

    @cached_property
    def _members(self) -> Indices:
        return DEGREE * np.arange(len(self.widths))[:, None] + np.arange(DEGREE + 1)

    @cached_property
    def weights(self) -> Floats:
        """Of the nodes, for integrals."""
        return self._gathered(self.widths[:, None, None] * (_QUADRATURE @ VALUES)[:, None])[:, 0]

    def pieces(self, function: Floats) -> Floats:
        return np.asarray(function.take(self._members, axis=0))

    def slope_weights(self, function: Floats) -> Floats:
        """Summed with another function's nodes, these give the integral of that one times this one's slope."""
        return self._gathered((VALUES.T * _QUADRATURE) @ SLOPES @ self.pieces(function))

    def _gathered(self, parts: Floats) -> Floats:
        total = np.concatenate([parts[:, :-1].reshape(-1, parts.shape[2]), np.zeros((1, parts.shape[2]))])
        total[DEGREE::DEGREE] += parts[:, -1]
        return total

    def interpolate(self, function: Floats, times: Floats) -> Floats:
        interval = np.minimum(np.searchsorted(self.edges, times, side="right") - 1, len(self.widths) - 1)
        within = (times - self.edges[interval]) / self.widths[interval]
        basis = np.vander(within, DEGREE + 1, increasing=True) @ _COEFFICIENTS
        return np.asarray(np.einsum("tn,tnd->td", basis, function.take(self._members[interval], axis=0)))

    def extremes(self, function: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest value of each column, between the nodes too."""
        columns = np.arange(function.shape[1])[:, None, None]
        found = []
        for node in (function.argmin(axis=0), function.argmax(axis=0)):
            near = (np.stack([node - 1, node], axis=1) // DEGREE) % len(self.widths)
            found.append((function[self._members[near], columns] @ _FINE.T).reshape(len(node), -1))
        return found[0].min(axis=1), found[1].max(axis=1)

    def needed(self, function: Floats, tolerance: float) -> Floats:
        """Into how many parts each interval should go, for an error of `tolerance` in every column."""
        highest = (_HIGHEST_DERIVATIVE @ self.pieces(function)) / self.widths[:, None] ** DEGREE
        jumps = (
            np.abs(np.roll(highest, -1, axis=0) - highest).max(axis=1) * 2 / (self.widths + np.roll(self.widths, -1))
        )
        next_derivative = (jumps + np.roll(jumps, 1)) / 2
        return np.asarray(self.widths * (_ERROR_CONSTANT * next_derivative / tolerance) ** (1 / (DEGREE + 1)))

    def divided(self, parts: Floats) -> "Mesh":
        """A mesh that gives each of these intervals about so many parts."""
        cumulative = np.append(0, np.cumsum(parts))
        count = int(np.clip(np.ceil(cumulative[-1] - 1e-9), FEWEST_INTERVALS, MOST_INTERVALS))
        return Mesh(np.interp(np.linspace(0, cumulative[-1], count + 1), cumulative, self.edges))


@dataclass(frozen=True)
class Orbit:
    """What a periodic solution has besides its nodes."""

    mesh: Mesh
    scales: Floats
    winding: Floats | float = 0.0  # What each state gains in a period: whole turns, if it is an angle.
    # That of the odd harmonics together, which vanishes at a Hopf point and where a period halves.
    odd_amplitude: float = 0.0
    odd_amplitude_slope: float = 0.0
    # Of the Floquet multipliers, largest first and without the trivial one.
    log_multipliers: Complexes = field(default_factory=lambda: np.empty(0, dtype=complex))
