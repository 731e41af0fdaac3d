"""Telling that a branch of cycles ends because its period diverges."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from castd._bifurcation.continuation import Step
from castd._bifurcation.problem import SpecialPoint, Termination

if TYPE_CHECKING:
    from castd._bifurcation.orbits import OrbitProblem

# The period must make up this share of the tangent, after so many steps.
_LENGTHENING, _FIRST_STEPS = 0.1, 5
# The parameters have stopped if they keep within this share of their ranges while the period grows from the second
# share of its value, in at most so many steps.
_STOPPED, _RECENT_PERIOD, _RECENT_STEPS = 1e-7, 0.9, 60
# The orbit then meets a saddle within the first share of the scales. Within the second, which is less than the mesh
# resolves, it does so whatever the parameters do.
_NEAR_SADDLE, _ON_SADDLE = 1e-5, 1e-8
# The period grows only as the logarithm of the distance from a saddle. So the first factor means that there is none.
# At the second, the branch is given up.
_NO_SADDLE, _MOST_LENGTHENING = 300, 1e4
_LEAST_ERROR = 1e-9  # Of the orbit's place, as a share of the range.


def homoclinic_end(problem: "OrbitProblem", period_weight: float, steps: Sequence[Step]) -> Termination | None:
    """The period grows while the parameters have stopped, and the orbit all but touches an equilibrium."""
    field, sample = problem.field, steps[-1].end
    lengthening = sample.tangent[-problem.free]
    if len(steps) < _FIRST_STEPS or lengthening * period_weight < _LENGTHENING:
        return None
    scales = sample.orbit.scales
    rates, derivatives = field.linearise(problem.points(problem.states(sample.vector), sample.vector))
    slowest = int(np.argmin(np.abs(rates / scales).max(axis=1)))
    distance = np.max(np.abs(np.linalg.lstsq(derivatives[slowest, :, : field.size], rates[slowest])[0]) / scales)
    shortest = _RECENT_PERIOD * problem.period(sample)
    recent = [problem.parameters(step.end) for step in steps[-_RECENT_STEPS:] if problem.period(step.end) > shortest]
    error = np.maximum(np.abs(sample.tangent[-problem.count :]) / lengthening, np.ptp(recent, axis=0))
    settled = np.max(error / (field.high - field.low))
    stretched = problem.period(sample) / min(problem.period(step.base) for step in steps)
    if (distance < _NEAR_SADDLE and settled < _STOPPED) or distance < _ON_SADDLE:
        note = "The cycle meets a saddle."
    elif stretched > _NO_SADDLE and settled < _STOPPED:
        note = "The period diverges with no saddle near, as when a fold of equilibria lies on the orbit."
    elif stretched > _MOST_LENGTHENING:
        return Termination("period limit", f"its period has grown ten thousand times at {problem.where(sample)}")
    else:
        return None
    error += _LEAST_ERROR * (field.high - field.low)
    point = SpecialPoint("homoclinic", sample, error, {"note": note}) if problem.count == 1 else None
    return Termination("homoclinic", f"its period diverges at {problem.where(sample)}", point)
