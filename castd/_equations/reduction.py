"""Conserved totals, and the smaller system that is left when they are taken out.

A total is a linear combination of amounts whose rate is zero everywhere. It is found from the rates
themselves, so it does not matter whether the model is written with reactions or with rate rules.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import casadi as ca
import numpy as np
import scipy.linalg

from castd._base.arrays import Floats
from castd._equations.algebra import Symbolic
from castd._equations.equations import LOCK, Equations
from castd._equations.terms import term_coefficients


@dataclass(frozen=True)
class Total:
    """The sum of weight times state that stays at `value`.

    A species named in `volumes` is also multiplied by the size of that compartment, which changes.
    """

    weights: Mapping[str, float]
    value: float
    volumes: Mapping[str, str]

    def __str__(self) -> str:
        amounts = {f"{self.volumes.get(name, '')} {name}".strip(): weight for name, weight in self.weights.items()}
        terms = [name if abs(weight - 1) < 1e-9 else f"{weight:.6g} {name}" for name, weight in amounts.items()]
        return f"{' + '.join(terms).replace('+ -', '- ')} = {self.value:.7g}"


def reduce_equations(
    equations: Equations, values: Floats, ranges: Mapping[str, tuple[float, float]] | None = None
) -> tuple[Equations, tuple[Total, ...]]:
    """Equations for the independent states alone; the others become `quantities`.

    The result holds at `values`, and while the parameters in `ranges` move within them.
    """
    start = equations.initial_state(values)
    random = np.random.default_rng(0)
    probes = _probe_states(start, random)
    settings = []
    for _ in range(3 if ranges else 1):
        settings.append(values.copy())
        for name, (low, high) in (ranges or {}).items():
            settings[-1][equations.parameters.index(name)] = random.uniform(low, high)
    in_amounts = _in_amounts(equations)
    laws = [_best_laws(in_amounts, probes, setting, start) for setting in settings]
    dependent, links = min(laws, key=lambda law: len(law[0]))
    if not dependent:
        return equations, ()
    independent = [index for index in range(len(start)) if index not in dependent]
    function = equations.compiled("volumes", lambda: (equations.state, [equations.volumes]))
    volumes = function(start, values, equations.start)[0][:, 0]
    totals = []
    for index, row in zip(dependent, links, strict=True):
        weights = np.zeros(len(start))
        weights[index], weights[independent] = 1, -row
        named = {equations.states[position]: float(weights[position]) for position in np.flatnonzero(weights)}
        diluted = [equations.states[position] for position in equations.diluted if weights[position]]
        compartments = {name: equations.structure.symbols[name].compartment for name in diluted}
        totals.append(Total(named, float(weights @ (volumes * start)), compartments))
    with LOCK:
        if all(other == dependent and np.allclose(matrix, links, rtol=1e-8, atol=0) for other, matrix in laws):
            return _with_fixed_links(equations, dependent, tuple(map(tuple, links))), tuple(totals)
        moving = _moving_links(in_amounts, dependent, probes, settings[0])
        return _eliminate(equations, dependent, moving), tuple(totals)


@lru_cache(maxsize=32)
def _in_amounts(equations: Equations) -> Equations:
    return replace(equations, rates=equations.amount_rates, _compiled={}) if equations.diluted else equations


def _best_laws(equations: Equations, probes: Floats, values: Floats, start: Floats) -> tuple[tuple[int, ...], Floats]:
    """Sampled rates show every total, however it is written. The rates' terms give the weights more exactly."""
    sampled = _laws(_directions(equations, probes, values), start, equations.diluted)
    if not sampled[0]:
        return sampled
    exact = _laws(term_coefficients(equations, values), start, equations.diluted)
    return exact if len(exact[0]) >= len(sampled[0]) else sampled


def _probe_states(start: Floats, random: np.random.Generator) -> Floats:
    """States near the initial one and far from it, so that every term of the rates gets to matter."""
    typical = np.abs(start).max() or 1.0
    centre = np.where(start != 0, start, 0.1 * typical)
    near = centre * random.uniform(0.5, 1.5, (len(start) + 4, len(start)))
    far = centre * 10 ** random.uniform(-3, 3, (16, len(start)))
    far[-4:] *= random.choice([-1, 1], far[-4:].shape)
    return np.concatenate([near, far])


def _directions(equations: Equations, probes: Floats, values: Floats) -> Floats:
    """Rows that span the directions in which the state can move."""
    rows = []
    for time in np.geomspace(1e-3, 1e6, 10) if equations.structure.depends_on_time else [0.0]:
        rates, jacobians = equations.linearisation(probes[-20:], values, float(time))
        rows += [rates[..., 0], jacobians.transpose(0, 2, 1).reshape(-1, probes.shape[1])]
    stacked = np.concatenate(rows)
    return np.asarray(stacked[np.isfinite(stacked).all(axis=1) & (np.abs(stacked).max(axis=1) > 1e-150)])


def _laws(directions: Floats, start: Floats, diluted: tuple[int, ...]) -> tuple[tuple[int, ...], Floats]:
    """The dependent states, and the matrix that gives their rates from those of the independent ones."""
    size = len(start)
    scales = np.ones(size)
    for _ in range(3 if len(directions) else 0):
        directions = directions / np.abs(directions).max(axis=1, keepdims=True)
        largest = np.abs(directions).max(axis=0)
        largest[largest == 0] = 1
        directions, scales = directions / largest, scales * largest
    _, singular, right = np.linalg.svd(np.concatenate([directions, np.zeros((size, size))]), full_matrices=False)
    null = right[singular <= 1e-13 * singular[0]]
    if not len(null):
        return (), np.zeros((0, size))
    # A large pool is the one to get by subtraction, since a small one would lose its digits.
    preference = 0.01 + np.abs(start) / (np.abs(start).max() or 1.0)
    preference[list(diluted)] *= 1e6  # These come first, so that no volume follows from what it dilutes.
    dependent = np.sort(scipy.linalg.qr(null * preference, mode="r", pivoting=True)[1][: len(null)])
    independent = np.setdiff1d(np.arange(size), dependent)
    links = -np.linalg.solve(null[:, dependent], null[:, independent])
    links[np.abs(links) < 1e-9] = 0
    links *= scales[dependent, None] / scales[independent]
    # Stoichiometries and volume ratios are short decimals, and should be exact.
    rounded = np.vectorize(lambda link: float(f"{link:.9g}"), otypes=[float])(links)
    return tuple(dependent.tolist()), np.where(np.isclose(links, rounded, rtol=1e-12, atol=0), rounded, links)


def _moving_links(equations: Equations, dependent: tuple[int, ...], probes: Floats, values: Floats) -> Symbolic:
    """The links as formulas of the parameters, for when a varied one (a volume, say) is among the weights."""
    independent = [index for index in range(len(equations.states)) if index not in dependent]
    sampled = np.nan_to_num(equations.rate_function(probes[:-16], values)[0][:, independent, 0])
    chosen = scipy.linalg.qr((sampled / np.abs(sampled).max(axis=0)).T, mode="r", pivoting=True)[1]
    rates = ca.Function("rates", [equations.time, equations.state, equations.parameter], [equations.rates])
    columns = ca.horzcat(*(rates(0, probes[row], equations.parameter) for row in chosen[: len(independent)]))
    return ca.solve(columns[independent, :].T, columns[list(dependent), :].T).T


@lru_cache(maxsize=32)
def _with_fixed_links(
    equations: Equations, dependent: tuple[int, ...], links: tuple[tuple[float, ...], ...]
) -> Equations:
    return _eliminate(equations, dependent, ca.sparsify(ca.DM(np.array(links).reshape(len(dependent), -1))))


def _eliminate(equations: Equations, dependent: tuple[int, ...], links: Symbolic) -> Equations:
    independent = [index for index in range(len(equations.states)) if index not in dependent]
    amounts = equations.volumes * equations.state
    start = ca.substitute([amounts], [equations.state, equations.time], [equations.initial, ca.SX(equations.start)])[0]
    followers = start[list(dependent), 0]
    if independent:
        followers = (followers - links @ start[independent, 0]) + links @ amounts[independent, 0]
    followers /= equations.volumes[list(dependent), 0]
    # A volume can be a dependent state itself. Its own total then holds no diluted species, so once more is enough.
    followers = ca.substitute(followers, equations.state[list(dependent), 0], ca.densify(followers))
    return equations.substituted(equations.state[list(dependent), 0], followers).restricted(independent)
