"""Finding the zeros of a problem's tests along a trail, pairs within one step included."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from castd._bifurcation.continuation import Trail
from castd._bifurcation.problem import SAME_PLACE, Crossing, Ending, Problem, Sample, Special
from castd._dynamics.effort import SECOND

# When the work has run out, the points of the last branch may still take this much to locate.
OVERDRAFT = 10 * SECOND


@dataclass(frozen=True, eq=False)
class Curve:
    """A finished branch: its samples in order, the special points among them."""

    trail: Trail
    samples: tuple[Sample, ...]
    points: tuple[Special, ...]

    @property
    def problem(self) -> Problem:
        return self.trail.problem

    @property
    def endings(self) -> tuple[Ending, Ending]:
        return self.trail.endings


def examine(trail: Trail) -> Curve:
    """Samples are kept by place: the number of their step, plus their share of it."""
    problem = trail.problem
    samples = {float(index): step.samples[0] for index, step in enumerate(trail.steps)}
    samples[float(len(trail.steps))] = trail.steps[-1].samples[1]
    _look_into_dips(trail, samples)
    places = sorted(samples)
    ordered = [samples[place] for place in places]
    tests = np.nan_to_num(np.array([sample.tests for sample in ordered]))
    found: dict[float, Special] = {}
    for index, column in enumerate(tests.T):
        signed = np.flatnonzero(column)
        for first, second in pairwise(signed):
            if (column[first] > 0) == (column[second] > 0):
                continue
            if not problem.worth_locating(index, ordered[first], ordered[second]):
                continue
            if problem.field.budget.left < -OVERDRAFT:
                nearest = ordered[first]
                error = np.abs(problem.parameters(ordered[second]) - problem.parameters(nearest))
                found[places[first]] = Special(
                    "unclassified", nearest, error, {"note": "The work ran out before it was located."}
                )
                continue
            # Samples in between have a test that is lost in rounding: take the middle one.
            middle = (first + second) // 2
            ends = (places[first], places[second]) if second == first + 1 else (places[middle], places[middle + 1])
            place, crossing = _locate(trail, samples, ends, index)
            if (point := problem.identify(crossing, ordered)) and not any(
                same_point(point, other) for other in found.values()
            ):
                found[float(np.nextafter(place, np.inf)) if place in found else place] = point
    samples |= {place: point.sample for place, point in found.items()}
    first_point, last_point = ([ending.point] if ending.point else [] for ending in trail.endings)
    points = [*first_point, *(found[place] for place in sorted(found)), *last_point]
    return Curve(trail, tuple(samples[place] for place in sorted(samples)), tuple(points))


def same_point(first: Special, second: Special) -> bool:
    reach = SAME_PLACE if first.details.get("multipliers") is None else 1e-4
    return first.kind == second.kind and bool(np.linalg.norm(first.sample.key - second.sample.key) < reach)


def _look_into_dips(trail: Trail, samples: dict[float, Sample]) -> None:
    """Where a test nears zero and turns back between samples, it may have crossed twice. Add samples there."""
    failed: set[tuple[float, float]] = set()
    for _ in range(30):
        places = sorted(samples)
        tests = np.array([samples[place].tests for place in places])
        before, here, after = np.abs(tests[:-2]), np.abs(tests[1:-1]), np.abs(tests[2:])
        one_side = (tests[:-2] * tests[1:-1] > 0) & (tests[1:-1] * tests[2:] > 0)
        dips = one_side & (here <= np.minimum(before, after)) & (1.3 * here < np.maximum(before, after))
        wanted = {pair for row in np.flatnonzero(dips.any(axis=1)) for pair in pairwise(places[row : row + 3])}
        if len(samples) + len(wanted) > 500 + 3 * len(trail.steps) or trail.problem.field.budget.is_spent:
            return  # So many dips are noise.
        added = False
        for left, right in sorted(wanted - failed):
            step = trail.steps[int(left)]
            middle = (left + right) / 2
            sample = None
            if (right - left) * step.length > trail.problem.closest_look:
                sample = step.at(middle - int(left), tight=False)
            if sample is None:
                failed.add((left, right))
            else:
                samples[middle], added = sample, True
        if not added:
            return


def _locate(
    trail: Trail, samples: dict[float, Sample], ends: tuple[float, float], index: int
) -> tuple[float, Crossing]:
    number = int(ends[0])
    step, problem = trail.steps[number], trail.problem
    known = {place - number: step.samples[1] if place == number + 1 else samples[place] for place in ends}
    tried = step.zero(lambda sample: sample.tests[index], known, problem.closest_look * 1e-5 / step.length)
    best = min(tried, key=lambda share: abs(tried[share].tests[index]))
    value = tried[best].tests[index]
    is_jump = abs(value) > 1e-4 * max(abs(sample.tests[index]) for sample in known.values())
    flips = [pair for pair in pairwise(sorted(tried)) if tried[pair[0]].tests[index] * tried[pair[1]].tests[index] < 0]
    error = 1e-12 * (np.abs(problem.parameters(tried[best])) + problem.field.high - problem.field.low)
    if value and flips:
        left, right = min(flips, key=lambda pair: abs(pair[0] - best))
        best = min((left, right), key=lambda share: abs(tried[share].tests[index]))
        error += np.abs(problem.parameters(tried[left]) - problem.parameters(tried[right]))
    return number + best, Crossing(index, tried[best], error, bool(is_jump), *step.samples)
