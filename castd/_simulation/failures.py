"""Saying why an integration failed."""

import math
from collections.abc import Mapping

from castd._base.errors import CastdError, ComputationError
from castd._models.loaded import LoadedModel


def explain_failure(model: LoadedModel, time: float, cause: str, values: Mapping[str, float]) -> ComputationError:
    """`values` are the variables just before the failure. The one that moves fastest is blamed."""
    moment = f"{model.clock + time:.8g} {model.structure.time_unit}".rstrip()
    opening = f"{model.origin}: the integration failed at time {moment} ({cause})."
    rates = _rates(model, time * (1 + 1e-9), values)  # Just after, in case a formula ends there.
    if not rates:
        state = ", ".join(f"{name} = {value:.6g}" for name, value in list(values.items())[:12])
        return ComputationError(
            f"{opening} {f'The last state was {state}. ' if state else ''}Check its rules and events."
        )

    def speed(name: str) -> float:
        ratio = abs(rates[name]) / (abs(float(values[name])) + 1e-300)
        return ratio if math.isfinite(ratio) else math.inf

    name = max(rates, key=speed)
    value, rate = float(values[name]), rates[name]
    if value * rate > 0 and abs(value) > 1e3 and speed(name) * time > 100:  # An overflowing exponential has 700.
        remedy = "It grows without bound: check the values, or stop the run earlier."
    elif not math.isfinite(rate):
        remedy = (
            "Look in its formulas for a division by zero, a root or logarithm of a negative number, "
            "or a piecewise of which no piece applies."
        )
    else:
        remedy = "Look in its formulas for a jump or a singularity at that value."
    return ComputationError(
        f"{opening} The variable at fault is {name} = {value:.6g}, changing at the rate {rate:.6g}. {remedy}"
    )


def _rates(model: LoadedModel, time: float, values: Mapping[str, float]) -> dict[str, float]:
    # libRoadRunner gives no rate for a species with a rate rule, so the symbolic form is asked.
    from castd._equations.equations import equations_of

    try:
        model = model.with_values({name: value for name, value in values.items() if name not in model.states})
        equations = equations_of(model)
        state = [values[name] for name in equations.states]
    except (CastdError, KeyError):
        return {}
    rates = equations.rate_function(state, equations.values(model), time)[0][:, 0]
    return dict(zip(equations.states, rates.tolist(), strict=True))
