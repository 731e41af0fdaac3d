"""A time course, with the peaks of each column."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy.signal import find_peaks

from castd._base.arrays import Floats
from castd._exchange.engines import OWN_ENGINE, Engine
from castd._models.loaded import LoadedModel
from castd._validation.analyses import Document


def run(
    model: LoadedModel,
    _: Path,
    engine: Engine = OWN_ENGINE,
    *,
    until: float | None = None,
    start: float | None = None,
    points: int | None = None,
    columns: Sequence[str] | None = None,
) -> Document:
    table = engine.simulate(model, until=until, start=start, points=points, columns=columns)
    values = {str(name): table[name].to_numpy() for name in table.columns}
    times = values.pop("time")
    return {"time": times, "values": values, "peaks": {name: _peaks(times, column) for name, column in values.items()}}


def _peaks(times: Floats, values: Floats) -> list[dict[str, float]]:
    """Each refined by a parabola through three samples. `rise` is its prominence."""
    indices, properties = find_peaks(values, prominence=max(1e-6 * np.ptp(values), 1e-8 * np.abs(values).max()))
    peaks = []
    for index, rise in zip(indices, properties["prominences"], strict=True):
        before, top, after = values[index - 1 : index + 2]
        shift = (after - before) / (2 * (2 * top - before - after) or 1)
        time = times[index] + shift * (times[1] - times[0])
        peaks.append({"time": float(time), "value": float(top + shift * (after - before) / 4), "rise": float(rise)})
    return peaks
