"""Finding candidates for equilibria: where Newton's method is started."""

from itertools import combinations

import numpy as np

from castd._base.arrays import Flags, Floats, Indices
from castd._dynamics.effort import Budget
from castd._dynamics.newton import Residual, newton, relaxed
from castd._dynamics.survey import VisitedRegion
from castd._equations.angles import wrapped
from castd._equations.matrices import MOST_DENSE
from castd._equations.reduction import Reduction

# Models of up to this size get all the starts. Larger ones get fewer, in proportion to the square.
_SMALL = 20
_REMOTE = 1e3  # Times the scales.
# Candidates are the same if they agree to this share of their size, or to the second share of their scale.
_SAME, _SAME_NEAR_ZERO = 1e-7, 1e-15


def start_count(size: int, starts: int = 400) -> int:
    return max(12 if size <= MOST_DENSE else 2, min(starts, int(starts * (_SMALL / size) ** 2)))


def search(reduction: Reduction, settings: Floats, region: VisitedRegion, starts: int, budget: Budget) -> list[Floats]:
    """For each row of parameter values, distinct candidates, those with negative concentrations included.

    They have all the states that are not set aside. The starts are shared out among the rows.
    """
    forms, scales, bounded = reduction.forms, region.scales, region.non_negative
    residual, size = Residual(forms.pinned, 0.0, budget), len(scales)
    free = np.isin(np.arange(size), forms.independent)
    count = max(2 * len(settings), start_count(len(forms.independent), starts))
    owners = np.arange(count) % len(settings)
    random = np.random.default_rng(0)

    anchors = region.visited[random.integers(len(region.visited), size=count)]
    anchors[:2] = region.last, region.visited[0]
    spread = np.linspace(0, 3, count)[:, None] * random.uniform(-1, 1, (count, size))
    guesses = np.where(random.random((count, 1)) < 0.5, anchors, scales) * 10**spread
    guesses *= np.where(~bounded & (random.random((count, size)) < 0.25), -1, 1)
    guesses[:2] = anchors[:2]

    def candidates(states: Floats, rows: Indices, positive: Flags | None) -> list[Floats]:
        roots = _within_one_turn(reduction, newton(residual, settings[rows], states, scales, positive), settings[rows])
        reached = ~np.isnan(roots[:, 0])
        return [distinct(roots[reached & (rows == row)], scales) for row in range(len(settings))]

    with np.errstate(all="ignore"):
        guesses = _with_totals(residual, guesses, anchors, settings[owners], free, region)
        origins = np.zeros((len(settings) if size <= MOST_DENSE else 0, size))
        first = candidates(np.concatenate([guesses, origins]), np.append(owners, np.arange(len(origins))), bounded)
        some = np.linspace(0, count - 1, min(count, 24)).astype(int)
        if size > MOST_DENSE:
            # These steps cost more than all the rest, so a large model gets them only where nothing was found.
            some = some[[not region.admits(first[row]).any() for row in owners[some]]]
        if len(some):
            ends = relaxed(residual, settings[owners[some]], guesses[some], scales, bounded, free)
            first = _joined(first, candidates(ends, owners[some], bounded), scales)
        # A saddle usually lies between two other equilibria; and this second round is free to cross zero.
        some = random.integers(count, size=count // 4)
        states, rows = list(guesses[some] * random.choice([-1, 1, 1], (len(some), size))), list(owners[some])
        shares = np.linspace(0.05, 0.95, 10 if size <= 2 * _SMALL else 3) if size <= MOST_DENSE else np.array([0.5])
        for row, roots in enumerate(first):
            for one, other in combinations(roots[: 8 if len(settings) == 1 and size <= 2 * _SMALL else 3], 2):
                states += [one + share * (other - one) for share in shares]
                rows += [row] * len(shares)
        return _joined(first, candidates(np.array(states), np.array(rows), None), scales) if rows else first


def _with_totals(
    residual: Residual, guesses: Floats, anchors: Floats, values: Floats, free: Flags, region: VisitedRegion
) -> Floats:
    """The guesses with their dependent states put right, drawn towards the anchors until none of those is negative."""
    for _ in range(12 if not free.all() else 0):
        guesses = np.where(free, guesses, guesses + residual(guesses, values))
        if not (outside := ~region.admits(guesses)).any():
            break
        guesses[outside] = (guesses[outside] + 2 * anchors[outside]) / 3
    return np.where(region.non_negative, np.abs(guesses), guesses)


def _within_one_turn(reduction: Reduction, states: Floats, values: Floats) -> Floats:
    """With each angle brought into the turn around its initial value, or for a species into the one from 0."""
    if not reduction.turns.any():
        return states
    kept, reduced = reduction.forms.kept, reduction.forms.reduced
    centres = reduced.initial_state(reduction.values)
    # Not quite the middle, so that an equilibrium half a turn away is not listed on both sides.
    centres = np.where(reduced.are_species, np.maximum(centres, reduction.turns / 2), centres) - 1e-6 * reduction.turns
    free = states[:, reduction.forms.independent]
    turned = np.where(reduction.turns, centres + wrapped(free - centres, reduction.turns), free)
    return reduced.evaluate(kept.states, turned, values)


def _joined(first: list[Floats], second: list[Floats], scales: Floats) -> list[Floats]:
    return [distinct(np.concatenate(both), scales) for both in zip(first, second, strict=True)]


def is_remote(states: Floats, scales: Floats) -> Flags:
    """For each row: whether it lies so far out that it is seldom a root."""
    return np.asarray((np.abs(states) > _REMOTE * scales).any(axis=-1))


def are_same(states: Floats, state: Floats, scales: Floats, share: float = _SAME) -> Flags:
    """For each row of `states`."""
    return np.asarray((np.abs(states - state) <= share * np.abs(state) + _SAME_NEAR_ZERO * scales).all(axis=-1))


def distinct(roots: Floats, scales: Floats) -> Floats:
    kept = []
    while len(roots):
        kept.append(roots[0])
        roots = roots[1:][~are_same(roots[1:], roots[0], scales)]
    return np.reshape(kept, (-1, len(scales)))
