"""Finding the states that a run did not resolve, although it matters.

The solver's absolute tolerance lets a small state be wrong by more than its size. That is harmless for one that fades
for good. But one that can multiply, as an infection or a tumour does, grows back from the error instead of from its
true value: too early, too late, or with the wrong sign. And a ratio or a root can magnify the error.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from castd._base.arrays import Flags, Floats, Indices
from castd._models.loaded import LoadedModel
from castd._sbml.evaluation import evaluate, start_values, with_definitions
from castd._simulation.signs import kept_positive

# A value has six right digits, and counts as resolved, if it is this many times its absolute tolerance.
RESOLVED = 1e6

# Errors of single steps add up, at worst to this share of a state's largest size.
_ERROR = 1e-8
# A state that never reaches this share of its tolerance is not worth a run for its own sake.
_NEGLIGIBLE = 1e-16
# A formula magnifies the error if that changes it by this share of its largest size.
_MAGNIFIED = 1e-5
# A nudge by this share changes a rate made of small terms hardly at all, and a difference of large ones a lot.
_SHARE = 1e-4
# How many rows are looked at: spread over the run, and where a state comes back.
_SAMPLES, _RETURNS = 32, 16
_MOST_ENTRIES = 20_000_000  # Of all quantities over all samples, which bounds the memory.


@dataclass(frozen=True)
class Path:
    """What a run has seen of the symbols that move, each as formulas mean it. The states come first."""

    model: LoadedModel
    times: Floats
    names: tuple[str, ...]
    rows: Floats
    tolerances: Floats  # The absolute one of each state.

    @property
    def states(self) -> Floats:
        return self.rows[:, : len(self.tolerances)]

    @cached_property
    def _start(self) -> dict[str, float]:
        return start_values(self.model.structure, self.model.changes)

    def values(self, rows: int | slice | Indices) -> dict[str, Any]:
        return {**self._start, "time": self.times[rows], **dict(zip(self.names, self.rows[rows].T, strict=True))}


@dataclass(frozen=True)
class Doubts:
    """The states that need a tighter absolute tolerance, by the reason."""

    lost: list[str]  # It can grow back from below what is resolved, or has wrongly gone far through 0.
    magnified: list[str]  # A formula or a trigger depends on it while it is not resolved.
    faint: dict[
        str, float
    ]  # It is never resolved, as it had no initial value to scale its tolerance. Its largest size.


def doubts_about(path: Path, share: float) -> Doubts:
    """`share` of each tolerance is what the user has not waived."""
    structure, sizes, edges = path.model.structure, np.abs(path.states), RESOLVED * share * path.tolerances
    lost: list[str] = []
    peaks = sizes.max(axis=0)
    if (crossed := (path.states.min(axis=0) < -np.maximum(edges, _ERROR * peaks)) & (path.states[0] >= 0)).any():
        lost = [name for name in _named(path, crossed) if name in kept_positive(path.model)]
    small = sizes < edges
    if not small[1:].any():
        return Doubts(lost, [], {})
    # A state is exactly 0 before anything has produced it, and an event can set it so.
    is_set = np.array([name in structure.event_targets for name in structure.states])
    small &= ~np.logical_and.accumulate(sizes == 0) & ~((sizes == 0) & is_set)
    if not small.any():
        return Doubts(lost, [], {})
    is_faint = small.any(axis=0) & (peaks < edges) & (peaks > _NEGLIGIBLE * path.tolerances)
    faint = dict(zip(_named(path, is_faint), peaks[is_faint].tolist(), strict=True))
    return Doubts([*dict.fromkeys([*lost, *_regrowing(path, small)])], _magnified(path, small), faint)


def _named(path: Path, flags: Flags) -> list[str]:
    return [path.names[column] for column in np.flatnonzero(flags).tolist()]


def _spread(rows: Indices, count: int) -> Indices:
    return rows if len(rows) <= count else rows[np.linspace(0, len(rows) - 1, count).astype(int)]


def _magnified(path: Path, small: Flags) -> list[str]:
    structure = path.model.structure
    rows = np.union1d(*(_spread(np.flatnonzero(flags), _SAMPLES) for flags in (small.any(axis=1), path.times >= 0)))
    values = path.values(rows)
    for column, name in enumerate(structure.states):
        # The errors differ, so that they do not cancel in a ratio.
        values[name] = values[name] + np.outer([0, 1 + column % 7], small[rows, column] * path.tolerances[column])
    values = with_definitions(structure, values)
    formulas = [*structure.definitions.values(), *structure.rate_rules.values()]
    results = [values[name] for name in structure.definitions]
    results += [evaluate(formula, values) for formula in structure.rate_rules.values()]
    sensitive = [event.trigger for event in structure.events]
    with np.errstate(all="ignore"):
        for formula, result in zip(formulas, results, strict=True):
            if np.ndim(result) == 2:
                size = np.abs(result[0]).max(where=np.isfinite(result[0]), initial=0)
                if not np.all(np.abs(result[1] - result[0]) <= _MAGNIFIED * size, where=small[rows].any(axis=1)):
                    sensitive.append(formula)
    read = structure.inputs(sensitive)
    return [name for name in _named(path, np.logical_or.reduce(small)) if name in read]


def _regrowing(path: Path, small: Flags) -> list[str]:
    """The states that, while they are small, take part in a mode that grows within the run."""
    structure, columns = path.model.structure, np.flatnonzero(small.any(axis=0))
    # The row in which a state is back counts too, in case it grew quickly.
    lately = small.copy()
    lately[1:] |= small[:-1]
    returns = _spread(np.flatnonzero((lately & ~small).any(axis=1)), _RETURNS)
    rows = np.union1d(_spread(np.flatnonzero(small.any(axis=1)), _SAMPLES), [*returns, *(returns - 1)]).astype(np.intp)
    entries = (len(structure.symbols) + len(structure.reactions)) * (len(columns) + 1)
    rows = _spread(rows, max(2, _MOST_ENTRIES // entries))
    chosen = lately[rows][:, columns]
    jacobians = np.where(chosen[:, :, None] & chosen[:, None, :], _jacobians(path, rows, columns, chosen), 0)
    jacobians = np.nan_to_num(jacobians, nan=0, posinf=0, neginf=0) * path.times[-1]
    growing = np.zeros(len(columns), dtype=bool)
    for jacobian in jacobians[np.linalg.eigvals(jacobians).real.max(axis=1) > 1]:
        growing |= _feeding_growth(jacobian)
    return [path.names[column] for column in columns[growing].tolist()]


def _feeding_growth(jacobian: Floats) -> Flags:
    """The states in a loop that multiplies them, and those that feed such a loop. What only follows it is left out."""
    reads = (jacobian != 0) | np.eye(len(jacobian), dtype=bool)
    for _ in range(len(jacobian).bit_length()):
        reads = reads @ reads.astype(float) > 0
    loops = np.unique(reads & reads.T, axis=0)
    growing = [loop for loop in loops if np.linalg.eigvals(jacobian[np.ix_(loop, loop)]).real.max() > 1]
    return np.asarray(reads[np.any([np.zeros(len(reads), dtype=bool), *growing], axis=0)].any(axis=0))


def _jacobians(path: Path, rows: Indices, columns: Indices, small: Flags) -> Floats:
    """Those of the states in `columns` at each of `rows`. The small ones are put at the edge of what is resolved.

    A state that is small only as the difference of large ones follows those, and its row is left at 0.
    """
    structure, steps = path.model.structure, RESOLVED * path.tolerances[columns]
    names = [path.names[column] for column in columns.tolist()]
    # Each state is nudged in a column of its own. In the last but one all are, in proportion, and in the last none.
    values = {name: np.reshape(value, (-1, 1)) for name, value in path.values(rows).items()}
    for position, (name, nudges) in enumerate(zip(names, np.eye(len(names), len(names) + 2), strict=True)):
        values[name] = np.where(small[:, [position]], steps[position], values[name]) + steps[position] * nudges
    for column, name in enumerate(structure.states):
        values[name] = values[name] * (1 + (1 + column % 7) * _SHARE * (np.arange(len(names) + 2) == len(names)))
    values = with_definitions(structure, values)
    rates = np.empty((len(rows), len(names), len(names) + 2))
    with np.errstate(all="ignore"):
        for position, name in enumerate(names):
            entry = structure.symbols[name]
            rates[:, position] = evaluate(structure.rate_rules.get(name) or structure.amount_rates[name], values)
            if name not in structure.rate_rules and entry.compartment and not entry.means_amount:
                rates[:, position] /= values[entry.compartment]
        changes = rates[..., :-1] - rates[..., -1:]
        follows = np.abs(changes[..., -1:]) > np.abs(changes[..., :-1]).sum(axis=-1, keepdims=True)
        return np.asarray(np.where(follows, 0, changes[..., :-1] / steps))
