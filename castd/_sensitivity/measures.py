"""The number whose sensitivity is wanted. A measure is called with changed values, in any process."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from castd._base.display import counted
from castd._base.errors import CastdError, ComputationError, InputError, suggestion
from castd._base.workers import Lost
from castd._bifurcation.diagram import bifurcate
from castd._bifurcation.results import ABBREVIATIONS, Point
from castd._dynamics.classification import Classification, classify_model, warm_up
from castd._dynamics.steady_states import steady
from castd._models.loaded import LoadedModel
from castd._scans.sweeps import started_near
from castd._sensitivity.parameters import level_at

OF_ATTRACTORS = ("steady", "period", "amplitude", "min", "max")
OF_CYCLES = ("cycle-fold", "period-doubling", "torus", "homoclinic")
KINDS = ("fold", "hopf", "branch-point", *OF_CYCLES)


class Measurement(NamedTuple):
    value: float | None  # None where the measure is undefined.
    regime: str  # What was found, in a few words. Readings of one regime lie on one smooth surface.


@dataclass(frozen=True)
class Attractor:
    """A property of what the model settles on."""

    model: LoadedModel
    of: str
    variable: str
    peaks: int | None  # In one period of the reference.
    start: Mapping[str, float] | None = None  # To stay on one attractor where there are several.

    def prepare(self) -> None:
        warm_up(self.model, self.variable)

    def __call__(self, changes: Mapping[str, float]) -> Measurement:
        try:
            model = self.model.with_values(changes)
            model = started_near(model, self.start) if self.start else model
            return self.read(classify_model(model, self.variable, spectrum=False))
        except CastdError:
            return Measurement(None, "failed")

    def read(self, found: Classification) -> Measurement:
        peaks = found.peaks_per_period
        # Where "periodic" ends and "mixed-mode" begins is a convention, across which every measure is smooth.
        regime = found.regime if peaks is None else f"a cycle with {counted(peaks, 'peak')}"
        if self.of == "period":
            return Measurement(found.period if peaks == self.peaks else None, regime)
        settled = found.regime == "rest" or (peaks is not None and self.of != "steady")
        if not settled or found.min is None or found.max is None:
            return Measurement(None, regime)
        return Measurement({"amplitude": found.max - found.min, "min": found.min}.get(self.of, found.max), regime)

    def nearby(self, found: Classification) -> "Attractor":
        """A stimulus would be given again at a new start, and a neutral state or orbit depends on the start.

        So those keep their own.
        """
        structure = self.model.structure
        keeps_start = structure.events or structure.depends_on_time or found.stability == "neutral"
        return self if keeps_start else replace(self, start=found.state)


@dataclass(frozen=True)
class Equilibrium:
    """The one equilibrium of a model that does not come to rest on it."""

    model: LoadedModel
    variable: str

    def __call__(self, changes: Mapping[str, float]) -> Measurement:
        try:
            model = self.model.with_values(changes)
            found = steady(model).states
            level = level_at(model, self.variable, found[0].state) if len(found) == 1 else None
        except CastdError:
            return Measurement(None, "failed")
        return Measurement(level, counted(len(found), "equilibrium", "equilibria"))


@dataclass(frozen=True)
class Location:
    """Where a bifurcation point lies. It is known by its place among those of its kind, so their number must hold."""

    model: LoadedModel
    along: Mapping[str, tuple[float, float]]
    kind: str
    place: int
    count: int

    def __call__(self, changes: Mapping[str, float]) -> Measurement:
        try:
            return self.read(
                bifurcate(self.model.with_values(changes), self.along, cycles=self.kind in OF_CYCLES).points
            )
        except CastdError:
            return Measurement(None, "failed")

    def read(self, points: Sequence[Point]) -> Measurement:
        (name,) = self.along
        places = [point.parameters[name] for point in points if point.kind == self.kind]
        value = places[self.place] if len(places) == self.count else None
        return Measurement(value, f"{counted(len(places), f'{self.kind} point')} in the range")


Measure = Attractor | Equilibrium | Location


def as_reading(result: Measurement | Lost) -> Measurement:
    return Measurement(None, "timed-out" if result.timed_out else "failed") if isinstance(result, Lost) else result


def kind_named(of: str) -> str | None:
    """The kind of bifurcation point that `of` asks for, by name or by a label such as HB2."""
    label = re.fullmatch(r"([A-Z]+)[0-9]+", str(of))
    kinds = [kind for kind in KINDS if of == kind or (label and ABBREVIATIONS[kind] == label[1])]
    if not kinds and of not in OF_ATTRACTORS:
        raise InputError(
            f"There is no measure {of!r}. {suggestion(str(of), [*OF_ATTRACTORS, *KINDS])} "
            "A label from `castd bifurcate`, such as HB1, will do too."
        )
    return kinds[0] if kinds else None


def location(
    model: LoadedModel, along: Mapping[str, tuple[float, float]], of: str, kind: str, points: Sequence[Point]
) -> tuple[Location, Point]:
    ((name, (low, high)),) = along.items()
    alike = [point for point in points if point.kind == kind]
    where = f"for {name} from {low:g} to {high:g}"
    if not alike:
        raise ComputationError(f"{model.origin} has no {kind} point {where}. `castd bifurcate` shows what there is.")
    if len(chosen := [point for point in alike if of in (kind, point.label)]) != 1:
        listed = ", ".join(f"{point.label} at {point.parameters[name]:.7g}" for point in alike)
        raise InputError(
            f"{model.origin} has {counted(len(alike), f'{kind} point')} {where}: {listed}. "
            "Name one by its label, or narrow the range."
        )
    return Location(model, along, kind, alike.index(chosen[0]), len(alike)), chosen[0]
