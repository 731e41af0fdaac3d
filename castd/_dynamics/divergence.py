"""Deciding that a trajectory runs to infinity, and that this is not the solver's doing."""

import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.behaviour import Behaviour
from castd._dynamics.effort import SECOND
from castd._dynamics.flow import Flow, Stretch

# Sizes, as multiples of the largest initial value or of 1. No model means a quantity beyond the last. One that is still
# growing need only pass the middle one once the steps have become many, and the first when it can go no further.
LARGE, _HUGE, _ABSURD = 1e6, 1e9, 1e100
_MANY_STEPS = 20_000
_LEVELLING = 1e15  # Beyond it, the other states are lost in rounding beside this one, so its rate says nothing.
# A state is growing if it gains this factor while the time grows fourfold.
GROWTH = 1.5
# The check repeats the run at these multiples of the tolerance, until one agrees. The looser comes first, since
# rounding can stall a tighter one far out.
OTHER_TOLERANCES = (100.0, 0.01)
EFFORT = 5 * SECOND  # For that check.
# It agrees if it gets this share as far, in a time that is longer by no more than the second share.
SAME_SIZE, SAME_TIME = 0.1, 1e-3

# A rate is tried at so many decades further out. It has turned round if it points back at the last so many.
_DECADES, _TURNED = 30, 10
# The check must not get there before this share of the time. A growth that depends so on the tolerance is the solver's.
_TOO_EARLY = 0.9


class Growth:
    """The sizes that the states have had, stretch by stretch. Angles do not count."""

    def __init__(self, flow: Flow) -> None:
        self._flow, self._first = flow, flow.restarted(flow.state)
        self._unit = max(1.0, float(np.abs(flow.state).max()))
        self._record: list[tuple[float, Floats]] = []

    def __len__(self) -> int:
        return len(self._record)

    def add(self, stretch: Stretch) -> None:
        sizes = np.where(self._flow.turns, 0, np.maximum(-stretch.lowest, stretch.highest))
        self._record.append((self._flow.time - self._first.time, sizes))

    def growing(self, factor: float) -> list[int]:
        """The states that have grown while the time grew by this factor."""
        elapsed, sizes = self._record[-1]
        earlier = [past for time, past in self._record if time <= elapsed / factor] or [sizes]
        return np.flatnonzero(sizes > GROWTH * earlier[-1]).tolist()

    def runaway(self, exhausted: bool) -> int | None:
        """The state that seems to run to infinity. `exhausted` says that the integration can go no further."""
        flow, sizes = self._flow, self._record[-1][1]
        index, limit = int(np.argmax(sizes)), _ABSURD
        if flow.failed or (index in self.growing(4) and not self._would_level_off(index)):
            limit = LARGE if exhausted else _HUGE if flow.work > _MANY_STEPS else _ABSURD
        return index if sizes[index] > limit * self._unit else None

    def verdict(self, index: int) -> Behaviour:
        """The run is repeated at another tolerance, to where the state first became large."""
        flow, start = self._flow, self._first
        name, size = flow.equations.states[index], self._record[-1][1][index]
        flow.allow(EFFORT)
        if not any(self._happens_again(index, factor) for factor in OTHER_TOLERANCES):
            return Behaviour("undecided", unconfirmed_growth(name, size, flow.time), flow.time, window=flow.time)
        shown = [time for time, past in self._record if past[index] < 1e3 * (1 + abs(start.state[index]))]
        return diverging(name, size, flow.time, shown[-1] if shown else 0.9 * self._record[0][0])

    def _would_level_off(self, index: int) -> bool:
        """Whether this is the only state that grows, and its rate turns round further out."""
        flow = self._flow
        if self.growing(4) != [index] or abs(flow.state[index]) > _LEVELLING * self._unit:
            return False
        further = np.tile(flow.state, (_DECADES, 1))
        further[:, index] *= 10.0 ** np.arange(len(further))
        rates = flow.equations.rate_function(further, flow.values, flow.time)[0][:, index, 0]
        # Only a rate that then stays turned round, since a periodic term would not.
        return bool((rates[-_TURNED:] * flow.state[index] < 0).all())

    def _happens_again(self, index: int, factor: float) -> bool:
        elapsed, sizes = next(entry for entry in self._record if entry[1][index] > LARGE * self._unit)
        run, largest = self._first.restarted(self._first.state), 0.0
        run.tolerance *= factor
        start, wanted = run.time, SAME_SIZE * sizes[index]
        for end, may_be_there in ((_TOO_EARLY, False), (1 + SAME_TIME, True)):
            while run.time < start + end * elapsed and not (run.failed or run.is_exhausted):
                stretch = run.run(start + end * elapsed)
                largest = max(largest, -stretch.lowest[index], stretch.highest[index])
            if not may_be_there and (run.failed or largest > sizes[index] / SAME_SIZE):
                return False
        return largest > (LARGE * self._unit * SAME_SIZE if run.failed else wanted)


def diverging(name: str, size: float, time: float, window: float) -> Behaviour:
    return Behaviour(
        "diverges", f"{name} passes {size:.3g} in size by time {time:.6g}, and grows on.", time, window=window
    )


def unconfirmed_growth(name: str, size: float, time: float) -> str:
    return (
        f"{name} passes {size:.3g} in size by time {time:.6g}, but runs with other tolerances did not confirm that. "
        "The growth may come from the solver's error."
    )
