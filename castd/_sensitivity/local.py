"""Local sensitivities: the derivative of a measure by each parameter, scaled by both values."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from castd._base.errors import ComputationError
from castd._dynamics.classification import Classification
from castd._dynamics.steady_states import steady
from castd._equations.reduction import notes_on
from castd._models.loaded import LoadedModel
from castd._sensitivity.differences import Slope
from castd._sensitivity.parameters import values_of


def entry(value: float, level: float, slope: Slope) -> dict[str, Any]:
    """The error is that of the scaled sensitivity."""
    derivative, error, note = slope
    if derivative is None or not np.isfinite(derivative):
        derivative, error, note = None, None, note or "undefined: there is no finite derivative here"
    scalable = derivative is not None and level != 0
    return {
        "value": value,
        "scaled": derivative * value / level + 0.0 if derivative is not None and scalable else None,
        "error": abs(error * value / level) if error is not None and scalable else None,
        "derivative": derivative,
        "note": note,
    }


def chosen_equilibrium(model: LoadedModel, found: Classification) -> tuple[Mapping[str, float], list[str]]:
    """The one on which the model comes to rest; failing that, the one nearest to its start."""
    structure, rests = model.structure, found.regime == "rest"
    if rests and not structure.events and not structure.depends_on_time:
        return found.state, notes_on(found.set_aside, found.angles)
    result = steady(model)
    if not result.states:
        raise ComputationError(f"{model.origin} has no steady state to study. {' '.join(result.notes)}")
    anchor = found.state if rests else values_of(model, model.states)
    anchor = {name: value for name, value in anchor.items() if name not in result.set_aside}
    rows = np.array([[each.state[name] for name in anchor] for each in result.states])
    target = np.array(list(anchor.values()))
    distances = np.linalg.norm((rows - target) / (np.abs(rows).max(axis=0) + np.abs(target) + 1e-300), axis=1)
    chosen, notes = result.states[int(np.argmin(distances))], list(result.notes)
    if not rests:
        which = "the one equilibrium found" if len(rows) == 1 else f"the nearest to its start of {len(rows)} equilibria"
        notes.insert(0, f"The model does not come to rest ({found.regime}). This is {which}: {chosen.kind}.")
    return chosen.state, notes
