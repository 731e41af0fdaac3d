"""What continuation has found is kept only as far as it is proved to be equilibria, and is not known already."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from castd._bifurcation.continuation import Trail
from castd._bifurcation.detection import Curve
from castd._bifurcation.equilibria import EquilibriumProblem
from castd._bifurcation.problem import Ending, Sample, Special
from castd._dynamics.proof import Verdict

# A step can land beside a fold or a branch point, where the Jacobian is singular. So many in a row are no accident.
_MOST_SINGULAR = 3
# More unclassified points than this on one branch are noise, and are summed up in the first.
_MOST_UNCLASSIFIED = 6


def proved_part(trail: Trail) -> Trail:
    """From the start in both directions, up to the first solution that fails the proof."""
    problem = cast(EquilibriumProblem, trail.problem)
    problem.field.prove_quickly(np.array([problem.point(step.end.vector) for step in trail.steps]))
    singular = 0

    def is_good(sample: Sample) -> bool:
        nonlocal singular
        # The curves in two parameters consist of special points, and their own equations are regular.
        verdict = problem.field.verdict(problem.point(sample.vector), closely=problem.count == 1 and singular > 0)
        singular = 0 if verdict is Verdict.REGULAR or problem.count > 1 else singular + 1
        return verdict is not Verdict.REFUTED and singular <= _MOST_SINGULAR

    def ending(sample: Sample) -> Ending:
        return Ending("no convergence", f"no isolated equilibrium could be proved beyond {problem.where(sample)}")

    return _cut(trail, is_good, ending)


def new_part(trail: Trail, known: Sequence[Curve]) -> Trail:
    """Up to where it runs along a known curve. Crossing one takes a single solution, and does not count."""
    shared = 0

    def is_new(sample: Sample) -> bool:
        nonlocal shared
        shared = shared + 1 if any(curve.trail.passes(sample.key) for curve in known) else 0
        return shared <= _MOST_SINGULAR

    def ending(sample: Sample) -> Ending:
        return Ending("joined", f"it runs into a branch that is already listed, near {trail.problem.where(sample)}")

    return _cut(trail, is_new, ending) if known else trail


def _cut(trail: Trail, is_good: Callable[[Sample], bool], ending: Callable[[Sample], Ending]) -> Trail:
    """Each half ends before its first bad solution, and before the `_MOST_SINGULAR` that may have led up to that."""
    halves = [[step for step in reversed(trail.steps) if step.backward], [s for s in trail.steps if not s.backward]]
    endings = list(trail.endings)
    for side, steps in enumerate(halves):
        if (bad := next((index for index, step in enumerate(steps) if not is_good(step.end)), None)) is not None:
            kept = max(0, bad - _MOST_SINGULAR)
            halves[side], endings[side] = steps[:kept], ending(steps[kept].base)
            if trail.endings[side].kind == "closed":
                endings[0] = ending(steps[0].base)
    return Trail(trail.problem, (*reversed(halves[0]), *halves[1]), (endings[0], endings[1]))


def vetted(curve: Curve) -> Curve:
    """Without the solutions that were added between the steps and fail the proof, and without a flood of doubts."""
    problem = cast(EquilibriumProblem, curve.problem)
    points = np.array([problem.point(sample.vector) for sample in curve.samples])
    problem.field.prove_quickly(points)
    samples = tuple(
        sample
        for sample, point in zip(curve.samples, points, strict=True)
        if problem.field.verdict(point, closely=False) is not Verdict.REFUTED
    )
    kept = set(samples)
    specials = [point for point in curve.points if point.sample in kept or point.sample not in curve.samples]
    return replace(curve, samples=samples, points=without_flood(curve, specials))


def without_flood(curve: Curve, points: Sequence[Special]) -> tuple[Special, ...]:
    doubts = [point for point in points if point.kind == "unclassified"]
    if len(doubts) <= _MOST_UNCLASSIFIED:
        return tuple(points)
    note = (
        f"{doubts[0].details['note']} It is the first of {len(doubts)} unclassified points as far as "
        f"{curve.problem.where(doubts[-1].sample)}; the others are not listed."
    )
    first = replace(doubts[0], details={**doubts[0].details, "note": note})
    return tuple(first if point is doubts[0] else point for point in points if point not in doubts[1:])
