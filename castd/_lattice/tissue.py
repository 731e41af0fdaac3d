"""A lattice in memory with its kernel and its threads, ready to take the steps in a table."""

import ctypes
import math
import sys
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache, cached_property
from typing import Self

import casadi as ca
import numpy as np
from numpy.typing import NDArray

from castd._base.arrays import Floats
from castd._equations.equations import equations_of
from castd._lattice.cell import CellFormulas, formulas_of, initial_values, jacobian_of, parameters_in_use
from castd._lattice.kernel import Design, kernel_for, preferred_lanes
from castd._lattice.kicks import Kicks
from castd._lattice.layout import Layout, aligned, interleaved
from castd._lattice.settings import Settings
from castd._lattice.stability import unstable_state
from castd._lattice.tables import JOB, KICK
from castd._sbml.structure import starting_formulas
from castd._simulation.signs import kept_positive

_NEVER = 2**62
_MOST_KINDS = 16  # Of cells with different parameters, for each of which the signs of the states are proved.
_JUMPS = (ca.OP_LT, ca.OP_LE, ca.OP_FLOOR, ca.OP_CEIL, ca.OP_FMOD, ca.OP_SIGN)


class Tissue:
    """Nothing large is allocated before the `with` block, so that `bytes` can be checked first."""

    def __init__(self, settings: Settings, threads: int) -> None:
        self.settings = settings
        model, geometry = settings.model, settings.geometry
        # Giving a name a value frees it from its initial assignment. Each cell's own value then takes that place.
        freed = model.with_values(dict.fromkeys(settings.per_cell, 1.0))
        self.equations = equations_of(freed)
        self.values = self.equations.values(freed)
        self._amplitudes = tuple(settings.noise.values())
        in_use = parameters_in_use(self.equations, self._amplitudes)
        self._varying = tuple(name for name in settings.per_cell if name in in_use)
        self._coupled = tuple((model.states.index(name), rate) for name, rate in settings.couple.items() if rate)
        self._lanes = preferred_lanes()
        scratch = len(settings.noise) + len(self._coupled)
        self.layout = Layout(geometry, len(model.states), scratch, len(self._varying), self._lanes, threads)
        self._kicks = Kicks(settings.kicks, geometry.cells, settings.seed)
        self._keys = np.random.SeedSequence(settings.seed, spawn_key=(0,)).generate_state(len(model.states), np.uint64)

    @property
    def bytes(self) -> int:
        """With the initial state and two saved ones, the values by cell, and a graph's weights."""
        geometry, settings = self.settings.geometry, self.settings
        words = 3 * len(settings.model.states) + 3 * len(settings.per_cell) + (0 if self.layout.axes else 30)
        return self.layout.bytes + 8 * words * geometry.cells

    @cached_property
    def per_cell(self) -> dict[str, Floats]:
        """Cells without a value of their own keep what the model would give them."""
        settings, cells = self.settings, self.settings.geometry.cells
        full = {name: given.ravel() for name, given in settings.per_cell.items() if not isinstance(given, Mapping)}
        for name in _starting_order(settings):
            model = settings.model.with_values(dict.fromkeys(full, 1.0))
            equations = equations_of(model)
            full[name] = initial_values(equations, equations.values(model), full, cells, [name])[0].copy()
            full[name][list(settings.per_cell[name])] = list(settings.per_cell[name].values())
        return full

    @property
    def is_smooth(self) -> bool:
        return not any(code in _JUMPS for code, _, _ in self._formulas.rates)

    @cached_property
    def _formulas(self) -> CellFormulas:
        return formulas_of(self.equations, tuple(self.values), self._varying, self._amplitudes, self._floored)

    @cached_property
    def _floored(self) -> tuple[int, ...]:
        """The states that the equations keep at or above 0 in every cell. So do coupling and kicks, but not noise."""
        settings = self.settings
        if any(len(np.unique(self.per_cell[name][:1000])) > _MOST_KINDS for name in self._varying):
            return ()  # This spares sorting them all.
        kinds = (
            np.unique(np.array([self.per_cell[name] for name in self._varying]), axis=1).T if self._varying else [()]
        )
        if len(kinds) > _MOST_KINDS:
            return ()
        kept = {
            kept_positive(settings.model.with_values(dict(zip(self._varying, kind, strict=True)))) for kind in kinds
        }
        names = kept.pop()
        # The proof for each rests on all the others.
        starts = [row.min() for name, row in zip(settings.model.states, self.initial, strict=True) if name in names]
        if kept or not names.isdisjoint(settings.noise) or min(starts, default=0) < 0:
            return ()
        return tuple(position for position, name in enumerate(settings.model.states) if name in names)

    def __enter__(self) -> Self:
        settings, layout = self.settings, self.layout
        states, cells = settings.model.states, settings.geometry.cells
        self.initial = initial_values(self.equations, self.values, self.per_cell, cells, states)
        self._jacobian = jacobian_of(self.equations, tuple(self.values), self._varying)
        # Some evenly spread cells, and those with extreme values of their own.
        outliers = [find(row) for row in self.per_cell.values() for find in (np.argmin, np.argmax)]
        self._watched = np.concatenate([np.linspace(0, cells - 1, min(cells, 1000)), outliers]).astype(np.intp)
        self._kernel = kernel_for(
            Design(
                formulas=self._formulas,
                states=len(states),
                coupled=self._coupled,
                noisy=tuple(map(states.index, settings.noise)),
                floored=self._floored,
                recorded=tuple(map(states.index, settings.columns)),
                axes=layout.axes,
                cells=cells,
                pitch=layout.pitch,
                lanes=self._lanes,
            )
        )
        self._tasks = layout.allocate(np.array([self.per_cell[name] for name in self._varying]).reshape(-1, cells))
        self._masks = aligned((self._lanes + 1, self._lanes)).view(np.uint32)
        lanes = np.arange(self._lanes).reshape(-1, 2).repeat(2, axis=0).ravel()
        self._masks[lanes < np.arange(self._lanes + 1)[:, None]] = 2**31 - 1
        self._meeting = aligned((16,)).view(np.int64)
        self._jobs = jobs = np.zeros(layout.threads, JOB)
        jobs["tasks"] = [tasks.ctypes.data for tasks in self._tasks]
        jobs["task_count"] = [tasks.shape[1] for tasks in self._tasks]
        jobs["keys"], jobs["meeting"] = self._keys.ctypes.data, self._meeting.ctypes.data
        jobs["masks"] = self._masks.ctypes.data
        jobs["threads"], jobs["pause"] = layout.threads, _pause_address()
        if not layout.axes:
            self._graph = interleaved(settings.geometry.weights(), self._lanes)
            jobs["link_starts"], jobs["neighbours"], jobs["weights"] = (array.ctypes.data for array in self._graph)
        self._pool = ThreadPoolExecutor(max(1, layout.threads - 1))
        return self

    def __exit__(self, *_: object) -> None:
        self._meeting[0] = _NEVER
        self._pool.shutdown()

    def advance(self, steps: NDArray[np.void], dt: float, origin: float) -> Floats:
        """Take the steps, where number 0 starts at `origin`. Gives the largest errors and sizes by group and state."""
        groups = int(steps["group"][-1]) + 1
        # The spare groups keep what different threads write apart.
        found = aligned((len(self._jobs), groups + 64, len(self.equations.states), self._lanes)).view(np.uint32)
        # Kept here, so that they outlive the other threads even if this one is interrupted.
        self._in_use = steps, found, (kicks := self._kick_tables(steps, dt, origin))
        jobs = self._jobs
        jobs["steps"], jobs["step_count"] = steps.ctypes.data, len(steps)
        jobs["kicks"], jobs["later_kicks"] = (table.ctypes.data for table in kicks)
        jobs["noise_scale"] = 1 / math.sqrt(dt)
        jobs["extremes"] = [own.ctypes.data for own in found]
        self._meeting[0] = 0
        own, *others = (jobs.ctypes.data + JOB.itemsize * thread for thread in range(len(jobs)))
        running = [self._pool.submit(self._kernel.run, job) for job in others]
        self._kernel.run(own)
        wait(running)
        halves = found[:, :groups].reshape(len(jobs), groups, -1, self._lanes // 2, 2, 2).transpose(0, 3, 5, 4, 1, 2)
        extremes: Floats = (np.ascontiguousarray(halves, np.int64).max(axis=(0, 1, 2)) << 32).view(float)
        return np.where(np.isfinite(extremes), extremes, np.inf) / [[[3]], [[1]]]

    def unstable_state(self, side: int, time: float, dt: float) -> str | None:
        state = unstable_state(self._jacobian, self.layout.sample(side, self._watched), time, dt)
        return None if state is None else self.equations.states[state]

    def _kick_tables(self, steps: NDArray[np.void], dt: float, origin: float) -> list[NDArray[np.void]]:
        """A kick moves to the nearest end of a step, but stays on its own side of a frame there.

        That keeps the means over frames right to second order in the step.
        """
        settings = self.settings
        lists = [[np.array([(_NEVER, 0, 0.0)], KICK)] for _ in range(2)]
        positions = np.flatnonzero(steps["counts"])
        for kind, kick in enumerate(settings.kicks):
            if kick.rate and len(positions):
                first = steps["number"][positions[0]]
                bounds = origin + dt / 2 * (2 * first + 1 + np.arange(2 * len(positions) + 1))
                bounds[0] = bounds[0] if first else origin
                times, cells, sizes = self._kicks.between(kind, bounds[0], bounds[-1])
                step, later = np.divmod(bounds.searchsorted(times, "right") - 1, 2)
                table = np.empty(len(times), KICK)
                table["order"] = positions[step] * settings.geometry.cells + cells
                table["offset"], table["size"] = self.equations.states.index(kick.state) * self.layout.pitch, sizes
                for which, tables in enumerate(lists):
                    tables.append(table[later == which])
        return [table[table["order"].argsort(kind="stable")] for table in map(np.concatenate, lists)]


def _starting_order(settings: Settings) -> list[str]:
    """The names that are given for single cells, each after those that its initial assignment reads."""
    order = starting_formulas(settings.model.structure, frozenset())
    return [name for name in order if isinstance(settings.per_cell.get(name), Mapping)]


@cache
def _pause_address() -> int:
    if sys.platform == "win32":
        function = ctypes.windll.kernel32.SwitchToThread
    else:
        function = ctypes.CDLL(None).sched_yield
    return ctypes.cast(function, ctypes.c_void_p).value or 0
