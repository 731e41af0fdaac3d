"""The fastest growing mode of a Jacobian, for the compiled loop.

It calls LAPACK's zgeev by address, as Numba's own `eigvals` would after a second of compiling.
"""

from functools import cache
from typing import Annotated, NamedTuple

import numpy as np
from numba.extending import get_cython_function_address
from numpy.typing import NDArray
from scipy.linalg.lapack import zgeev_lwork

from castd._base.arrays import Complexes, Floats
from castd._equations.calling import Matrix, call, subroutine

_ZGEEV = get_cython_function_address("scipy.linalg.cython_lapack", "zgeev")
# A real part below this share of the largest eigenvalue may be rounding, and does not count as growth.
_ROUNDING = 1e-9


class EigenvalueSolver(NamedTuple):
    """The address of zgeev, and room for its arguments."""

    address: int
    no_vectors: NDArray[np.uint8]
    integers: Annotated[NDArray[np.intc], 2]  # The size of the matrix, that of `work`, and the status.
    matrix: Annotated[Complexes, 2]
    eigenvalues: Complexes
    work: Complexes
    real_work: Floats


@cache
def _best_room(size: int) -> int:
    return int(zgeev_lwork(size, compute_vl=False, compute_vr=False)[0].real)


def eigenvalue_solver(size: int) -> EigenvalueSolver:
    room = _best_room(size)
    return EigenvalueSolver(
        _ZGEEV,
        np.array([ord("N")], dtype=np.uint8),
        np.array([[size], [room], [0]], dtype=np.intc),
        np.zeros((size, size), dtype=complex),
        np.zeros(size, dtype=complex),
        np.zeros(room, dtype=complex),
        np.zeros(2 * size),
    )


@subroutine
def fastest_growing(jacobian: Matrix, solver: EigenvalueSolver) -> float:
    """The largest size of an eigenvalue with a positive real part, or 0. The entries must be finite."""
    address, no, integers, matrix, eigenvalues, work, real_work = solver
    for i in range(len(matrix)):
        for j in range(len(matrix)):
            matrix[j, i] = jacobian[i, j]  # LAPACK reads by columns.
    size, room, status = integers[0], integers[1], integers[2]
    call(address, no, no, size, matrix, size, eigenvalues, work, size, work, size, work, room, real_work, status)
    largest = growing = 0.0
    for i in range(len(matrix)):
        largest = max(largest, abs(eigenvalues[i]))
    # If LAPACK did not converge, the eigenvalues from `status` on are still right.
    for i in range(status[0], len(matrix)):
        if eigenvalues[i].real > _ROUNDING * largest:
            growing = max(growing, abs(eigenvalues[i]))
    return growing
