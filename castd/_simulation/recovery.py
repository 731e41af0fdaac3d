"""Getting a run to its end where the solver fails, or else saying why it does."""

from collections.abc import Iterator, Mapping

import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import ComputationError
from castd._models.loaded import LoadedModel
from castd._sbml.evaluation import with_definitions
from castd._sbml.expression import JUMPS, operators_in
from castd._sbml.structure import Structure
from castd._simulation.attempt import (
    FIRST_STEP_LIMIT,
    TOO_MUCH_WORK,
    Attempt,
    Integration,
    Stall,
    is_sound,
    with_more_rows,
)
from castd._simulation.failures import explain_failure
from castd._simulation.precision import RESOLVED, doubts_about
from castd._simulation.refinement import tightenings

_LAST_STEP_LIMIT = 100_000_000
# A run that gets no further than this share of its duration with more steps is stuck.
_PROGRESS = 1e-5
# What the absolute tolerance is multiplied by, where a jump in the rates is too sharp for it.
_LOOSENINGS = (1e3, 1e6, 1e9)
_FEW_STEPS = 10_000  # For those runs. More would only let one crawl along a jump that it should have crossed.
# The steps of a whole run are estimated from its first part, but as no more than this many times those.
_FARTHEST_FORECAST = 100


def finished(first: Attempt, grid: Floats) -> tuple[Attempt, Integration]:
    """The first attempt that gets to the end with finite states."""
    first, outcome = _persevered(first, grid, -np.inf)
    if is_sound(outcome):
        if np.isnan(outcome.columns).any() and is_sound(other := first.but(rescued=True).run(grid)):
            return first.but(rescued=True), other
        return first, outcome
    before = outcome if isinstance(outcome, Integration) else _until_just_before(first, outcome)
    for attempt, other in _remedied(first, grid, outcome.time if isinstance(outcome, Stall) else 0.0, before):
        if is_sound(other):
            return attempt, other
    model = first.model
    if isinstance(outcome, Stall):
        raise explain_failure(model, outcome.time, outcome.cause, {} if before is None else _last_state(model, before))
    row, column = np.argwhere(~np.isfinite(outcome.path.states))[0]
    raise ComputationError(
        f"{model.origin}: {outcome.path.names[column]} is {outcome.path.rows[row, column]} at time "
        f"{model.clock + grid[row]:.6g}. Look for a division by zero, or a root or logarithm of a negative number."
    )


def _persevered(attempt: Attempt, grid: Floats, reached: float) -> tuple[Attempt, Integration | Stall]:
    """Rows far apart need many steps between them. Allow more for as long as that gets further."""
    while isinstance(outcome := attempt.run(grid), Stall):
        is_stuck = outcome.time - reached < _PROGRESS * grid[-1] or attempt.step_limit > _LAST_STEP_LIMIT
        if outcome.cause != TOO_MUCH_WORK or is_stuck:
            break
        attempt, reached = attempt.but(step_limit=4 * attempt.step_limit), outcome.time
    return attempt, outcome


def _until_just_before(attempt: Attempt, stall: Stall) -> Integration | None:
    """The solver forgets its state when it fails, so it runs again."""
    for margin in (1e-9, 1e-6, 1e-3, 1e-1, 1.0):
        if isinstance(run := attempt.run(with_more_rows(np.unique([0.0, stall.time * (1 - margin)]))), Integration):
            return run
    return None


def _last_state(model: LoadedModel, run: Integration) -> dict[str, float]:
    """With species in concentration."""
    values, symbols = with_definitions(model.structure, run.path.values(-1)), model.structure.symbols
    sizes = {name: values[symbols[name].compartment] for name in run.path.names if symbols[name].means_amount}
    names = [name for name in run.path.names if name not in model.structure.algebraic_variables]
    return {name: float(values[name] / sizes.get(name, 1)) for name in names}


def _remedied(
    failed: Attempt, grid: Floats, reached: float, before: Integration | None
) -> Iterator[tuple[Attempt, Integration | Stall]]:
    """Other attempts and their outcomes. `before` is the failed one, up to just before it failed."""
    failed = failed.but(step_limit=FIRST_STEP_LIMIT)
    yield _persevered(failed.but(rescued=True), grid, reached)
    if not is_sound(before):
        return
    path, structure = before.path, failed.model.structure
    small = unresolved(structure, path.states[-1], path.tolerances)
    # The solver may have let a state through 0, from where it ran away or met a pole.
    if suspects := [*doubts_about(path, 1.0).lost, *(name for name in small if path.values(0)[name])]:
        steps = before.steps * min(grid[-1] / (path.times[-1] or grid[-1]), _FARTHEST_FORECAST)
        yield from ((attempt, attempt.run(grid)) for attempt in tightenings(failed, {}, suspects, steps))
    for tolerances in loosenings(structure, small):
        attempt = failed.but(own_tolerances=tolerances, step_limit=_FEW_STEPS)
        yield attempt, attempt.run(grid)


def unresolved(structure: Structure, state: Floats, tolerances: Floats) -> dict[str, float]:
    """The states that the solver can hardly tell from 0, each with its absolute tolerance."""
    entries = zip(structure.states, state, tolerances.tolist(), strict=True)
    return {name: tolerance for name, value, tolerance in entries if abs(value) < RESOLVED * tolerance}


def loosenings(structure: Structure, small: Mapping[str, float]) -> list[dict[str, float]]:
    """Other tolerances for these states. The solver cannot always step across a jump as finely as they demand."""
    if not small or all(operators_in(formula).isdisjoint(JUMPS) for formula in structure.dynamics()):
        return []
    return [{name: factor * tolerance for name, tolerance in small.items()} for factor in _LOOSENINGS]
