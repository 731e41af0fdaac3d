"""Telling the regime from libRoadRunner's run alone, for models whose events or switches never end."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from castd._base.display import listed
from castd._base.errors import UnsupportedError
from castd._dynamics import divergence
from castd._dynamics.behaviour import WORK_LIMIT, Behaviour
from castd._dynamics.crossings import pile_up_of
from castd._dynamics.effort import Budget
from castd._dynamics.pieces import STILL, Piece
from castd._dynamics.proof import Prover, scales_from
from castd._dynamics.resting import LANDED, at_rest
from castd._dynamics.sliding import sliding_of
from castd._dynamics.stability import spectrum_at
from castd._dynamics.stepping import WHEN
from castd._dynamics.stimuli import awaits_stimulus, changing_values, restarted
from castd._dynamics.tracing import StallError, Tracer, traced
from castd._equations.equations import equations_of
from castd._equations.reduction import reduce_equations
from castd._models.loaded import LoadedModel
from castd._simulation.failures import explain_failure

_NEAR = 1e-6  # At rest, the proved equilibrium must lie within this share of the states' sizes.
_TELLING = 0.01  # A piece that adds a smaller share to the time is too short to show that nothing moves.
_SAME_PERIOD = 1e-6  # In two pieces in a row.
# The run is given up after so many peaks that promise no cycle, so many still pieces without an equilibrium, or so many
# pieces in all.
_MOST_PEAKS, _MOST_STILL, _MOST_PIECES = 1000, 8, 200
_MANY_EXTREMA = 200  # After a piece with fewer, the time grows fourfold and not twofold.
_FEWEST_STEPS = 30  # From one extremum to the next.
_RUNAWAY = 1e15  # Times the largest size during the usual duration.


class _Runaway(NamedTuple):
    """Where a state first became large. A second run has to get there too."""

    name: str
    size: float
    time: float


class Sampler:
    """`states` are those that must repeat, and `angles` those among them that may make whole turns.

    Nothing is decided before the time `not_before`.
    """

    def __init__(
        self, model: LoadedModel, variable: str, states: tuple[str, ...], angles: Mapping[str, float], not_before: float
    ) -> None:
        self.model, self.variable, self.states, self.not_before = model, variable, states, not_before
        self._turns = np.array([angles.get(name, 0.0) for name in states])
        self._changing = changing_values(model.structure)
        self._start = np.zeros(len(states))
        self._last: dict[str, float] = {}  # The changing values at the end of the latest piece.
        self._runaway: _Runaway | None = None

    def classify(self, most_peaks: float, budget: Budget) -> Behaviour:
        columns = [self.variable, *self.states, *self._changing]
        try:
            behaviour = traced(self.model, columns, budget, lambda tracer: self._follow(tracer, most_peaks))
        except StallError as stall:
            behaviour = self._after_stall(stall)
        if behaviour.regime != "diverges":
            return behaviour
        assert self._runaway is not None
        budget.left = divergence.EFFORT
        if any(self._happens_again(self._runaway, budget, factor) for factor in divergence.OTHER_TOLERANCES):
            return behaviour
        return Behaviour("undecided", divergence.unconfirmed_growth(*self._runaway), behaviour.horizon)

    def _pieces(self, tracer: Tracer) -> Iterator[tuple[Piece, bool]]:
        """Each with whether it got as far as it was meant to."""
        count, until = len(self.states), max(self.model.until, 2 * self.not_before)
        self._start, self._runaway = tracer.run(0.0)[0, 2 : 2 + count], None
        sizes, largest = np.abs(self._start), 0.0
        for _ in range(_MOST_PIECES):
            rows = tracer.run(until)
            times, values, states = rows[:, 0], rows[:, 1], rows[:, 2 : 2 + count]
            sizes = np.where(self._turns, self._turns, np.maximum(sizes, np.abs(states).max(axis=0)))
            largest = max(largest, np.abs(values).max())
            self._last = dict(zip(self._changing, rows[-1, 2 + count :].tolist(), strict=True))
            piece = Piece(times, values, states, self.states, self._turns, largest, sizes)
            is_whole, extrema = tracer.has_reached(until), piece.extrema
            yield piece, is_whole
            # Where the solution is a polynomial, the solver's steps are too long to show its shape.
            if len(extrema) < 3:
                tracer.limit_step(0.0)
            elif len(rows) < _FEWEST_STEPS * len(extrema):
                tracer.limit_step(np.ptp(extrema[:, WHEN]) / len(extrema) / _FEWEST_STEPS)
            if is_whole or tracer.time > self.not_before:
                until = tracer.time * (4 if len(extrema) < _MANY_EXTREMA else 2)

    def _follow(self, tracer: Tracer, most_peaks: float) -> Behaviour:
        still, peaks, usual, earlier, history = 0, 0, 0.0, None, []
        since = 0.0, self._last  # The end of the last piece that was unlike the one before it.
        for piece, is_whole in self._pieces(tracer):
            history.append(piece.sizes)
            usual = piece.sizes.max() if piece.times[0] < self.model.until else usual
            if behaviour := self._breakdown(piece, is_whole, 1 + usual):
                return behaviour
            if piece.times[0] >= self.not_before:
                # A second look, in case the quiet was only a pause.
                still = still + 1 if piece.is_still and np.ptp(piece.times) > _TELLING * tracer.time else 0
                period = (cycle := piece.cycle()) and cycle.period
                repeats = bool(period and earlier and abs(period / earlier - 1) < _SAME_PERIOD)
                if still < 2 and not repeats:
                    since = tracer.time, self._last
                elif awaits_stimulus(self.model, *since, tracer.time, self._last):
                    still = min(still, 2)
                elif behaviour := self._rest(piece) if still >= 2 else cycle:
                    return behaviour
                earlier, peaks = period, peaks + len(piece.extrema) // 2
            hopeless = (peaks > most_peaks and not earlier) or (peaks > _MOST_PEAKS and not piece.is_promising)
            if tracer.budget.is_spent or still > _MOST_STILL or hopeless:
                break
        reason = f"By time {tracer.time:.6g} it had not come to rest or repeated itself."
        if (growing := history[-1] > divergence.GROWTH * history[max(0, len(history) - 2)]).any():
            reason += f" Still growing: {listed(np.array(self.states)[growing], 5)}."
        return piece.undecided(f"{reason} {WORK_LIMIT}" if tracer.budget.is_spent else reason)

    def _breakdown(self, piece: Piece, is_whole: bool, usual: float) -> Behaviour | None:
        """Whether the run has met something that it cannot go beyond."""
        time, size, name = float(piece.times[-1]), float(piece.sizes.max()), self.states[int(np.argmax(piece.sizes))]
        if moment := pile_up_of(piece.times):
            reason = f"Its events come ever faster towards time {moment:.6g}, and no run can be trusted beyond that."
            return Behaviour("undecided", reason, moment, window=moment)
        if size > divergence.LARGE * usual:
            self._runaway = self._runaway or _Runaway(name, size, time)
        if size > _RUNAWAY * usual:
            return divergence.diverging(name, size, time, self.model.until)
        return (
            None
            if is_whole
            else sliding_of(self.model, self._last, time, dict(zip(self.states, piece.sizes, strict=True)))
        )

    def _after_stall(self, stall: StallError) -> Behaviour:
        values = {name: stall.values[name] for name in self._changing}
        if behaviour := sliding_of(self.model, values, stall.time, {}):
            return behaviour
        name = max(self.states, key=lambda name: abs(values[name]))
        self._runaway = _Runaway(name, abs(values[name]), stall.time)
        if self._runaway.size < divergence.LARGE * max(1.0, np.abs(self._start).max()):
            raise explain_failure(self.model, stall.time, stall.cause, values) from None
        return divergence.diverging(*self._runaway, 0.9 * stall.time)

    def _happens_again(self, runaway: _Runaway, budget: Budget, factor: float) -> bool:
        def reached(tracer: Tracer) -> float:
            largest, end = 0.0, runaway.time * (1 + divergence.SAME_TIME)
            while not (tracer.has_reached(end) or budget.is_spent):
                largest = max(largest, np.abs(tracer.run(end)[:, 1]).max())
            return largest

        try:
            return traced(self.model, [runaway.name], budget, reached, factor) > divergence.SAME_SIZE * runaway.size
        except StallError as stall:
            is_large = abs(stall.values[runaway.name]) > divergence.SAME_SIZE * divergence.LARGE
            return is_large and abs(stall.time / runaway.time - 1) < divergence.SAME_TIME

    def _rest(self, piece: Piece) -> Behaviour | None:
        time, later = float(piece.times[-1]), restarted(self.model, self._last)
        try:
            whole = equations_of(later, time)
        except UnsupportedError:
            # Without a symbolic form there is no proof, so this says no more than what was seen.
            seen = piece.undecided(f"Nothing moves from time {piece.times[0] / 4:g} on.")
            return replace(seen, regime="rest", lowest=seen.highest, peaks=(), window=time)
        values = whole.values(later)
        forms = reduce_equations(whole.frozen_at(time), values, keep=self.states).forms
        state, sizes = forms.kept.initial_state(values), dict(zip(self.states, piece.sizes, strict=True))
        prover = Prover(
            forms.pinned, scales_from(np.array([sizes.get(name, 0.0) for name in forms.kept.states]), state), time
        )
        if (proof := prover.near(state, values, _NEAR, _NEAR)) is None:
            return None
        spectrum = spectrum_at(forms, prover, proof, values)
        behaviour = replace(at_rest(forms, prover, proof, spectrum, values, self.variable), exponents=())
        has_moved = not np.allclose(piece.states[-1], self._start, STILL, 0)
        return replace(behaviour, regime="undecided", reason=LANDED) if spectrum.repels and has_moved else behaviour


def past_stimuli(model: LoadedModel, end: float, budget: Budget) -> LoadedModel | Behaviour:
    """The model as it stands at the time `end`, or else why the run could not get there. It can raise StallError."""
    names = changing_values(model.structure)

    def follow(tracer: Tracer) -> LoadedModel | Behaviour:
        while True:
            rows = tracer.run(end)[:, 1:]
            values = dict(zip(names, rows[-1].tolist(), strict=True))
            if tracer.has_reached(end):
                return restarted(model, values)
            if behaviour := sliding_of(
                model, values, tracer.time, dict(zip(names, np.abs(rows).max(axis=0), strict=True))
            ):
                return behaviour
            if budget.is_spent:
                reason = (
                    f"By time {tracer.time:.6g} its stimuli, which last until {end:.4g}, were not over. {WORK_LIMIT}"
                )
                return Behaviour("undecided", reason, tracer.time, window=min(tracer.time, model.until))

    return traced(model, names, budget, follow)
