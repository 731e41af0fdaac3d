"""Telling the regime from libRoadRunner's run alone, for models whose events or switches never end."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import casadi as ca
import numpy as np

from castd._base.arrays import Floats
from castd._base.display import listed
from castd._base.errors import UnsupportedError
from castd._dynamics import divergence
from castd._dynamics.crossings import crossings_of, extrema_of, pile_up_of
from castd._dynamics.effort import Budget
from castd._dynamics.extrema import peaks_of, repeat_length
from castd._dynamics.finding import WORK_LIMIT, Finding, periodic
from castd._dynamics.proof import Prover, scales_from
from castd._dynamics.resting import LANDED, at_rest
from castd._dynamics.sliding import sliding_reason
from castd._dynamics.stability import spectrum_at
from castd._dynamics.stepping import STATE, VALUE, WHEN
from castd._dynamics.stimuli import changing_values, restarted
from castd._dynamics.tracing import StallError, Tracer, traced
from castd._equations.algebra import LOCK, to_symbolic
from castd._equations.angles import turns_of, wrapped
from castd._equations.equations import equations_of
from castd._equations.reduction import reduce_equations, unread_among
from castd._models.model import Model
from castd._sbml.expression import symbol
from castd._sbml.structure import Structure
from castd._simulation.failures import explain_failure

# Shares of the states' sizes: motion below the first is rest, and the equilibrium must then lie within the second.
_STILL, _NEAR = 1e-8, 1e-6
# The state repeats if it comes back within this share of its range, all through a piece of the run. The solver's error
# adds up to about a tenth of that. Within the second share, it is on its way there.
_RECURRENCE, _PROMISING = 1e-5, 1e-2
_SAME_PERIOD = 1e-6  # In two pieces in a row.
_MOST_PEAKS = 1000  # Without a promising recurrence.
_MOST_PIECES = 200
_FEWEST_STEPS = 30  # From one extremum to the next.
_RUNAWAY = 1e15  # Times the largest size during the usual duration.


def unread_states(structure: Structure, variable: str | None) -> tuple[str, ...]:
    """Those that neither a rate, an event nor `variable` reads. There are none if no other state would be left."""
    rates = {**structure.amount_rates, **structure.rate_rules}
    reads = {name: structure.inputs([rates[name]] if name in rates else []) for name in structure.moving}
    conditions = [*structure.algebraic_rules, *([symbol(variable)] if variable else [])]
    conditions += [symbol(entry.compartment) for entry in structure.symbols.values() if entry.compartment]
    for event in structure.events:
        conditions += filter(None, (event.trigger, event.delay, event.priority))
        for name, formula in event.assignments.items():
            reads[name] |= structure.inputs([formula]) - {name}
    unread = unread_among(reads, structure.inputs(conditions))
    return () if unread.issuperset(structure.states) else tuple(name for name in structure.states if name in unread)


def angles_with_events(model: Model) -> dict[str, float]:
    """The states that the rates and the events read only periodically, with the length of a turn."""
    structure = model._structure
    with suppress(UnsupportedError), LOCK:
        whole = equations_of(model)
        formulas = [formula for site, formula in structure.formulas() if site.kind == "event"]
        read = [to_symbolic(formula, whole.quantities, whole.time, whole.origin) for formula in formulas]
        turns = turns_of(whole.with_rates(ca.vertcat(whole.rates, *read)), whole.values(model))
        return {name: turn for name, turn in zip(whole.states, turns.tolist(), strict=True) if turn}
    return {}


class _Runaway(NamedTuple):
    """Where a state first became large. A second run has to get there too."""

    name: str
    size: float
    time: float


class Sampler:
    """`states` are those that must repeat, and `angles` those among them that may make whole turns."""

    def __init__(self, model: Model, variable: str, states: tuple[str, ...], angles: dict[str, float]) -> None:
        self.model, self.variable, self.states = model, variable, states
        self.turns = np.array([angles.get(name, 0.0) for name in states])
        self._changing = changing_values(model._structure)
        self._columns = [variable, *states, *self._changing]

    def classify(self, not_before: float, most_peaks: float, budget: Budget) -> Finding:
        read = partial(self._follow, not_before=not_before, most_peaks=most_peaks)
        try:
            finding, runaway = traced(self.model, self._columns, budget, read)
        except StallError as stall:
            values = {name: stall.values[name] for name in self._changing}
            name = max(self.states, key=lambda name: abs(values[name]))
            if reason := self._sliding(values, stall.time, np.abs([values[name] for name in self.states])):
                return Finding("undecided", reason, stall.time, window=0.99 * stall.time)
            runaway = _Runaway(name, abs(values[name]), stall.time)
            if runaway.size < divergence.LARGE * self._unit():
                raise explain_failure(self.model, stall.time, stall.cause, values) from None
            finding = divergence.diverging(*runaway, 0.9 * stall.time)
        if runaway is None:
            return finding
        budget.left = divergence.EFFORT
        if any(self._happens_again(*runaway, budget, factor) for factor in divergence.OTHER_TOLERANCES):
            return finding
        return Finding("undecided", divergence.unconfirmed_growth(*runaway), finding.horizon)

    def _unit(self) -> float:
        start = traced(self.model, self.states, Budget(), lambda tracer: tracer.run(0.0)[0, 1:])
        return max(1.0, float(np.abs(start).max()))

    def _happens_again(self, name: str, size: float, time: float, budget: Budget, factor: float) -> bool:
        def reached(tracer: Tracer) -> float:
            largest, end = 0.0, time * (1 + divergence.SAME_TIME)
            while tracer.time < time * (1 + divergence.SAME_TIME / 2) and not budget.is_spent:
                largest = max(largest, np.abs(tracer.run(end)[:, 1]).max())
            return largest

        try:
            largest = traced(self.model, [name], budget, reached, factor)
        except StallError as stall:
            return abs(stall.time / time - 1) < divergence.SAME_TIME and abs(stall.values[name]) > self._unit()
        return largest > divergence.SAME_SIZE * size

    def _follow(self, tracer: Tracer, not_before: float, most_peaks: float) -> tuple[Finding, _Runaway | None]:
        """The finding, and the state that runs away if there is one."""
        until, count = max(self.model._until, 2 * not_before), len(self.states)
        sizes, usual = np.zeros(count), np.zeros(count)
        quiet, peaks, largest, earlier, start, runaway = 0, 0, 0.0, None, None, None
        for _ in range(_MOST_PIECES):
            rows = tracer.run(until)
            times, values, states = rows[:, 0], rows[:, 1], rows[:, 2 : 2 + count]
            start, before = states[0] if start is None else start, sizes
            sizes = np.where(self.turns, self.turns, np.maximum(sizes, np.abs(states).max(axis=0)))
            usual = sizes if times[0] < self.model._until else usual
            last = dict(zip(self._changing, rows[-1, 2 + count :].tolist(), strict=True))
            largest = max(largest, np.abs(values).max())
            # What is left of a variable that has died out is the solver's noise.
            extrema = extrema_of(times, values if np.ptp(values) > _STILL * largest else 0 * values)
            late = values[times >= (times[0] + times[-1]) / 2]
            finding = Finding(
                "undecided",
                "",
                tracer.time,
                float(late.min()),
                float(late.max()),
                peaks=tuple(peaks_of(extrema)[-200:, VALUE].tolist()),
                state={name: last[name] for name in self.states},
                window=min(tracer.time, 100 * (times[-1] - times[0]) / (1 + len(extrema))),
            )
            if moment := pile_up_of(times):
                reason = (
                    f"Its events come ever faster towards time {moment:.6g}, and no run can be trusted beyond that."
                )
                return Finding("undecided", reason, moment, window=moment), None
            # Where the solution is a polynomial, the solver's steps are too long to show its shape.
            if len(extrema) < 3:
                tracer.limit_step(0.0)
            elif len(rows) < _FEWEST_STEPS * len(extrema):
                tracer.limit_step(np.ptp(extrema[:, WHEN]) / len(extrema) / _FEWEST_STEPS)
            if not runaway and sizes.max() > divergence.LARGE * (1 + usual.max()):
                runaway = _Runaway(self.states[int(np.argmax(sizes))], float(sizes.max()), tracer.time)
            if sizes.max() > _RUNAWAY * (1 + usual.max()):
                name = self.states[int(np.argmax(sizes))]
                return divergence.diverging(name, sizes.max(), tracer.time, self.model._until), runaway
            is_whole = tracer.time >= until * (1 - 1e-9)
            if not is_whole and (reason := self._sliding(last, tracer.time, sizes)):
                return replace(finding, reason=reason, lowest=None, highest=None, peaks=()), None
            closeness = np.inf
            if times[0] >= not_before:
                # A second look, four times later, in case the quiet was only a pause.
                quiet = quiet + 1 if is_whole and (np.ptp(states, axis=0) <= _STILL * sizes).all() else 0
                if quiet >= 2 and (rest := self._rest(finding, last, start, sizes)):
                    return rest, None
                cycle, closeness = self._cycle(rows, extrema, finding, sizes)
                if cycle and earlier and cycle.period and abs(cycle.period / earlier - 1) < _SAME_PERIOD:
                    return cycle, None
                earlier, peaks = cycle and cycle.period, peaks + len(extrema) // 2
            if tracer.budget.is_spent or quiet > 8 or (peaks > min(most_peaks, _MOST_PEAKS) and closeness > _PROMISING):
                break
            if peaks > most_peaks and not earlier:
                break
            if is_whole or tracer.time > not_before:
                until = tracer.time * (4 if len(extrema) < 200 else 2)
        reason = f"By time {tracer.time:.6g} it had not come to rest or repeated itself."
        if growing := [
            name for name, now, then in zip(self.states, sizes, before, strict=True) if now > 1.5 * then > 0
        ]:
            reason += f" Still growing: {listed(growing, 5)}."
        return replace(finding, reason=f"{reason} {WORK_LIMIT}" if tracer.budget.is_spent else reason), None

    def _cycle(self, rows: Floats, extrema: Floats, finding: Finding, sizes: Floats) -> tuple[Finding | None, float]:
        """The cycle if the piece repeats, and otherwise about how near it comes to that."""
        times, values, states = rows[:, 0], rows[:, 1], rows[:, 2 : 2 + len(self.states)]
        ranges = np.where(self.turns, np.minimum(np.ptp(states, axis=0), self.turns), np.ptp(states, axis=0))
        widths, timer = ranges + _STILL / _RECURRENCE * sizes + 1e-300, values
        other = None
        if len(extrema) < 2:
            # The variable has gone still or only grows, so the liveliest state keeps time.
            index = int(np.argmax(ranges / (sizes + 1e-300)))
            other = self.states[index]
            timer = np.sin(2 * np.pi * states[:, index] / self.turns[index]) if self.turns[index] else states[:, index]
        if not (ranges > _STILL / _RECURRENCE * sizes).any() and np.ptp(timer) <= _STILL * np.abs(timer).max():
            return None, np.inf
        crossings = crossings_of(times, timer, states)
        if not (length := repeat_length(crossings, widths, self.turns, _RECURRENCE, repeats=3)):
            return None, _PROMISING if repeat_length(crossings, widths, self.turns, _PROMISING / 10, 3) else np.inf
        alike = crossings[::-length]
        drift = np.abs(wrapped(alike[:, STATE:] - alike[0, STATE:], self.turns) / widths).max()
        # A state that is too small to be seen in that must not be on its way up, nor the whole swing on its way down.
        ends = np.abs(alike[[0, -1], STATE:])
        returning = (states.min(axis=0) > 0) & (ends[0] > 2 * ends[1]) & (self.turns == 0)
        halves = [np.ptp(half) for half in np.split(timer, [np.searchsorted(times, (times[0] + times[-1]) / 2)])]
        if drift > _RECURRENCE or returning.any() or halves[1] < (1 - _PROMISING) * halves[0]:
            return None, 0.0
        middle = len(alike) // 2
        period = float(alike[0, WHEN] - alike[middle, WHEN]) / middle
        reason = "The sampled trajectory repeats itself."
        if other:
            return replace(
                finding, regime="periodic", reason=reason, period=period, window=4 * period, timer=other
            ), 0.0
        # The last extremum of a piece is left out, so the period before the last is taken.
        turn = extrema[(extrema[:, WHEN] > alike[2, WHEN]) & (extrema[:, WHEN] <= alike[1, WHEN])]
        if len(turn) < 2:
            return None, 0.0
        return replace(periodic(turn, period, finding.horizon, reason), state=finding.state), 0.0

    def _rest(self, finding: Finding, last: dict[str, float], start: Floats, sizes: Floats) -> Finding | None:
        time, later = finding.horizon, restarted(self.model, last)
        try:
            whole = equations_of(later, time)
        except UnsupportedError:
            reason = f"Nothing moves from time {time / 16:g} on."
            return replace(finding, regime="rest", reason=reason, peaks=(), lowest=finding.highest, window=time)
        values = whole.values(later)
        forms = reduce_equations(whole.frozen_at(time), values, keep=self.states).forms
        state, known = forms.kept.initial_state(values), dict(zip(self.states, sizes, strict=True))
        scales = scales_from(np.array([known.get(name, 0.0) for name in forms.kept.states]), state)
        prover = Prover(forms.pinned, scales, time)
        if (proof := prover.near(state, values, _NEAR, _NEAR)) is None:
            return None
        rest = replace(
            at_rest(forms, prover, proof, spectrum_at(forms, prover, proof, values), values, self.variable),
            exponents=(),
        )
        if rest.stability != "unstable" or np.allclose([last[name] for name in self.states], start, _STILL, 0):
            return rest
        return replace(rest, regime="undecided", reason=LANDED)

    def _sliding(self, last: dict[str, float], time: float, sizes: Floats) -> str | None:
        return sliding_of(self.model, last, time, dict(zip(self.states, sizes, strict=True)))


def sliding_of(model: Model, last: dict[str, float], time: float, sizes: dict[str, float]) -> str | None:
    """What to tell the user if the model, with the `last` values of what changes in it, slides along a switch."""
    later = restarted(model, last)
    try:
        whole = equations_of(later, time)
    except UnsupportedError:
        return None
    values = whole.values(later)
    state = whole.initial_state(values)
    scales = scales_from(np.array([sizes.get(name, 0.0) for name in whole.states]), state)
    return sliding_reason(whole, values, state, time, scales)
