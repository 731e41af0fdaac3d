"""Newton's method for the last digits, until every rate is zero to within its rounding error."""

import numpy as np

from castd._base.arrays import Flags, Floats
from castd._dynamics.newton import Residual
from castd._equations.matrices import Solver

# What a step leaves below this share of its length is rounding of the step.
_STEP_ERROR = 1e-6
# So a step resolves six decades, and these reach from a state's scale to 1e-70 of it.
_MOST_STEPS = 12
# A step of this share of scale plus size is no polishing: the state was far from any root.
_LONGEST_STEP = 0.02
# At a root of multiplicity m, each step is (m - 1) / m of the last. These bounds take in 2 to 20.
_LEAST_RATIO, _MOST_RATIO = 0.45, 0.95
# A smaller state is zero. Its terms would underflow, and so seem to balance beside a point where a rate is 0/0.
_SMALLEST = 1e-280


def polished(
    residual: Residual, states: Floats, values: Floats, scales: Floats, *, held: bool = False
) -> tuple[Floats, Floats]:
    """The states, and the rounding errors of their rates. Those are NaN in a row whose rates could not be balanced.

    With `held`, the states that are zero stay so.
    """
    movable = (states != 0).any(axis=0) | (not held)
    states, errors, before = states.copy(), np.full_like(states, np.nan), np.full_like(states, np.nan)
    active = np.flatnonzero(np.isfinite(states).all(axis=1))
    for count in range(_MOST_STEPS):
        if not active.size:
            break
        states[np.abs(states) < _SMALLEST] = 0
        rates, radii = residual.enclosed(states[active], values[active])
        left = ~(np.abs(rates) <= radii) | ~np.isfinite(radii)
        balanced = ~left.any(axis=1)
        errors[active[balanced]] = radii[balanced]
        going = ~balanced & np.isfinite(rates).all(axis=1)
        if not (active := active[going]).size:
            break
        solver = Solver(residual.linearised(states[active], values[active])[1], movable * scales)
        # A rate that balances is only rounding, which must not be passed on to states that are exactly zero.
        steps = movable * solver.steps(np.where(left, rates, 0)[going])
        # At a multiple root the steps form a geometric series, whose sum is known (Aitken).
        ratios, before[active] = steps / before[active], steps
        steps = np.where((ratios > _LEAST_RATIO) & (ratios < _MOST_RATIO), steps / (1 - ratios), steps)
        old = states[active] / scales
        zero = _reach_zero(old, steps, impatient=count == _MOST_STEPS // 2)
        states[active] = np.where(zero, 0, states[active] - steps * scales)
        active = active[(np.abs(steps) < _LONGEST_STEP * (1 + np.abs(old))).all(axis=1)]
    return states + 0.0, errors  # The sum turns -0 into 0.


def cleared(residual: Residual, roots: Floats, errors: Floats, values: Floats, scales: Floats) -> Floats:
    """States that are smaller than their `errors` become zero, in each row whose rates can then be balanced too."""
    roots, doubtful = roots.copy(), (roots != 0) & (np.abs(roots) < errors)
    if (rows := np.flatnonzero(doubtful.any(axis=1))).size:
        others, radii = polished(residual, np.where(doubtful, 0, roots)[rows], values[rows], scales, held=True)
        balanced = np.isfinite(radii).all(axis=1)
        roots[rows[balanced]] = others[balanced]
    return roots


def _reach_zero(old: Floats, steps: Floats, impatient: bool) -> Flags:
    """Which states are exactly zero after the steps. A wrong guess does no harm, since the next step undoes it."""
    new, is_tiny = old - steps, np.abs(old) < _STEP_ERROR
    # One that a step cancels is zero, and one that is zero stays so unless its step is more than rounding.
    lengths = np.where(old == 0, np.abs(steps).max(axis=1, keepdims=True), np.abs(steps))
    cancelled = np.abs(new) < _STEP_ERROR * lengths
    # Under a power below 1, Newton's method jumps across zero for ever. At some multiple roots it only creeps there.
    overshot = is_tiny & (old * new < 0) & (np.abs(new) < 10 * np.abs(old))
    creeping = is_tiny & (np.abs(steps) > 0.1 * np.abs(old))
    return np.asarray(cancelled | overshot | (creeping & impatient))
