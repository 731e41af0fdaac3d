"""What continuation has found is kept only as far as it is proved to be equilibria, and is not known already."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from castd._bifurcation.continuation import SolutionPath
from castd._bifurcation.detection import Curve
from castd._bifurcation.equilibria import EquilibriumProblem
from castd._bifurcation.problem import Sample, SpecialPoint, Termination
from castd._dynamics.proof import Verdict

# A step can land beside a fold or a branch point, where the Jacobian is singular and branches meet. More in a row
# than this are no accident.
_MOST_SUSPECT = 3
# More unclassified points than this on one branch are noise, and are summed up in the first.
_MOST_UNCLASSIFIED = 6


def proved_part(path: SolutionPath) -> SolutionPath:
    """From the start in both directions, up to the first solution that fails the proof."""
    problem = cast(EquilibriumProblem, path.problem)
    field = problem.field
    field.prove_quickly(np.array([problem.point(step.end.vector) for step in path.steps]))

    def suspicion(sample: Sample, so_far: int) -> int:
        # The curves in two parameters consist of special points, and their own equations are regular.
        verdict = field.verdict(problem.point(sample.vector), closely=problem.count == 1 and so_far > 0)
        if verdict is Verdict.REFUTED:
            return _MOST_SUSPECT + 1
        return int(verdict is not Verdict.REGULAR and problem.count == 1)

    def ending(sample: Sample, before: Termination) -> Termination:
        if before.kind == "infinity":
            return before  # Far enough out, no equilibrium can be proved.
        return Termination("no convergence", f"no isolated equilibrium could be proved beyond {problem.where(sample)}")

    return _cut(path, suspicion, ending)


def new_part(path: SolutionPath, known: Sequence[Curve]) -> SolutionPath:
    """Up to where it runs along a known curve. Merely crossing one does not count."""

    def suspicion(sample: Sample, _: int) -> int:
        return int(any(curve.path.passes(sample.key) for curve in known))

    def ending(sample: Sample, _: Termination) -> Termination:
        return Termination("joined", f"it runs into a branch that is already listed, near {path.problem.where(sample)}")

    return _cut(path, suspicion, ending) if known else path


def _cut(
    path: SolutionPath, suspicion: Callable[[Sample, int], int], ending: Callable[[Sample, Termination], Termination]
) -> SolutionPath:
    """Each half ends before the first run of suspect solutions whose suspicions add up to more than `_MOST_SUSPECT`."""
    halves = [[step for step in path.steps if step.backward is backward] for backward in (True, False)]
    halves[0].reverse()
    endings = list(path.endings)
    for side, steps in enumerate(halves):
        total = kept = 0
        for index, step in enumerate(steps):
            own = suspicion(step.end, total)
            total, kept = (total + own, kept) if own else (0, index + 1)
            if total > _MOST_SUSPECT:
                halves[side], endings[side] = steps[:kept], ending(steps[kept].base, endings[side])
                if path.endings[side].kind == "closed":
                    endings[0] = ending(steps[0].base, endings[0])
                break
    return SolutionPath(path.problem, (*reversed(halves[0]), *halves[1]), (endings[0], endings[1]))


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


def without_flood(curve: Curve, points: Sequence[SpecialPoint]) -> tuple[SpecialPoint, ...]:
    doubts = [point for point in points if point.kind == "unclassified"]
    if len(doubts) <= _MOST_UNCLASSIFIED:
        return tuple(points)
    note = (
        f"{doubts[0].details['note']} It is the first of {len(doubts)} unclassified points as far as "
        f"{curve.problem.where(doubts[-1].sample)}; the others are not listed."
    )
    first = replace(doubts[0], details={**doubts[0].details, "note": note})
    return tuple(first if point is doubts[0] else point for point in points if point not in doubts[1:])
