"""The implicit step: Radau IIA collocation, by simplified Newton iterations in the eigenvectors of Butcher's matrix.

Its high stage order keeps the steps long in stiff stretches, where other methods lose most of their order.
See Hairer and Wanner, Stiff differential equations solved by Radau methods (1999), doi:10.1016/S0377-0427(99)00134-X.
"""

import numpy as np
from scipy.special import roots_jacobi

from castd._base.arrays import Complexes, Floats, Indices
from castd._dynamics.steppers import SPENT, STAGE_COST, System, derive
from castd._equations.calling import Matrix, Part, call, subroutine

NODES = 7  # The order is 13. The error estimate, like the explicit method's, goes as step^8.
ROOTS = (NODES + 1) // 2

_MOST_ITERATIONS = 24
# The iteration has converged once a correction is this share of the tolerance, and so adds nothing to the step's error.
_CONVERGED = 0.03
# From the third on, a correction must be below this share of the last. Otherwise a shorter step is quicker.
_CONTRACTION = 0.9
_UNCONVERGED_ERROR = 1e2  # What is reported then. It about halves the step.
_ERROR_SHARE = 0.03  # The error estimate is that of a much cruder method.
_COMPLEX_COST = 1.5  # The effort of a complex multiplication and addition.


def _radau_tables() -> tuple[Floats, Floats, Complexes, Complexes, Complexes, Floats]:
    """The nodes; the inverse of Butcher's matrix; its eigenvalues, left and right vectors; the error's weights.

    The real eigenvalue comes first, and one of each complex pair stands for both.
    """
    nodes = np.append((roots_jacobi(NODES - 1, 1, 0)[0] + 1) / 2, 1.0)
    grid = np.append(0.0, nodes)
    gaps = grid[:, None] - grid + np.eye(NODES + 1)
    products = gaps.prod(axis=1)
    derivative = products[:, None] / products / gaps - np.eye(NODES + 1)  # Of the polynomial through the grid.
    derivative -= np.diag(derivative.sum(axis=1))
    roots, right = np.linalg.eig(derivative[1:, 1:])
    kept = np.argsort(roots.imag)[-ROOTS:]
    doubled = right[:, kept] * np.where(roots[kept].imag > 0, 2, 1)
    return (
        nodes,
        derivative[1:, 1:].copy(),
        roots[kept],
        np.linalg.inv(right)[kept],
        doubled.copy(),
        derivative[0, 1:].copy(),
    )


_NODES, _SLOPES, _ROOTS, _LEFT, _RIGHT, _FIRST_SLOPE = _radau_tables()
_RECIPROCALS = 1 / _ROOTS


@Part
def implicit_step(
    system: System, time: float, step: float, old: Floats, new: Floats, slopes: Matrix, weights: Floats
) -> tuple[float, float]:
    """As `explicit_step`. Newton's method uses the Jacobian at `old`."""
    size, length, increments, sides = system.size, len(new), system.increments, system.sides
    stiffness = _prepare(system, time, step, old)
    for node in range(NODES):
        for i in range(length):
            increments[node, i], slopes[node + 1, i] = 0.0, slopes[0, i]
    before, iterations = np.inf, 0
    while True:
        iterations += 1
        change = _correct(system, step, length, slopes, weights)
        if iterations > 1 and change < _CONVERGED:
            break
        if iterations == _MOST_ITERATIONS or not change < (_CONTRACTION * before if iterations > 2 else np.inf):
            return _UNCONVERGED_ERROR if np.isfinite(change) else np.inf, stiffness
        before = change
        for node in range(NODES):
            for i in range(length):
                new[i] = old[i] + increments[node, i]
            derive(system, time + _NODES[node] * step, new, slopes, node + 1)
    # How far the polynomial's slope misses the true one at the start, without what the stiffness damps at once.
    for i in range(length):
        miss = step * slopes[0, i]
        for node in range(NODES):
            miss -= _FIRST_SLOPE[node] * increments[node, i]
        sides[0, i], new[i] = miss, old[i] + increments[NODES - 1, i]
    _solve(system, 0, length)
    error = 0.0
    for i in range(length):
        error += np.square(sides[0, i].real * weights[i])
    derive(system, time + step, new, slopes, len(slopes) - 2)
    # Slow convergence counts as error too, so that the next step is not too long for Newton's method.
    slowness = np.square(np.square(np.square(iterations / _MOST_ITERATIONS)))
    return max(_ERROR_SHARE * np.sqrt(error / size), slowness), stiffness


@subroutine
def _prepare(system: System, time: float, step: float, old: Floats) -> float:
    """Factor (root - step * Jacobian) for each root. Returns the step times the fastest rate."""
    size, jacobian = system.size, system.jacobian
    call(system.linearised, time, old, system.parameters, system.out)
    for entry in range(len(system.rows)):
        value = system.out[size + 2 + entry]
        jacobian[system.rows[entry], system.columns[entry]] = value if np.isfinite(value) else 0.0
    fastest = 0.0
    for i in range(size):
        for j in range(size):
            fastest += abs(jacobian[i, j] * jacobian[j, i])
            for root in range(ROOTS):
                system.matrices[root, i, j] = (i == j) * _ROOTS[root] - step * jacobian[i, j]
    for root in range(ROOTS):
        products = _factor(system.matrices[root], system.pivots[root], system.emphasis, system.increments[0])
        system.effort[SPENT] += _COMPLEX_COST * (products + 4 * size * size)
    system.effort[SPENT] += system.costs[1]
    return float(step * np.sqrt(fastest))


@subroutine
def _correct(system: System, step: float, length: int, slopes: Matrix, weights: Floats) -> float:
    """One Newton step for the increments, given the rates at the nodes in rows 1 on of `slopes`. Returns its size."""
    increments, sides = system.increments, system.sides
    for i in range(length):
        for root in range(ROOTS):
            sides[root, i] = 0
        for node in range(NODES):
            residual = step * slopes[node + 1, i]
            for other in range(NODES):
                residual -= _SLOPES[node, other] * increments[other, i]
            for root in range(ROOTS):
                sides[root, i] += complex(_LEFT[root, node].real * residual, _LEFT[root, node].imag * residual)
    for root in range(ROOTS):
        _solve(system, root, length)
    total = 0.0
    for i in range(length):
        for node in range(NODES):
            change = 0.0
            for root in range(ROOTS):
                change += (_RIGHT[node, root] * sides[root, i]).real
            increments[node, i] += change
            total += np.square(change * weights[i])
    return float(np.sqrt(total / (NODES * system.size)))


# LAPACK's call overhead exceeds the whole factorisation at the sizes met here.
@subroutine
def _factor(matrix: Complexes, pivots: Indices, emphasis: Floats, ranks: Floats) -> int:
    """Returns the number of products that it took.

    Rows count with their `emphasis` when a pivot is chosen. Otherwise the rounding of large states drowns the small.
    """
    size, products = len(pivots), 0
    for i in range(size):
        ranks[i] = emphasis[i]
    for k in range(size):
        best = k
        largest = 0.0
        for i in range(k, size):
            square = np.square(ranks[i] * matrix[i, k].real) + np.square(ranks[i] * matrix[i, k].imag)
            if square > largest:
                best = i
                largest = square
        pivots[k], ranks[best] = best, ranks[k]
        for j in range(size):
            matrix[k, j], matrix[best, j] = matrix[best, j], matrix[k, j]
        square = np.square(matrix[k, k].real) + np.square(matrix[k, k].imag)
        matrix[k, k] = complex(matrix[k, k].real / square, -matrix[k, k].imag / square)
        for i in range(k + 1, size):
            if matrix[i, k] != 0:
                matrix[i, k] *= matrix[k, k]
                products += size - k
                for j in range(k + 1, size):
                    matrix[i, j] -= matrix[i, k] * matrix[k, j]
    return products


@subroutine
def _solve(system: System, root: int, length: int) -> None:
    """In place, for the state's and each tangent vector's part of one row of `sides`."""
    size, matrices, pivots, sides = system.size, system.matrices, system.pivots, system.sides
    system.effort[SPENT] += (_COMPLEX_COST * size + 2 * STAGE_COST) * length
    if length > size:
        sides[root, size] *= _RECIPROCALS[root]  # The integral of the trace feeds back on nothing.
    for block in range(max(1, (length - 1) // size)):
        offset = block * size + (block > 0)
        for i in range(size):
            total = sides[root, offset + pivots[root, i]]
            sides[root, offset + pivots[root, i]] = sides[root, offset + i]
            for j in range(i):
                total -= matrices[root, i, j] * sides[root, offset + j]
            sides[root, offset + i] = total
        for i in range(size - 1, -1, -1):
            total = sides[root, offset + i]
            for j in range(i + 1, size):
                total -= matrices[root, i, j] * sides[root, offset + j]
            sides[root, offset + i] = total * matrices[root, i, i]
