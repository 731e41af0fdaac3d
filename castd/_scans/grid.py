"""The points of a scan."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from castd._base.errors import InputError, finite_number, whole_number
from castd._models.loaded import LoadedModel

MOST_POINTS = 5_000_000


@dataclass(frozen=True)
class Axis:
    name: str
    values: tuple[float, ...]
    logarithmic: bool = False

    def __str__(self) -> str:
        if len(self.values) == 1:
            return f"{self.name} = {self.values[0]:g}"
        spacing = ", logarithmic" if self.logarithmic else ""
        return f"{self.name} from {self.values[0]:g} to {self.values[-1]:g} ({len(self.values):,} values{spacing})"


@dataclass(frozen=True)
class Grid:
    """Points are numbered as the table lists them: the last axis runs fastest, and the seed faster still.

    A sweep is the exception. Each line along the first axis goes up and then down before the next begins.
    """

    axes: tuple[Axis, ...]
    sweep: bool = False
    seeds: tuple[int, ...] = ()

    @property
    def size(self) -> int:
        return math.prod(len(axis.values) for axis in self.axes) * max(1, len(self.seeds)) * (1 + self.sweep)

    @property
    def chain(self) -> int:
        """How many points in a row each start where the one before ended."""
        return 2 * len(self.axes[0].values) if self.sweep else 1

    def parameters(self, index: int) -> dict[str, float]:
        rest, step = divmod(index // max(1, len(self.seeds)), self.chain)
        places = []
        for axis in reversed(self.axes[self.sweep :]):
            rest, place = divmod(rest, len(axis.values))
            places.append(place)
        places += [min(step, self.chain - 1 - step)] * self.sweep
        return {axis.name: axis.values[place] for axis, place in zip(self.axes, reversed(places), strict=True)}

    def seed(self, index: int) -> int | None:
        return self.seeds[index % len(self.seeds)] if self.seeds else None

    def direction(self, index: int) -> str | None:
        return None if not self.sweep else "up" if index % self.chain < self.chain // 2 else "down"


def checked_grid(model: LoadedModel, ranges: Mapping[str, Any], sweep: bool, seeds: int | Iterable[int] | None) -> Grid:
    if not ranges and seeds is None:
        raise InputError("Give at least one range to scan, such as v_in=(0.02, 0.07, 50), or --vary v_in=0.02:0.07:50.")
    axes = [_axis(model, name, given) for name, given in ranges.items()]
    if sweep:
        if seeds is not None:
            raise InputError("A lattice cannot be swept. Give seeds or sweep, not both.")
        if states := [name for name in ranges if name == axes[0].name and name in model.states]:
            raise InputError(
                f"{model.origin}: {states[0]} is a state, which a sweep carries from point to point. "
                "Put a parameter first, or scan without a sweep."
            )
        axes[0] = Axis(axes[0].name, tuple(sorted(axes[0].values)), axes[0].logarithmic)
    grid = Grid(tuple(axes), bool(sweep), _seeds(seeds))
    _check_size(grid.size)
    return grid


def _check_size(size: int) -> int:
    if size > MOST_POINTS:
        raise InputError(f"That makes {size:,} points; a scan takes at most {MOST_POINTS:,}. Use fewer, or split it.")
    return size


def _axis(model: LoadedModel, name: str, given: Any) -> Axis:
    model.check_settable(name)
    form = f'The range of {name} must be (low, high, count), (low, high, count, "log") or a list of values'
    if isinstance(given, tuple):
        if len(given) < 3 or given[3:] not in ((), ("log",)):
            raise InputError(f"{form}, not {given!r}.")
        axis = Axis(name, _spaced(name, given[0], given[1], given[2], len(given) == 4), len(given) == 4)
    elif isinstance(given, Iterable) and not isinstance(given, str | Mapping) and getattr(given, "ndim", 1) == 1:
        values = tuple(finite_number(value, f"Each value of {name}") for value in given)
        ratios = np.diff(np.log(values)) if len(values) > 2 and min(values) > 0 else np.zeros(1)
        axis = Axis(name, values, bool(abs(ratios.sum()) > 2 and np.ptp(ratios) < 0.5 * abs(ratios.mean())))
    else:
        raise InputError(f"{form}, not {given!r}.")
    if not axis.values:
        raise InputError(f"{form}, not an empty list.")
    if len(set(axis.values)) < len(axis.values):
        raise InputError(f"The values of {name} repeat. Give different ones, or a wider range.")
    model.with_values({name: min(axis.values)})
    return axis


def _spaced(name: str, first: Any, last: Any, number: Any, logarithmic: bool) -> tuple[float, ...]:
    low, high = (finite_number(end, f"Each end of the range of {name}") for end in (first, last))
    count = _check_size(whole_number(number, f"The number of values of {name}", 1))
    if low > high or not math.isfinite(high - low):
        raise InputError(f"The range of {name}, {low:g} to {high:g}, is empty or too wide. Put the lower end first.")
    if logarithmic and low <= 0:
        raise InputError(f"A logarithmic range of {name} must start above 0, not at {low:g}.")
    values = (np.geomspace if logarithmic else np.linspace)(low, high, count)
    if not logarithmic:
        values[1:-1][np.abs(values[1:-1]) < 1e-15 * (high - low)] = 0
    # The table has 15 digits, and a row should give exactly the value that was run.
    return tuple(float(f"{value:.15g}") for value in values)


def _seeds(seeds: int | Iterable[int] | None) -> tuple[int, ...]:
    if seeds is None:
        return ()
    if isinstance(seeds, str) or not isinstance(seeds, Iterable):
        seeds = range(whole_number(seeds, "The number of seeds", 1))
    if isinstance(seeds, range):
        _check_size(len(seeds))
    chosen = tuple(seed if type(seed) is int and seed >= 0 else whole_number(seed, "Each seed", 0) for seed in seeds)
    if not chosen or len(set(chosen)) < len(chosen):
        raise InputError("Give at least one seed, and none twice.")
    return chosen
