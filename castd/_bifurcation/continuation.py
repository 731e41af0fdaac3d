"""Pseudo-arclength continuation: following any `Problem` to its ends."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from castd._base.arrays import Floats
from castd._bifurcation.problem import Ending, Problem, Sample, unit

_SHORTEST_STEP = 1e-9


class _NoSolutionError(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Step:
    """One step, kept so that any point within it can be solved for."""

    problem: Problem
    base: Sample
    end: Sample
    backward: bool = False  # Taken against the direction in which the branch is listed.

    @cached_property
    def row(self) -> Floats:
        return self.base.metric * self.base.tangent

    @cached_property
    def length(self) -> float:
        return float(self.row @ (self.end.vector - self.base.vector))

    def at(self, share: float, *, tight: bool = True) -> Sample | None:
        """The solution at this share of the way from the step's first sample in the listing to its last."""
        share = 1 - share if self.backward else share
        linear = self.length * self.base.tangent
        guess = self.base.vector + share * linear + share**2 * (self.end.vector - self.base.vector - linear)
        sample = self.problem.solve(self.base, guess, self.row, tight=tight)
        return sample and self.listed(sample)

    def listed(self, sample: Sample) -> Sample:
        return reverse(self.problem, sample) if self.backward else sample

    @cached_property
    def samples(self) -> tuple[Sample, Sample]:
        return (self.listed(self.end), self.listed(self.base)) if self.backward else (self.base, self.end)

    def zero(
        self, function: Callable[[Sample], float], known: dict[float, Sample], tolerance: float
    ) -> dict[float, Sample]:
        """Close in on a zero between the two `known` samples. Gives every sample that was tried, by share."""
        tried = dict(known)

        def value(share: float) -> float:
            if share not in tried:
                if (sample := self.at(share)) is None or np.isnan(function(sample)):
                    raise _NoSolutionError
                tried[share] = sample
            return function(tried[share])

        try:
            brentq(value, min(known), max(known), xtol=tolerance, maxiter=60, disp=False)
        except (_NoSolutionError, ValueError):
            return tried
        return tried


@dataclass(frozen=True, eq=False)
class Trail:
    problem: Problem
    steps: tuple[Step, ...]
    endings: tuple[Ending, Ending]

    @cached_property
    def _keys(self) -> Floats:
        return np.array([[sample.key for sample in step.samples] for step in self.steps])

    def passes(self, key: Floats) -> bool:
        if not self.steps:
            return False
        _, lengths, _, distances = _chords(self._keys, key)
        # No further from a chord than the curve itself bulges.
        return bool((distances < 0.01 * lengths).any()) or _passing_step(self.steps, self._keys, key) is not None


def reverse(problem: Problem, sample: Sample) -> Sample:
    tests = sample.tests.copy()
    tests[list(problem.directed_tests)] *= -1
    return replace(sample, tangent=-sample.tangent, tests=tests)


def follow(problem: Problem, start: Sample, origin: Ending | None = None) -> Trail:
    """Both ways from `start`; or only along its tangent, if the branch begins there for the reason `origin`."""
    forward, last = _advance(problem, start, closes=origin is None)
    if origin is not None or last.kind == "closed":
        return Trail(problem, tuple(forward), (origin or last, last))
    backward, first = _advance(problem, reverse(problem, start), closes=False)
    return Trail(problem, (*(replace(step, backward=True) for step in reversed(backward)), *forward), (first, last))


def _advance(problem: Problem, start: Sample, closes: bool) -> tuple[list[Step], Ending]:
    steps: list[Step] = []
    base, length, retries = start, problem.first_step, 0
    while len(steps) < problem.most_steps and not problem.field.budget.is_spent:
        length = min(length, problem.step_limit(base))
        if edge := _edge_reached(problem, base, 1e-11):
            return steps, edge
        sample = _try_step(problem, base, length)
        if sample is None:
            length /= 2
            if length < _SHORTEST_STEP:
                stuck = Ending("no convergence", f"no solution was found beyond {problem.where(base)}")
                return steps, _edge_reached(problem, base, 1e-6) or stuck
            continue
        if retries < 3 and (better := problem.prepared_better(base, sample)):
            base, retries = better, retries + 1
            continue
        step = Step(problem, base, sample)
        if closes and len(steps) > 5 and (last := _closing(step, start)):
            return [*steps, Step(problem, base, last)], Ending("closed", "it is a closed loop")
        steps.append(step)
        if ending := problem.ending(steps):
            if ending.point:
                steps[-1] = Step(problem, base, ending.point.sample)
            return steps, ending
        calm = step.row @ unit(sample.tangent, base.metric) > (1 + problem.sharpest_turn) / 2
        length *= {1: 2.0, 2: 2.0, 3: 1.5, 4: 1.15}.get(sample.iterations, 0.85) if calm else 0.9
        base, retries = problem.rebase(sample), 0
    return steps, Ending("step limit", f"it was given up after {len(steps)} steps, at {problem.where(base)}")


def _edge_reached(problem: Problem, sample: Sample, share: float) -> Ending | None:
    field, parameters, heading = problem.field, problem.parameters(sample), sample.tangent[-problem.count :]
    room = np.where(heading > 0, field.high - parameters, parameters - field.low) / (field.high - field.low)
    if ((room <= share) & (np.abs(heading) > 1e-10 * (field.high - field.low))).any():
        return Ending("range", f"it leaves the range at {problem.where(sample)}")
    return None


def _try_step(problem: Problem, base: Sample, length: float) -> Sample | None:
    field, row = problem.field, base.metric * base.tangent
    guess = base.vector + length * base.tangent

    def is_outside(vector: Floats) -> bool:
        return bool(((vector[-problem.count :] < field.low) | (vector[-problem.count :] > field.high)).any())

    # The model may make no sense beyond the range, so a step that would cross its edge lands on it.
    sample = None if is_outside(guess) else problem.solve(base, guess, row)
    beyond = sample.vector if sample else guess
    if is_outside(beyond):
        start, target = problem.parameters(base), beyond[-problem.count :]
        edges = np.clip(target, field.low, field.high)
        shares = np.where(edges != target, (edges - start) / np.where(edges != target, target - start, 1), 2)
        index = int(np.argmin(shares))
        guess = base.vector + shares[index] * (beyond - base.vector)
        guess[index - problem.count] = edges[index]
        pin = np.zeros_like(row)
        pin[index - problem.count] = 1
        if sample := problem.solve(base, guess, pin):
            sample.vector[index - problem.count] = edges[index]
    if sample is None:
        return None
    moved = sample.vector - base.vector
    # At a corner of a piecewise model no step is short enough to turn gently.
    turn = problem.sharpest_turn if length > 1e3 * _SHORTEST_STEP else 0.0
    straight = min(row @ unit(sample.tangent, base.metric), row @ unit(moved, base.metric))
    return sample if straight > turn and row @ moved < 2 * length else None


def _closing(step: Step, start: Sample) -> Sample | None:
    keys = np.array([[step.base.key, step.end.key]])
    found = _passing_step([step], keys, start.key)
    return found and found[1]


def _chords(keys: Floats, key: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """For each step: its chord, the chord's length, the share of it nearest to `key`, and the distance from there."""
    chords = keys[:, 1] - keys[:, 0]
    lengths = np.linalg.norm(chords, axis=1) + 1e-100
    shares = np.clip(np.vecdot(key - keys[:, 0], chords) / lengths**2, 0, 1)
    return chords, lengths, shares, np.linalg.norm(keys[:, 0] + shares[:, None] * chords - key, axis=1)


def _passing_step(steps: Sequence[Step], keys: Floats, key: Floats) -> tuple[Step, Sample] | None:
    """The step that goes through the solution with this key, and its sample there."""
    chords, lengths, shares, distances = _chords(keys, key)
    for index in np.argsort(distances)[:4]:
        step, share = steps[index], float(shares[index])
        if distances[index] > 0.5 * lengths[index] + 1e-6:
            continue
        # The keys are nearly linear along a step, so correcting the share converges at once.
        for _ in range(4):
            if (sample := step.at(share, tight=False)) is None:
                break
            if np.linalg.norm(sample.key - key) < 1e-5 + 2e-3 * lengths[index]:
                return step, sample
            share = float(np.clip(share + (key - sample.key) @ chords[index] / lengths[index] ** 2, 0, 1))
    return None
