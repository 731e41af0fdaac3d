"""A deterministic time course: one run in libRoadRunner, and further ones where that fails or cannot be trusted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeGuard

import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import ComputationError
from castd._base.notes import Note
from castd._models.model import Model
from castd._sbml.evaluation import with_definitions
from castd._sbml.expression import JUMPS, operators_in
from castd._simulation.attempt import TOO_MUCH_WORK, Attempt, Run, Stall, apart_from
from castd._simulation.constraints import first_breaks, notes_on
from castd._simulation.draws import with_start_drawn
from castd._simulation.failures import explain_failure
from castd._simulation.precision import RESOLVED, doubts_about
from castd._simulation.runner import fresh_runner as fresh_runner
from castd._simulation.runner import meaning as meaning
from castd._simulation.runner import selection as selection
from castd._simulation.signs import kept_positive
from castd._simulation.switches import switches_of

RELATIVE_TOLERANCE = 1e-10
# libRoadRunner multiplies this by each variable's initial amount, or by its volume where that is 0.
ABSOLUTE_TOLERANCE = 1e-14

_FIRST_STEP_LIMIT, _LAST_STEP_LIMIT = 100_000, 100_000_000
# A run that gets no further than this share of its duration with more steps is stuck.
_PROGRESS = 1e-5
# However few rows are asked for, the run is looked at in this many.
_FEWEST_ROWS = 200
# Absolute tolerances for a state that must be followed however small it gets. The first is near the end of the
# floating-point numbers, and the others are for when the solver cannot meet it.
_DEPTHS = (1e-280, 1e-100, 1e-30)
# What the absolute tolerance is multiplied by, where a jump in the rates is too sharp for it.
_LOOSENINGS = (1e3, 1e6, 1e9)
_FEW_STEPS = 10_000  # For those runs. More would only let one crawl along a jump that it should have crossed.
_MOST_REFINEMENTS = 3
# A tolerance below the rounding in a state's rate makes the solver crawl. So such a run gets a limit on its steps.
_MORE_STEPS, _TIMES_THE_STEPS = 200_000, 10
_FARTHEST_FORECAST = 100


@dataclass(frozen=True)
class Solution:
    rows: Floats
    notes: tuple[Note, ...]  # What a user who reads the rows should know.


def integrate(
    model: Model,
    times: Floats,
    columns: Sequence[str],
    *,
    relative_tolerance: float = RELATIVE_TOLERANCE,
    absolute_tolerance: float = ABSOLUTE_TOLERANCE,
) -> Floats:
    """A row of `columns` for each of the increasing `times`. The model starts afresh at time 0."""
    tolerances = {"relative_tolerance": relative_tolerance, "absolute_tolerance": absolute_tolerance}
    return solve(model, times, columns, amounts=False, seed=0, constrained=False, **tolerances).rows


def solve(
    model: Model,
    times: Floats,
    columns: Sequence[str],
    *,
    amounts: bool,
    seed: int,
    constrained: bool,
    relative_tolerance: float,
    absolute_tolerance: float,
) -> Solution:
    """The same with notes. With `constrained`, they tell of broken constraints too."""
    model = with_start_drawn(model, seed)
    structure, grid = model._structure, _with_more_rows(times)
    selections = tuple(selection(structure, name, amounts) for name in columns)
    first = Attempt(model, selections, seed, relative_tolerance, absolute_tolerance, _FIRST_STEP_LIMIT, constrained)
    attempt, run = _finished(first, grid)
    run, notes = _refined(attempt, run)
    rows = run.columns if grid is times else run.columns[np.searchsorted(grid, times)]
    # What is left below 0 in these is the solver's error.
    if (dipping := (rows < 0).any(axis=0) & (run.columns[0] >= 0)).any():
        dipping &= [name in kept_positive(model) for name in columns]
        rows[:, dipping] = np.maximum(rows[:, dipping], 0)
    if constrained and structure.constraints:
        at_start = first_breaks(structure, grid[:1], run.path.values(slice(1)))
        notes += notes_on({**run.breaks, **at_start}, model._clock)
    return Solution(rows, tuple(notes))


def _with_more_rows(times: Floats) -> Floats:
    end = times[-1]
    if times[0] == 0 and (end == 0 or np.diff(times).max() <= end / _FEWEST_ROWS):
        return times
    return np.union1d(times, [0.0, *apart_from(times, np.linspace(0, end, _FEWEST_ROWS + 1))])


def _finished(first: Attempt, grid: Floats) -> tuple[Attempt, Run]:
    """The first attempt that gets to the end with finite states."""
    first, outcome = _persevered(first, grid, -np.inf)
    if _is_sound(outcome):
        if np.isnan(outcome.columns).any() and _is_sound(other := first.but(rescued=True).run(grid)):
            return first.but(rescued=True), other
        return first, outcome
    before = outcome if isinstance(outcome, Run) else _until_just_before(first, outcome)
    for attempt, other in _remedied(first, grid, outcome.time if isinstance(outcome, Stall) else 0.0, before):
        if _is_sound(other):
            return attempt, other
    model = first.model
    if isinstance(outcome, Stall):
        raise explain_failure(model, outcome.time, outcome.cause, {} if before is None else _last_state(model, before))
    row, column = np.argwhere(~np.isfinite(outcome.path.states))[0]
    raise ComputationError(
        f"{model._origin}: {outcome.path.names[column]} is {outcome.path.rows[row, column]} at time "
        f"{model._clock + grid[row]:.6g}. Look for a division by zero, or a root or logarithm of a negative number."
    )


def _persevered(attempt: Attempt, grid: Floats, reached: float) -> tuple[Attempt, Run | Stall]:
    """Rows far apart need many steps between them. Allow more for as long as that gets further."""
    while isinstance(outcome := attempt.run(grid), Stall):
        is_stuck = outcome.time - reached < _PROGRESS * grid[-1] or attempt.step_limit > _LAST_STEP_LIMIT
        if outcome.cause != TOO_MUCH_WORK or is_stuck:
            break
        attempt, reached = attempt.but(step_limit=4 * attempt.step_limit), outcome.time
    return attempt, outcome


def _until_just_before(attempt: Attempt, stall: Stall) -> Run | None:
    """The solver forgets its state when it fails, so it runs again."""
    for margin in (1e-9, 1e-6, 1e-3, 1e-1, 1.0):
        if isinstance(run := attempt.run(_with_more_rows(np.unique([0.0, stall.time * (1 - margin)]))), Run):
            return run
    return None


def _last_state(model: Model, run: Run) -> dict[str, float]:
    """With species in concentration."""
    values, symbols = with_definitions(model._structure, run.path.values(-1)), model._structure.symbols
    sizes = {name: values[symbols[name].compartment] for name in run.path.names if symbols[name].means_amount}
    names = [name for name in run.path.names if name not in model._structure.algebraic_variables]
    return {name: float(values[name] / sizes.get(name, 1)) for name in names}


def _remedied(
    failed: Attempt, grid: Floats, reached: float, before: Run | None
) -> Iterator[tuple[Attempt, Run | Stall]]:
    """Other attempts and their outcomes. `before` is the failed one, up to just before it failed."""
    failed = failed.but(step_limit=_FIRST_STEP_LIMIT)
    yield _persevered(failed.but(rescued=True), grid, reached)
    if not _is_sound(before):
        return
    path, structure = before.path, failed.model._structure
    tolerances = dict(zip(structure.states, path.tolerances.tolist(), strict=True))
    small = [
        name for name, last in zip(tolerances, path.states[-1], strict=True) if abs(last) < RESOLVED * tolerances[name]
    ]
    # The solver may have let a state through 0, from where it ran away or met a pole.
    if suspects := [*doubts_about(path, 1.0).lost, *(name for name in small if path.values(0)[name])]:
        steps = before.steps * min(grid[-1] / (path.times[-1] or grid[-1]), _FARTHEST_FORECAST)
        yield from ((attempt, attempt.run(grid)) for attempt in _tightenings(failed, {}, suspects, steps))
    # Or it cannot step across a jump in a rate as finely as a state near 0 demands.
    if small and any(not operators_in(formula).isdisjoint(JUMPS) for formula in structure.dynamics()):
        for factor in _LOOSENINGS:
            attempt = failed.but(
                own_tolerances={name: factor * tolerances[name] for name in small}, step_limit=_FEW_STEPS
            )
            yield attempt, attempt.run(grid)


def _refined(attempt: Attempt, run: Run) -> tuple[Run, list[Note]]:
    """Run again with tighter absolute tolerances for the states that need them."""
    if len(run.path.times) == 1:
        return run, []
    remedied = attempt.own_tolerances
    for refinement in range(_MOST_REFINEMENTS + 1):
        doubts = doubts_about(run.path, min(1.0, ABSOLUTE_TOLERANCE / attempt.absolute_tolerance))
        own = attempt.own_tolerances
        scaled = {
            name: max(ABSOLUTE_TOLERANCE * size, _DEPTHS[0]) for name, size in doubts.faint.items() if name not in own
        }
        deep = [
            name for name in (*doubts.lost, *doubts.magnified) if name not in scaled and own.get(name) not in _DEPTHS
        ]
        if not (scaled or deep) or refinement == _MOST_REFINEMENTS:
            break
        tighter = _tightenings(attempt, scaled, deep, run.steps)
        outcomes = ((one, one.run(run.path.times)) for one in tighter)
        if (better := next(((one, outcome) for one, outcome in outcomes if _is_sound(outcome)), None)) is None:
            break
        attempt, run = better
    notes = []
    if names := [name for name in doubts.faint if name in remedied]:
        text = f"a jump in the rates kept the solver from resolving {_listed(names)}. Such small values may be wrong."
        notes.append(Note("unresolved", names[0], text))
    if doubts.lost:
        size = RESOLVED * run.path.tolerances[run.path.names.index(doubts.lost[0])]
        text = (
            f"the solver cannot follow {_listed(doubts.lost)} below about {size:.0e}, from where there can be "
            "growth again. Whether and when that comes may be wrong."
        )
        notes.append(Note("unresolved", doubts.lost[0], text))
    return run, notes


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:8]) + ", ..." * (len(names) > 8)


def _tightenings(attempt: Attempt, scaled: dict[str, float], deep: list[str], steps: float) -> Iterator[Attempt]:
    """`steps` are what the run takes as it is."""
    attempt = attempt.but(most_steps=round(_MORE_STEPS + _TIMES_THE_STEPS * steps))
    for depth in _DEPTHS if deep else _DEPTHS[:1]:
        tolerances = {**attempt.own_tolerances, **scaled, **dict.fromkeys(deep, depth)}
        # The tighter the tolerance, the less can the solver step across a jump.
        is_switched = bool(switches_of(attempt.model._structure).scheduled)
        yield attempt.but(own_tolerances=tolerances, rescued=attempt.rescued or is_switched)


def _is_sound(outcome: Run | Stall | None) -> TypeGuard[Run]:
    return isinstance(outcome, Run) and bool(np.isfinite(outcome.path.states).all())
