"""Conserved totals: linear combinations of amounts whose rate is zero everywhere.

They are found from the rates themselves, so it does not matter whether the model is written with reactions or with
rate rules.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import casadi as ca
import numpy as np
import scipy.linalg

from castd._base.arrays import Floats
from castd._equations.algebra import Symbolic
from castd._equations.elimination import Echelon, Row, as_matrix, coefficient
from castd._equations.equations import Equations
from castd._equations.matrices import with_own_columns
from castd._equations.terms import Terms

# Up to so many states, rates are also sampled. That takes cubic time, but shows totals that no terms cancel in.
_MOST_SAMPLED = 100
# Sampled rates that are independent by less than this, some hundred roundings, are dependent.
_DEPENDENT = 1e-13
# A sampled weight below this share of the largest is rounding. So is this much independence once large terms have
# cancelled.
_LEAST_WEIGHT = 1e-9
# Any pool of a higher class is preferred to any of a lower one as the dependent state. See `laws_of`.
_CLASS_STEP = 1e60


@dataclass(frozen=True)
class Total:
    """A sum of states that the model conserves."""

    weights: Mapping[str, float]
    """The factor of each state in the sum."""
    value: float
    """What the sum stays at."""
    volumes: Mapping[str, str]
    """The species that are also multiplied by the size of a compartment that changes, each with that compartment."""

    def __str__(self) -> str:
        amounts = {f"{self.volumes.get(name, '')} {name}".strip(): weight for name, weight in self.weights.items()}
        factors = {"1 ": "", "-1 ": "-"}
        terms = [factors.get(factor := f"{weight:.6g} ", factor) + name for name, weight in amounts.items()]
        return f"{' + '.join(terms).replace('+ -', '- ')} = {self.value:.7g}"


def laws_of(equations: Equations, values: Floats, start: Floats, unread: frozenset[int]) -> dict[int, Floats]:
    """The weights of each total, under the position of its dependent state. That has weight 1, and is in no other."""
    # A large pool is the one to get by subtraction, since a small one would lose its digits.
    preference = 0.01 + np.abs(start) / (np.abs(start).max() or 1.0)
    # Diluted species come before it, so that no volume follows from what it dilutes. States that nothing reads come
    # first of all, so that no other state follows from them.
    preference[list(equations.diluted)] *= _CLASS_STEP
    preference[list(unread)] *= _CLASS_STEP**2

    def preferred(weights: Row) -> list[int]:
        return [max(weights, key=lambda state: abs(float(weights[state][0])) * preference[state])]

    form = Echelon(_conserved(_in_amounts(equations), values, start), preferred, solve=True)
    weights = as_matrix(form.rows, len(start)).toarray()
    return dict(sorted((state, weights[position]) for position, state in form.pivots.items()))


def totals_of(equations: Equations, laws: Mapping[int, Floats], values: Floats, start: Floats) -> tuple[Total, ...]:
    amounts = start
    if equations.diluted:
        volumes = equations.compiled("volumes", lambda: (equations.state, [equations.volumes]))
        amounts = start * volumes(start, values, equations.start, seldom=True)[0][:, 0]
    totals = []
    for weights in laws.values():
        named = {equations.states[position]: float(weights[position]) for position in np.flatnonzero(weights)}
        diluted = [equations.states[position] for position in equations.diluted if weights[position]]
        compartments = {name: equations.structure.symbols[name].compartment for name in diluted}
        totals.append(Total(named, float(weights @ amounts), compartments))
    return tuple(totals)


def moving_links(equations: Equations, laws: Mapping[int, Floats], values: Floats, start: Floats) -> Symbolic:
    """The matrix that gives the dependent amounts' rates from the others, as formulas of the parameters.

    It is for when a varied one (a volume, say) is among the weights. Hold the LOCK.
    """
    equations, dependent = _in_amounts(equations), list(laws)
    others = [index for index in range(len(start)) if index not in laws]
    links = ca.SX(len(dependent), len(others))
    probes = _probe_states(start)[0]
    sampled = np.nan_to_num(equations.rate_function(probes, values)[0][..., 0])
    rates = ca.Function("rates", [equations.time, equations.state, equations.parameter], [equations.rates])
    for row, (state, weights) in enumerate(laws.items()):
        if members := [index for index in others if weights[index]]:
            scaled = sampled[:, members] / np.abs(sampled[:, members]).max(axis=0)
            chosen = scipy.linalg.qr(scaled.T, mode="r", pivoting=True)[1][: len(members)]
            columns = ca.horzcat(*(rates(0, probes[probe], equations.parameter) for probe in chosen))
            links[row, list(map(others.index, members))] = ca.solve(columns[members, :].T, columns[state, :].T).T
    return links


@lru_cache(maxsize=32)
def _in_amounts(equations: Equations) -> Equations:
    return equations.with_rates(equations.amount_rates) if equations.diluted else equations


def _conserved(equations: Equations, values: Floats, start: Floats) -> list[Row]:
    """Independent rows of weights, under which the rates add up to zero."""
    most = len(_null_space(_sampled(equations, values, start), _DEPENDENT)) if len(start) <= _MOST_SAMPLED else None
    if most == 0:
        return []
    terms = Terms(equations, values)
    exact = terms.conserved()
    return exact if most is None or most <= len(exact) else exact + _by_identities(terms, values, start)


def _by_identities(terms: Terms, values: Floats, start: Floats) -> list[Row]:
    """Totals that rest on an identity between terms, such as x / (1 + x) + 1 / (1 + x) = 1.

    What can be cancelled exactly is cancelled first, so that a slow leak beside a fast exchange is not overlooked.
    """
    samples = _sampled(terms.equations, values, start)
    form = terms.largest_first(np.abs(samples).max(axis=0, initial=0))
    of_terms = as_matrix(form.rows, len(terms))
    combined = (of_terms @ samples.T).T
    # A row that was zero at every sample has either no terms, and is known, or terms that were not reached.
    reached = np.flatnonzero((abs(of_terms) @ np.abs(samples).T).any(axis=1))
    cancelled = np.abs(combined) < _DEPENDENT * (abs(of_terms) @ np.abs(samples).T).T
    mixing = as_matrix([form.weights(position) for position in reached.tolist()], len(start)).toarray()
    rows = []
    for combination in _null_space(np.where(cancelled, 0, combined)[:, reached], _LEAST_WEIGHT):
        weights, parts = combination @ mixing, np.abs(combination) @ np.abs(mixing)
        members = np.flatnonzero(np.abs(weights) > _LEAST_WEIGHT * parts)
        rows.append({int(state): coefficient(weights[state]) for state in members})
    return rows


def _probe_states(start: Floats) -> tuple[Floats, Floats]:
    """States near the initial one, and far from it, so that every term of the rates gets to matter."""
    random = np.random.default_rng(0)
    centre = np.where(start != 0, start, 0.1 * (np.abs(start).max() or 1.0))
    near = centre * random.uniform(0.5, 1.5, (len(start) + 4, len(start)))
    far = centre * 10 ** random.uniform(-3, 3, (16, len(start)))
    far[-4:] *= random.choice([-1, 1], far[-4:].shape)
    return near, far


def _sampled(equations: Equations, values: Floats, start: Floats) -> Floats:
    """Rows that span the values that the rates can take together."""
    near, far = _probe_states(start)
    rows = []
    for time in np.geomspace(1e-3, 1e6, 10) if equations.reads_time else [0.0]:
        rates, jacobians = equations.linearised(np.concatenate([near[-4:], far]), values, float(time), seldom=True)
        rows += [rates, jacobians.dense().mT.reshape(-1, rates.shape[1])]
    stacked = np.concatenate(rows)
    return np.asarray(stacked[np.isfinite(stacked).all(axis=1) & (np.abs(stacked).max(axis=1, initial=0) > 1e-150)])


def _null_space(samples: Floats, dependent: float) -> Floats:
    """Rows of weights under which the columns add up to zero, whatever the columns' units."""
    size = samples.shape[1]
    samples, scales = samples[samples.any(axis=1)], np.ones(size)
    for _ in range(3 if len(samples) else 0):
        samples = samples / np.abs(samples).max(axis=1, keepdims=True)
        largest = np.abs(samples).max(axis=0)
        largest[largest == 0] = 1
        samples, scales = samples / largest, scales * largest
    _, singular, right = np.linalg.svd(np.concatenate([samples, np.zeros((size, size))]), full_matrices=False)
    null = right[singular <= dependent * singular.max(initial=0)]
    if len(null):
        null = with_own_columns(null)  # That leaves the weights that do not belong to a total at rounding.
    return np.asarray(np.where(np.abs(null) < _LEAST_WEIGHT, 0, null) / scales)
