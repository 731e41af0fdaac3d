"""Reading a trajectory that is known only at a solver's steps: its extrema, and where it crosses a level."""

import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.extrema import significant
from castd._dynamics.stepping import IS_PEAK, STATE, VALUE, WHEN

# The level lies at this share of the range. It is no round one, which a plateau or a reset might sit on.
_LEVEL = 0.537
# Neighbouring steps that differ more than this in length have an event or a corner between them.
_UNEVEN = 100.0
# libRoadRunner gives the rows before and after an event within this share of the time.
_INSTANT = 3e-12
# Events pile up if so many gaps between them shrink in a row, to this share of the first.
_FEWEST_EVENTS, _SHRUNK = 4, 1e-3

# An extremum is smooth if the bends beside it are within this share of its own. At a corner they are far smaller.
_EVEN_BEND = 0.5


def extrema_of(times: Floats, values: Floats) -> Floats:
    """As `Flow` lists them, but without the state. A smooth one is refined by a parabola; one at a corner is exact."""
    signs = np.sign(np.diff(values))
    moving = np.flatnonzero(signs)
    before = moving[:-1][signs[moving[1:]] != signs[moving[:-1]]]
    extrema = np.column_stack([times[before + 1], signs[before] > 0, values[before + 1]])
    around = np.clip(before[:, None] + np.arange(-1, 4), 0, len(times) - 1)
    with np.errstate(all="ignore"):
        spans = np.diff(times[around])
        slopes = np.diff(values[around]) / spans
        bends = np.diff(slopes) / (spans[:, 1:] + spans[:, :-1])
        smooth = (np.abs(bends / bends[:, [1]] - 1) < _EVEN_BEND).all(axis=1)
        slope = slopes[:, 1] + bends[:, 1] * spans[:, 1]
        extrema[smooth, WHEN] -= (slope / (2 * bends[:, 1]))[smooth]
        extrema[smooth, VALUE] -= (slope**2 / (4 * bends[:, 1]))[smooth]
    return significant(extrema)


def crossings_of(times: Floats, values: Floats, states: Floats) -> Floats:
    """Where `values` rises through a level within its range, in the layout of extrema, with the states there."""
    level = values.min() + _LEVEL * np.ptp(values)
    before = np.flatnonzero((values[:-1] < level) & (values[1:] >= level))
    around = np.clip(before[:, None] + np.arange(-1, 3), 0, len(times) - 1)
    spans, changes = np.diff(times[around]), np.diff(values[around])
    smooth = (spans.min(axis=1) * _UNEVEN > spans.max(axis=1)) & (changes > 0).all(axis=1)
    # Lagrange's weights for a cubic in the value. Elsewhere they are those of a straight line.
    gaps = values[around] - level
    weights = np.zeros_like(gaps)
    weights[:, 1], weights[:, 2] = gaps[:, 2] / changes[:, 1], -gaps[:, 1] / changes[:, 1]
    for node in range(4):
        others = np.delete(gaps[smooth], node, axis=1)
        weights[smooth, node] = np.prod(others / (others - gaps[smooth][:, [node]]), axis=1)
    crossings = np.empty((len(before), STATE + states.shape[1]))
    crossings[:, WHEN], crossings[:, IS_PEAK], crossings[:, VALUE] = np.vecdot(weights, times[around]), 1, level
    crossings[:, STATE:] = np.vecmat(weights, states[around])
    return crossings


def pile_up_of(times: Floats) -> float | None:
    """The time towards which events come ever faster, as the bounces of a ball do, if they do."""
    events = times[1:][np.diff(times) <= _INSTANT * times[1:]]
    gaps = np.diff(events)
    events, gaps = events[1:][gaps > 10 * _INSTANT * events[1:]], gaps[gaps > 10 * _INSTANT * events[1:]]
    # Each run of gaps that keep shrinking, from its first to its last.
    starts = np.flatnonzero(np.append(True, gaps[1:] >= gaps[:-1])[: len(gaps)])
    ends = np.append(starts[1:], len(gaps))[: len(starts)] - 1
    piling = ends[(ends - starts >= _FEWEST_EVENTS) & (gaps[ends] < _SHRUNK * gaps[starts])]
    return float(events[piling[0]]) if piling.size else None
