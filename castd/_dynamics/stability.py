"""What the eigenvalues say about an equilibrium."""

from dataclasses import dataclass

import numpy as np
import scipy.linalg

from castd._base.arrays import Complexes, Floats, Indices
from castd._dynamics.effort import decomposing
from castd._dynamics.newton import Residual
from castd._dynamics.proof import BLUR, Proof, Prover, Verdict
from castd._equations.reduction import Forms

# The error of an eigenvalue, as a share of the largest entry of the balanced matrix: some hundred roundings.
_EIGENVALUE_ERROR = 1e-13
# Eigenvalues below this multiple of that error have few digits, and are taken from the inverse matrix instead.
_FEW_DIGITS = 1e3
# Where a slope does not exist, it is taken this share of the scale further inside.
_INSIDE = 1e-12
# Failing that, it is a difference quotient over this share: the root of the rounding error.
_DIFFERENCE = 1e-8


@dataclass(frozen=True)
class Spectrum:
    """`eigenvalues` is empty where the rates have no derivative."""

    eigenvalues: Complexes
    signs: Floats  # Of the real parts, with 0 for one that cannot be told from zero.

    @property
    def attracts(self) -> bool:
        return bool(self.signs.size and (self.signs < 0).all())

    @property
    def repels(self) -> bool:
        return bool((self.signs > 0).any())

    @property
    def kind(self) -> str:
        if not self.signs.size:
            return "not differentiable"
        if not self.signs.all():
            return "non-hyperbolic"
        if self.attracts or (self.signs > 0).all():
            return f"{'stable' if self.attracts else 'unstable'} {'focus' if self.eigenvalues.imag.any() else 'node'}"
        return "saddle-focus" if self.eigenvalues.imag.any() else "saddle"


def eigenvalues_of(jacobian: Floats) -> Complexes:
    """Largest real part first; of a conjugate pair, the one with the positive imaginary part."""
    values = np.linalg.eigvals(jacobian).astype(complex) + 0.0  # The sum turns -0 into 0.
    return np.asarray(values[_order(values)])


def _order(values: Complexes) -> Indices:
    return np.lexsort((-values.imag, -values.real))


def rounding_level(jacobian: Floats) -> float:
    """Real parts smaller than this cannot be told from zero."""
    if not jacobian.size:
        return 0.0
    balanced, low, high = scipy.linalg.lapack.dgebal(jacobian, scale=1, permute=1)[:3]
    # Outside this block the matrix is triangular, so only its diagonal bears on the eigenvalues.
    block = balanced[low : high + 1, low : high + 1]
    return _EIGENVALUE_ERROR * float(max(np.abs(block).max(), np.abs(balanced.diagonal()).max()))


def spectrum_at(forms: Forms, prover: Prover, proof: Proof, values: Floats) -> Spectrum:
    """Of a proved equilibrium, without the zeros that conserved totals would add."""
    state, free = proof.state, forms.independent
    jacobian = _free_jacobian(forms, prover, state, values)
    if not np.isfinite(jacobian).all() or not jacobian.size:
        return Spectrum(np.empty(0, dtype=complex), np.empty(0))
    prover.budget.spend(decomposing(len(free)))
    eigenvalues = eigenvalues_of(jacobian)
    errors = np.full(len(eigenvalues), rounding_level(jacobian))
    if proof.verdict is Verdict.DEGENERATE:
        # At a multiple root, the slope is only as small as the root is exact.
        nearby = state * (1 + BLUR / 2) + _INSIDE * prover.scales * (state == 0)
        others = eigenvalues_of(np.nan_to_num(_free_jacobian(forms, prover, nearby, values), posinf=0, neginf=0))
        errors = np.maximum(errors, np.abs(others.real - eigenvalues.real))
    elif (slow := np.abs(eigenvalues) < _FEW_DIGITS * errors).any():
        inverse = prover.inverse_jacobian(proof, values)[np.ix_(free, free)]
        if np.isfinite(inverse).all():
            reciprocals = np.linalg.eigvals(inverse).astype(complex)
            largest = reciprocals[np.argsort(-np.abs(reciprocals))[: slow.sum()]]
            if largest.all():
                eigenvalues[slow], errors[slow] = 1 / largest, rounding_level(inverse) / np.abs(largest) ** 2
    order = _order(eigenvalues)
    return Spectrum(eigenvalues[order], (np.sign(eigenvalues.real) * (np.abs(eigenvalues.real) > errors))[order])


def _free_jacobian(forms: Forms, prover: Prover, state: Floats, values: Floats) -> Floats:
    """That of the independent states, with the others following their totals."""
    matrix, free = _jacobian(prover.residual, state, values, prover.scales), forms.independent
    bound = np.setdiff1d(np.arange(len(state)), free)
    if not bound.size or not np.isfinite(matrix).all():
        return np.asarray(matrix)
    following = np.linalg.solve(matrix[np.ix_(bound, bound)], matrix[np.ix_(bound, free)])
    return np.asarray(matrix[np.ix_(free, free)] - matrix[np.ix_(free, bound)] @ following)


def _jacobian(residual: Residual, state: Floats, values: Floats, scales: Floats) -> Floats:
    """A power below 1 has no slope at 0, and a steep sigmoid's formula overflows. Those slopes are found otherwise."""
    matrix = residual.linearised(state[None], values)[1].dense()[0]
    if not np.isfinite(matrix).all():
        inside = state + _INSIDE * scales * (state == 0)
        matrix = np.where(np.isfinite(matrix), matrix, residual.linearised(inside[None], values)[1].dense()[0])
    for column in np.flatnonzero(~np.isfinite(matrix).all(axis=0)):
        pair = np.array([state, state])
        pair[1, column] += _DIFFERENCE * (abs(state[column]) or scales[column])
        quotients = np.diff(residual(pair, values), axis=0)[0] / (pair[1, column] - pair[0, column])
        matrix[:, column] = np.where(np.isfinite(matrix[:, column]), matrix[:, column], quotients)
    return np.asarray(matrix)
