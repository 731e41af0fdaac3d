"""One run of libRoadRunner's CVODE, with one choice of tolerances."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple, TypeGuard

import numpy as np

from castd._base.arrays import Floats
from castd._models.loaded import LoadedModel
from castd._sbml.structure import Structure
from castd._simulation.constraints import NEVER, TOLERANCES
from castd._simulation.precision import Path
from castd._simulation.runner import Compiled, freshly_compiled, meaning, selection
from castd._simulation.switches import switches_of, switching_times

# libRoadRunner multiplies this by each variable's initial amount, or by its volume where that is 0.
ABSOLUTE_TOLERANCE = 1e-14
FIRST_STEP_LIMIT = 100_000

# However few rows are asked for, the run is looked at in this many.
_FEWEST_ROWS = 200
# The base of a root may be negative by this share of its largest size through the solver's error alone.
BASE_ERROR = 1e-9
_PAUSES = 50  # In a run whose steps are limited, to count them.
# Added times are put this share of their spacing earlier. That keeps them from round times, at which events happen.
_ODD = 0.1234567
# CVODE cannot step from an event to a row that differs from it only by rounding. Rows then come this share later.
_LATER = 1e-12

TOO_MUCH_WORK = "CV_TOO_MUCH_WORK"  # CVODE's name for it.


class Stall(NamedTuple):
    time: float
    cause: str


@dataclass(frozen=True)
class Integration:
    columns: Floats
    path: Path
    breaks: Mapping[str, float]  # When each constraint was first broken after the start.
    steps: int


@dataclass(frozen=True)
class Attempt:
    model: LoadedModel
    selections: tuple[str, ...]
    seed: int
    relative_tolerance: float
    absolute_tolerance: float
    step_limit: int  # Between two rows.
    constrained: bool = False
    most_steps: int = 0  # In all, if there is a limit.
    rescued: bool = False
    own_tolerances: Mapping[str, float] = field(default_factory=dict)  # Absolute ones, for single states.

    def but(self, **changes: Any) -> "Attempt":
        return replace(self, **changes)

    def run(self, times: Floats) -> Integration | Stall:
        """`times` increase from 0."""
        outcome = self._run(times)
        return (
            self._run(times * (1 + _LATER))
            if isinstance(outcome, Stall) and outcome.cause == "CV_TOO_CLOSE"
            else outcome
        )

    def _run(self, times: Floats) -> Integration | Stall:
        structure = self.model.structure
        names, meanings = moving_columns(structure)
        with freshly_compiled(self.model, self.seed, constrained=self.constrained, rescued=self.rescued) as compiled:
            runner = compiled.runner
            if self.rescued and not (compiled.is_rescued or self.own_tolerances):
                return Stall(0.0, "nothing to rescue")
            tolerances = self._set_tolerances(compiled)
            runner.timeCourseSelections = selections = [*dict.fromkeys([*meanings, *compiled.bases, *self.selections])]
            try:
                rows, steps = _rows(compiled, self.model, times, self.most_steps)
            except RuntimeError as error:
                return Stall(runner.model.getTime(), cause_of(error))
            breaks = {
                name: time for name, (moment, _) in compiled.constraints.items() if (time := runner[moment]) < NEVER
            }
        rows = np.asfortranarray(rows)  # What follows goes down its columns.
        bases = rows[:, len(names) : len(names) + len(compiled.bases)]
        if compiled.bases and (negative := (bases < -BASE_ERROR * np.abs(bases).max(axis=0)).any(axis=1)).any():
            return Stall(times[negative.argmax()], "a negative base")
        columns = rows[:, [selections.index(name) for name in self.selections]]
        return Integration(columns, Path(self.model, times, names, rows[:, : len(names)], tolerances), breaks, steps)

    def _set_tolerances(self, compiled: Compiled) -> Floats:
        """The absolute one of each state comes back, in the unit that its id has in formulas."""
        structure, runner = self.model.structure, compiled.runner
        integrator = runner.integrator
        integrator.setValue("relative_tolerance", self.relative_tolerance)
        integrator.setValue("absolute_tolerance", self.absolute_tolerance * _smallness(runner, structure))
        integrator.setValue("maximum_num_steps", self.step_limit)
        # libRoadRunner integrates amounts, in an order of its own.
        given = list(integrator.getAbsoluteToleranceVector()) if structure.states else []
        places = {runner.model.getStateVectorId(place): place for place in range(len(given))}
        tolerances = {}
        for name in structure.states:
            entry = structure.symbols[name]
            size = runner[entry.compartment] if entry.compartment and not entry.means_amount else 1.0
            if name in self.own_tolerances:
                given[places[name]] = self.own_tolerances[name] * size
            tolerances[name] = given[places[name]] / size
        if self.own_tolerances:
            integrator.setValue("absolute_tolerance", given)
        for name, (_, slack) in compiled.constraints.items():
            read = structure.inputs([structure.constraints[name]])
            runner[slack] = TOLERANCES * sum(tolerances.get(state, 0.0) for state in read)
        return np.array(list(tolerances.values()))


def moving_columns(structure: Structure) -> tuple[tuple[str, ...], list[str]]:
    """All that moves, the states first, and libRoadRunner's names for what these ids mean in formulas.

    They come along in every run, so that nothing can go wrong unseen in one that nobody asked for.
    """
    names = (*structure.states, *sorted(structure.moving - set(structure.states)))
    return names, [selection(structure, name, structure.symbols[name].means_amount) for name in names]


def cause_of(error: RuntimeError) -> str:
    """CVODE's name for a failure, which libRoadRunner gives only as text."""
    return str(error).split(";")[0].removeprefix("CVODE Error: ").split(":")[0]


def with_more_rows(times: Floats) -> Floats:
    end = times[-1]
    if times[0] == 0 and (end == 0 or np.diff(times).max() <= end / _FEWEST_ROWS):
        return times
    return np.union1d(times, [0.0, *_between(times, _FEWEST_ROWS)])


def is_sound(outcome: Integration | Stall | None) -> TypeGuard[Integration]:
    return isinstance(outcome, Integration) and bool(np.isfinite(outcome.path.states).all())


def _smallness(runner: Any, structure: Structure) -> float:
    """Below 1 for a model in large units, such as mol/l, that has variables starting at 0."""
    if all(structure.symbols[name].value for name in structure.states):
        return 1.0
    largest = max(abs(runner[selection(structure, name)]) for name in structure.states)
    return float(min(1.0, 100 * largest)) if largest > 0 else 1.0


def _steps(runner: Any) -> int:
    """Those of the last call."""
    return int(runner.integrator.getStatistics()["num_steps"])


def _between(times: Floats, count: int) -> Floats:
    """About `count` evenly spaced times up to the last of the increasing `times`, without those next to one of them."""
    spacing = times[-1] / count
    inner = spacing * (np.arange(1, count) - _ODD)
    after = np.searchsorted(times, inner)
    distances = np.minimum(times[after] - inner, np.abs(inner - times[after - 1]))
    return np.asarray(inner[distances > _ODD / 2 * spacing])


def _rows(compiled: Compiled, model: LoadedModel, times: Floats, most_steps: int) -> tuple[Floats, int]:
    """The rows, and the steps that they took."""
    runner, structure = compiled.runner, model.structure
    switches = switches_of(structure)
    edges = [0.0, float(times[-1])]
    if switches.scheduled:
        constants = {name: meaning(runner, structure, name) for name in switches.constants}
        restarts = switching_times(switches, constants, 0.0, edges[-1], model.origin)
        edges[1:1] = restarts[(restarts > 1e-15 * edges[-1]) & (restarts < edges[-1] * (1 - 1e-11))]
    if (
        len(edges) == 2
        and not (compiled.next_switch or most_steps)
        and np.array_equal(times, np.linspace(0, times[-1], len(times)))
    ):
        if len(times) == 1:
            return np.array([runner.getSelectedValues()]), 0
        return np.array(runner.simulate(0, edges[-1], len(times))), _steps(runner)
    if most_steps:
        # libRoadRunner limits only the steps between two rows, so the total is looked at in pauses.
        edges = np.union1d(edges, _between(np.array(edges), _PAUSES)).tolist()
    pieces, taken, steps = [], 0, 0
    for start, end in pairwise(edges):
        if 0 < most_steps < steps:
            raise RuntimeError(TOO_MUCH_WORK)
        wanted = times[taken : np.searchsorted(times, end, side="right")]
        taken += len(wanted)
        compiled.allow(start, end)
        # CVODE cannot take a first step that is lost in rounding.
        wanted = np.where(wanted - start < 1e-13 * wanted, start, wanted)
        grid = np.unique([start, *wanted, end])
        pieces.append(np.array(runner.simulate(times=grid.tolist()))[np.searchsorted(grid, wanted)])
        steps += _steps(runner)
    return np.concatenate(pieces), steps
