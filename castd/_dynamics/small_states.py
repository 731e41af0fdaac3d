"""What the compiled loop does for states near zero, so that those which the equations keep positive stay so.

A state that can multiply, as an infection does, grows back from however small a value. So one that has never been
negative is followed to a relative accuracy all the way down, unless it is known to fade for good. Nothing is set to
zero unless the model's own rate there says that the state cannot go below it.
"""

import math

from castd._base.arrays import Floats
from castd._dynamics.steppers import SPENT, System
from castd._equations.calling import Matrix, call, subroutine

# Rows of the `extent` array. PEAK is the largest value so far, or negative once the state has been. TURN is for angles.
# FADES is 1 for a small state that cannot grow back.
SCALE, LOWEST, HIGHEST, PEAK, TURN, FADES = range(6)

# The absolute tolerance, as a share of the relative one times the scale.
_FLOOR = 1e-3
# Small states get this multiple of the relative tolerance, since they take most of the steps while they fade.
_LOOSER = 100.0
SMALL = _FLOOR / _LOOSER  # The share of its scale below which that is the tighter tolerance.
# What other states feed into a small one may be a difference that has few digits. This share of it may be wrong.
_FEED_ERROR = 1e-3
# An accepted step can be wrong by so many tolerances in one state, since the error is a mean over all.
_OVERSHOOT = 30.0
_DEEPEST = 1e-120  # Below this share of its peak a state is given up, well before the loop flushes it to zero.
_MOST_EMPHASIS = 1e140  # Its square must not overflow.


@subroutine
def weigh(
    system: System,
    time: float,
    step: float,
    tolerance: float,
    vector: Floats,
    rates: Floats,
    extent: Matrix,
    probe: Floats,
    weights: Floats,
) -> None:
    """Set the weights of the states' errors."""
    any_small = False
    for i in range(system.size):
        weights[i] = 1 / (tolerance * ((extent[TURN, i] or abs(vector[i])) + _FLOOR * extent[SCALE, i]))
        # A state that is zero and stays so must not be seeded by the rounding of the others.
        system.emphasis[i] = _MOST_EMPHASIS if vector[i] == 0 and rates[i] == 0 else 1.0
        if 0 <= vector[i] < _DEEPEST * extent[PEAK, i]:
            extent[PEAK, i] = 0.0
        is_small = 0 < vector[i] < SMALL * extent[SCALE, i] < extent[PEAK, i] and not extent[FADES, i]
        probe[i], any_small = 0.0 if is_small else vector[i], any_small or is_small
    if any_small:
        _rates_at(system, time, probe)
        for i in range(system.size):
            if probe[i] != vector[i]:
                fed = step * abs(system.out[i])
                allowed = _LOOSER * tolerance * vector[i] + _FEED_ERROR * (fed if fed < vector[i] else vector[i])
                system.emphasis[i] = min(max(1.0, 1 / (allowed * weights[i])), _MOST_EMPHASIS)
                weights[i] = max(weights[i], 1 / allowed)


@subroutine
def undo_crossings(system: System, time: float, new: Floats, weights: Floats, extent: Matrix, probe: Floats) -> bool:
    """Put back to zero the states that only the step's error took below it. Tells whether there were any."""
    crossed = undone = False
    for i in range(system.size):
        if new[i] * weights[i] < -_OVERSHOOT:
            extent[PEAK, i] = -1.0
        is_suspect = new[i] < 0 <= extent[PEAK, i]
        probe[i], crossed = 0.0 if is_suspect else new[i], crossed or is_suspect
    if crossed:
        _rates_at(system, time, probe)
        for i in range(system.size):
            if probe[i] != new[i] and system.out[i] >= 0:
                new[i], undone = 0.0, True
    return undone


@subroutine
def land_on_zero(system: System, time: float, tolerance: float, vector: Floats, extent: Matrix, probe: Floats) -> bool:
    """For when the steps vanish: a state may be reaching zero in a finite time, as it does under a root.

    Tells whether any was within the tolerance of zero and can stay there.
    """
    landed = False
    for i in range(system.size):
        probe[i] = 0.0 if 0 < vector[i] < tolerance * extent[PEAK, i] else vector[i]
    _rates_at(system, time, probe)
    for i in range(system.size):
        if probe[i] != vector[i] and 0 <= system.out[i] < math.inf:
            vector[i], landed = 0.0, True
    return landed


@subroutine
def _rates_at(system: System, time: float, state: Floats) -> None:
    call(system.rates, time, state, system.parameters, system.out)
    system.effort[SPENT] += system.costs[0]
