"""Single steps of a state together with its tangent vectors.

The vector that is stepped holds the n states; with tangents, then the integral of the Jacobian's trace and
the tangent vectors one after another. The model's function writes the n rates, the watched variable, its
rate, and (with tangents, or for an implicit step) the Jacobian's non-zero entries.
"""

from typing import NamedTuple

import numpy as np
from scipy.integrate import DOP853
from scipy.special import roots_jacobi

from castd._base.arrays import Complexes, Floats, Indices
from castd._equations.calling import call, subroutine

STAGES = 12
NODES = 7  # Of the implicit method, whose order is 13. Its error estimate, like the explicit one's, goes as step^8.
ROOTS = (NODES + 1) // 2

_A = np.vstack([DOP853.A, DOP853.B])
_C = np.append(DOP853.C, 1.0)
_E3, _E5 = np.array(DOP853.E3), np.array(DOP853.E5)
_MOST_ITERATIONS = 24
SPENT, LIMIT = range(2)  # Places in `System.effort`.
# The effort of a stage; more for each entry of its vector; and that of a complex multiplication and addition.
_CALL_COST, _STAGE_COST, _COMPLEX_COST = 45.0, 8.0, 1.5
_ERROR_SHARE = 0.03  # The implicit method's estimate is that of a much cruder one.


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


class System(NamedTuple):
    size: int
    rates: int  # Addresses of the model's function without and with the Jacobian.
    linearised: int
    rows: Indices
    columns: Indices
    parameters: Floats
    costs: tuple[float, float]  # Of a call of the two functions.
    effort: Floats  # What has been spent, and the limit.
    # Room to work in.
    emphasis: Floats  # How much more exactly than usual each state is followed, because it is small.
    out: Floats
    jacobian: Floats
    matrices: Complexes  # One for each of ROOTS, as are the rows of the next two.
    pivots: Indices
    sides: Complexes
    rises: Floats  # From the start of a step to each of NODES.


@subroutine
def derive(system: System, time: float, vector: Floats, slopes: Floats, row: int) -> None:
    """Put the vector's rate of change in one row of `slopes`."""
    size, out = system.size, system.out
    call(system.rates if vector.size == size else system.linearised, time, vector, system.parameters, out)
    system.effort[SPENT] += _CALL_COST + _STAGE_COST * vector.size + system.costs[0 if vector.size == size else 1]
    for i in range(size):
        slopes[row, i] = out[i]
    if vector.size > size:
        system.effort[SPENT] += system.rows.size * (vector.size // size)
        for i in range(size, vector.size):
            slopes[row, i] = 0.0
        for entry in range(system.rows.size):
            i, j, value = system.rows[entry], system.columns[entry], out[size + 2 + entry]
            if i == j:
                slopes[row, size] += value
            for offset in range(size + 1, vector.size, size):
                slopes[row, offset + i] += value * vector[offset + j]


@subroutine
def explicit_step(
    system: System, time: float, step: float, old: Floats, new: Floats, slopes: Floats, weights: Floats
) -> tuple[float, float]:
    """Dormand and Prince's method of order 8. Row 0 of `slopes` must hold the rate at `old`.

    Returns the weighted error, and the step times the fastest rate, which exceeds 6 only at the stability limit.
    """
    length = old.size
    for stage in range(1, STAGES + 1):
        for i in range(length):
            slopes[STAGES + 1, i] = new[i]
            new[i] = 0.0
        for earlier in range(stage):
            factor = _A[stage, earlier]
            if factor != 0.0:
                for i in range(length):
                    new[i] += factor * slopes[earlier, i]
        for i in range(length):
            new[i] = old[i] + step * new[i]
        derive(system, time + _C[stage] * step, new, slopes, stage)
    fifth = third = rise = run = 0.0
    for i in range(length):
        high = low = 0.0
        for stage in range(STAGES + 1):
            high += _E5[stage] * slopes[stage, i]
            low += _E3[stage] * slopes[stage, i]
        fifth += (high * weights[i]) ** 2
        third += (low * weights[i]) ** 2
    for i in range(system.size):
        rise += ((slopes[STAGES, i] - slopes[STAGES - 1, i]) * weights[i]) ** 2
        run += ((new[i] - slopes[STAGES + 1, i]) * weights[i]) ** 2
    return step * fifth / np.sqrt((fifth + 0.01 * third) * system.size + 1e-300), step * np.sqrt(rise / (run + 1e-300))


@subroutine
def implicit_step(
    system: System, time: float, step: float, old: Floats, new: Floats, slopes: Floats, weights: Floats
) -> tuple[float, float]:
    """Radau IIA collocation, by Newton's method with the Jacobian at `old`. Otherwise as `explicit_step`.

    Its high stage order keeps the steps long in stiff stretches, where other methods lose most of their order.
    """
    size, length, rises, sides = system.size, old.size, system.rises, system.sides
    stiffness = _prepare(system, time, step, old)
    for node in range(NODES):
        for i in range(length):
            rises[node, i], slopes[node + 1, i] = 0.0, slopes[0, i]
    before, iterations = np.inf, 0
    while True:
        iterations += 1
        change = _correct(system, step, length, slopes, weights)
        if iterations > 1 and change < 0.03:
            break
        if iterations == _MOST_ITERATIONS or not change < (0.9 * before if iterations > 2 else np.inf):
            return 1e2 if np.isfinite(change) else np.inf, stiffness
        before = change
        for node in range(NODES):
            for i in range(length):
                new[i] = old[i] + rises[node, i]
            derive(system, time + _NODES[node] * step, new, slopes, node + 1)
    # How far the polynomial's slope misses the true one at the start, without what the stiffness damps at once.
    for i in range(length):
        miss = step * slopes[0, i]
        for node in range(NODES):
            miss -= _FIRST_SLOPE[node] * rises[node, i]
        sides[0, i], new[i] = miss, old[i] + rises[NODES - 1, i]
    _solve(system, 0, length)
    error = 0.0
    for i in range(length):
        error += (sides[0, i].real * weights[i]) ** 2
    derive(system, time + step, new, slopes, len(slopes) - 2)
    # Slow convergence counts as error too, so that the next step is not too long for Newton's method.
    return max(_ERROR_SHARE * np.sqrt(error / size), (iterations / _MOST_ITERATIONS) ** 8), stiffness


@subroutine
def _prepare(system: System, time: float, step: float, old: Floats) -> float:
    """Factor (root - step * Jacobian) for each root. Returns the step times the fastest rate."""
    size, jacobian = system.size, system.jacobian
    call(system.linearised, time, old, system.parameters, system.out)
    for entry in range(system.rows.size):
        value = system.out[size + 2 + entry]
        jacobian[system.rows[entry], system.columns[entry]] = value if np.isfinite(value) else 0.0
    fastest = 0.0
    for i in range(size):
        for j in range(size):
            fastest += abs(jacobian[i, j] * jacobian[j, i])
            for root in range(ROOTS):
                system.matrices[root, i, j] = (i == j) * _ROOTS[root] - step * jacobian[i, j]
    for root in range(ROOTS):
        products = _factor(system.matrices[root], system.pivots[root], system.emphasis, system.rises[0])
        system.effort[SPENT] += _COMPLEX_COST * (products + 4 * size**2)
    system.effort[SPENT] += system.costs[1]
    return float(step * np.sqrt(fastest))


@subroutine
def _correct(system: System, step: float, length: int, slopes: Floats, weights: Floats) -> float:
    """One Newton step for the rises, given the rates at the nodes in rows 1 on of `slopes`. Returns its size."""
    rises, sides = system.rises, system.sides
    for i in range(length):
        for root in range(ROOTS):
            sides[root, i] = 0
        for node in range(NODES):
            residual = step * slopes[node + 1, i]
            for other in range(NODES):
                residual -= _SLOPES[node, other] * rises[other, i]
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
            rises[node, i] += change
            total += (change * weights[i]) ** 2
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
            square = (ranks[i] * matrix[i, k].real) ** 2 + (ranks[i] * matrix[i, k].imag) ** 2
            if square > largest:
                best = i
                largest = square
        pivots[k], ranks[best] = best, ranks[k]
        for j in range(size):
            matrix[k, j], matrix[best, j] = matrix[best, j], matrix[k, j]
        square = matrix[k, k].real ** 2 + matrix[k, k].imag ** 2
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
    system.effort[SPENT] += (_COMPLEX_COST * size + 2 * _STAGE_COST) * length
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
