"""The explicit step: Dormand and Prince's Runge-Kutta method of order 8, DOP853, with SciPy's coefficients.

See Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I (1993), doi:10.1007/978-3-540-78862-1.
"""

import numpy as np
from scipy.integrate import DOP853

from castd._base.arrays import Floats
from castd._dynamics.steppers import System, derive
from castd._equations.calling import Matrix, subroutine

STAGES = 12

_A = np.vstack([DOP853.A, DOP853.B])
_C = np.append(DOP853.C, 1.0)
_E3, _E5 = np.array(DOP853.E3), np.array(DOP853.E5)
_THIRD_ORDER_SHARE = 0.01  # The method's own weight of its third-order error estimate beside the fifth-order one.


@subroutine
def explicit_step(
    system: System, time: float, step: float, old: Floats, new: Floats, slopes: Matrix, weights: Floats
) -> tuple[float, float]:
    """Row 0 of `slopes` must hold the rate at `old`. Only as much of `old` is stepped as `new` has room for.

    Returns the weighted error, and the step times the fastest rate, which exceeds 6 only at the stability limit.
    """
    length = len(new)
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
        fifth += np.square(high * weights[i])
        third += np.square(low * weights[i])
    for i in range(system.size):
        rise += np.square((slopes[STAGES, i] - slopes[STAGES - 1, i]) * weights[i])
        run += np.square((new[i] - slopes[STAGES + 1, i]) * weights[i])
    error = step * fifth / np.sqrt((fifth + _THIRD_ORDER_SHARE * third) * system.size + 1e-300)
    return error, step * np.sqrt(rise / (run + 1e-300))
