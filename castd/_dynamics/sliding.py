"""Recognising a trajectory that slides along a jump in the rates, which no solver of ordinary equations can follow."""

from collections.abc import Mapping

import numpy as np

from castd._base.arrays import Floats
from castd._base.display import listed
from castd._base.errors import UnsupportedError
from castd._dynamics.behaviour import Behaviour
from castd._dynamics.proof import scales_from
from castd._dynamics.stimuli import restarted
from castd._equations.equations import Equations, equations_of
from castd._models.loaded import LoadedModel

# The probe walks with the flow in so many steps, each this share of the states' scales: more than the solver's error.
_STEPS, _LENGTH = 300, 1e-8
# A rate jumps if it changes in a step by this many times more than its slopes explain, and by this share of its size.
_UNEXPLAINED, _LEAST_JUMP = 100.0, 1e-4
_LEVEL = 0.01  # On each side of the jump, the rate changes by less than this share of it.
# To be sent back across the jump twice is sliding, and no mere crossing.
_FEWEST_JUMPS = 4


def sliding_at(equations: Equations, values: Floats, state: Floats, time: float, scales: Floats) -> Behaviour | None:
    """The behaviour, if the state slides here."""
    points, rates = [state], []
    with np.errstate(all="ignore"):
        for _ in range(_STEPS):
            rates.append(equations.rate_function(points[-1], values, time)[0][:, 0])
            points.append(points[-1] + _LENGTH * rates[-1] / np.max(np.abs(rates[-1]) / scales))
        slopes = equations.linearised(np.array(points[:2]), values, time)[1].finite().bounds(np.array([scales] * 2))
        least = np.maximum(_UNEXPLAINED * _LENGTH * slopes.min(axis=0), _LEAST_JUMP * np.abs(rates).max(axis=0))
        jumps = np.abs(np.diff(rates, axis=0)) > least
        if not (jumping := np.flatnonzero(jumps.sum(axis=0) >= _FEWEST_JUMPS)).size:
            return None
        # Across a jump the rate has two levels. Across a pole it has every value beyond them.
        last = np.flatnonzero(jumps[:, jumping[0]])[-1]
        across = equations.rate_function(np.linspace(points[last], points[last + 1], 30), values, time)[0][
            :, jumping[0], 0
        ]
        if not (np.abs(across[:, None] - across[[0, -1]]).min(axis=1) <= _LEVEL * abs(across[-1] - across[0])).all():
            return None
    places = listed((f"{equations.states[index]} = {state[index]:.6g}" for index in jumping), 5)
    reason = (
        f"From about time {time:.6g} it is sliding along a switch: the rate jumps at {places}, and points back across "
        "the jump from both sides. To follow it further, replace the switch by a steep but smooth function."
    )
    return Behaviour("undecided", reason, time, window=0.99 * time)


def sliding_of(
    model: LoadedModel, last: Mapping[str, float], time: float, sizes: Mapping[str, float]
) -> Behaviour | None:
    """The same for a run of libRoadRunner, with the `last` values of what changes and the largest `sizes` of states."""
    later = restarted(model, last)
    try:
        whole = equations_of(later, time)
    except UnsupportedError:
        return None
    values = whole.values(later)
    state = whole.initial_state(values)
    scales = scales_from(np.array([sizes.get(name, 0.0) for name in whole.states]), state)
    return sliding_at(whole, values, state, time, scales)
