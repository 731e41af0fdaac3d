"""Following a smooth system until it is clear what it does. docs/analysis.md states the criteria."""

from dataclasses import replace

import numpy as np

from castd._base.arrays import Floats
from castd._base.display import listed
from castd._dynamics import exponents
from castd._dynamics.divergence import Growth
from castd._dynamics.effort import SECOND, Budget
from castd._dynamics.extrema import peaks_of, repeat_length, significant
from castd._dynamics.finding import WORK_LIMIT, Finding, periodic
from castd._dynamics.flow import Flow, Stretch
from castd._dynamics.resting import RestWatch
from castd._dynamics.shooting import Cycle, close_cycle
from castd._dynamics.sliding import sliding_at
from castd._dynamics.stepping import IS_PEAK, STATE, VALUE, WHEN
from castd._equations.angles import wrapped
from castd._equations.reduction import Forms

# The limit on the way to a verdict, and that on the exponents that follow one.
MOST_EFFORT, _AFTERWARDS = 10 * SECOND, 5 * SECOND
# In units of `Flow.work` times the number of states: after it, a clear sign of chaos is enough.
_POLISHING_WORK = 3e6
_KEPT_EXTREMA = 100_000
_STRETCH_COST, _EXTREMUM_COST = 3e5, 20.0  # The effort of judging a stretch, and more for each number on record.
# A multiplier this near to the unit circle cannot be told from one on it, given the tolerance of the tangent vectors.
_NEUTRAL = 1e-6
# The steps have all but stopped if a whole stretch adds less than this share to the time.
_STALLED = 1e-4
# A state that grows by this share in three periods does not repeat, however small it is.
_RETURNING = 1e-3
# A state of this multiple of its scale has left the region in which the tangent vectors were started.
_OUTGROWN = 100.0
# A state has settled beside a diverging one if it moves by less than this share in a stretch, which triples the time.
_SETTLED = 1e-6
# An angle has to make so many turns before it is said to rotate.
_FEWEST_TURNS = 20

_CYCLES = {
    "stable": "It settles on a stable cycle.",
    "neutral": "It stays on a neutral orbit, which neither attracts nor repels. Another start would give another.",
    "unstable": "It stays on an unstable cycle; any disturbance would lead away. Change the start a little.",
}


class Follower:
    """`flow` runs the reduced one of `forms`. `forced` says that the rates depend on time.

    Without `spectrum`, only exponents that come free are given.
    """

    def __init__(
        self, flow: Flow, forms: Forms, budget: Budget, *, forced: bool = False, spectrum: bool = True
    ) -> None:
        self.flow, self.forced, self.spectrum = flow, forced, spectrum
        self._names, self._budget = forms.kept.states, budget
        self._start, self._start_time = flow.state, flow.time
        self._extrema = np.empty((0, STATE + flow.size))
        self._tangents = 0
        self._tangents_since = 0.0
        self._levels: list[float] = []
        self._growth, self._rest = Growth(flow), RestWatch(flow, forms, forced)
        flow.allow(min(budget.left, MOST_EFFORT))

    @property
    def _work(self) -> float:
        return self.flow.work * max(3, self.flow.size)

    def follow(self, most_extrema: float = np.inf) -> Finding | None:
        """None if the integration failed while the states were still of ordinary size.

        `most_extrema` gives up early, and leaves chaos undecided, for callers that only want what comes cheaply.
        """
        try:
            return self._follow(most_extrema)
        finally:
            self._budget.spend(self.flow.effort)

    def _follow(self, most_extrema: float) -> Finding | None:
        flow = self.flow
        first = self._first_span()
        while True:
            elapsed = flow.time - self._start_time
            stretch = flow.run(
                flow.time + max(first, 2 * elapsed),
                most_steps=int(max(200, min(1e5, 1e8 / flow.size**3))),
                most_extrema=int(max(16, min(len(self._extrema) // 2, 4000, most_extrema + 1 - len(self._extrema)))),
            )
            self._budget.on_step()
            self._extrema = np.concatenate([self._extrema[-_KEPT_EXTREMA:], stretch.extrema])
            self._growth.add(stretch)
            flow.release_fading()
            flow.charge(_STRETCH_COST + _EXTREMUM_COST * self._extrema.size)
            exhausted = flow.failed or flow.is_exhausted or elapsed > 1e30 * first or len(self._growth) > 3000
            if (index := self._growth.runaway(exhausted)) is not None:
                return self._with_settled(self._growth.verdict(index), stretch)
            is_stalled = flow.failed or stretch.duration < _STALLED * elapsed
            if is_stalled and (finding := sliding_at(flow.equations, flow.values, flow.state, flow.time, flow.scales)):
                return finding
            if flow.failed:
                return None
            real = significant(self._extrema)
            if finding := self._at_rest(stretch) or self._cycle(real, stretch) or self._irregular(real, exhausted):
                return finding
            hurried = len(self._extrema) > most_extrema or flow.work > 1000 * most_extrema
            if (timer := self._other_timer(real, stretch)) is not None:
                return replace(self._undecided(real, stretch), timer=flow.equations.states[timer])
            if exhausted or hurried:
                return self._undecided(real, stretch)
            if self._tangents and (np.abs(flow.state) > _OUTGROWN * flow.scales)[flow.turns == 0].any():
                # The scales stand still under tangent vectors, so those are dropped for a stretch.
                self._tangents, self._extrema = 0, self._extrema[:, : STATE + flow.size]
                flow.carry_tangents(0)
            elif not self._tangents and len(real) > 400 and most_extrema == np.inf:
                self._tangents, self._tangents_since = min(2, flow.size), flow.time
                flow.carry_tangents(self._tangents)
                self._extrema = np.pad(self._extrema, ((0, 0), (0, self._tangents)))

    def _first_span(self) -> float:
        jacobian = self.flow.equations.linearisation(self._start, self.flow.values, self._start_time)[1]
        fastest = np.abs(np.linalg.eigvals(np.nan_to_num(jacobian, posinf=0, neginf=0))).max()
        return max(100 / fastest if fastest > 1e-8 else 1.0, 1e-3 * self._start_time)

    def _other_timer(self, real: Floats, stretch: Stretch) -> int | None:
        """The state to keep time by, if the watched variable has no peaks while that one keeps swinging or turning."""
        flow, turns = self.flow, self.flow.turns
        since = real[-1, STATE : STATE + flow.size] if len(real) else self._start
        if (turning := (turns > 0) & (np.abs(flow.state - since) > _FEWEST_TURNS * turns)).any():
            return int(np.argmax(turning))
        self._levels.append(float(flow.equations.evaluate([flow.watched], flow.state, flow.values, flow.time)[0]))
        # What a state gains or loses over the stretch is no swing.
        swings = (stretch.highest - stretch.lowest - 2 * np.abs(flow.state - stretch.first)) / flow.scales
        quiet = not len(real) or real[-1, WHEN] < flow.time / 2
        flat = len(self._levels) > 3 and np.ptp(self._levels[-3:]) <= 1e-9 * np.abs(self._levels).max()
        if swings.max() > 1e-3 and flow.work > 20_000 and quiet and flat and self._growth.runaway(True) is None:
            return int(np.argmax(swings))
        return None

    def _named(self, state: Floats) -> dict[str, float]:
        values = self.flow.equations.evaluate(self._names, state, self.flow.values, self.flow.time)
        return dict(zip(self._names, values.tolist(), strict=True))

    def _with_settled(self, finding: Finding, stretch: Stretch) -> Finding:
        """What grows without bound may act less and less on the other states, as it does through a saturating term."""
        flow = self.flow
        first, last = (self._named(state) for state in (stretch.first, flow.state))
        still = (stretch.highest - stretch.lowest <= _SETTLED * flow.scales) | np.isin(
            range(flow.size), self._growth.growing(4)
        )
        settled = {
            name: value
            for name, value in last.items()
            if abs(value - first[name]) <= _SETTLED * (abs(value) + flow.scales.min())
        }
        is_long = stretch.duration > (flow.time - self._start_time) / 2  # In a short one, nothing moves much.
        if finding.regime != "diverges" or flow.failed or not (is_long and still.all() and settled):
            return finding
        growing = listed((name for name in last if name not in settled), 5)
        levels = listed((f"{name} = {value:.6g}" for name, value in settled.items()), 5)
        reason = f"{finding.reason} Apart from {growing}, the states have settled: {levels}."
        return replace(finding, reason=reason, state=settled)

    def _at_rest(self, stretch: Stretch) -> Finding | None:
        finding = self._rest.check(stretch)
        if finding and self.forced and self.spectrum:
            self.flow.allow(_AFTERWARDS)
            return replace(finding, exponents=tuple(exponents.over_periods(self.flow, stretch.duration, 1)))
        return finding

    def _cycle(self, real: Floats, stretch: Stretch) -> Finding | None:
        flow, peaks = self.flow, peaks_of(real)
        widths = np.maximum(stretch.highest - stretch.lowest, 1e-3 * np.abs(flow.state) + 1e-6 * flow.scales)
        widths = np.where(flow.turns, np.minimum(widths, flow.turns), widths)
        length = repeat_length(peaks, widths, flow.turns, *((1e-7, 3) if self.forced else (1e-4, 1)))
        if length is None or (self.forced and self._is_returning(peaks, length)):
            return None
        period = float(peaks[-1, WHEN] - peaks[-1 - length, WHEN])
        if flow.time - peaks[-1, WHEN] > 2 * period:
            return None
        if self.forced:
            turn = real[(real[:, WHEN] > peaks[-1 - length, WHEN]) & (real[:, WHEN] <= peaks[-1, WHEN])]
            finding = periodic(turn, period, flow.time, "The forced trajectory repeats itself.")
            flow.allow(_AFTERWARDS)
            rates = exponents.over_periods(flow, period, 40) if self.spectrum else []
            return replace(finding, exponents=tuple(rates), state=self._named(flow.state))
        top = peaks[-length:][np.argmax(peaks[-length:, VALUE])]
        if (cycle := close_cycle(flow, top[STATE : STATE + flow.size], period, widths)) is None:
            return None
        largest = np.abs(cycle.multipliers).max(initial=0)
        stability = "unstable" if largest > 1 + _NEUTRAL else "neutral" if largest > 1 - _NEUTRAL else "stable"
        # Only a start inside an invariant subspace, such as a symmetric one, can stay on an unstable cycle.
        if stability == "unstable" and not self._outlasts(cycle, peaks, length, widths):
            return None
        turn = self._one_turn(cycle, widths)
        if not len(turn):
            return None
        # Just before a period doubling, every second turn matches long before every turn does.
        count = len(peaks_of(turn))
        shortest = repeat_length(np.tile(peaks_of(turn), (2, 1)), widths, flow.turns, 1e-5)
        flow.allow(_AFTERWARDS)
        if shortest and shortest < count:
            cycle = close_cycle(flow, cycle.state, cycle.period * shortest / count, widths) or cycle
            turn = self._one_turn(cycle, widths)
        rates = exponents.of_cycle(flow, cycle) if self.spectrum else []
        finding = periodic(turn, cycle.period, flow.time, _CYCLES[stability])
        return replace(finding, exponents=tuple(rates), state=self._named(cycle.state), stability=stability)

    def _is_returning(self, peaks: Floats, length: int) -> bool:
        """Whether a state that is too small to be seen grows from one period to the next, and so will come back."""
        last, before = np.abs(peaks[[-1, -1 - 3 * length], STATE : STATE + self.flow.size])
        return bool((self.flow.has_stayed_positive & (last > (1 + _RETURNING) * before)).any())

    def _outlasts(self, cycle: Cycle, peaks: Floats, length: int, widths: Floats) -> bool:
        turns = int(60 / np.log(np.abs(cycle.multipliers).max())) + 2
        if len(peaks) <= turns * length:
            return False
        states = peaks[::-length][:turns, STATE : STATE + len(widths)]
        return bool(np.max(np.ptp(wrapped(states - states[0], self.flow.turns), axis=0) / widths) < 1e-5)

    def _one_turn(self, cycle: Cycle, widths: Floats) -> Floats:
        """The extrema of one period, the highest peak first."""
        run = self.flow.restarted(cycle.state, 0.0)
        stretch = run.run(cycle.period, most_steps=10**6, most_extrema=50_000)
        found = stretch.extrema
        troughs = found[found[:, IS_PEAK] == 0]
        # The last turns into a focus also repeat, beside the widths of the first ones.
        if not len(troughs) or np.max((stretch.highest - stretch.lowest) / widths) < 1e-3:
            return found[:0]
        # From the lowest trough to the next, so that no doubtful extremum lies at the cut.
        lowest = troughs[np.argmin(troughs[:, VALUE])]
        more = run.run(lowest[WHEN] + cycle.period, most_steps=10**6, most_extrema=50_000).extrema
        found = np.concatenate([found, more])
        inside = found[(found[:, WHEN] >= lowest[WHEN]) & (found[:, WHEN] < lowest[WHEN] + cycle.period * (1 - 1e-5))]
        turn = significant(np.concatenate([inside, lowest[None]]), np.ptp(inside[:, VALUE]))
        return np.roll(turn, -int(np.argmax(turn[:, VALUE])), axis=0) if len(turn) > 1 else found[:0]

    def _irregular(self, real: Floats, exhausted: bool) -> Finding | None:
        if not self._tangents:
            return None
        flow = self.flow
        record = real[real[:, WHEN] > self._tangents_since]
        record = record[len(record) // 4 :]
        peaks = peaks_of(record)
        if len(peaks) < (300 if exhausted else 600 if self._work > _POLISHING_WORK else 1500):
            return None
        blocks = exponents.in_blocks(record, self._tangents)
        span = record[-1, WHEN] - record[0, WHEN]
        means = (record[-1, -self._tangents :] - record[0, -self._tangents :]) / span
        error = float(blocks[:, 0].std(ddof=1) / np.sqrt(len(blocks)))
        if means[0] > 5 * error and means[0] * span > 50 and blocks[:, 0].min() > 0:
            if self.spectrum and error > 2e-3 * means[0] and self._work < _POLISHING_WORK:
                return None
            regime, reason = (
                "chaotic",
                f"The largest Lyapunov exponent is {means[0] / error:.0f} standard errors above 0.",
            )
        elif (len(peaks) > 15_000 or exhausted) and self._is_torus(peaks, means * span):
            regime, reason = (
                "quasi-periodic",
                "It neither repeats nor drifts, and nearby trajectories do not separate.",
            )
        else:
            return None
        oscillation = span / len(peaks)
        rates = means.tolist()
        if self.spectrum:
            flow.allow(_AFTERWARDS)
            mean_trace = flow.trace_integral / (flow.time - self._tangents_since)
            rates = exponents.of_attractor(flow, rates, mean_trace, oscillation)
        return Finding(
            regime,
            reason,
            flow.time,
            float(record[:, VALUE].min()),
            float(record[:, VALUE].max()),
            peaks=tuple(peaks[-200:, VALUE].tolist()),
            exponents=tuple(rates),
            exponent_error=error,
            state=self._named(flow.state),
            window=float(100 * oscillation),
        )

    def _is_torus(self, peaks: Floats, growth: Floats) -> bool:
        states = peaks[:, STATE : STATE + self.flow.size] / self.flow.scales
        states = np.where(self.flow.turns, np.cos(2 * np.pi * states), states)
        early, late = np.array_split(states, 2)
        spread = np.ptp(states, axis=0).max()
        shift = max(np.abs(early.max(0) - late.max(0)).max(), np.abs(early.min(0) - late.min(0)).max())
        neutral = growth[0] < 8 if self.forced else len(growth) == 2 and np.abs(growth).max() < 8
        return bool(neutral and spread > 1e-5 and shift < 2e-3 * spread)

    def _undecided(self, real: Floats, stretch: Stretch) -> Finding:
        flow = self.flow
        reason = f"By time {flow.time:.6g} it had not come to rest, repeated itself or shown clear chaos."
        if drifting := self._growth.growing(2):
            reason += f" Still growing: {listed((flow.equations.states[index] for index in drifting), 5)}."
        if flow.is_exhausted:
            reason += f" {WORK_LIMIT}"
        late = real[len(real) // 2 :]
        if not len(late) or late[-1, WHEN] < flow.time - stretch.duration:
            return Finding("undecided", reason, flow.time, state=self._named(flow.state), window=flow.time)
        recent = late[-400:]
        return Finding(
            "undecided",
            reason,
            flow.time,
            float(late[:, VALUE].min()),
            float(late[:, VALUE].max()),
            peaks=tuple(peaks_of(recent)[:, VALUE].tolist()),
            state=self._named(flow.state),
            window=float(flow.time - recent[len(recent) // 2, WHEN]),
        )
