"""Coefficients of the Hopf normal form.

See Kuznetsov, Elements of Applied Bifurcation Theory (2004), doi:10.1007/978-1-4757-3978-7.
"""

from dataclasses import dataclass

import numpy as np

from castd._base.arrays import Complexes, Floats
from castd._bifurcation.field import Field
from castd._dynamics.effort import decomposing

_CANCELLED = 1e-11  # l1 has no sign if its three terms cancel to this share: rounding, magnified by two solutions.


@dataclass(frozen=True)
class Hopf:
    frequency: float
    vector: Complexes
    l1: float  # 0 when it is lost in rounding.
    speed: float  # The rate at which the critical real part changes with the first parameter.


def hopf_coefficients(field: Field, point: Floats, frequency: float) -> Hopf:
    """l1 is for an eigenvector of length 1 in all the model's states, unscaled, with the factor 1 / (2 frequency)."""
    size = field.size
    field.budget.spend(5 * decomposing(size))
    derivatives = field.linearise(point)[1]
    matrix = derivatives[:, :size]
    values, rights = np.linalg.eig(matrix)
    left_values, lefts = np.linalg.eig(matrix.T)
    index = int(np.argmin(np.abs(values - 1j * frequency)))
    right = rights[:, index].astype(complex)
    right /= _whole_length(field, point, right)
    left = lefts[:, np.argmin(np.abs(left_values - values[index]))]
    left = left / (left @ right)
    real, imaginary = right.real, right.imag
    along = field.second(point, real) + 1j * field.second(point, imaginary)
    second = along[:, :size]
    third = field.third(point, real, real) + field.third(point, real, imaginary)
    third = third + 1j * (field.third(point, imaginary, real) + field.third(point, imaginary, imaginary))
    try:
        mean_shift = np.linalg.solve(matrix, second @ right.conj())
        harmonic = np.linalg.solve(2j * frequency * np.eye(size) - matrix, second @ right)
        drift = np.linalg.solve(matrix, derivatives[:, size])
    except np.linalg.LinAlgError:
        return Hopf(frequency, right, np.nan, np.nan)
    terms = np.array([left @ third, -2 * left @ second @ mean_shift, left @ second.conj() @ harmonic])
    total = terms.sum().real if abs(terms.sum().real) > _CANCELLED * np.abs(terms).sum() else 0.0
    speed = (left @ (along[:, size] - second @ drift)).real
    return Hopf(frequency, right, float(total / (2 * frequency)), float(speed))


def _whole_length(field: Field, point: Floats, vector: Complexes) -> float:
    """Counting the dependent states too, so that l1 does not depend on which ones were eliminated."""
    names = field.region.names
    if len(names) == field.size:
        return float(np.linalg.norm(vector))
    # Dependent states are linear in the others, so a difference of any size is exact, unless a volume changes.
    reach = (1e-7 if field.forms.whole.diluted else 1) / np.max(np.abs(vector) / field.scales)
    points = np.tile(point, (3, 1))
    points[1:, : field.size] += reach * np.array([vector.real, vector.imag])
    states = field.report(names, points)
    return float(np.linalg.norm(states[1:] - states[0]) / reach)
