"""The test that every equilibrium passes before it is reported. docs/methods/equilibria.md states it in words.

1. Balance. Each rate is zero to within its own rounding error, and no pole lies within that error.
2. Regularity. The Jacobian can be inverted, and hardly changes over the distance by which rounding leaves the root
   uncertain. By Kantorovich's theorem there is then exactly one root that near (Deuflhard, Newton Methods for
   Nonlinear Problems, 2004, section 2.1, doi:10.1007/978-3-642-23899-4). The change is sampled, not bounded, so this
   is strong evidence only.
3. Where that is not shown, the rates are combined so that their largest terms cancel exactly, and both steps are
   taken again. This brings out what was hidden beside those terms.
4. A state that balances but is still not regular is a multiple root, or one of a continuum; or else the rates only
   seem to vanish because they have levelled off. It passes if the singular combination of rates has lost no quantity.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from castd._base.arrays import Flags, Floats
from castd._dynamics.effort import Budget, decomposing, solving
from castd._dynamics.newton import Residual, newton
from castd._dynamics.polishing import cleared, polished
from castd._equations.elimination import Echelon, as_matrix
from castd._equations.equations import Equations
from castd._equations.matrices import MOST_DENSE, inverses_of, with_own_columns
from castd._equations.rounding import STATE_ERROR, SWALLOWED, Rounding
from castd._equations.terms import Terms

# A root that rounding could move by more than this share of a state is worked out again in step 3.
_SHARP = 1e-6
# Kantorovich's theorem allows 1/2. The change of the Jacobian is only sampled, so this leaves a margin.
_MOST_CHANGE = 0.25
# The relative error of an entry of the Jacobian: a hundred roundings.
_SLOPE_ERROR = 2e-14
# Singular values of the scaled Jacobian below this count as zero: its square is about the rounding error.
_SINGULAR = 1e-6
# As a last resort, states below these shares of their scales are held at zero. The rates must still balance then.
_FADED = (1e-9, 1e-6, 1e-4, 3e-3)
# The most entries of dense Jacobians that are held at once.
_MOST_ENTRIES = 1_000_000
# Shares of a state's size at which neighbouring equilibria are sought. Rounding blurs a sixfold root less than that.
_NEIGHBOURS = (0.05, 0.015, -0.015, -0.05)
_MOST_DIRECTIONS = 8
# Equilibria that are not regular, and differ by less than this share, are the same one.
BLUR = 2e-3
# The effort of combining the rates in step 3, and more for each operation of the rates and of the elimination.
_COMBINING_COST, _TERM_COST = 2e6, 4000.0


class Verdict(Enum):
    REGULAR = auto()
    DEGENERATE = auto()
    DOUBTFUL = auto()  # It balances, but fails step 4.
    REFUTED = auto()
    # The last two still need steps 3 and 4.
    BALANCED = auto()
    UNBALANCED = auto()


@dataclass(frozen=True, eq=False)
class Proof:
    verdict: Verdict
    state: Floats  # Polished to its last digits. If the candidate was no root, this may be one far from it.
    combined: bool = False  # Whether it took step 3.
    errors: Floats | float = 0.0  # How far rounding can have moved each state of a regular root.

    @property
    def holds(self) -> bool:
        return self.verdict in (Verdict.REGULAR, Verdict.DEGENERATE)

    @property
    def is_open(self) -> bool:
        return self.verdict in (Verdict.BALANCED, Verdict.UNBALANCED)


@dataclass(frozen=True, eq=False)
class Prover:
    """For the `pinned` form of a model's equations, at one time. `scales` are the states' usual sizes."""

    equations: Equations
    scales: Floats
    time: float = 0.0
    budget: Budget = field(default_factory=Budget)

    @property
    def residual(self) -> Residual:
        return Residual(self.equations, self.time, self.budget, seldom=True)

    def prove(self, state: Floats, values: Floats) -> Proof:
        return self.finished(self.quickly(state[None], values)[0], values)

    def near(self, state: Floats, values: Floats, faded: float, reach: float) -> Proof | None:
        """The equilibrium that a trajectory is closing in on, if there is one close to `state`.

        A regular one must be within `reach`, and a degenerate one within `faded`, both shares of the scales. Newton's
        method can slide far along a continuum, so a second try takes the states below `faded` for zero.
        """
        with np.errstate(all="ignore"):
            found = newton(self.residual, values, state[None], self.scales)[0]
        cleared = np.where(np.abs(state) < faded * self.scales, 0, state)
        for candidate in (found, cleared) if faded else (found,):
            if (np.abs(candidate - state) <= reach * self.scales).all():
                proof = self.prove(candidate, values)
                allowed = reach if proof.verdict is Verdict.REGULAR else faded
                if proof.holds and (np.abs(proof.state - state) <= allowed * self.scales).all():
                    return proof
        return None

    def quickly(self, states: Floats, values: Floats, *, sharply: bool = True) -> list[Proof]:
        """Steps 1 and 2, for a stack of states. The parameter values are one row for all, or a stack too.

        With `sharply`, a regular root that rounding blurs is left open too, since step 3 gives it more digits.
        """
        residual, proofs = self.residual, []
        values = np.broadcast_to(values, (len(states), values.shape[-1]))
        sharply &= len(self.scales) <= MOST_DENSE  # For a large model that is too slow.
        count = max(1, _MOST_ENTRIES // len(self.scales) ** 2)
        for part in (slice(first, first + count) for first in range(0, len(states), count)):
            with np.errstate(all="ignore"):
                roots, radii = polished(residual, states[part], values[part], self.scales)
                certain, errors = self._regular(residual, roots, values[part], radii)
                if sharply:
                    certain &= (errors <= _SHARP * self._sizes(roots)).all(axis=1)
                # Without step 3, a tiny state may be more exact than its bound. Only a doubtful sign is cleared.
                roots = cleared(residual, roots, errors * (certain[:, None] & (roots < 0)), values[part], self.scales)
            balanced = np.asarray(np.isfinite(radii).all(axis=1))
            for row, given in enumerate(states[part]):
                verdict = Verdict.REGULAR if certain[row] else Verdict.BALANCED if balanced[row] else Verdict.UNBALANCED
                proofs.append(Proof(verdict, roots[row] if balanced[row] else given, errors=errors[row]))
        return proofs

    def is_blurred(self, proof: Proof) -> bool:
        """Whether `quickly`, had it looked sharply, would have left this regular root open."""
        return len(self.scales) <= MOST_DENSE and bool((proof.errors > _SHARP * self._sizes(proof.state)).any())

    def finished(self, proof: Proof, values: Floats) -> Proof:
        """Steps 3 and 4, if they are needed."""
        if not proof.is_open:
            return proof
        with np.errstate(all="ignore"):
            terms, row = Terms(self.equations, values, self.time), values[None]
            for states, residual, held in self._tries(terms, proof.state, values):
                roots, radii = polished(residual, states, row, self.scales, held=held)
                # Combining drops the terms that cancel or are switched off, but those must be defined too.
                if np.isfinite(radii).all() and np.isfinite(self.residual(roots, row)).all():
                    break
            else:
                return Proof(Verdict.REFUTED, proof.state)
            regular, errors = self._regular(residual, roots, row, radii)
            if regular[0]:
                return Proof(Verdict.REGULAR, cleared(residual, roots, errors, row, self.scales)[0], True, errors[0])
            doubtful = self._has_lost_a_quantity(residual, roots[0], values)
        return Proof(Verdict.DOUBTFUL if doubtful else Verdict.DEGENERATE, roots[0])

    def inverse_jacobian(self, proof: Proof, values: Floats) -> Floats:
        """At a regular equilibrium. It holds the slow rates even where the Jacobian has lost them to the fast ones."""
        state = proof.state
        with np.errstate(all="ignore"):
            if not proof.combined:
                return np.asarray(inverses_of(self.residual.linearised(state[None], values)[1].finite().dense())[0])
            residual, form = self._combined(Terms(self.equations, values, self.time), state, values)
            weights = as_matrix(list(map(form.weights, range(len(state)))), len(state)).toarray()
            return np.asarray(inverses_of(residual.linearised(state[None], values)[1].finite().dense())[0] @ weights)

    def is_on_continuum(self, proof: Proof, values: Floats, non_negative: Flags) -> bool:
        """Whether this equilibrium is degenerate, and has two more such close by in a direction of no slope."""
        if proof.verdict is not Verdict.DEGENERATE:
            return False
        state, bounded = proof.state, non_negative & (proof.state >= 0)
        with np.errstate(all="ignore"):
            residual = self._combined(Terms(self.equations, values, self.time), state, values)[0]
            sizes, null = self._sizes(state), self._null_spaces(residual, state, values)[1]
            null = with_own_columns(null)  # So each direction can keep clear of the bounds of the others' states.
            rows = np.tile(values, (len(_NEIGHBOURS), 1))
            for direction in null[:: 1 + len(null) // _MOST_DIRECTIONS]:
                starts = state + np.outer(_NEIGHBOURS, np.where(np.abs(direction) < _SINGULAR, 0, direction) * sizes)
                starts = np.where(bounded, np.maximum(starts, 0), starts)
                ends = newton(residual, rows, starts, self.scales)
                others, radii = polished(residual, ends, rows, self.scales)
                if not np.isfinite(radii).any():
                    # Singular equations can pass rounding on to states that are zero, and never take it back.
                    others, radii = polished(residual, np.where(starts == 0, 0, ends), rows, self.scales, held=True)
                found = np.isfinite(radii).all(axis=1) & ~self._regular(residual, others, rows, radii)[0]
                found &= (others >= 0)[:, bounded].all(axis=1)
                points = np.vstack([state, others[found]]) / sizes
                apart = np.abs(points[:, None] - points).max(axis=2) > BLUR
                if (apart[0] & apart[0][:, None] & apart).any():
                    return True
        return False

    def _tries(self, terms: Terms, state: Floats, values: Floats) -> Iterator[tuple[Floats, Residual, bool]]:
        """States to polish, each with the combined rates that suit it, and whether its zeros are to be held."""
        residual = self._combined(terms, state, values)[0]
        yield state[None], residual, False
        # What looked like a root beside the large terms may lead to one without them.
        if not np.isnan(found := newton(residual, values, state[None], self.scales)).any():
            state, residual = found[0], self._combined(terms, found[0], values)[0]
            yield found, residual, False
        # Several states that fade together can be too much for Newton's method.
        tried = 0
        for share in _FADED:
            if (faded := np.abs(state) < share * self.scales).sum() > tried:
                tried = faded.sum()
                yield np.where(faded, 0, state)[None], residual, True

    def _sizes(self, states: Floats) -> Floats:
        return np.where(states == 0, self.scales, np.abs(states))

    def _combined(self, terms: Terms, state: Floats, values: Floats) -> tuple[Residual, Echelon]:
        """The rates with their largest terms cancelled."""
        found = Rounding(terms.equations, state, values, self.time)
        form = terms.largest_first(np.nan_to_num(np.abs(found.rates) + found.radii / STATE_ERROR))
        self.budget.spend(_COMBINING_COST + _TERM_COST * (len(self.equations.tape) + form.operations))
        return Residual(terms.equations, self.time, self.budget, as_matrix(form.rows, len(terms)), seldom=True), form

    def _regular(self, residual: Residual, states: Floats, values: Floats, radii: Floats) -> tuple[Flags, Floats]:
        """Whether each state is a regular root; and if so, how far rounding can have moved it."""
        regular, errors = np.zeros(len(states), dtype=bool), np.zeros_like(states)
        if not (rows := np.flatnonzero(np.isfinite(radii).all(axis=1))).size:
            return regular, errors
        states, values, sizes = states[rows], values[rows], self._sizes(states[rows])

        def slopes(points: Floats) -> Floats:
            # A sigmoid that overflows gives NaN for a slope that is 0. An infinite slope is real, and not regular.
            return np.nan_to_num(residual.linearised(points, values)[1].dense(), posinf=np.inf, neginf=-np.inf)

        # Each state is in units of its size.
        jacobians = slopes(states) * sizes[:, None]
        self.budget.spend(4 * len(rows) * solving(len(self.scales)))
        inverses = inverses_of(jacobians)
        uneven = np.cos(np.arange(len(self.scales)))
        # The rounding errors of the rates, with the signs that move the root the most, and with a margin.
        worst = 4 * radii[rows] * np.sign(np.vecmat(uneven, inverses))
        beyond = slopes(states + np.matvec(inverses, worst) * sizes) * sizes[:, None]
        inverses_sizes = np.abs(inverses)
        # Krawczyk's matrix, with room for the rounding of the Jacobian itself.
        growth = np.abs(inverses @ beyond - np.eye(len(uneven))) + _SLOPE_ERROR * inverses_sizes @ np.abs(jacobians)
        # Any positive vector bounds the spectral radius (Collatz), and a few powers find a good one.
        vector = np.ones_like(states)
        for _ in range(5):
            image = np.matvec(growth, vector)
            regular[rows] |= (image < _MOST_CHANGE * vector).all(axis=1)
            vector = 1 + 2 * image / _MOST_CHANGE
        errors[rows] = np.matvec(inverses_sizes, radii[rows]) * sizes
        return regular, np.where(regular[:, None], errors, 0)

    def _null_spaces(self, residual: Residual, state: Floats, values: Floats) -> tuple[Floats, Floats]:
        """Rows that span the combinations of rates, and the directions, in which the Jacobian is singular."""
        matrix = residual.linearised(state[None], values)[1].finite().dense()[0] * self._sizes(state)
        # Each rate is measured against its terms, so that one which has levelled off comes out small.
        reach = np.abs(matrix).sum(axis=1) + residual.enclosed(state[None], values[None])[1][0] / STATE_ERROR
        self.budget.spend(decomposing(len(state)))
        left, singular, right = np.linalg.svd(np.nan_to_num(matrix / reach[:, None], posinf=0, neginf=0))
        null = singular <= max(_SINGULAR, singular[-1])
        return left.T[null], right[null]

    def _has_lost_a_quantity(self, residual: Residual, state: Floats, values: Floats) -> bool:
        assert residual.mixing is not None
        terms = Rounding(residual.equations, state, values, self.time)
        involved = np.abs(self._null_spaces(residual, state, values)[0]).max(axis=0) > _SINGULAR
        weights = abs(residual.mixing[np.flatnonzero(involved)]).toarray()
        parts = weights * np.where(np.abs(terms.rates) > terms.radii, np.abs(terms.rates), 0)
        hidden = (parts > 0) & (parts < SWALLOWED / STATE_ERROR * (weights @ terms.radii)[:, None])
        return bool(hidden.any() or terms.swallowing()[weights.any(axis=0)].any())


def scales_from(*states: Floats) -> Floats:
    """The largest size of each state among these. One that is always zero borrows the largest of all."""
    sizes = np.abs(states).max(axis=0)
    return np.where(sizes > 0, sizes, sizes.max() or 1.0)
