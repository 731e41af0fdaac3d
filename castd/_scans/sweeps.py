"""Starting one point of a sweep where the last one ended."""

from collections.abc import Mapping

import numpy as np

from castd._base.errors import UnsupportedError
from castd._equations.equations import equations_of
from castd._equations.reduction import reduce_equations
from castd._models.loaded import LoadedModel

# A start exactly on an equilibrium, or in a symmetric subspace, would stay there after that has lost its stability.
_NUDGE = 1e-5


def started_near(model: LoadedModel, carried: Mapping[str, float]) -> LoadedModel:
    """The model, starting a small step from `carried` towards its own initial state, and with that state's totals."""
    try:
        whole = equations_of(model)
    except UnsupportedError:
        return model.with_values(carried)
    values = whole.values(model)
    equations = reduce_equations(whole, values).forms.reduced
    own = equations.initial_state(values)
    # A state that was set aside at the last point starts afresh.
    last = np.array([carried.get(name, start) for name, start in zip(equations.states, own, strict=True)])
    # What an initial assignment gives must not be worked out again from the carried state.
    structure = model.structure
    names = [*whole.states, *(name for name in structure.initial_assignments if name not in whole.states)]
    start = equations.evaluate(names, last + _NUDGE * (own - last), values)
    usual = equations.evaluate(names, own, values)
    # A total that has shrunk may not cover what the other states hold. Then go only as far as it does.
    short = [
        index
        for index, name in enumerate(whole.states)
        if name not in equations.states and start[index] < 0 <= min(usual[index], carried.get(name, 0.0))
    ]
    share = min((usual[index] / (usual[index] - start[index]) for index in short), default=None)
    start = start if share is None else usual + share * (start - usual)
    return model.with_values(dict(zip(names, start.tolist(), strict=True)))
