"""`simulate`: a time course as a table."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from castd._base.arrays import Floats
from castd._base.errors import InputError, positive_number
from castd._models.loading import ModelLike, load
from castd._simulation.engine import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE, integrate
from castd._simulation.seeds import chosen_seed
from castd._simulation.span import columns_of, span_of
from castd._simulation.stochastic import sample

MAXIMUM_VALUES = 100_000_000


def simulate(
    model: ModelLike,
    *,
    preset: str | None = None,
    until: float | None = None,
    points: int | None = None,
    start: float | None = None,
    columns: Sequence[str] | None = None,
    amounts: bool = False,
    stochastic: bool = False,
    seed: int | None = None,
    relative_tolerance: float = RELATIVE_TOLERANCE,
    absolute_tolerance: float = ABSOLUTE_TOLERANCE,
) -> pd.DataFrame:
    """Run the model from its initial state at time 0.

    The table has `points` evenly spaced rows from `start` to `until`, and the columns `time` and `columns`.
    Any species, parameter, compartment or reaction can be a column. Species are concentrations, unless
    `amounts` is set. The defaults come from the manifest and the preset.

    With `stochastic`, the reactions fire one at a time (Gillespie's direct method). The seed, drawn if none is
    given, is in the table's `attrs["seed"]`.
    """
    model = load(model, preset=preset)
    span, names = span_of(model, start, until, points), columns_of(model, columns)
    if span.points * (1 + len({*names, *model._structure.states})) > MAXIMUM_VALUES:
        raise InputError(f"{span.points:,} rows would hold more than {MAXIMUM_VALUES:,} values. Ask for fewer points.")
    times = span.times
    if stochastic:
        seed = chosen_seed(seed)
        rows = sample(model, times, names, amounts=amounts, seed=seed)
        table = _table(model._clock + times, rows, names)
        table.attrs["seed"] = seed
        return table
    if seed is not None:
        raise InputError("A seed has an effect only on a stochastic run. Ask for one, or leave the seed out.")
    rows = integrate(
        model,
        times,
        names,
        amounts=amounts,
        relative_tolerance=positive_number(relative_tolerance, "relative_tolerance"),
        absolute_tolerance=positive_number(absolute_tolerance, "absolute_tolerance"),
    )
    return _table(model._clock + times, rows, names)


def _table(times: Floats, rows: Floats, names: Sequence[str]) -> pd.DataFrame:
    return pd.DataFrame(np.column_stack([times, rows]), columns=["time", *names], copy=False)
