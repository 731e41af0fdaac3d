"""Curves whose points are periodic orbits, found by orthogonal collocation on an adaptive mesh."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from castd._base.arrays import Complexes, Floats
from castd._bifurcation.condensation import solve_collocation
from castd._bifurcation.continuation import Step
from castd._bifurcation.detection import OVERDRAFT
from castd._bifurcation.mesh import DEGREE, MOST_INTERVALS, SLOPES, VALUES, Mesh
from castd._bifurcation.problem import Ending, Problem, Sample, Special, seed, unit

# The error within an interval, in units of the states' scales. At the mesh points it is far smaller.
TOLERANCE = 2e-7
# Branches start this far from a Hopf point or a period doubling, and end when they are back this close.
SMALLEST = 1e-3
# A multiplier whose logarithm is smaller than this is at 1, as one is all along the cycles of a conservative system.
NEUTRAL = 1e-9

_PERIOD_WEIGHT = 0.3
_MOST_WORK = 1.5e7
_WORK_EFFORT = 2000.0  # For each unit of `OrbitProblem.work`, with the multipliers and meshes that go with it.


@dataclass(frozen=True)
class Orbit:
    """The `extra` of a sample."""

    mesh: Mesh
    scales: Floats
    winding: Floats | float = 0.0  # What each state gains in a period: whole turns, if it is an angle.
    # Half the distance from itself half a period later, which vanishes at a Hopf point and where a period halves.
    oddness: float = 0.0
    oddness_slope: float = 0.0
    trivial: float = 0.0  # The logarithm of the trivial multiplier.


class OrbitProblem(Problem):
    """The vector is the nodes, row by row, then the logarithm of the period, any others, and the parameters.

    A node has `copies` times as many entries as there are states: the orbit, and maybe an eigenfunction.
    """

    copies = 1
    others = 0
    longest_step = 0.08
    sharpest_turn = 0.9
    most_steps = 1500
    closest_look = 1e-4
    # Effort so far, in about microseconds but the same on every machine; and where it stood when this branch began.
    work = 0.0
    _work_before = 0.0
    _judged: tuple[Sample, Floats] | None = None

    @abstractmethod
    def rates(self, nodes: Floats, free: Floats) -> tuple[Floats, Floats, Floats]:
        """At a stack of nodes: the rates, and their derivatives by the nodes and by what follows the period."""

    @abstractmethod
    def inspect(self, vector: Floats, orbit: Orbit, links: Floats) -> tuple[Floats, Complexes, float]:
        """The tests, the logarithms of the multipliers, and that of the trivial one."""

    def conditions(self, base: Sample) -> list[Floats]:
        """Rows whose product with the vector stays as it is at `base`. The first one fixes the phase."""
        row = np.zeros_like(base.vector)
        weights = base.extra.mesh.slope_weights(self.states(base.vector)) / base.extra.scales**2
        self.states(row)[:] = weights
        return [row]

    @property
    def signs(self) -> Floats:
        return np.ones(self.copies * self.field.size)

    @property
    def free(self) -> int:
        return 1 + self.others + self.count

    def nodes(self, vector: Floats) -> Floats:
        return vector[: -self.free].reshape(-1, self.copies * self.field.size)

    def states(self, vector: Floats) -> Floats:
        return self.nodes(vector)[:, : self.field.size]

    def period(self, sample: Sample) -> float:
        return float(np.exp(sample.vector[-self.free]))

    def points(self, states: Floats, vector: Floats) -> Floats:
        """States with the parameters of `vector` appended to each."""
        points = np.empty((*states.shape[:-1], self.field.size + self.count))
        points[..., : self.field.size], points[..., self.field.size :] = states, vector[-self.count :]
        return points

    def metric(self, vector: Floats, orbit: Orbit) -> Floats:
        metric = np.zeros_like(vector)
        self.states(metric)[:] = orbit.mesh.weights[:, None] / orbit.scales**2
        metric[-self.free] = _PERIOD_WEIGHT**2
        metric[-self.count :] = self.field.parameter_coordinates(vector[-self.count :])[1] ** 2
        return metric

    def key(self, vector: Floats, mesh: Mesh) -> Floats:
        """It must not depend on the phase or on the mesh."""
        states = self.field.unwound(self.states(vector), self.field.scales)
        mean = mesh.weights @ states
        spread = np.sqrt(mesh.weights @ (states - mean) ** 2)
        parameters = self.field.parameter_coordinates(vector[-self.count :])[0]
        return np.concatenate([np.arcsinh(mean), np.arcsinh(spread), [_PERIOD_WEIGHT * vector[-self.free]], parameters])

    def begin(self, vector: Floats, direction: Floats, orbit: Orbit) -> Sample | None:
        """The solution near `vector`, on a mesh that suits it, heading along `direction`."""
        self._work_before = self.work
        base = seed(vector, direction, self.metric(vector, orbit), orbit)
        sample = self.solve(base, vector, base.metric * base.tangent)
        return sample and (self.resolved(self.rebase(sample)) or sample)

    def resolved(self, base: Sample) -> Sample | None:
        return self.solve(base, base.vector, base.metric * base.tangent, tight=True)

    def solve(self, base: Sample, guess: Floats, row: Floats, *, tight: bool = False) -> Sample | None:
        orbit: Orbit = base.extra
        vector, before = guess.copy(), np.inf
        rows = np.array([*self.conditions(base), row])
        rows /= np.abs(rows).max(axis=1, keepdims=True) + 1e-300
        targets = np.append(rows[:-1] @ base.vector, rows[-1] @ guess)
        lengths = np.tile(orbit.scales, self.copies)
        for iteration in range(1, 10):
            if self.field.budget.left < -OVERDRAFT:
                return None
            try:
                (change, tangent), links = self._newton_step(vector, orbit, rows, rows @ vector - targets, lengths)
            except np.linalg.LinAlgError:
                return None
            vector -= change
            length = max(np.max(np.abs(self.states(change)) / orbit.scales), np.sqrt(base.metric @ change**2))
            exact = length < 1e-8 or before / 4 < length < 1e-5
            if exact or (length < 5e-6 and not tight):
                heading = tangent * np.sign((base.metric * base.tangent) @ tangent)
                sample = self._sample(vector.copy(), heading, orbit, links, iteration)
                # The multipliers come from before the last change, which must not matter to their side of 1.
                if (
                    exact
                    or not sample
                    or np.abs(sample.spectrum.real).min(initial=np.inf) * sample.extra.oddness > 300 * length
                ):
                    return sample
            if not length < min(before * (2 if iteration == 2 else 1), 3):
                return None
            before = length
        return None

    def _newton_step(
        self, vector: Floats, orbit: Orbit, rows: Floats, misfits: Floats, lengths: Floats
    ) -> tuple[Floats, Floats]:
        nodes, free, mesh = self.nodes(vector), self.free, orbit.mesh
        work = 400 + len(mesh.widths) * (6 + 0.1 * nodes.shape[1] ** 3)
        self.work += work
        self.field.budget.spend(_WORK_EFFORT * work)
        pieces = mesh.pieces(nodes)
        rates, by_nodes, by_free = self.rates(VALUES @ pieces, vector[-free:])
        spans = (mesh.widths * np.exp(vector[-free]))[:, None, None]
        columns = np.zeros((*rates.shape, free + 2))
        columns[..., 0], columns[..., 1:free] = -spans * rates, -spans[..., None] * by_free
        columns[..., free] = SLOPES @ pieces + columns[..., 0]
        gap, corner = np.zeros((len(lengths), 2)), np.zeros((free, free + 2))
        gap[:, 0] = nodes[-1] - self.signs * nodes[0]
        gap[: self.field.size, 0] -= orbit.winding
        corner[:, :free], corner[:, free], corner[-1, -1] = rows[:, -free:], misfits, 1
        borders = np.ascontiguousarray(rows[:, :-free]).reshape(free, *nodes.shape)
        return solve_collocation(spans[..., None] * by_nodes, columns, self.signs, gap, borders, corner, lengths)

    def _sample(self, vector: Floats, tangent: Floats, orbit: Orbit, links: Floats, iterations: int) -> Sample | None:
        metric = self.metric(vector, orbit)
        tangent = unit(tangent, metric)
        try:
            tests, spectrum, trivial = self.inspect(vector, orbit, links)
        except np.linalg.LinAlgError:
            return None
        mesh = orbit.mesh
        both = np.hstack(
            [self.field.unwound(self.states(vector), orbit.scales, part) for part in (None, self.states(tangent))]
        )
        odd, odd_change = np.split((both - mesh.interpolate(both, (mesh.times + 0.5) % 1)) / 2, 2, axis=1)
        oddness = float(np.sqrt(mesh.weights @ np.vecdot(odd, odd)))
        slope = float(mesh.weights @ np.vecdot(odd, odd_change)) / (oddness + 1e-300)
        stable = bool(spectrum.size) and bool(spectrum[0].real < -NEUTRAL)
        extra = Orbit(mesh, orbit.scales, orbit.winding, oddness, slope, trivial)
        return Sample(vector, tangent, metric, self.key(vector, mesh), tests, spectrum, stable, iterations, extra)

    def _parts_needed(self, sample: Sample) -> Floats:
        """Into how many parts each interval of the sample's mesh should go."""
        if self._judged and self._judged[0] is sample:
            return self._judged[1]
        orbit: Orbit = sample.extra
        states, mesh = self.states(sample.vector), orbit.mesh
        # A small orbit needs the same relative accuracy as a large one.
        ranges = np.ptp(states, axis=0)
        parts = mesh.needed(states / np.maximum(ranges, 0.1 * orbit.scales * np.max(ranges / orbit.scales)), TOLERANCE)
        # Where the orbit hardly moves, its perturbations may still turn or grow, and the multipliers need that too.
        jacobians = self.field.linearise(self.points(states[::DEGREE], sample.vector))[1]
        eigenvalues = np.linalg.eigvals(np.nan_to_num(jacobians[..., : self.field.size]))
        lively = np.where(eigenvalues.real > -3 * np.abs(eigenvalues.imag), np.abs(eigenvalues), 0).max(axis=1)
        spans = mesh.widths * self.period(sample)
        second, first = np.sort(eigenvalues.real, axis=1)[:, -2:].T
        shrinking = np.maximum(np.maximum(-second[:-1], -second[1:]), 0) * spans / 3
        # Decay need only be followed until it has outweighed all growth.
        shrinking *= min(1, (15 + np.maximum(first[1:], 0) @ spans) / (shrinking.sum() + 1e-300))
        turning = np.maximum(lively[:-1], lively[1:]) * spans / 2
        self._judged = sample, np.max([parts, turning, shrinking, 10 * mesh.widths], axis=0)
        return self._judged[1]

    def rebase(self, sample: Sample) -> Sample:
        orbit: Orbit = sample.extra
        mesh = orbit.mesh
        scales = np.maximum(orbit.scales, np.abs(self.states(sample.vector)).max(axis=0))
        # Let the density fall off gently, since features move from step to step.
        density = self._parts_needed(sample) / mesh.widths
        density = np.maximum(density, 0.6 * np.maximum(np.roll(density, 1), np.roll(density, -1)))
        return self.remeshed(replace(sample, extra=replace(orbit, scales=scales)), mesh.divided(density * mesh.widths))

    def prepared_better(self, base: Sample, end: Sample) -> Sample | None:
        parts = self._parts_needed(end)
        return self.remeshed(base, base.extra.mesh.divided(np.clip(parts, 1, 30))) if parts.max() > 2.5 else None

    def remeshed(self, sample: Sample, mesh: Mesh) -> Sample:
        both = sample.extra.mesh.interpolate(
            np.concatenate([self.nodes(sample.vector), self.nodes(sample.tangent)], axis=1), mesh.times
        )
        vector, tangent = (
            np.append(nodes, whole[-self.free :])
            for nodes, whole in zip(np.split(both, 2, axis=1), (sample.vector, sample.tangent), strict=True)
        )
        orbit = replace(sample.extra, mesh=mesh)
        metric = self.metric(vector, orbit)
        return replace(sample, vector=vector, tangent=unit(tangent, metric), metric=metric, extra=orbit)

    def step_limit(self, sample: Sample) -> float:
        """Never through the point where the oddness vanishes, beyond which the branch would retrace itself."""
        orbit: Orbit = sample.extra
        rate = float(np.sqrt(self.states(sample.metric).ravel() @ self.states(sample.tangent).ravel() ** 2))
        return min(self.longest_step, 0.6 * orbit.oddness / max(abs(orbit.oddness_slope), 0.3 * rate, 1e-9))

    def ending(self, steps: Sequence[Step]) -> Ending | None:
        sample = steps[-1].end
        orbit: Orbit = sample.extra
        states = self.states(sample.vector)
        if orbit.oddness < SMALLEST and orbit.oddness_slope < 0 and orbit.oddness < steps[-1].base.extra.oddness:
            if np.max(np.ptp(states, axis=0) / orbit.scales) < 20 * orbit.oddness:
                return Ending("hopf", f"it shrinks into a Hopf point near {self.where(sample)}")
            return Ending("period-doubling", f"its period halves near {self.where(sample)}")
        if np.max(np.abs(states) / self.field.scales) > 1e6:
            return Ending("infinity", f"the orbit grows without bound near {self.where(sample)}")
        if len(orbit.mesh.widths) >= MOST_INTERVALS:
            return Ending("mesh limit", f"the orbit needs more than {MOST_INTERVALS} intervals at {self.where(sample)}")
        if self.work - self._work_before > _MOST_WORK and len(steps) > 100:
            return Ending("step limit", f"it was given up after {len(steps)} costly steps, at {self.where(sample)}")
        return self._homoclinic(steps)

    def _homoclinic(self, steps: Sequence[Step]) -> Ending | None:
        """The period grows while the parameters have stopped, and the orbit all but touches an equilibrium."""
        field, sample = self.field, steps[-1].end
        lengthening = sample.tangent[-self.free]
        if len(steps) < 5 or lengthening * _PERIOD_WEIGHT < 0.1:
            return None
        scales = sample.extra.scales
        rates, derivatives = field.linearise(self.points(self.states(sample.vector), sample.vector))
        slowest = int(np.argmin(np.abs(rates / scales).max(axis=1)))
        distance = np.max(np.abs(np.linalg.lstsq(derivatives[slowest, :, : field.size], rates[slowest])[0]) / scales)
        recent = [
            self.parameters(step.end) for step in steps[-60:] if self.period(step.end) > 0.9 * self.period(sample)
        ]
        error = np.maximum(np.abs(sample.tangent[-self.count :]) / lengthening, np.ptp(recent, axis=0))
        settled = np.max(error / (field.high - field.low))
        stretched = self.period(sample) / min(self.period(step.base) for step in steps)
        if (distance < 1e-5 and settled < 1e-7) or distance < 1e-8:
            note = "The cycle meets a saddle."
        elif stretched > 300 and settled < 1e-7:
            note = "The period diverges with no saddle near, as when a fold of equilibria lies on the orbit."
        elif stretched > 1e4:
            return Ending("period limit", f"its period has grown ten thousand times at {self.where(sample)}")
        else:
            return None
        error += 1e-9 * (field.high - field.low)
        point = Special("homoclinic", sample, error, {"note": note}) if self.count == 1 else None
        return Ending("homoclinic", f"its period diverges at {self.where(sample)}", point)
