"""One piece of libRoadRunner's run, and whether it repeats itself."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.behaviour import Behaviour, periodic
from castd._dynamics.crossings import crossings_of, extrema_of
from castd._dynamics.extrema import peaks_of, repeat_length
from castd._dynamics.stepping import STATE, VALUE, WHEN
from castd._equations.angles import wrapped

# Motion below this share of a quantity's largest size is the solver's noise.
STILL = 1e-8
# The state repeats if it comes back within this share of its range, all through the piece. The solver's error adds up
# to about a tenth of that. Within the second share, it is on its way there.
_RECURRENCE, _PROMISING = 1e-5, 1e-3
# The swing of the piece's second half must be at least this share of the first's, or else it is dying down.
_LASTING = 0.99
_KEPT_PEAKS = 200


@dataclass(frozen=True)
class Piece:
    times: Floats
    values: Floats  # Of the watched variable.
    states: Floats
    names: tuple[str, ...]
    turns: Floats  # For each state, the length of a whole turn if it is an angle, and otherwise 0.
    # The largest sizes so far, of the variable and of each state.
    largest: float
    sizes: Floats

    @cached_property
    def extrema(self) -> Floats:
        return extrema_of(self.times, self.values * (np.ptp(self.values) > STILL * self.largest))

    @property
    def is_still(self) -> bool:
        return bool((np.ptp(self.states, axis=0) <= STILL * self.sizes).all())

    @property
    def is_promising(self) -> bool:
        """Whether it nearly repeats."""
        return bool(repeat_length(self._crossings, self._widths, self.turns, _PROMISING, repeats=3))

    def undecided(self, reason: str) -> Behaviour:
        times, end = self.times, float(self.times[-1])
        late = self.values[times >= (times[0] + end) / 2]
        return Behaviour(
            "undecided",
            reason,
            end,
            float(late.min()),
            float(late.max()),
            peaks=tuple(peaks_of(self.extrema)[-_KEPT_PEAKS:, VALUE].tolist()),
            state=dict(zip(self.names, self.states[-1].tolist(), strict=True)),
            window=min(end, 100 * (end - times[0]) / (1 + len(self.extrema))),
        )

    def cycle(self) -> Behaviour | None:
        if not (length := repeat_length(self._crossings, self._widths, self.turns, _RECURRENCE, repeats=3)):
            return None
        alike = self._crossings[::-length]  # One for each period, the latest first.
        drift = np.abs(wrapped(alike[:, STATE:] - alike[0, STATE:], self.turns) / self._widths).max()
        # A state that is too small to be seen in that must not be on its way up.
        returning = (self.states.min(axis=0) > 0) & (alike[0, STATE:] > 2 * alike[-1, STATE:]) & (self.turns == 0)
        early, late = np.split(self._signal, [np.searchsorted(self.times, (self.times[0] + self.times[-1]) / 2)])
        if drift > _RECURRENCE or returning.any() or np.ptp(late) < _LASTING * np.ptp(early):
            return None
        middle = len(alike) // 2
        period = float(alike[0, WHEN] - alike[middle, WHEN]) / middle
        behaviour = self.undecided("The sampled trajectory repeats itself.")
        if self._timer is not None:
            timer = self.names[self._timer]
            return replace(behaviour, regime="periodic", period=period, window=4 * period, timer=timer)
        # The last extremum of a piece is left out, so the period before the last is taken.
        turn = self.extrema[(self.extrema[:, WHEN] > alike[2, WHEN]) & (self.extrema[:, WHEN] <= alike[1, WHEN])]
        if len(turn) < 2:
            return None
        return replace(periodic(turn, period, behaviour.horizon, behaviour.reason), state=behaviour.state)

    @cached_property
    def _ranges(self) -> Floats:
        return np.asarray(np.minimum(np.ptp(self.states, axis=0), np.where(self.turns, self.turns, np.inf)))

    @cached_property
    def _widths(self) -> Floats:
        """A state that hardly moves has to repeat only to within the noise."""
        return np.asarray(self._ranges + STILL / _RECURRENCE * self.sizes + np.finfo(float).tiny)

    @cached_property
    def _timer(self) -> int | None:
        """The liveliest state, if the variable has no peaks because it has gone still or only grows."""
        return int(np.argmax(self._ranges / self._widths)) if len(self.extrema) < 2 else None

    @cached_property
    def _signal(self) -> Floats:
        if self._timer is None:
            return self.values
        states, turn = self.states[:, self._timer], self.turns[self._timer]
        return np.sin(2 * np.pi * states / turn) if turn else states

    @cached_property
    def _crossings(self) -> Floats:
        is_noise = self._timer is not None and self.is_still
        return crossings_of(self.times, self._signal * (not is_noise), self.states)
