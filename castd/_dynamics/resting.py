"""Deciding that a trajectory has come to rest, on a proved equilibrium."""

from dataclasses import replace

import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.behaviour import Behaviour
from castd._dynamics.effort import Budget
from castd._dynamics.flow import Flow, Stretch
from castd._dynamics.proof import Proof, Prover, Verdict, scales_from
from castd._dynamics.stability import Spectrum, spectrum_at
from castd._equations.equations import Equations
from castd._equations.matrices import Solver
from castd._equations.reduction import Forms

# Motion over a stretch, and distance from the equilibrium, as shares of the scales. Below the first, the equilibrium is
# sought. Within the second of a stable one the linear terms can decide. Below the third, the motion has ended.
_SLOW, _NEAR, _STILL = 1e-3, 1e-4, 1e-8
# The linear terms decide if the others are below this share of them.
_NONLINEAR = 0.01
# Beside an unstable equilibrium, the wait is over once any disturbance would have grown by e to this power: from the
# smallest number that the integrator keeps.
_LONGEST_WAIT = 400
# The least scale, as a share of the largest. A state can have been used up before the stimuli were over.
_GONE = 1e-40

LANDED = "It lands on an unstable equilibrium, which any disturbance would leave. Change the start a little."


def at_rest(
    forms: Forms,
    prover: Prover,
    proof: Proof,
    spectrum: Spectrum,
    values: Floats,
    watched: str,
    reduced: Equations | None = None,
) -> Behaviour:
    """The behaviour for a model that has reached this equilibrium by `prover.time`.

    `watched` is a quantity of `reduced`, if that is given.
    """
    kept, time = forms.kept, prover.time
    source, state = (reduced, proof.state[forms.independent]) if reduced else (kept, proof.state)
    level = float(source.evaluate([watched], state, values, time)[0])
    if spectrum.attracts:
        stability, reason = "stable", "It settles on a stable equilibrium."
    elif spectrum.repels:
        stability, reason = "unstable", "It starts on an unstable equilibrium; any disturbance would lead away."
    else:
        stability, reason = "neutral", "It settles on an equilibrium that is not hyperbolic."
    continuum = prover.is_on_continuum(proof, values, kept.are_species)
    if continuum:
        reason += " That is one of a continuum, so another start would end on another."
    return Behaviour(
        "rest",
        reason,
        time,
        level,
        level,
        exponents=tuple(spectrum.eigenvalues.real.tolist()),
        state=dict(zip(kept.states, proof.state.tolist(), strict=True)),
        window=time,
        stability="neutral" if continuum and spectrum.attracts else stability,
        continuum=continuum,
    )


class RestWatch:
    """`forced` says that the rates depend on time."""

    def __init__(self, flow: Flow, forms: Forms, forced: bool) -> None:
        self._flow, self._forms, self._forced = flow, forms, forced
        self._start, self._start_time = flow.state, flow.time
        self._before: Stretch | None = None

    def check(self, stretch: Stretch) -> Behaviour | None:
        flow, forms = self._flow, self._forms
        before, self._before = self._before, stretch
        motion = np.max((stretch.highest - stretch.lowest) / flow.scales)
        if motion > (_STILL if self._forced else _SLOW):
            return None
        # Under forcing, the eigenvalues of one moment say nothing. But no state may be on its way up from near zero.
        if self._forced and (before is None or (_sizes(stretch) > (1 + _SLOW) * _sizes(before)).any()):
            return None
        state, start = (self._whole(each) for each in (flow.state, self._start))
        scales = scales_from(state, start)
        scales[forms.independent] = flow.scales
        if forms.dependent:
            # One that is got by subtraction is only as exact as what is subtracted.
            reach = forms.pinned.linearised(state[None], flow.values, flow.time, seldom=True)[1].finite()
            own = np.isin(np.arange(len(state)), forms.independent)
            scales = np.where(own, scales, np.maximum(np.abs(start), reach.bounds((scales * own)[None])[0]))
            scales = scales_from(scales, state)
        prover = Prover(forms.pinned, np.maximum(scales, _GONE * scales.max()), flow.time, Budget(0.0))
        proof = prover.near(state, flow.values, _STILL if motion < _STILL else 0.0, _NEAR)
        spectrum = spectrum_at(forms, prover, proof, flow.values) if proof else None
        flow.charge(-prover.budget.left)
        if proof is None or spectrum is None:
            return None
        distance = np.max(np.abs(proof.state - state) / prover.scales)
        still, leading = max(motion, distance) < _STILL, np.append(spectrum.eigenvalues, 0)[0]
        # A weakly damped spiral must be much nearer, since the other terms compete with the damping alone.
        near = spectrum.attracts and distance**2 * abs(leading) < -_NEAR * leading.real
        if not (still or (near and self._is_linear(prover, proof, state))):
            return None
        if spectrum.repels and not self._forced:
            moved = np.max(np.abs(proof.state - start) / prover.scales)
            growth = leading.real * stretch.duration
            # Rounding can give a tiny positive eigenvalue to an equilibrium that has plainly drawn the state in.
            if proof.verdict is Verdict.DEGENERATE and growth < _SLOW < moved:
                spectrum = replace(spectrum, signs=np.minimum(spectrum.signs, 0))
            elif growth < _LONGEST_WAIT:
                return None
            elif moved > _STILL:
                behaviour = at_rest(forms, prover, proof, spectrum, flow.values, flow.watched, flow.equations)
                return replace(behaviour, regime="undecided", reason=LANDED)
        behaviour = at_rest(forms, prover, proof, spectrum, flow.values, flow.watched, flow.equations)
        if self._forced:
            reason = "It comes to rest, although the rates depend on time."
            return replace(behaviour, reason=reason, exponents=(), stability=None, continuum=False)
        return behaviour

    def _whole(self, state: Floats) -> Floats:
        flow, forms = self._flow, self._forms
        return flow.equations.evaluate(forms.kept.states, state, flow.values, flow.time) if forms.dependent else state

    def _is_linear(self, prover: Prover, proof: Proof, state: Floats) -> bool:
        """Whether the rates here are what the Jacobian at the equilibrium predicts."""
        rates = prover.residual(state[None], self._flow.values)
        jacobian = prover.residual.linearised(proof.state[None], self._flow.values)[1]
        offset = (state - proof.state) / prover.scales
        predicted = Solver(jacobian, prover.scales).steps(rates)[0]
        return bool(np.abs(predicted - offset).max() <= _NONLINEAR * np.abs(offset).max())


def _sizes(stretch: Stretch) -> Floats:
    return np.maximum(-stretch.lowest, stretch.highest)
