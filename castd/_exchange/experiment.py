"""What an export is to run."""

from collections.abc import Sequence
from dataclasses import dataclass

from castd._base.errors import InputError
from castd._models.loaded import LoadedModel
from castd._models.requests import columns_of, span_of

MAXIMUM_POINTS = 10_000_000
_MOST_ROWS_ADDED = 1000  # As a multiple.


@dataclass(frozen=True)
class Experiment:
    model: LoadedModel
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
            groups.setdefault(self.model.structure.unit(name), []).append(name)
        return groups


def experiment_of(
    model: LoadedModel, until: float | None = None, points: int | None = None, columns: Sequence[str] | None = None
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
    shifted = f"Time 0 in this file is time {model.clock:g} of the model. Formulas that read the time allow for that."
    return Experiment(model, span.until, count, tuple(names), (shifted,) if model.clock else ())
