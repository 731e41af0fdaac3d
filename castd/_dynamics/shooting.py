"""Closing a nearly periodic trajectory into an exact cycle, by Newton's method."""

from dataclasses import dataclass

import numpy as np

from castd._base.arrays import Complexes, Floats
from castd._dynamics.effort import decomposing
from castd._dynamics.flow import Flow
from castd._equations.angles import wrapped

_SMALL = 1e-10  # The integrator's tolerance: as a share of the scale, a correction has no digits below it.


@dataclass(frozen=True)
class Cycle:
    state: Floats
    period: float
    multipliers: Complexes  # Without the trivial one.


def close_cycle(flow: Flow, state: Floats, period: float, widths: Floats) -> Cycle | None:
    """The cycle within a hundredth of `widths` of `state`, if there is one."""
    size, scales, start = flow.size, flow.scales, state
    for _ in range(8):
        turn = flow.restarted(state, 0.0)
        turn.carry_tangents(size, monodromy=True)
        turn.run(period, most_steps=int(min(5000 + 5 * flow.work, 500_000)), most_extrema=20_000)
        flow.charge(2 * decomposing(size))
        monodromy = turn.monodromy
        if turn.time < period or not np.isfinite(monodromy).all():
            break
        velocity = flow.equations.rate_function(state, flow.values)[0][:, 0] / scales
        along = velocity / np.linalg.norm(velocity)
        gap = wrapped(state - turn.state, flow.turns) / scales
        matrix = np.block([[monodromy - np.eye(size), along[:, None]], [along, 0]])
        # Least squares, because a conservative system has a whole family of cycles.
        correction = np.linalg.lstsq(matrix, np.append(gap, 0), rcond=1e-7 / max(1, np.abs(monodromy).max()))[0]
        # A state that is small here would lose its digits, or its sign, to the rounding of the others' corrections.
        small = (state >= 0) & (turn.state >= 0) & (np.maximum(state, turn.state) < _SMALL * scales)
        state = np.where(small, turn.state, state + correction[:-1] * scales)
        period += correction[-1] / np.linalg.norm(velocity)
        if period <= 0 or np.max(np.abs(state - start) / widths) > 1e-2:
            break
        across = gap - along * (along @ gap)
        if np.max(np.abs(correction[:-1]) * scales / widths) < 1e-6 and np.max(np.abs(across) * scales / widths) < 1e-7:
            return Cycle(state, float(period), _multipliers(monodromy, along))
    return None


def _multipliers(monodromy: Floats, along: Floats) -> Complexes:
    values = np.linalg.eigvals(monodromy).astype(complex)
    values = values[np.argsort(np.abs(values - 1))]
    if len(values) > 1 and abs(values[1] - 1) > 0.01:
        return np.asarray(values[1:])
    # Two eigenvalues near 1 disturb each other, so take out the direction of the flow first.
    section = np.linalg.svd(along[None])[2][1:]
    return np.linalg.eigvals(section @ monodromy @ section.T).astype(complex)
