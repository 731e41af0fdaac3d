"""The equilibrium that the initial state reaches. Where there is a continuum, only a run can tell which that is."""

from typing import NamedTuple

import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.effort import SECOND, Budget
from castd._dynamics.proof import Proof, Prover
from castd._dynamics.stability import Spectrum, spectrum_at
from castd._dynamics.survey import EXACT, floors_of, is_swinging, legs, resolved
from castd._equations.matrices import MOST_DENSE
from castd._equations.reduction import Forms
from castd._equations.rounding import Rounding

_MOST_EFFORT = 4 * SECOND  # Of one run.
_MOST_STEPS = 50_000
_MOST_PROOFS = 4
_MOST_EXTREMA = 4000
_RUNAWAY = 1e12  # Times the largest initial value.
# The proof is tried once the states move by less than this share of their scales while the time grows fivefold.
_STILL = 1e-8
# The equilibrium must lie this near to where the run is, as a share of the scales. So two runs agree to the second.
_NEAR, SAME = 1e-7, 1e-6


class Rest(NamedTuple):
    prover: Prover  # With the scales of the run, and the time that it took.
    proof: Proof
    spectrum: Spectrum
    aside: dict[str, float]  # The states set aside that have stopped too.


def settle(forms: Forms, values: Floats, until: float, budget: Budget, *, thorough: bool = True) -> Rest | None:
    """For autonomous equations whose usual duration is `until`. None if the run does not end on an equilibrium.

    With `thorough`, our own integrator takes over if CVODES fails. It is more robust, but needs Numba.
    """
    whole = forms.whole
    kept = np.isin(whole.states, forms.kept.states)
    start = before = whole.initial_state(values)
    steps, effort, proofs, largest = 0, 0.0, 0, np.abs(start)
    for leg in legs(whole, values, until, EXACT):
        budget.spend(leg.effort)
        steps, effort, state = steps + leg.steps, effort + leg.effort, leg.rows[-1]
        motion, before = np.abs(leg.rows - before).max(axis=0), state
        largest = np.maximum(largest, np.abs(leg.rows).max(axis=0))
        scales = resolved(largest, start, EXACT)
        if leg.end > 2 * until and leg.is_long and (motion <= _STILL * scales + floors_of(start, EXACT))[kept].all():
            prover, proofs = Prover(forms.pinned, scales[kept], leg.end, budget), proofs + 1
            if proof := prover.near(state[kept], values, _NEAR, _NEAR):
                spectrum = spectrum_at(forms, prover, proof, values)
                # A run also lingers beside an unstable equilibrium, unless it starts exactly there.
                if not spectrum.repels or (proof.state == start[kept]).all():
                    stopped = np.flatnonzero(~kept & (motion <= _NEAR * scales))
                    return Rest(prover, proof, spectrum, {whole.states[at]: float(state[at]) for at in stopped})
        if largest[kept].max() > _RUNAWAY * (np.abs(start).max() or 1.0):
            return None
        if steps > _MOST_STEPS or effort > _MOST_EFFORT or proofs > _MOST_PROOFS * max(1, 100 // len(state)):
            if is_swinging(leg.rows):
                return None
            break
    if not thorough or len(forms.independent) > MOST_DENSE or budget.is_spent:
        return None
    return _followed(forms, values, resolved(largest, start, EXACT)[kept], budget)


def _followed(forms: Forms, values: Floats, scales: Floats, budget: Budget) -> Rest | None:
    from castd._dynamics.attractor import AttractorSearch
    from castd._dynamics.flow import Flow

    reduced = forms.reduced
    flow = Flow(reduced, values, reduced.states[0], reduced.initial_state(values))
    behaviour = AttractorSearch(flow, forms, budget, spectrum=False).follow(_MOST_EXTREMA)
    if behaviour is None or behaviour.regime != "rest":
        return None
    prover = Prover(forms.pinned, scales, behaviour.horizon, budget)
    proof = prover.prove(np.array([behaviour.state[name] for name in forms.kept.states]), values)
    return Rest(prover, proof, spectrum_at(forms, prover, proof, values), {}) if proof.holds else None


def stops_any(forms: Forms, state: Floats, values: Floats) -> bool:
    """Whether a state that is set aside stands still at this equilibrium, and so may have a final value."""
    if not (aside := list(forms.aside)):
        return False
    whole = forms.whole.initial_state(values)
    whole[np.isin(forms.whole.states, forms.kept.states)] = state
    found = Rounding(forms.whole, whole, values)
    return bool((np.abs(found.rates) <= found.radii)[aside].any())
