"""What an export is to run."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from castd._base.errors import CastdError, InputError
from castd._exchange.draft import Draft
from castd._models.model import Model
from castd._sbml.evaluation import start_values
from castd._simulation.engine import integrate
from castd._simulation.span import columns_of, span_of

RELATIVE_TOLERANCE = 1e-10
ABSOLUTE_TOLERANCE = 1e-12
# The smallest state gets at least nine digits, unless it is so far below the largest that it may be rounding.
_SHARE_OF_SMALLEST, _NEGLIGIBLE = 1e-9, 1e-20
_REPEATABLE = 1e-3  # Two runs of a state that is truly small agree to this share of its size.
MAXIMUM_POINTS = 10_000_000
_MOST_ROWS_ADDED = 1000  # As a multiple.


@dataclass(frozen=True)
class Experiment:
    model: Model
    until: float
    points: int
    columns: tuple[str, ...]
    notes: tuple[str, ...] = ()  # What the file has to say about itself.

    @property
    def interval(self) -> float:
        return self.until / (self.points - 1)

    def plots(self) -> dict[str, list[str]]:
        """The columns, grouped by their unit."""
        groups: dict[str, list[str]] = {}
        for name in self.columns:
            groups.setdefault(self.model._structure.unit(name), []).append(name)
        return groups


def absolute_tolerance(draft: Draft, until: float) -> float:
    """For solvers that have one for all states, which must then suit the smallest."""
    own = {*map(draft.name, draft.model._structure.symbols), *draft.stands_for}
    starts = draft.start_values([name for name in draft.structure.states if name in own])
    later = () if all(starts.values()) else _sizes_from_zero(draft.model, until)
    return _suited_to([*map(abs, starts.values()), *later])


def scaled_tolerance(model: Model, until: float) -> float:
    """For COPASI and libRoadRunner, which multiply it by each state's initial value unless that is 0."""
    return _suited_to([1.0, *_sizes_from_zero(model, until)])


def _suited_to(sizes: Sequence[float]) -> float:
    negligible = _NEGLIGIBLE * max(sizes, default=0)
    smallest = min((size for size in sizes if size > negligible), default=1.0)
    return float(f"{min(ABSOLUTE_TOLERANCE, _SHARE_OF_SMALLEST * smallest):.0e}")


@lru_cache(maxsize=4)
def _sizes_from_zero(model: Model, until: float) -> tuple[float, ...]:
    """Only a run tells how large a state becomes that starts at 0."""
    start = start_values(model._structure, model.changes)
    if not (names := [name for name in model.states if start[name] == 0]):
        return ()
    times = np.linspace(0, until, 201)
    try:
        rows = integrate(model, times, names, relative_tolerance=1e-7)
        sizes = np.abs(rows).max(axis=0)
        if ((sizes > 0) & (_SHARE_OF_SMALLEST * sizes < ABSOLUTE_TOLERANCE)).any():
            # One that is only rounding would make a solver crawl. It shows by differing from run to run.
            other = integrate(model, times, names, relative_tolerance=1e-9)
            sizes = sizes[np.abs(other - rows).max(axis=0) <= _REPEATABLE * sizes]
    except CastdError:
        return ()
    return tuple(sizes.tolist())


def experiment_of(
    model: Model, until: float | None = None, points: int | None = None, columns: Sequence[str] | None = None
) -> Experiment:
    """The defaults are those of `simulate`."""
    span, names = span_of(model, None, until, points), columns_of(model, columns)
    count = span.points
    if points is None:  # A file's rows begin with the run, so keep their spacing where the model's begin later.
        count = 1 + round((count - 1) * min(span.until / (span.until - span.start), _MOST_ROWS_ADDED))
    if count > MAXIMUM_POINTS:
        raise InputError(f"points can be {MAXIMUM_POINTS:,} at most, not {count:,}.")
    if not names:
        raise InputError("columns must name at least one variable.")
    shifted = f"Time 0 in this file is time {model._clock:g} of the model. Formulas that read the time allow for that."
    return Experiment(model, span.until, count, tuple(names), (shifted,) if model._clock else ())
