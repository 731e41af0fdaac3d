"""The one module that touches libRoadRunner."""

import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import roadrunner

from castd._base.arrays import Floats
from castd._base.errors import ComputationError, InputError
from castd._models.model import Model
from castd._sbml import document
from castd._sbml.editing import Editor
from castd._sbml.expression import symbol
from castd._sbml.structure import Structure
from castd._simulation.failures import explain_failure
from castd._simulation.switches import switches_of, switching_times

RELATIVE_TOLERANCE = 1e-10
# libRoadRunner multiplies this by each variable's initial amount, or by its volume where that is 0.
ABSOLUTE_TOLERANCE = 1e-14

_FIRST_STEP_LIMIT = 100_000
_LOCK = threading.RLock()


class _Stall(NamedTuple):
    time: float
    cause: str


def integrate(
    model: Model,
    times: Floats,
    columns: Sequence[str],
    *,
    amounts: bool = False,
    relative_tolerance: float = RELATIVE_TOLERANCE,
    absolute_tolerance: float = ABSOLUTE_TOLERANCE,
) -> Floats:
    """A row of `columns` for each of the increasing `times`. The model starts afresh at time 0."""
    structure = model._structure
    # The states come along, so that a NaN cannot hide in one that nobody asked for.
    names = [*columns, *structure.states, *sorted(structure.event_targets - set(structure.states))]
    selections = [selection(structure, name, amounts and index < len(columns)) for index, name in enumerate(names)]

    def attempt(grid: Floats, step_limit: int) -> Floats | _Stall:
        with fresh_runner(model) as runner:
            integrator = runner.integrator
            integrator.setValue("relative_tolerance", relative_tolerance)
            integrator.setValue("absolute_tolerance", absolute_tolerance * _smallness(runner, structure))
            integrator.setValue("maximum_num_steps", step_limit)
            runner.timeCourseSelections = selections
            try:
                return _run(runner, model, grid)
            except RuntimeError as error:
                cause = str(error).split(";")[0].removeprefix("CVODE Error: ").split(":")[0]
                return _Stall(runner.model.getTime(), cause)

    step_limit, before = _FIRST_STEP_LIMIT, -np.inf
    while isinstance(rows := attempt(times, step_limit), _Stall):
        # Rows far apart need many steps between them. Allow more for as long as that helps.
        if rows.cause != "CV_TOO_MUCH_WORK" or rows.time - before < 1e-5 * times[-1] or step_limit > 1e8:
            # The solver forgets its state when it fails, so run again to just before that.
            for margin in (1e-9, 1e-6, 1e-3, 1e-1, 1.0):
                last = attempt(np.unique([0.0, rows.time * (1 - margin)]), step_limit)
                if not isinstance(last, _Stall):
                    values = dict(zip(names[len(columns) :], last[-1, len(columns) :], strict=True))
                    raise explain_failure(model, rows.time, rows.cause, values)
            raise explain_failure(model, rows.time, rows.cause, {})
        step_limit, before = 4 * step_limit, rows.time
    if not np.isfinite(rows.sum()):
        for row, column in np.argwhere(~np.isfinite(rows)):
            if names[column] in structure.states:
                raise ComputationError(
                    f"{model._origin}: {names[column]} is {rows[row, column]} at time {times[row]:.6g}. "
                    "Look for a division by zero, or a root or logarithm of a negative number."
                )
    return rows[:, : len(columns)]


def selection(structure: Structure, name: str, amounts: bool = False) -> str:
    """libRoadRunner's name for a column. Its bare species id is the amount."""
    entry = structure.symbols.get(name)
    return f"[{name}]" if entry and entry.compartment and not amounts else name


@contextmanager
def fresh_runner(model: Model) -> Iterator[Any]:
    """A quiet RoadRunner at the model's initial state, for this thread alone until the block ends."""
    model._check_runnable()
    with _LOCK:
        level = roadrunner.Logger.getLevel()
        roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
        try:
            yield _prepare(model)
        finally:
            roadrunner.Logger.setLevel(level)


def _prepare(model: Model) -> Any:
    structure = model._structure
    if structure.algebraic_rules or any(event.delay or event.may_fire_at_start for event in structure.events):
        # A reset keeps events that are still waiting, and would fire those at time 0 twice.
        return _compile.__wrapped__(model._source, structure, model._changes, model._origin)
    baked = _must_be_baked(structure)
    changes = tuple(change for change in model._changes if change[0] in baked)
    runner = _compile(model._source, structure, changes, model._origin)
    runner.resetAll()
    for name, value in model._changes:
        if name not in baked:
            runner[name] = value
    return runner


@lru_cache(maxsize=32)
def _must_be_baked(structure: Structure) -> frozenset[str]:
    """Symbols that libRoadRunner reads while it resets. A change to one of them has to be in the SBML."""
    sizes = [name for name, entry in structure.symbols.items() if entry.kind in ("compartment", "stoichiometry")]
    read_early = [
        *structure.initial_assignments.values(),
        *map(symbol, [*sizes, *structure.initial_assignments]),
        *(formula for site, formula in structure.formulas() if site.kind == "event"),
        *switches_of(structure).watched,
    ]
    # Absolute tolerances are scaled by the initial values in the SBML.
    species = [name for name, entry in structure.symbols.items() if entry.kind == "species"]
    return frozenset([*structure.inputs(read_early), *structure.states, *species])


@lru_cache(maxsize=16)
def _compile(source: str, structure: Structure, changes: tuple[tuple[str, float], ...], origin: str) -> Any:
    sbml = _with_watchers(document.with_values(source, dict(changes)), structure, origin)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Model id .* matches an attribute")  # Only item access is used here.
            return roadrunner.RoadRunner(sbml)
    except (RuntimeError, ValueError) as error:
        raise InputError(f"{origin}: libRoadRunner cannot load it: {str(error).split(', at ')[0][:400]}") from None


def _with_watchers(sbml: str, structure: Structure, origin: str) -> str:
    """Add events that assign nothing, but make the solver stop where a watched condition flips."""
    watched = switches_of(structure).watched
    if not watched:
        return sbml
    editor = Editor(sbml, origin)
    for position, condition in enumerate(watched):
        editor.add_event(f"watcher_{position}", condition)
    return editor.text()


def _smallness(runner: Any, structure: Structure) -> float:
    """Below 1 for a model in large units, such as mol/l, that has variables starting at 0."""
    if all(structure.symbols[name].value for name in structure.states):
        return 1.0
    largest = max(abs(runner[selection(structure, name)]) for name in structure.states)
    return float(min(1.0, 100 * largest)) if largest > 0 else 1.0


def _run(runner: Any, model: Model, times: Floats) -> Floats:
    structure = model._structure
    switches = switches_of(structure)
    edges = [0.0, float(times[-1])]
    if switches.scheduled:
        constants = {name: meaning(runner, structure, name) for name in switches.constants}
        restarts = switching_times(switches, constants, 0.0, edges[-1], model._origin)
        edges[1:1] = restarts[(restarts > 1e-15 * edges[-1]) & (restarts < edges[-1] * (1 - 1e-11))]
    if len(edges) == 2 and times[0] == 0 and np.array_equal(times, np.linspace(0, times[-1], len(times))):
        if len(times) == 1:
            return np.array([runner.getSelectedValues()])
        return np.array(runner.simulate(0, edges[-1], len(times)))
    pieces, taken = [], 0
    for start, end in pairwise(edges):
        wanted = times[taken : np.searchsorted(times, end, side="right")]
        taken += len(wanted)
        # CVODE cannot take a first step that is lost in rounding.
        wanted = np.where(wanted - start < 1e-13 * wanted, start, wanted)
        grid = np.unique([start, *wanted, end])
        pieces.append(np.array(runner.simulate(times=grid.tolist()))[np.searchsorted(grid, wanted)])
    return np.concatenate(pieces)


def meaning(runner: Any, structure: Structure, name: str) -> float:
    """The value that an id has in formulas."""
    return float(runner[selection(structure, name, amounts=structure.symbols[name].means_amount)])
