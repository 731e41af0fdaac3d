"""libRoadRunner's run, step by step and piece by piece, so that events are seen exactly and the work can be counted."""

import warnings
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.effort import Budget
from castd._models.loaded import LoadedModel
from castd._sbml.expression import nodes
from castd._simulation.attempt import BASE_ERROR, Attempt, cause_of, moving_columns
from castd._simulation.engine import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE
from castd._simulation.precision import Path, doubts_about
from castd._simulation.recovery import loosenings, unresolved
from castd._simulation.runner import Compiled, freshly_compiled, meaning, selection
from castd._simulation.signs import lift_dips
from castd._simulation.switches import switches_of, switching_times

Result = TypeVar("Result")

# The effort of a step or of factoring a matrix, of each operation in the formulas at each step, and of a restart.
_STEP_COST, _OPERATION_COST, _RESTART_COST = 1000.0, 8.0, 2e5
_MOST_VALUES = 2_000_000  # In one piece of a run, which bounds the memory.
_MOST_ROWS = 200_000
_MOST_SWITCHES = 2000  # In one piece.
# Absolute tolerances for a state that can grow back from near zero. The later ones are for when the first fails.
_DEPTHS = (1e-280, 1e-100, 1e-30)
_SHORTEST = 1e-13  # As a share of the time. CVODE cannot take a step that is lost in rounding.
# Step by step, libRoadRunner would go on for ever with steps that no longer add to the time. So no step may be shorter
# than this share of its piece's end. A run from 0 also stops at these shares of its length, to allow short first steps.
_SHORTEST_STEP, _EARLY_STOPS = 1.2e-16, np.geomspace(1e-15, 0.1, 15) * 0.987654
_LOOKED_AT = 2000  # Rows of a piece that are searched for states that need a tighter tolerance.


class StallError(Exception):
    """The solver failed. `values` are those of the columns at its last step, and `small` as `unresolved` gives them."""

    def __init__(self, time: float, cause: str, values: dict[str, float], small: dict[str, float]) -> None:
        super().__init__(cause)
        self.time, self.cause, self.values, self.small = time, cause, values, small


class _LostError(Exception):
    """Its arguments are states that have fallen below the tolerance, and can grow back."""


class _FirstStepError(Exception):
    """The shortest step was too long to start with, as it is when an event begins to feed a state that is nearly 0."""


class Tracer:
    def __init__(
        self, attempt: Attempt, compiled: Compiled, columns: Sequence[str], budget: Budget, shortest_step: float
    ) -> None:
        self._shortest_step = shortest_step
        self._attempt, self._runner, self._columns, self.budget = attempt, compiled.runner, columns, budget
        self._compiled, structure = compiled, attempt.model.structure
        self._moving, meanings = moving_columns(structure)
        wanted = ["time", *(selection(structure, name) for name in columns), *meanings, *compiled.bases]
        self._runner.timeCourseSelections = unique = list(dict.fromkeys(wanted))
        self._places = [unique.index(name) for name in wanted]
        self._tolerances = attempt._set_tolerances(compiled)
        self._switches = switches_of(structure)
        self._constants = {name: meaning(self._runner, structure, name) for name in self._switches.constants}
        operations = sum(1 for _, formula in structure.formulas() for _ in nodes(formula))
        self._step_cost = _STEP_COST + _OPERATION_COST * operations
        self._last = np.array(self._runner.getSelectedValues())[self._places]
        self._first = self._last[1 : 1 + len(columns)]
        self._largest = np.zeros(len(self._moving) + len(compiled.bases))  # Of each of these so far.
        self._reach = np.inf  # How far ahead switches are sought, once there have been too many for one piece.

    @property
    def time(self) -> float:
        return float(self._last[0])

    def has_reached(self, time: float) -> bool:
        return time - self.time <= _SHORTEST * time

    def run(self, until: float) -> Floats:
        """Rows of time and the columns, at each step and on both sides of each event. A long piece ends early."""
        room = int(min(_MOST_ROWS, _MOST_VALUES // len(self._places), max(0, self.budget.left) / self._step_cost + 2))
        pieces = [self._last[None]]
        stops = self._stops(until)
        for end in [*(stops[0] * _EARLY_STOPS if self.time == 0 else ()), *stops]:
            if room > 1 and not self.has_reached(end):
                pieces.append(self._piece(end, room))
                room -= len(pieces[-1]) + int(_RESTART_COST / self._step_cost)
        rows = np.concatenate(pieces)
        self.budget.spend(len(rows) * self._step_cost + len(pieces) * _RESTART_COST)
        self._check(rows)
        rows = rows[:, : 1 + len(self._columns)]
        lift_dips(self._attempt.model, self._columns, rows[:, 1:], self._first)
        return rows

    def limit_step(self, length: float) -> None:
        """0 means no limit."""
        self._runner.integrator.setValue("maximum_time_step", length)

    def _stops(self, until: float) -> list[float]:
        if not self._switches.scheduled:
            return [until]
        origin, end = self._attempt.model.origin, min(until, self.time + self._reach)
        times = switching_times(self._switches, self._constants, self.time, end, origin)
        stops = [*times[times < end].tolist(), end]
        self._reach = 1.2 * (stops[_MOST_SWITCHES] - self.time) if len(stops) > _MOST_SWITCHES else np.inf
        return stops[:_MOST_SWITCHES]

    def _piece(self, end: float, room: int) -> Floats:
        self._runner.integrator.setValue("max_output_rows", room)
        self._runner.integrator.setValue("minimum_time_step", self._shortest_step * end if self.time else 0.0)
        self._compiled.allow(self.time, end)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # It warns when the rows run out, which is expected.
                rows = np.array(self._runner.simulate(self.time, end))[1:, self._places]
        except RuntimeError as error:
            if self._shortest_step and not self._runner.integrator.getStatistics()["last_order"]:
                raise _FirstStepError from None
            # Its rows are lost, but the model still holds the solver's last trial.
            last = np.array(self._runner.getSelectedValues())[self._places]
            self.budget.spend(room * self._step_cost / 10)
            raise self._stall(
                last if np.isfinite(last).all() else [last[0], *self._last[1:]], cause_of(error)
            ) from None
        self.budget.spend(self._runner.integrator.getStatistics()["num_lin_solv_setups"] * self._step_cost)
        self._last = rows[-1] if len(rows) else self._last
        return rows

    def _stall(self, row: Sequence[float] | Floats, cause: str) -> StallError:
        values = dict(zip(self._columns, map(float, row[1:]), strict=False))
        state = np.array(row[1 + len(self._columns) :][: len(self._tolerances)])
        # A tolerance is scaled by the initial value, which a state may have left far behind.
        tolerances = np.maximum(self._tolerances, self._attempt.absolute_tolerance * self._largest[: len(state)])
        small = unresolved(self._attempt.model.structure, state, tolerances)
        return StallError(float(row[0]), cause, values, small)

    def _check(self, rows: Floats) -> None:
        moving, bases = np.split(rows[:, 1 + len(self._columns) :], [len(self._moving)], axis=1)
        broken = ~np.isfinite(moving[:, : len(self._tolerances)]).all(axis=1)
        self._largest = np.fmax(self._largest, np.abs(rows[~broken, 1 + len(self._columns) :]).max(axis=0, initial=0))
        broken |= (bases < -BASE_ERROR * self._largest[len(self._moving) :]).any(axis=1)
        if broken.any():
            raise self._stall(rows[max(0, broken.argmax() - 1)], "a state stopped being a real number")
        some = slice(None, None, 1 + len(rows) // _LOOKED_AT)
        path = Path(self._attempt.model, rows[some, 0], self._moving, moving[some], self._tolerances)
        if lost := [name for name in doubts_about(path, 1.0).lost if name not in self._attempt.own_tolerances]:
            raise _LostError(*lost)


def traced(
    model: LoadedModel, columns: Sequence[str], budget: Budget, read: Callable[[Tracer], Result], factor: float = 1.0
) -> Result:
    """What `read` makes of a run from time 0. It is called again if the run has to be repeated with a remedy.

    `factor` multiplies the tolerances.
    """
    attempt = Attempt(model, (), 0, factor * RELATIVE_TOLERANCE, factor * ABSOLUTE_TOLERANCE, _MOST_ROWS)
    depths, deep, shortest_step = list(_DEPTHS), set[str](), _SHORTEST_STEP
    loosened: list[dict[str, float]] = [{}]  # The one in use, and those left to try.
    while True:
        attempt = attempt.but(own_tolerances=loosened[0] | dict.fromkeys(deep, depths[0]))
        with freshly_compiled(model, 0, rescued=attempt.rescued, held=True) as compiled:
            integrator = compiled.runner.integrator
            integrator.setValue("variable_step_size", True)
            try:
                return read(Tracer(attempt, compiled, columns, budget, shortest_step))
            except _FirstStepError:
                shortest_step = 0.0
            except _LostError as lost:
                deep.update(lost.args)
            except StallError as stall:
                if not attempt.rescued:
                    attempt = attempt.but(rescued=True)
                elif deep and len(depths) > 1:
                    del depths[0]
                elif not (loosened := loosened[1:] if loosened[0] else loosenings(model.structure, stall.small)):
                    raise
            finally:
                # The runner is used again.
                integrator.setValue("variable_step_size", False)
                for limit in ("minimum_time_step", "maximum_time_step"):
                    integrator.setValue(limit, 0.0)
