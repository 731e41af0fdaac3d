"""How long to run a model whose file does not say. CellML never does, and its time may be in milliseconds or years."""

import math
from collections.abc import Mapping

import numpy as np

from castd._sbml.evaluation import evaluate, with_definitions
from castd._sbml.expression import COMPARISONS, Expression, apply, nodes
from castd._sbml.structure import Structure

POINTS = 5001  # More than elsewhere, since the duration errs on the long side.

_PERIODS, _TIME_CONSTANTS = 5, 50
_MOST_UNITS, _MOST_SECONDS = 1000.0, 100.0
_MOST_PROBED = 200


def default_duration(structure: Structure, starts: Mapping[str, float], seconds: float | None) -> float | None:
    """`seconds` is the length of the unit of time. None if the model gives no hint."""
    if not (wanted := _wanted(structure, starts, seconds)):
        return None
    decade = math.floor(math.log10(wanted))
    sizes = [float(f"{digit}e{power}") for power in range(decade + 1, decade - 5, -1) for digit in (5, 2, 1)]
    rounded = min(size for size in sizes if size >= wanted * (1 - 1e-9))
    # A protocol can end, and leave the rates undefined from then on.
    return next((size for size in sizes if size <= rounded and has_rates(structure, starts, size)), rounded)


def has_rates(structure: Structure, starts: Mapping[str, float], time: float) -> bool:
    """Whether all rates are finite in the initial state."""
    values = with_definitions(structure, {**starts, "time": time})
    return all(math.isfinite(evaluate(rate, values)) for rate in structure.rate_rules.values())


def _wanted(structure: Structure, starts: Mapping[str, float], seconds: float | None) -> float:
    longest = max(_MOST_UNITS, _MOST_SECONDS / seconds if seconds else 0)
    periods, moments = _stimuli(structure, starts)
    if periods:
        period = max(periods)
        # A late first stimulus counts. The moment at which pacing ends is often a stand-in for never.
        onset = min((moment for moment in moments if moment > 0), default=0)
        return min(_PERIODS * period, max(longest, period)) + (onset if 2 * period < onset < longest else 0)
    slowest = min(_TIME_CONSTANTS * _slowest(structure, starts), longest)
    return max([slowest, *(2 * moment for moment in moments if 1e-100 < moment <= longest)])


def _stimuli(structure: Structure, starts: Mapping[str, float]) -> tuple[list[float], list[float]]:
    """The periods of what repeats in time, and the moments that time is compared with."""
    slopes: dict[Expression, float] = {}  # For the terms that are a straight line in time.
    constants: set[Expression] = set()
    periods, moments = [], []
    for node in nodes(apply("plus", *structure.dynamics())):
        lines = [argument for argument in node.arguments if argument in slopes]
        if node.operator == "time":
            slopes[node] = 1
        elif constants.issuperset(node.arguments) and node.name not in structure.moving:
            constants.add(node)
        elif len(lines) == 1 and constants.issuperset({*node.arguments} - {*lines}):
            is_first = lines[0] is node.arguments[0]
            if node.operator in ("plus", "minus", "times") or (node.operator == "divide" and is_first):
                if slope := _line(node, starts)[1]:
                    slopes[node] = slope
            elif node.operator in ("floor", "ceiling", "sin", "cos"):
                periods.append((2 * math.pi if node.operator in ("sin", "cos") else 1) / abs(slopes[lines[0]]))
            elif node.operator == "rem" and is_first:
                periods.append(abs(float(evaluate(node.arguments[1], starts)) / slopes[lines[0]]))
            elif node.operator in COMPARISONS:
                start, slope = _line(apply("minus", *node.arguments), starts)
                moments.append(-start / slope if slope else 0)
    return [period for period in periods if 1e-100 < period < 1e100], moments


def _line(formula: Expression, starts: Mapping[str, float]) -> tuple[float, float]:
    first, second = (float(evaluate(formula, {**starts, "time": time})) for time in (0.0, 1.0))
    return first, second - first if math.isfinite(second - first) else 0


def _slowest(structure: Structure, starts: Mapping[str, float]) -> float:
    """The longest time in which a state, left to itself, would relax or grow at the start. 0 if none does."""
    states = structure.states[:_MOST_PROBED]
    steps = np.array([1e-6 * (abs(starts[name]) or 1) for name in states])
    shifts = np.vstack([np.zeros(len(states)), np.diag(steps)]).T
    values = with_definitions(
        structure, {**starts, **{n: starts[n] + row for n, row in zip(states, shifts, strict=True)}}
    )
    times = []
    for position, name in enumerate(states):
        rates = np.broadcast_to(evaluate(structure.rate_rules[name], values), len(states) + 1)
        if change := abs(float(rates[position + 1]) - float(rates[0])):
            times.append(float(steps[position]) / change)
    return max((time for time in times if 1e-100 < time < math.inf), default=0)
