"""Running again, with tighter absolute tolerances for the states that need them."""

from collections.abc import Iterator

from castd._base.display import listed
from castd._base.notes import Note
from castd._simulation.attempt import (
    ABSOLUTE_TOLERANCE,
    Attempt,
    Integration,
    is_sound,
)
from castd._simulation.precision import RESOLVED, doubts_about
from castd._simulation.switches import switches_of

# Absolute tolerances for a state that must be followed however small it gets. The first is near the end of the
# floating-point numbers, and the others are for when the solver cannot meet it.
_DEPTHS = (1e-280, 1e-100, 1e-30)
# Once one state is right, another can turn out to need it.
_MOST_REFINEMENTS = 3
# A tolerance below the rounding in a state's rate makes the solver crawl. So such a run gets a limit on its steps.
_MORE_STEPS, _TIMES_THE_STEPS = 200_000, 10
_SMALL_MODEL = 20  # With more states than this a step costs more, and fewer are allowed.


def refined(attempt: Attempt, run: Integration) -> tuple[Integration, list[Note]]:
    """The best run that can be had, and what is still in doubt."""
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
        tighter = tightenings(attempt, scaled, deep, run.steps)
        outcomes = ((one, one.run(run.path.times)) for one in tighter)
        if (better := next(((one, outcome) for one, outcome in outcomes if is_sound(outcome)), None)) is None:
            break
        attempt, run = better
    notes = []
    if names := [name for name in doubts.faint if name in remedied]:
        text = f"a jump in the rates kept the solver from resolving {listed(names)}. Such small values may be wrong."
        notes.append(Note("unresolved", names[0], text))
    if doubts.lost:
        size = RESOLVED * run.path.tolerances[run.path.names.index(doubts.lost[0])]
        text = (
            f"the solver cannot follow {listed(doubts.lost)} below about {size:.0e}, from where there can be "
            "growth again. Whether and when that comes may be wrong."
        )
        notes.append(Note("unresolved", doubts.lost[0], text))
    return run, notes


def tightenings(attempt: Attempt, scaled: dict[str, float], deep: list[str], steps: float) -> Iterator[Attempt]:
    """`steps` are what the run takes as it is."""
    size = max(1, len(attempt.model.structure.states) / _SMALL_MODEL)
    most = round(_MORE_STEPS / size + _TIMES_THE_STEPS * steps)
    attempt = attempt.but(most_steps=most, step_limit=most // 4)  # A few rows may take most of them.
    for depth in _DEPTHS if deep else _DEPTHS[:1]:
        tolerances = {**attempt.own_tolerances, **scaled, **dict.fromkeys(deep, depth)}
        # The tighter the tolerance, the less can the solver step across a jump.
        is_switched = bool(switches_of(attempt.model.structure).scheduled)
        yield attempt.but(own_tolerances=tolerances, rescued=attempt.rescued or is_switched)
