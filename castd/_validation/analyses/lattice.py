"""A lattice as its preset describes it: what `castd lattice --json` gives, and how alike the cells are."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from castd._lattice.result import Lattice
from castd._lattice.running import lattice
from castd._lattice.settings import checked_variable
from castd._models.loaded import LoadedModel
from castd._validation.analyses import Document


def run(
    model: LoadedModel,
    _: Path,
    *,
    seed: int,
    until: float | None = None,
    start: float = 0.0,
    couple: Mapping[str, float] | None = None,
    threshold: float | None = None,
    correlate: str | None = None,
) -> Document:
    """`correlate` names a state. It adds `correlation`, by distance along the rows: [1] is for neighbours."""
    result = lattice(
        model, until=until, start=start, couple=couple, threshold=threshold, seed=seed, threads=1, keep=bool(correlate)
    )
    document: dict[str, Any] = result.to_dict()
    for way in ("by_frame", "joined") if document["events"] else ():
        # A claim can record a word, but not the lack of a value.
        document["events"][way] = {
            key: "no fit" if fit is None else fit for key, fit in document["events"][way].items()
        }
    if correlate:
        document["correlation"] = _correlation(result, correlate)
    return document


def _correlation(result: Lattice, state: str) -> list[float]:
    """Of two cells' time courses, averaged over all pairs at each distance."""
    values = result.data[checked_variable(result._settings, state)].to_numpy()
    with np.errstate(invalid="ignore"):
        scores = ((values - values.mean(axis=0)) / values.std(axis=0)).reshape(-1, values.shape[-1])
    pairs = scores.T @ scores / len(scores)
    return [float(pairs.diagonal(distance).mean()) for distance in range(len(pairs))]
