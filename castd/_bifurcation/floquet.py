"""Floquet multipliers that survive stiffness.

The monodromy matrix is never formed, because its entries can span hundreds of decades. The direction of the
flow is taken out of each interval's own transfer matrix, which removes the trivial multiplier, and the rest
is triangulated by orthogonal iteration around the orbit.

That approaches the periodic Schur decomposition, as used by Lust, Improved numerical Floquet multipliers (2001),
doi:10.1142/S0218127401003486.
"""

from itertools import pairwise

import numpy as np

from castd._base.arrays import Complexes, Floats
from castd._equations.calling import Kernel, Matrix, Stack

# Two groups of multipliers have come apart if a lap mixes their vectors by less than this, far below the mesh's error.
_APART = 1e-9


def log_multipliers(links: Floats, velocities: Floats, scales: Floats) -> Complexes:
    """The logarithms of the non-trivial multipliers, largest first.

    `velocities` are the rates at the left end of each interval.
    """
    size = len(scales)
    scaled = links * np.tile(scales, 2)
    transfers = -np.linalg.solve(scaled[:, :, size:], scaled[:, :, :size]).astype(float)
    triangles, turn = np.zeros((len(links), size, size)), np.empty((size, size))
    transfers, velocities = np.ascontiguousarray(transfers), np.ascontiguousarray(velocities / scales)
    _orthogonal_iteration(transfers, velocities, triangles, turn, *np.empty((3, size, size)))
    logarithms = []
    # Multipliers of very different size have come apart; each group is then an ordinary eigenvalue problem.
    cuts = [1, *(cut for cut in range(2, size) if np.abs(turn[cut:, 1:cut]).max() < _APART), size]
    for start, stop in pairwise(cuts):
        product = np.eye(stop - start)
        scale = _multiply(triangles, start, product)
        values = np.linalg.eigvals(turn[start:stop, start:stop] @ product).astype(complex)
        logarithms.append(np.log(np.where(values == 0, 1e-300, values)) + scale)
    found = np.concatenate(logarithms).astype(complex)
    return found[np.lexsort((-found.imag, -found.real))]


@Kernel
def _orthogonal_iteration(
    transfers: Stack, velocities: Matrix, triangles: Stack, turn: Matrix, basis: Matrix, first: Matrix, image: Matrix
) -> None:
    """Rows of the basis are its vectors. The first is set to the velocity at every node."""
    count, size, _ = transfers.shape
    for k in range(size):
        for i in range(size):
            basis[k, i] = np.sin(1.0 + 7 * k + (3 + k) * i * i)
    # Two laps settle the basis, and the third is recorded.
    for position in range(-2 * count - 1, count):
        interval = position % count
        if position == 0:
            for k in range(size):
                for i in range(size):
                    first[k, i] = basis[k, i]
        for k in range(size):
            for i in range(size):
                total = 0.0
                for j in range(size):
                    total += transfers[interval, i, j] * basis[k, j]
                image[k, i] = total
        for k in range(size):
            for i in range(size):
                basis[k, i] = image[k, i] if k else velocities[(interval + 1) % count, i]
            for j in range(2 * k + 1):  # Gram-Schmidt, twice over, and then the length.
                other = k if j == 2 * k else j % k
                total = 0.0
                for i in range(size):
                    total += basis[k, i] * basis[other, i]
                for i in range(size):
                    basis[k, i] = (
                        basis[k, i] / np.sqrt(total + 1e-300) if other == k else basis[k, i] - total * basis[other, i]
                    )
            for j in range(k + 1 if position >= 0 else 0):
                total = 0.0
                for i in range(size):
                    total += basis[j, i] * image[k, i]
                triangles[interval, j, k] = total
    for j in range(size):
        for k in range(size):
            total = 0.0
            for i in range(size):
                total += first[j, i] * basis[k, i]
            turn[j, k] = total


@Kernel
def _multiply(triangles: Stack, start: int, product: Matrix) -> float:
    """Multiply the diagonal blocks at `start` into `product`. Gives the logarithm of the factor that was taken out."""
    size, scale = len(product), 0.0
    for interval in range(len(triangles)):
        largest = 1e-300
        for i in range(size):
            for k in range(i, size):
                total = 0.0
                for j in range(i, k + 1):
                    total += triangles[interval, start + i, start + j] * product[j, k]
                product[i, k] = total
                largest = max(largest, abs(total))
        for i in range(size):
            for k in range(i, size):
                product[i, k] = product[i, k] / largest if abs(product[i, k]) > 1e-100 * largest else 0.0
        scale += np.log(largest)
    return scale
