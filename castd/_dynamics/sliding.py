"""Recognising a trajectory that slides along a jump in the rates, which no solver of ordinary equations can follow."""

import numpy as np

from castd._base.arrays import Floats
from castd._base.display import listed
from castd._equations.equations import Equations

# The probe walks with the flow in so many steps, each of this share of the states' scales: more than the solver's error.
_STEPS, _LENGTH = 300, 1e-8
# A rate jumps if it changes in a step by this many times more than its slopes explain, and by this share of its size.
_UNEXPLAINED, _LEAST_JUMP = 100.0, 1e-4
# To be sent back across the jump twice is sliding, and no mere crossing.
_FEWEST_JUMPS = 4


def sliding_reason(equations: Equations, values: Floats, state: Floats, time: float, scales: Floats) -> str | None:
    """What to tell the user, if the state slides here."""
    points, rates = [state], []
    with np.errstate(all="ignore"):
        for _ in range(_STEPS):
            rates.append(equations.rate_function(points[-1], values, time)[0][:, 0])
            points.append(points[-1] + _LENGTH * rates[-1] / np.max(np.abs(rates[-1]) / scales))
        slopes = equations.linearised(np.array(points[:2]), values, time)[1].finite().bounds(np.array([scales] * 2))
        least = np.maximum(_UNEXPLAINED * _LENGTH * slopes.min(axis=0), _LEAST_JUMP * np.abs(rates).max(axis=0))
        jumping = np.flatnonzero((np.abs(np.diff(rates, axis=0)) > least).sum(axis=0) >= _FEWEST_JUMPS)
    # Beside a pole the rate is far larger than a little further off. At a jump it is not.
    if not jumping.size or (np.abs(rates[0]) > _UNEXPLAINED * np.abs(rates[1:]).max(axis=0))[jumping].any():
        return None
    places = listed((f"{equations.states[index]} = {state[index]:.6g}" for index in jumping), 5)
    return (
        f"From about time {time:.6g} it is sliding along a switch: the rate jumps at {places}, and points back across "
        "the jump from both sides. To follow it further, replace the switch by a steep but smooth function."
    )
