"""The linear systems of collocation, solved interval by interval at a cost linear in their number.

This is the condensation of parameters of AUTO.
See Doedel, Keller and Kernévez (1991), Int J Bifurcation Chaos 1:745, doi:10.1142/S0218127491000555.
"""

from typing import Annotated

import numpy as np

from castd._base.arrays import Floats
from castd._bifurcation.mesh import DEGREE, SLOPES, VALUES
from castd._equations.calling import Kernel, Matrix, Stack


def solve_collocation(
    jacobians: Floats, columns: Floats, signs: Floats, gap: Floats, borders: Floats, corner: Floats, scales: Floats
) -> tuple[Floats, Floats]:
    """Solve for the nodes u and some free numbers z, for each of several right-hand sides.

    At each collocation point: slope of u - jacobians u + columns[free] z = columns[sides], with time in intervals.
    At the ends: u(1) - signs u(0) = gap. For each border: borders . u + corner[free] z = corner[sides].
    There are as many borders as free numbers. Gives the solutions as rows, and for each interval the two
    matrices A and B with B u(right) + A u(left) = 0.
    """
    intervals, _, size, _ = jacobians.shape
    free = len(borders)
    width = (DEGREE + 2) * size + columns.shape[-1]
    pivots = np.empty((intervals, DEGREE * size, width))
    links = np.empty((intervals, size, 2 * size))
    work = np.zeros(((DEGREE + 1) * size + free, width))
    # The rows that are carried along start by saying that the first node is itself.
    last = DEGREE * size
    work[last : last + size, last : last + size] = np.diag(1 / scales)
    work[last : last + size, last + size : last + 2 * size] = -np.diag(1 / scales)
    work[last + size :, last : last + size] = borders[:, 0]
    work[last + size :, last + 2 * size :] = corner
    jacobians, columns, borders = map(np.ascontiguousarray, (jacobians, columns, borders))
    _condense(jacobians, columns, borders, 1 / scales, VALUES, SLOPES, work, pivots, links)
    closing = np.concatenate([np.eye(size), -np.diag(signs), np.zeros((size, free)), gap], axis=1) / scales[:, None]
    final = np.concatenate([work[last:, last:], closing])
    final /= np.abs(final[:, : 2 * size + free]).max(axis=1, keepdims=True) + 1e-300
    ends = np.linalg.solve(final[:, : 2 * size + free], final[:, 2 * size + free :])
    solutions = np.empty((ends.shape[1], (intervals * DEGREE + 1) * size + free))
    _substitute(pivots, np.ascontiguousarray(ends.T), size, np.empty(last + len(ends)), solutions)
    return solutions, links


@Kernel
def _condense(
    jacobians: Annotated[Floats, 4],
    columns: Annotated[Floats, 4],
    borders: Stack,
    weights: Floats,
    values: Matrix,
    slopes: Matrix,
    work: Matrix,
    pivots: Stack,
    links: Stack,
) -> None:
    """Gaussian elimination with row pivoting.

    Columns of `work`: the interval's inner nodes, its left node, its right node, the orbit's first node, the rest.
    Rows: the interval's equations, those carried from earlier intervals, the borders.
    """
    intervals, degree, size, _ = jacobians.shape
    inner, height, all_rows, width = (degree - 1) * size, degree * size, work.shape[0], work.shape[1]
    for interval in range(intervals):
        for row in range(height, all_rows):
            for j in range(size):
                work[row, inner + j], work[row, height + j] = work[row, height + j], 0.0
        for node in range(degree + 1):
            start = inner if node == 0 else height if node == degree else (node - 1) * size
            for point in range(degree):
                for i in range(size):
                    for j in range(size):
                        work[point * size + i, start + j] = (
                            -weights[i] * values[point, node] * jacobians[interval, point, i, j]
                        )
                    work[point * size + i, start + i] += weights[i] * slopes[point, node]
            for border in range(len(borders) if node else 0):
                for j in range(size):
                    work[height + size + border, start + j] = borders[border, interval * degree + node, j]
        for row in range(height):
            for j in range(size):
                work[row, height + size + j] = 0.0
            for j in range(columns.shape[3]):
                work[row, height + 2 * size + j] = weights[row % size] * columns[interval, row // size, row % size, j]
        for k in range(height):
            if k == inner:
                for i in range(size):
                    for j in range(2 * size):
                        links[interval, i, j] = work[inner + i, inner + j]
            best = k
            for row in range(k + 1, height if k < inner else height + size):
                if abs(work[row, k]) > abs(work[best, k]):
                    best = row
            pivot, inverse = pivots[interval, k], 1 / work[best, k]
            for j in range(k, width):
                pivot[j] = work[best, j] * inverse
                work[best, j] = work[k, j]
            for row in range(k + 1, all_rows):
                factor, target = work[row, k], work[row]
                if factor != 0.0:
                    work[row, k] = 0.0
                    for j in range(k + 1, width):
                        target[j] -= factor * pivot[j]


@Kernel
def _substitute(pivots: Stack, ends: Matrix, size: int, known: Floats, solutions: Matrix) -> None:
    intervals, height, _ = pivots.shape
    inner, unknowns = height - size, height + ends.shape[1]
    for side in range(len(ends)):
        for j in range(ends.shape[1]):
            known[height + j] = ends[side, j]
        for j in range(ends.shape[1] - 2 * size):
            solutions[side, intervals * height + size + j] = ends[side, 2 * size + j]
        for interval in range(intervals - 1, -1, -1):
            for k in range(height - 1, -1, -1):
                total = pivots[interval, k, unknowns + side]
                for j in range(k + 1, unknowns):
                    total -= pivots[interval, k, j] * known[j]
                known[k] = total
            for j in range(inner):
                solutions[side, interval * height + size + j] = known[j]
            for j in range(size):
                solutions[side, (interval + 1) * height + j] = known[height + j]
                solutions[side, interval * height + j] = known[height + j] = known[inner + j]
