"""Stacks of sparse matrices that share one pattern, and linear equations with them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import scipy.linalg
import scipy.sparse
import scipy.sparse.linalg

from castd._base.arrays import Floats, Indices

# Up to so many unknowns, inverting a whole stack densely is quicker than factoring each matrix sparsely.
MOST_DENSE = 80
# With its rows scaled to 1, a matrix is singular if it shrinks some direction to less than this: a few roundings.
_SINGULAR = 1e-14
# A singular sparse matrix gets this taken off its diagonal, which turns Newton's step into a long implicit Euler step.
# It is the root of the rounding error, so that it neither slows the step much nor magnifies rounding much.
_SHIFT = 1e-8
# A row or column below this is taken for empty, since its reciprocal would overflow.
_EMPTY = 1e-290


@dataclass(frozen=True)
class Matrices:
    entries: Floats  # A row for each matrix.
    rows: Indices
    columns: Indices
    shape: tuple[int, int]

    def dense(self) -> Floats:
        matrices = np.zeros((len(self.entries), *self.shape))
        matrices[:, self.rows, self.columns] = self.entries
        return matrices

    def sparse(self, index: int) -> scipy.sparse.csc_array:
        return scipy.sparse.csc_array((self.entries[index], (self.rows, self.columns)), shape=self.shape)

    def bounds(self, sizes: Floats) -> Floats:
        """For each matrix, the sizes of its entries times its own row of `sizes`."""
        count, height = len(self.entries), self.shape[0]
        places = (np.arange(count)[:, None] * height + self.rows).ravel()
        products = np.abs(self.entries) * sizes[:, self.columns]
        return np.bincount(places, products.ravel(), count * height).reshape(count, height).astype(float)

    def finite(self) -> "Matrices":
        """With 0 for each entry that is not finite, such as the slope of a root at 0."""
        finite = np.isfinite(self.entries)
        return self if finite.all() else replace(self, entries=np.where(finite, self.entries, 0.0))


class Solver:
    """Solves (matrix - shift) step = side for each matrix of a stack. Steps are in units of `scales`.

    `shifts` has a diagonal for each matrix. A singular matrix gives a step that leaves its null space alone.
    """

    def __init__(self, matrices: Matrices, scales: Floats, shifts: Floats | None = None) -> None:
        matrices, size = matrices.finite(), matrices.shape[0]
        self._inverses = self._factors = None
        if size <= MOST_DENSE:
            dense = matrices.dense()
            if shifts is not None:
                dense[:, range(size), range(size)] -= shifts
            self._inverses = _inverses_or_nearest(dense * scales)
        else:
            self._factors = []
            for index in range(len(matrices.entries)):
                matrix = matrices.sparse(index)
                if shifts is not None:
                    matrix = scipy.sparse.csc_array(matrix - scipy.sparse.diags_array(shifts[index]))
                self._factors.append(_factored(matrix, scales))

    def steps(self, sides: Floats, chosen: Indices | None = None) -> Floats:
        """A row for each row of `sides`, which belong to the `chosen` matrices, or else to all."""
        if self._factors is None:
            assert self._inverses is not None
            return np.asarray(np.matvec(self._inverses if chosen is None else self._inverses[chosen], sides))
        factors = self._factors if chosen is None else [self._factors[index] for index in chosen]
        steps = [solve(side) for solve, side in zip(factors, sides, strict=True)]
        return np.reshape(steps, sides.shape)


def inverses_of(matrices: Floats) -> Floats:
    """However badly they are scaled. That of an exactly singular matrix is NaN."""
    rows = _row_sizes(matrices)
    columns = _row_sizes((matrices / rows).mT).mT
    return np.asarray(_plain_inverses(matrices / rows / columns) / columns.mT / rows.mT)


def with_own_columns(rows: Floats) -> Floats:
    """Rows with the same span, each of which has a 1 in a column where the others have 0."""
    columns = scipy.linalg.qr(rows, mode="r", pivoting=True)[1][: len(rows)]
    return np.asarray(np.linalg.solve(rows[:, columns], rows), dtype=float)


def _row_sizes(matrices: Floats) -> Floats:
    """A product is several times as quick here as a sum along so short an axis."""
    return _divisors(np.abs(matrices) @ np.ones((matrices.shape[-1], 1)))


def _divisors(sizes: Floats) -> Floats:
    return np.where(sizes < _EMPTY, 1.0, sizes)


def _plain_inverses(matrices: Floats) -> Floats:
    try:
        return np.asarray(np.linalg.inv(matrices))
    except np.linalg.LinAlgError:
        inverses, regular = np.full_like(matrices, np.nan), np.linalg.slogdet(matrices)[0] != 0
        inverses[regular] = np.linalg.inv(matrices[regular])
        return inverses


def _inverses_or_nearest(matrices: Floats) -> Floats:
    rows = _row_sizes(matrices)
    matrices = matrices / rows
    inverses = _plain_inverses(matrices)
    # A small column only means that the state's scale is too small, so the inverse is judged with that put right.
    sizes = np.abs(inverses * _row_sizes(matrices.mT)).reshape(len(matrices), -1)
    if (singular := ~(sizes @ np.ones(sizes.shape[1]) < 10 / _SINGULAR)).any():
        inverses[singular] = np.linalg.pinv(np.nan_to_num(matrices[singular]), rcond=_SINGULAR)
    return np.asarray(inverses / rows.mT)


def _factored(matrix: scipy.sparse.csc_array, scales: Floats) -> Callable[[Floats], Floats]:
    """The solution for any side, by SuperLU. The matrix is equilibrated as a dense one is."""
    size = len(scales)
    owners = np.repeat(np.arange(size), np.diff(matrix.indptr))
    matrix.data = np.nan_to_num(matrix.data * scales[owners], posinf=0, neginf=0)
    rows = _divisors(np.bincount(matrix.indices, np.abs(matrix.data), size).astype(float))
    matrix.data /= rows[matrix.indices]
    columns = _divisors(np.bincount(owners, np.abs(matrix.data), size).astype(float))
    matrix.data /= columns[owners]
    for shift in (0.0, _SHIFT):
        with suppress(RuntimeError):  # It is exactly singular.
            shifted = matrix - shift * scipy.sparse.eye_array(size, format="csc") if shift else matrix
            factors = scipy.sparse.linalg.splu(shifted, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.1)
            if np.abs(factors.solve(np.cos(np.arange(size)))).max() < 10 / _SINGULAR:
                return partial(_solution, factors, rows, columns)
    return lambda side: np.full(size, np.nan)


def _solution(
    factors: "scipy.sparse.linalg.SuperLU[np.float64]", rows: Floats, columns: Floats, side: Floats
) -> Floats:
    return np.asarray(factors.solve(side / rows) / columns)
