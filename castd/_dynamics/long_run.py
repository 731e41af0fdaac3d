"""The way from a model to its regime: past its stimuli, without what nothing reads, by the integrator that suits it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import UnsupportedError
from castd._dynamics import settling
from castd._dynamics.attractor import MOST_EFFORT, Follower
from castd._dynamics.effort import Budget
from castd._dynamics.finding import WORK_LIMIT, Finding
from castd._dynamics.flow import Flow
from castd._dynamics.resting import at_rest
from castd._dynamics.sampled import Sampler, angles_with_events, sliding_of, unread_states
from castd._dynamics.stimuli import changing_values, end_of_stimuli, restarted
from castd._dynamics.tracing import StallError, Tracer, traced
from castd._equations.angles import with_sine
from castd._equations.equations import Equations, equations_of
from castd._equations.reduction import Reduction, reduce_equations
from castd._models.model import Model
from castd._sbml.expression import symbol
from castd._simulation.draws import is_random
from castd._simulation.failures import explain_failure

# Our integrator's linear algebra is dense. Beyond so many states, a sparse solver first tries whether the model rests.
_LARGE = 40


class LongRun:
    """`find` settles `variable`, `set_aside`, `angles` and `notes` as it goes."""

    def __init__(
        self, model: Model, variable: str | None, spectrum: bool, most_peaks: float, on_step: Callable[[], object]
    ) -> None:
        self.model, self.spectrum, self.most_peaks = model, spectrum, most_peaks
        self.variable, self._is_chosen = variable or model._columns[0], variable is not None
        self.set_aside: tuple[str, ...] = ()
        self.angles: dict[str, float] = {}
        self.notes: list[str] = []
        self._budget = Budget(MOST_EFFORT, on_step)
        self._start, self._later, self._forced = 0.0, model, False

    def find(self) -> Finding:
        model = self.model
        if not model._structure.draws and is_random(model._structure):
            self.notes.append("Where events of the same priority fire together, their order is drawn with the seed 0.")
        self._start, endless = end_of_stimuli(model)
        try:
            equations_of(model)
        except UnsupportedError:
            endless = True
        if endless:
            return self._sampled()
        if self._start:
            if unfinished := self._pass_stimuli():
                return unfinished
            self.notes.append(f"The stimuli are over by time {self._start:.4g}; this is what follows.")
        reduction = self._reduction()
        self.set_aside, self.angles = reduction.set_aside, reduction.angles
        kept = reduction.forms.kept
        if not len(reduction.forms.independent):
            state = kept.initial_state(reduction.values)
            level = float(kept.evaluate([self.variable], state, reduction.values, self._start)[0])
            named = dict(zip(kept.states, state.tolist(), strict=True))
            reason = "Every rate is zero."
            return Finding(
                "rest", reason, self._start, level, level, state=named, window=model._until, stability="neutral"
            )
        if len(kept.states) > _LARGE and not self._forced and (finding := self._settled(reduction)):
            return finding
        finding = self._watching(reduction)
        if 0 < len(finding.exponents) < len(reduction.forms.independent) and self.spectrum:
            self.notes.append("The model is too stiff or too large for its fastest exponents, which are left out.")
        if finding.regime == "rest" and self.spectrum and not self._forced:
            return self._with_final_values(reduction, finding)
        return finding

    def _sampled(self) -> Finding:
        model, structure = self.model, self.model._structure
        self.set_aside = unread_states(structure, self.variable if self._is_chosen else None)
        self.angles = {name: turn for name, turn in angles_with_events(model).items() if name not in self.set_aside}
        if not self._is_chosen:
            self._choose(lambda name: bool(structure.inputs([symbol(name)]) & {*self.set_aside, *self.angles}))
        states = tuple(name for name in model.states if name not in self.set_aside)
        self.notes.append(
            "Events, switches or rules of this model rule out tangent equations, so there are no exponents."
        )
        finding = Sampler(model, self.variable, states, self.angles).classify(
            self._start, self.most_peaks, self._budget
        )
        if finding.blind and finding.lowest is not None and finding.highest is not None:
            is_still = np.isclose(finding.lowest, finding.highest, 1e-6, 0)
            return self._without_peaks(finding, finding.highest if is_still else None, "the other states")
        return finding

    def _choose(self, is_unfit: Callable[[str], bool]) -> None:
        """The default variable is the first that is fit, if any is."""
        fit = (name for name in (*self.model._columns, *self.model.states) if not is_unfit(name))
        self.variable = next(fit, self.variable)

    def _pass_stimuli(self) -> Finding | None:
        """A finding only if the run cannot get there."""
        model, names = self.model, changing_values(self.model._structure)

        def last_row(tracer: Tracer) -> tuple[float, dict[str, float], str | None]:
            while True:
                rows = tracer.run(self._start)
                values = dict(zip(names, rows[-1, 1:].tolist(), strict=True))
                if tracer.time >= self._start * (1 - 1e-12):
                    return tracer.time, values, None
                sizes = dict(zip(names, np.abs(rows[:, 1:]).max(axis=0), strict=True))
                if reason := sliding_of(model, values, tracer.time, sizes):
                    return tracer.time, values, reason
                if tracer.budget.is_spent:
                    reason = (
                        f"By time {tracer.time:.6g} its stimuli, which last until {self._start:.4g}, were not over."
                    )
                    return tracer.time, values, f"{reason} {WORK_LIMIT}"

        try:
            time, values, reason = traced(model, names, self._budget, last_row)
        except StallError:
            return self._sampled()  # That tells a divergence from a failure.
        self._later = restarted(model, values)
        return Finding("undecided", reason, time, window=min(time, model._until)) if reason else None

    def _reduction(self) -> Reduction:
        whole = equations_of(self._later, self._start)
        values = whole.values(self._later)
        reduction = self._for_variable(whole, values)
        if whole.structure.depends_on_time:
            kept = reduction.forms.kept
            moments = self._start + (self._start + self.model._until) * np.geomspace(1e-3, 1e3, 50)
            state = 1.1 * kept.initial_state(values) + 0.1
            rates = np.array([kept.rate_function(state, values, time)[0] for time in moments])
            self._forced = not np.allclose(rates, rates[0], rtol=1e-9, atol=1e-10 * np.abs(rates).max())
            if not self._forced:
                return self._for_variable(whole.frozen_at(moments[-1]), values)
        return reduction

    def _for_variable(self, whole: Equations, values: Floats) -> Reduction:
        reduction = reduce_equations(whole, values)
        if not self._is_chosen:
            self._choose(lambda name: bool(reduction.aside_inputs(name)))
        if read := reduction.aside_inputs(self.variable):
            note = f"No other state depends on {', '.join(read)}. Watch another variable to see what the others do."
            self.notes += [note] * (note not in self.notes)
            return reduce_equations(whole, values, keep=read)
        return reduction

    def _watching(self, reduction: Reduction) -> Finding:
        equations, values = reduction.forms.reduced, reduction.values
        finding = self._followed(reduction, equations, self.variable)
        if not finding.blind or not finding.state:
            return finding
        last = np.array([finding.state[name] for name in equations.states])
        ends = [
            equations.evaluate([self.variable], last + more * reduction.turns, values, finding.horizon)
            for more in (0, 1)
        ]
        turning = not np.isclose(*ends, rtol=1e-9, atol=1e-12).all()
        if turning and not self._is_chosen:
            self._choose(lambda name: bool(equations.structure.inputs([symbol(name)]) & self.angles.keys()))
            if not equations.structure.inputs([symbol(self.variable)]) & self.angles.keys():
                self._is_chosen = True
                return self._watching(reduction)
        # Let the liveliest state keep time, or its sine if it is an angle.
        speeds = np.abs(equations.rate_function(last, values, finding.horizon)[0][:, 0])
        index = int(np.argmax(speeds * (reduction.turns > 0 if turning else 1)))
        other = watched = equations.states[index]
        if turn := float(reduction.turns[index]):
            equations, watched = with_sine(equations, other, turn)
        elif other == self.variable:
            return finding
        return self._without_peaks(
            self._followed(reduction, equations, watched), None if turning else float(ends[0][0]), other
        )

    def _without_peaks(self, finding: Finding, level: float | None, other: str) -> Finding:
        self.notes.append(
            f"{self.variable} keeps turning, so it has no peaks and no range."
            if level is None
            else f"{self.variable} itself has gone still; the regime is that of {other}."
        )
        return replace(finding, lowest=level, highest=level, peaks=())

    def _followed(self, reduction: Reduction, equations: Equations, watched: str) -> Finding:
        values = reduction.values
        flow = Flow(equations, values, watched, equations.initial_state(values), self._start, turns=reduction.turns)
        follower = Follower(flow, reduction.forms, self._budget, forced=self._forced, spectrum=self.spectrum)
        finding = follower.follow(2 * self.most_peaks)
        if finding is None:
            names = self.model.states
            reached = dict(zip(names, equations.evaluate(names, flow.state, values, flow.time).tolist(), strict=True))
            raise explain_failure(self._later, flow.time, "the step size vanished", reached)
        return finding

    def _settle(self, reduction: Reduction) -> settling.Rest | None:
        return settling.settle(reduction.forms, reduction.values, self.model._until, self._budget)

    def _settled(self, reduction: Reduction) -> Finding | None:
        if (rest := self._settle(reduction)) is None:
            return None
        prover = replace(rest.prover, time=self._start + rest.prover.time)
        finding = at_rest(reduction.forms, prover, rest.proof, rest.spectrum, reduction.values, self.variable)
        return replace(finding, state={**finding.state, **rest.aside})

    def _with_final_values(self, reduction: Reduction, finding: Finding) -> Finding:
        """Add those of the states set aside that stop too."""
        state = np.array([finding.state[name] for name in reduction.forms.kept.states])
        if not settling.stops_any(reduction.forms, state, reduction.values):
            return finding
        rest = self._settle(reduction)
        if rest is None or not (np.abs(rest.proof.state - state) <= settling.SAME * rest.prover.scales).all():
            return finding
        return replace(finding, state={**finding.state, **rest.aside})
