"""Damped Newton iterations from many starts at once. What they end on is only a candidate, until it is proved.

See Deuflhard, Newton Methods for Nonlinear Problems (2004), doi:10.1007/978-3-642-23899-4.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.sparse

from castd._base.arrays import Flags, Floats, Indices
from castd._dynamics.effort import Budget, solving
from castd._equations.equations import Equations
from castd._equations.matrices import MOST_DENSE, Matrices, Solver
from castd._equations.rounding import OPERATION_ERROR, Rounding

# Enough to halve the distance to a double root down to 1e-24.
_MOST_ITERATIONS = 80
# Lengths of a step, as shares of the state's scale plus its size. Below the first, the iteration has converged.
_CONVERGED = 1e-11
# Below this one, rounding may hide the progress, so any step is taken.
_BLIND = 1e-8
# An iteration that ends below this one gives a candidate all the same: a fourfold root can be had no better.
_STALLED = 1e-3
# A state beyond this multiple of its scale is on its way to infinity.
_FARTHEST = 1e9
# After so many iterations, a start is given up if its steps are long and have not halved in the last so many.
_FREE_ITERATIONS, _PATIENCE = 24, 8
# Efforts: of Python's part in an iteration; of a sparse solution, and more for each entry; and for each operation of
# the rates, that of the Jacobian's share in it and that of its rounding bound.
_ITERATION_COST, _SPARSE_COST, _ENTRY_COST, _OPERATION_COST, _BOUND_COST = 2e5, 5e5, 400.0, 15.0, 2500.0


@dataclass(frozen=True, eq=False)
class Residual:
    """What is to be zero: the rates of `equations` at `time`, or with `mixing` these combinations of them.

    The methods take a row of states and a row of parameter values for each point.
    """

    equations: Equations
    time: float
    budget: Budget
    mixing: scipy.sparse.csr_array | None = None
    seldom: bool = False  # Whether it is evaluated at too few points to be worth compiling.

    def __call__(self, states: Floats, values: Floats) -> Floats:
        return self._mixed(self.equations.rate_function(states, values, self.time, seldom=self.seldom)[0][..., 0])

    def linearised(self, states: Floats, values: Floats) -> tuple[Floats, Matrices]:
        rates, jacobians = self.equations.linearised(states, values, self.time, seldom=self.seldom)
        size, entries = states.shape[1], len(jacobians.rows)
        solution = solving(size) if size <= MOST_DENSE else _SPARSE_COST + _ENTRY_COST * entries
        self.budget.spend(_ITERATION_COST + len(states) * (solution + _OPERATION_COST * len(self.equations.tape)))
        if self.mixing is None:
            return rates, jacobians
        spreading, rows, columns = self._mixed_pattern
        return self._mixed(rates), Matrices((spreading @ jacobians.entries.T).T, rows, columns, (size, size))

    def enclosed(self, states: Floats, values: Floats) -> tuple[Floats, Floats]:
        """The residuals, and how far rounding can have moved each."""
        # Scalars are several times as quick as arrays of one entry.
        rows = 0 if len(states) == 1 else slice(None)
        found = Rounding(self.equations, states[rows], values[rows], self.time)
        self.budget.spend(len(self.equations.tape) * (_BOUND_COST + _OPERATION_COST * len(states)))
        rates, radii = np.atleast_2d(found.rates, found.radii)
        if self.mixing is None:
            return rates, radii
        return self._mixed(rates), (abs(self.mixing) @ (radii + OPERATION_ERROR * np.abs(rates)).T).T

    def _mixed(self, rates: Floats) -> Floats:
        return rates if self.mixing is None else (self.mixing @ rates.T).T

    @cached_property
    def _mixed_pattern(self) -> tuple[scipy.sparse.csr_array, Indices, Indices]:
        """The matrix that gives the mixed Jacobian's entries from the plain one's, and their rows and columns."""
        assert self.mixing is not None
        (rows, columns), size = self.equations.sparsity, self.mixing.shape[0]
        shares = self.mixing[:, rows].tocoo()
        places, targets = np.unique(columns[shares.col] * size + shares.row, return_inverse=True)
        spreading = scipy.sparse.csr_array((shares.data, (targets, shares.col)), shape=(len(places), len(rows)))
        return spreading, places % size, places // size


def moved(states: Floats, steps: Floats, bounded: Flags) -> Floats:
    """A `bounded` state goes at most 99 % of the way to zero."""
    return np.where(bounded, np.maximum(states + steps, 0.01 * states), states + steps)


def newton(residual: Residual, values: Floats, states: Floats, scales: Floats, bounded: Flags | None = None) -> Floats:
    """The candidate that each row of `states` leads to, or else a row of NaN.

    The damping is Deuflhard's: a step counts as progress if the next one, with the same Jacobian, is shorter. That does
    not depend on the units of the rates.
    """
    bounded = np.zeros(len(scales), dtype=bool) if bounded is None else bounded
    values = np.broadcast_to(values, (len(states), values.shape[-1]))
    states, active, last = states.copy(), np.arange(len(states)), np.full(len(states), np.inf)
    earlier = last.copy()
    for count in range(_MOST_ITERATIONS):
        residuals, jacobians = residual.linearised(states[active], values[active])
        solver = Solver(jacobians, scales)
        steps = -solver.steps(residuals)
        weights = 1 + np.abs(states[active]) / scales
        lengths = np.max(np.abs(steps) / weights, axis=1)
        ratios, last[active] = lengths / last[active], lengths
        # Steady slow progress means a multiple root, or two roots close together, and goes on until they are apart.
        creeping = (ratios > 0.3) & (ratios < 0.95)
        done = ((lengths < _CONVERGED) & ~creeping) | ((lengths < _BLIND) & (ratios >= 0.95))
        states[active[done]] += steps[done] * scales

        damping = np.minimum(1, 3 / lengths)
        if count % _PATIENCE == 0:
            done |= (count >= _FREE_ITERATIONS) & (lengths > _STALLED) & (lengths > earlier[active] / 2)
            earlier = last.copy()
        pending = np.flatnonzero(np.isfinite(lengths) & ~done & (weights.max(axis=1) < _FARTHEST))
        going = np.zeros(len(active), dtype=bool)
        for _ in range(8):
            if not pending.size:
                break
            rows = active[pending]
            trial = moved(states[rows], damping[pending, None] * steps[pending] * scales, bounded)
            next_steps = solver.steps(residual(trial, values[rows]), pending)
            next_lengths = np.max(np.abs(next_steps) / weights[pending], axis=1)
            better = next_lengths < lengths[pending] * (1 - 0.01 * damping[pending])
            better |= np.isfinite(next_lengths) & (lengths[pending] < _BLIND)
            states[rows[better]], going[pending[better]] = trial[better], True
            pending = pending[~better]
            damping[pending] /= 4
        if not (active := active[going]).size:
            break
    # Where the Jacobian is singular, the steps can end although much of the residual is left.
    ended = np.flatnonzero(last < _STALLED)
    residuals, jacobians = residual.linearised(states[ended], values[ended])
    reach = jacobians.finite().bounds(np.abs(states[ended]) + scales)
    # An infinite slope, like that of a root at 0, can account for any residual.
    steep = jacobians.finite().entries != jacobians.entries
    kept = ended[(np.abs(residuals) <= _STALLED * reach).all(axis=1) | steep.any(axis=1)]
    candidates = np.full_like(states, np.nan)
    candidates[kept] = states[kept]
    return candidates


def relaxed(residual: Residual, values: Floats, states: Floats, scales: Floats, bounded: Flags, free: Flags) -> Floats:
    """Implicit Euler steps of growing length, which follow the flow to an equilibrium however slow it is.

    This is pseudo-transient continuation. States that are not `free` have no rate, but a condition to meet.
    """
    jacobians = residual.linearised(states, values)[1].finite()
    own = (jacobians.rows == jacobians.columns) & free[jacobians.rows]
    shift = first = np.abs(jacobians.entries[:, own]).max(axis=1, initial=0) + 1e-12
    for _ in range(60):
        rates, jacobians = residual.linearised(states, values)
        steps = -Solver(jacobians, scales, shift[:, None] * free).steps(rates) * scales
        reach = np.max(np.abs(steps) / (np.abs(states) + scales), axis=1)
        further = moved(states, steps / np.maximum(1, 2 * reach)[:, None], bounded)
        states = np.where(np.isfinite(further).all(axis=1, keepdims=True), further, states)
        if np.all(reach < 1e-6) and np.all(shift < 1e-6 * first):
            break
        shift = np.where(reach < 0.5, shift * np.where(reach < 0.1, 0.4, 0.7), np.minimum(shift * 2, 1e100))
    return states
