"""The tolerances that an export asks of another program's solver."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import compress

import numpy as np

from castd._base.arrays import Flags, Floats
from castd._base.display import listed
from castd._base.errors import CastdError
from castd._exchange.draft import Draft
from castd._models.loaded import LoadedModel
from castd._sbml.evaluation import start_values
from castd._simulation.engine import integrate

RELATIVE_TOLERANCE = 1e-10
ABSOLUTE_TOLERANCE = 1e-12
# The smallest state gets at least nine digits, unless it is so far below the largest that it may be rounding.
_SHARE_OF_SMALLEST, _NEGLIGIBLE = 1e-9, 1e-20
_FEWEST_DIGITS = 1e-3  # A tolerance above this share of a state gets a warning.


def absolute_tolerance(draft: Draft, until: float) -> float:
    """For solvers that have one for all states, which must then suit the smallest."""
    own = {*map(draft.name, draft.model.structure.symbols), *draft.stands_for}
    starts = draft.start_values([name for name in draft.structure.states if name in own])
    later = () if all(starts.values()) else _sizes_from_zero(draft.model, until)
    return _suited_to([*map(abs, starts.values()), *later], draft.model, until, scaled=False)


def scaled_tolerance(model: LoadedModel, until: float) -> float:
    """For COPASI and libRoadRunner, which multiply it by each state's initial value unless that is 0."""
    return _suited_to([1.0, *_sizes_from_zero(model, until)], model, until, scaled=True)


def _suited_to(sizes: Sequence[float], model: LoadedModel, until: float, *, scaled: bool) -> float:
    negligible = _NEGLIGIBLE * max(sizes, default=0)
    wanted = _SHARE_OF_SMALLEST * min((size for size in sizes if size > negligible), default=1.0)
    if wanted < ABSOLUTE_TOLERANCE:
        # A solver that is asked for less than the rounding of the rates takes ever shorter steps.
        noise, concerned = _noise(model, until), _start_at_zero(model) | (not scaled)
        wanted = min(ABSOLUTE_TOLERANCE, noise[concerned].max(initial=wanted))
        largest = np.abs(_course(model, until)).max(axis=0, initial=0)
        if (blurred := concerned & (noise == 0) & (largest > negligible) & (_FEWEST_DIGITS * largest < wanted)).any():
            warnings.warn(
                f"{model.origin}: rounding in other rates allows no absolute tolerance below {wanted:.0e}, so the "
                f"export will not resolve {listed(compress(model.states, blurred))}. "
                "`castd simulate` has one for each state.",
                stacklevel=2,
            )
    return float(f"{min(ABSOLUTE_TOLERANCE, wanted):.0e}")


def _start_at_zero(model: LoadedModel) -> Flags:
    start = start_values(model.structure, model.changes)
    return np.array([start[name] == 0 for name in model.states], dtype=bool)


def _sizes_from_zero(model: LoadedModel, until: float) -> list[float]:
    """Only a run tells how large a state becomes that starts at 0."""
    zero = _start_at_zero(model)
    return np.abs(_course(model, until)[:, zero]).max(axis=0, initial=0).tolist() if zero.any() else []


@lru_cache(maxsize=4)
def _course(model: LoadedModel, until: float) -> Floats:
    """A rough run of the states. It has no rows if it fails."""
    try:
        return integrate(model, np.linspace(0, until, 201), model.states, relative_tolerance=1e-6)
    except CastdError:
        return np.empty((0, len(model.states)))


@lru_cache(maxsize=4)
def _noise(model: LoadedModel, until: float) -> Floats:
    """How far rounding in its rate moves each state, where that is mostly beyond the relative tolerance."""
    # These take a while to import, and few exports get here.
    from castd._equations.equations import equations_of
    from castd._equations.rounding import Rounding

    rows = _course(model, until)[::10]
    with suppress(CastdError):
        if len(rows):
            equations = equations_of(model)
            values = equations.values(model)
            slopes = equations.linearised(rows, values, seldom=True)[1].finite()
            decays, own = np.zeros_like(rows), slopes.rows == slopes.columns
            decays[:, slopes.rows[own]] = np.abs(slopes.entries[:, own])
            noise = np.nan_to_num(Rounding(equations, rows, values).radii, posinf=0) / (decays + 1 / until)
            return np.asarray(np.median(np.where(noise > RELATIVE_TOLERANCE * np.abs(rows), noise, 0), axis=0))
    return np.zeros(len(model.states))
