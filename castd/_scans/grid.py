"""The points of a scan."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from castd._base.errors import InputError, whole_number
from castd._models.loaded import LoadedModel
from castd._models.requests import Range, check_points


@dataclass(frozen=True)
class Grid:
    """Points are numbered as the table lists them: the last axis runs fastest, and the seed faster still.

    A sweep is the exception. Each line along the first axis goes up and then down before the next begins.
    """

    axes: tuple[Range, ...]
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


def checked_grid(
    model: LoadedModel, ranges: Mapping[str, Range], sweep: bool, seeds: int | Iterable[int] | None
) -> Grid:
    if not ranges and seeds is None:
        raise InputError("Give at least one range to scan, such as v_in=(0.02, 0.07, 50), or --vary v_in=0.02:0.07:50.")
    axes = list(ranges.values())
    if sweep:
        if seeds is not None:
            raise InputError("A lattice cannot be swept. Give seeds or sweep, not both.")
        if axes[0].name in model.states:
            raise InputError(
                f"{model.origin}: {axes[0].name} is a state, which a sweep carries from point to point. "
                "Put a parameter first, or scan without a sweep."
            )
        axes[0] = replace(axes[0], values=tuple(sorted(axes[0].values)))
    grid = Grid(tuple(axes), bool(sweep), _seeds(seeds))
    check_points(grid.size)
    return grid


def _seeds(seeds: int | Iterable[int] | None) -> tuple[int, ...]:
    if seeds is None:
        return ()
    if isinstance(seeds, str) or not isinstance(seeds, Iterable):
        seeds = range(whole_number(seeds, "The number of seeds", 1))
    if isinstance(seeds, range):
        check_points(len(seeds))
    chosen = tuple(seed if type(seed) is int and seed >= 0 else whole_number(seed, "Each seed", 0) for seed in seeds)
    if not chosen or len(set(chosen)) < len(chosen):
        raise InputError("Give at least one seed, and none twice.")
    return chosen
