"""The rows and the columns of a time course, from what the user asks and what the model brings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import InputError, finite_number, positive_number, whole_number
from castd._models.loaded import LoadedModel


@dataclass(frozen=True)
class Span:
    """Its times are counted from the beginning of the run, whatever the model's clock shows then."""

    start: float
    until: float
    points: int

    @property
    def times(self) -> Floats:
        return np.linspace(self.start, self.until, self.points)


def span_of(model: LoadedModel, start: float | None, until: float | None, points: int | None) -> Span:
    """`start` and `until` are on the model's clock."""
    clock, end = model.clock, model.until
    if until is not None:
        end = (finite_number if clock else positive_number)(until, "until") - clock
    if end <= 0:
        raise InputError(f"until must be above {clock:g}, where the clock of {model.origin} starts, not {until}.")
    begin = model.first_row if model.first_row < end else 0.0
    if start is not None:
        begin = finite_number(start, "start") - clock
    if not 0 <= begin < end:
        raise InputError(f"start must be at least {clock:g} and below until ({clock + end:g}), not {start}.")
    return Span(begin, end, model.manifest.points if points is None else whole_number(points, "points", 2))


def columns_of(model: LoadedModel, columns: Sequence[str] | None) -> list[str]:
    """Time is always there, and is not among them."""
    chosen = model.columns if columns is None else [columns] if isinstance(columns, str) else columns
    names = [name for name in dict.fromkeys(map(model.current_id, chosen)) if name != "time"]
    for name in names:
        model.check_readable(name)
    return names
