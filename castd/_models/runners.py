"""Taking a model back from tellurium or libRoadRunner, with the values that were changed there."""

import math
from collections.abc import Callable
from typing import Any

from castd._models.loaded import LoadedModel
from castd._sbml.structure import Symbol


def is_runner(value: object) -> bool:
    return all(hasattr(type(value), method) for method in ("getSBML", "getCurrentSBML", "simulate"))


def remember(runner: Any, model: LoadedModel) -> None:
    """So that the model comes back with its status, presets and duration."""
    runner._castd_model, runner._castd_text = model, str(runner.getSBML())


def from_runner(runner: Any, read: Callable[[str], LoadedModel]) -> LoadedModel:
    """Parameters come as they stand. So do the variables, unless a simulation has moved them."""
    text = str(runner.getSBML())
    model = read(text)
    former = {new: old for old, new in model.former_ids}  # The runner knows the ids of its own text.
    earlier: LoadedModel | None = vars(runner).get("_castd_model")
    if earlier is not None and vars(runner)["_castd_text"] == text:
        model = earlier
    elif earlier is not None and earlier.structure.symbols.keys() == model.structure.symbols.keys():
        model = _with_new_starts(earlier, model)
    structure, untouched = model.structure, type(runner)(text)
    moved = {*structure.states, *structure.event_targets} if runner.model.getTime() != 0 else set()
    # Local parameters have no id there, and cannot have been changed.
    compiled = runner.model
    known = {*compiled.getGlobalParameterIds(), *compiled.getCompartmentIds(), *compiled.getStoichiometryIds()}
    values = {}
    for name, entry in structure.symbols.items():
        key = former.get(name, name)
        if name in moved or name in structure.definitions or name in structure.algebraic_variables:
            continue
        if entry.kind == "species" or key in known:
            now, before = (_value(one, key, entry) for one in (runner, untouched))
            if math.isfinite(now) and not math.isclose(now, before, rel_tol=1e-14):
                values[name] = now
    return model.with_values(values)


def _value(runner: Any, key: str, entry: Symbol) -> float:
    if entry.kind == "parameter":  # By its position, since the id `time` would give the clock.
        return float(runner.model.getGlobalParameterValues([runner.model.getGlobalParameterIds().index(key)])[0])
    return float(runner[f"[{key}]" if entry.compartment else key])


def _with_new_starts(earlier: LoadedModel, now: LoadedModel) -> LoadedModel:
    """`earlier` with other initial values, if that is all that differs. Otherwise it is another model."""
    before, after = LoadedModel(earlier.id, earlier.sbml, earlier.origin).structure, now.structure
    values = {
        name: entry.value
        for name, entry in after.symbols.items()
        if entry.value is not None and not entry.value_is_amount and entry != before.symbols[name]
    }
    candidate = earlier.with_values(values) if values.keys().isdisjoint(before.definitions) else earlier
    return candidate if candidate.sbml == now.sbml else now
