"""Equilibria that are not isolated form no branch. What can be followed is the one that the initial state reaches."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from castd._base.arrays import Floats
from castd._bifurcation.field import Field
from castd._bifurcation.problem import Termination
from castd._dynamics.proof import Verdict
from castd._dynamics.settling import Rest, settle
from castd._equations.reduction import reduce_equations

_FIRST_VALUES, _MOST_VALUES = 17, 65
# Neighbours are halved while they are further apart than this, in the distance that continuation uses...
_LONGEST_STEP = 0.08
# ...down to this share of the range. If they are still apart then, the equilibrium jumps between them.
_FINEST = 1 / 4096
# Runs that end on no equilibrium are the costly ones. If the first so many all do, the rest are not tried; and
# the edge of such a stretch is found only to this share of the range.
_MOST_VAIN_RUNS, _FINEST_IN_VAIN = 5, 1 / 64


@dataclass(frozen=True)
class Reached:
    """Equilibria at increasing values of the parameter. `states` has all that are not set aside."""

    values: Floats
    states: Floats
    endings: tuple[Termination, Termination]
    continuum: bool


def reached_branches(field: Field, until: float) -> tuple[list[Reached], list[Floats]]:
    """The stretches where a run ends on an equilibrium that cannot be continued, and the points that can."""
    (low,), (high,) = field.low, field.high
    rests: dict[float, Rest | None] = {}
    spacing = np.geomspace if low > 0 and high > 30 * low else np.linspace
    # Coarse to fine, so that the whole range is covered if the work runs out.
    first = spacing(low, high, _FIRST_VALUES)
    pending = [float(first[index]) for index in sorted(range(len(first)), key=lambda index: -(index & -index or 99))]
    reserve = field.budget.left / 2  # For following the equilibria that turn out to be regular.
    while pending and not field.budget.is_spent:
        value = pending.pop(0)
        rests[value] = _rest_at(field, value, until)
        if len(rests) >= _MOST_VAIN_RUNS and not any(rests.values()):
            break
        if rests[value] and not _is_singular(field, rests, value) and field.budget.left < reserve:
            break
        if not pending and len(rests) < _MOST_VALUES:
            pending = _gaps(field, rests)[:1]
    values = sorted(rests)
    regular = [
        _point(field, rest, value) for value, rest in rests.items() if rest and not _is_singular(field, rests, value)
    ]
    # Each run of neighbours that are singular, and have no jump between them, is a branch.
    breaks = np.cumsum([0, *(_jumps(field, rests, *pair) for pair in pairwise(values))])
    groups = groupby(zip(values, breaks, strict=False), lambda entry: (_is_singular(field, rests, entry[0]), entry[1]))
    branches = [_branch(field, rests, [value for value, _ in group]) for (singular, _), group in groups if singular]
    return branches, regular


def _rest_at(field: Field, value: float, until: float) -> Rest | None:
    forms, settings = field.forms, field.settings(np.array([value]))
    if not forms.links.is_constant():
        # Weights that move with the parameter are long formulas, whose rounding hides a degenerate equilibrium.
        fixed = reduce_equations(forms.whole, settings).forms
        forms = fixed if fixed.aside == forms.aside else forms
    return settle(forms, settings, until, field.budget)


def _point(field: Field, rest: Rest, value: float) -> Floats:
    return np.append(rest.proof.state[field.forms.independent], value)


def _is_singular(field: Field, rests: dict[float, Rest | None], value: float) -> bool:
    if (rest := rests[value]) is None:
        return False
    return rest.proof.verdict is Verdict.DEGENERATE or not field.can_follow(_point(field, rest, value))


def _distance(field: Field, rests: dict[float, Rest | None], left: float, right: float) -> float:
    """Between the equilibria at two values. It is infinite where a stretch of singular ones ends."""
    one, other = rests[left], rests[right]
    singular = [_is_singular(field, rests, value) for value in (left, right)]
    if not (one and other and all(singular)):
        return np.inf if any(singular) else 0.0
    keys = [field.coordinates(_point(field, rest, left))[0] for rest in (one, other)]
    return float(np.linalg.norm(keys[0] - keys[1]))


def _is_finest(field: Field, left: float, right: float, finest: float = _FINEST) -> bool:
    ends = field.parameter_coordinates(np.array([[left], [right]]))[0]
    return bool(ends[1] - ends[0] < 2 * finest)


def _jumps(field: Field, rests: dict[float, Rest | None], left: float, right: float) -> bool:
    return _is_finest(field, left, right) and _distance(field, rests, left, right) > _LONGEST_STEP


def _gaps(field: Field, rests: dict[float, Rest | None]) -> list[float]:
    """Values between neighbours that are too far apart, the widest gap first."""
    values = sorted(rests)
    pairs = [pair for pair in pairwise(values) if not _is_finest(field, *pair)]
    pairs = [pair for pair in pairs if all(map(rests.get, pair)) or not _is_finest(field, *pair, _FINEST_IN_VAIN)]
    wide = [pair for pair in pairs if _distance(field, rests, *pair) > _LONGEST_STEP]
    return [(left + right) / 2 for left, right in sorted(wide, key=lambda pair: pair[0] - pair[1])]


def _branch(field: Field, rests: dict[float, Rest | None], values: Sequence[float]) -> Reached:
    tried = sorted(rests)

    def ending(value: float, side: int) -> Termination:
        where, position = f"{field.names[0]} = {value:.7g}", tried.index(value) + side
        if value == (field.low if side < 0 else field.high)[0]:
            return Termination("range", f"it leaves the range at {where}")
        if not 0 <= position < len(tried):
            return Termination("step limit", f"it was given up at {where}")
        if rests[tried[position]] is None:
            return Termination("no convergence", f"beyond {where} no run came to rest")
        return Termination("jump", f"beyond {where} the initial state reaches another equilibrium")

    own = [rest for value in values if (rest := rests[value])]
    middle, settings = own[len(own) // 2], field.settings(np.array([values[len(own) // 2]]))
    continuum = middle.prover.is_on_continuum(middle.proof, settings, field.region.non_negative)
    states = np.array([rest.proof.state for rest in own])
    return Reached(np.array(values), states, (ending(values[0], -1), ending(values[-1], 1)), continuum)
