"""Curves whose points are equilibria, and the simplest of them: the branch in one parameter.

Branch points are located by an extended system that is regular there.
See Govaerts, Numerical Methods for Bifurcations of Dynamical Equilibria (2000), doi:10.1137/1.9780898719543.
"""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.linalg.lapack import dgesv
from scipy.optimize import root

from castd._base.arrays import Complexes, Floats, Indices
from castd._base.display import counted
from castd._bifurcation.continuation import Step
from castd._bifurcation.normal_forms import hopf_coefficients
from castd._bifurcation.problem import (
    SAME_PLACE,
    Crossing,
    Extra,
    Problem,
    Sample,
    SpecialPoint,
    Termination,
    seed,
    unit,
)
from castd._dynamics.effort import decomposing, solving
from castd._dynamics.proof import Proof, Verdict
from castd._dynamics.stability import eigenvalues_of, rounding_level, spectrum_at

_MOST_MEETING_STEPS = 30  # It starts beside the solution, and takes under ten if there is one.
_ROUNDING = 1e-15  # Of a step, as a share of a state's scale.
_ITERATION_COST, _OPERATION_COST = 3e4, 15.0
# A sign is trusted from this share of the bound on rounding. That is five times the usual error.
_ROUNDING_SHARE = 0.01

# Newton's method has converged after a change below the first length, since the error left is about its square; below
# the second if it is to be tight; or below the third if the changes no longer shrink, which is rounding.
_CONVERGED, _TIGHT, _STAGNANT = 1e-8, 1e-13, 1e-7
_MOST_ITERATIONS, _DIVERGING = 11, 1.5  # It is given up after so many, or when a change grows by this factor.
# Multiples of a state's scale. Beyond the first it is far out. Beyond the second it runs to infinity if the parameters
# have all but stopped; and beyond the third in any case, if it has grown by the last factor along the branch.
_FAR, _VERY_FAR, _INFINITE, _GROWN = 100, 1e3, 1e12, 10
_STOPPED = 1e-7  # The share of their ranges that they still move while the state grows by a factor of e.
# The parameter's part of the tangent. Below the first it is rounding; below the second the point is beside a fold.
_NO_HEADING, _BESIDE_FOLD = 1e-13, 1e-4
# Shares of the largest eigenvalue. Below the first, an eigenvalue or its imaginary part may be rounding. That of a
# double real one is the root of the rounding error, so counting pairs takes the second.
NEGLIGIBLE, _SPLIT = 1e-9, 1e-6
# A branch point is sought where the least singular value falls to this share of what it is at the ends of the step.
_RANK_LOSS = 0.1
# It is accepted with such a residual, and such a slack. Two branches that only pass near each other need more slack.
_MEETING_RESIDUAL, _MEETING_SLACK = 1e-7, 1e-11


class EquilibriumProblem(Problem):
    """The vector is the states, then any eigenvectors and the like, then the parameters."""

    @abstractmethod
    def equations(self, vector: Floats, base: Sample) -> tuple[Floats, Floats]:
        """The residual and its derivative, which has one column more than rows."""

    @abstractmethod
    def inspect(self, vector: Floats, tangent: Floats, base: Sample) -> tuple[Floats, Complexes, Extra]:
        """The tests, the eigenvalues and the sample's `extra`."""

    @cached_property
    def _cost(self) -> float:
        """The effort of the equations, with Python's part."""
        return self.count**2 * (_ITERATION_COST + _OPERATION_COST * len(self.field.equations.tape))

    def point(self, vector: Floats) -> Floats:
        return np.concatenate([vector[: self.field.size], vector[-self.count :]])

    def measure(self, vector: Floats) -> tuple[Floats, Floats]:
        """The key and the metric."""
        key, slopes = self.field.coordinates(self.point(vector))
        metric = np.zeros(len(vector))
        metric[: self.field.size], metric[-self.count :] = slopes[: self.field.size] ** 2, slopes[-self.count :] ** 2
        return key, metric

    def start(self, vector: Floats, extra: Extra = None) -> Sample | None:
        """The solution nearest to `vector`, with a tangent."""
        metric = self.measure(vector)[1]
        derivative = self.equations(vector, seed(vector, np.ones(len(vector)), metric, extra))[1]
        if not np.isfinite(derivative).all():
            return None
        lengths = 1 / np.sqrt(np.where(metric > 0, metric, 1))
        scaled = derivative * lengths
        tangent = lengths * np.linalg.svd(scaled / (np.abs(scaled).max(axis=1, keepdims=True) + 1e-300))[2][-1]
        base = seed(vector, tangent * (np.sign(tangent[-1]) or 1), metric, extra)
        return self.solve(base, vector, metric * base.tangent)

    def solve(self, base: Sample, guess: Floats, row: Floats, *, tight: bool = False) -> Sample | None:
        vector, size = guess.copy(), len(guess)
        matrix, sides = np.empty((size, size)), np.zeros((size, 2))
        matrix[-1], sides[-1, 1], before = row, 1, np.inf
        self.field.budget.spend(self._cost + decomposing(self.field.size) * self.count**2)
        # Rounding must not leave a state that is zero all along the branch just below it, where a root is not real.
        zeros = np.flatnonzero(base.vector[: self.field.size] == 0)
        self._clear(vector, zeros)
        for iteration in range(1, _MOST_ITERATIONS + 1):
            self.field.budget.left -= self._cost + solving(size)
            sides[:-1, 0], matrix[:-1] = self.equations(vector, base)
            # LAPACK directly, since at this size NumPy's checks cost more than the solution.
            _, _, solved, singular = dgesv(matrix, sides)
            solutions = np.asarray(solved, dtype=float)
            if singular and sides[:, 0].any():
                return None
            # With no residual, a singular matrix means that this is exactly a branch point.
            change, tangent = (np.zeros(size), base.tangent) if singular else (solutions[:, 0], solutions[:, 1])
            vector -= change
            self._clear(vector, zeros)
            length = float(np.sqrt(base.metric @ change**2))
            if length < (_TIGHT if tight else _CONVERGED) or before / 4 < length < _STAGNANT:
                key, metric = self.measure(vector)
                tangent = unit(tangent, metric) * np.sign((base.metric * base.tangent) @ tangent)
                try:
                    tests, eigenvalues, extra = self.inspect(vector, tangent, base)
                except (np.linalg.LinAlgError, ValueError):
                    return None
                stable = self.count == 1 and bool((tests[1:] < 0).all())
                return Sample(vector, tangent, metric, key, tests, eigenvalues, stable, iteration, extra)
            if not length < min(_DIVERGING * before, 1.0):
                return None
            before = length
        return None

    def _clear(self, vector: Floats, positions: Indices) -> None:
        if positions.size:
            vector[positions[np.abs(vector[positions]) < _ROUNDING * self.field.scales[positions]]] = 0

    def ending(self, steps: Sequence[Step]) -> Termination | None:
        field, sample = self.field, steps[-1].end
        sizes = np.abs(sample.vector[: field.size]) / field.scales * (field.turns == 0)
        index = int(np.argmax(sizes))
        growth = sample.tangent[index] / (sample.vector[index] or 1)
        if sizes[index] < _FAR or growth <= 0:
            return None
        left = np.max(np.abs(sample.tangent[-self.count :]) / (field.high - field.low)) / growth
        # A scale comes from a short run, so a branch can lie far beyond it without going anywhere.
        has_grown = abs(sample.vector[index]) > _GROWN * abs(steps[0].base.vector[index])
        if (left < _STOPPED and sizes[index] > _VERY_FAR) or (sizes[index] > _INFINITE and has_grown):
            return Termination("infinity", f"{field.equations.states[index]} runs to infinity at {self.where(sample)}")
        return None

    def step_limit(self, sample: Sample) -> float:
        far_out = np.max(np.abs(sample.vector[: self.field.size]) / self.field.scales) > _FAR
        return self.longest_step * (2 if far_out else 1)


def real_parts(eigenvalues: Complexes, matrix: Floats) -> Floats:
    """As tests: zero where the sign is lost in the rounding of the matrix that they come from."""
    return np.where(np.abs(eigenvalues.real) > _ROUNDING_SHARE * rounding_level(matrix), eigenvalues.real, 0.0)


def is_second_of_pair(position: int, before: Complexes, after: Complexes) -> bool:
    return bool(before[position].imag < 0 and after[position].imag < 0)


class Equilibria(EquilibriumProblem):
    """Test 0 is the parameter's part of the tangent. The others are the eigenvalues' real parts, in order.

    A Hopf point is thus a complex pair that really crosses the axis, and a neutral saddle never shows.
    """

    kind = "equilibria"
    directed_tests = (0,)

    def equations(self, vector: Floats, base: Sample) -> tuple[Floats, Floats]:
        return self.field.linearise(vector)

    def inspect(self, vector: Floats, tangent: Floats, base: Sample) -> tuple[Floats, Complexes, Extra]:
        matrix = self.field.linearise(vector)[1][:, :-1]
        eigenvalues = eigenvalues_of(matrix)
        heading = tangent[-1] * base.metric[-1] ** 0.5
        heading = heading if abs(heading) > _NO_HEADING else 0.0
        return np.append(heading, real_parts(eigenvalues, matrix)), eigenvalues, None

    def is_stable(self, sample: Sample) -> bool:
        """Slow eigenvalues can be lost in the rounding of the fast ones, and are then worked out on their own."""
        tests, field = sample.tests[1:], self.field
        sizes = np.abs(sample.eigenvalues)
        is_lost = not tests.all() and sizes[tests == 0].max() < NEGLIGIBLE * sizes.max()
        if (
            not is_lost
            or (tests > 0).any()
            or field.budget.is_spent
            or field.verdict(sample.vector) is not Verdict.REGULAR
        ):
            return sample.stable
        proof = Proof(Verdict.REGULAR, field.proved_states(sample.vector[None])[0])
        return spectrum_at(field.forms, field.prover, proof, field.settings(sample.vector[-1:])).attracts

    def worth_locating(self, index: int, before: Sample, after: Sample) -> bool:
        if index == 0:
            return True
        is_real = not (before.eigenvalues[index - 1].imag or after.eigenvalues[index - 1].imag)
        turns = before.tests[0] * after.tests[0] < 0
        return not ((is_real and turns) or is_second_of_pair(index - 1, before.eigenvalues, after.eigenvalues))

    def identify(self, crossing: Crossing, samples: Sequence[Sample]) -> SpecialPoint | None:
        sample, error = crossing.sample, crossing.error
        frequency = abs(sample.eigenvalues[crossing.index - 1].imag) if crossing.index else 0.0
        is_pair = frequency > NEGLIGIBLE * np.abs(sample.eigenvalues).max()
        if not crossing.is_jump and (multiple := _multiple_point(crossing, frequency if is_pair else 0.0)):
            return multiple
        if is_pair and not crossing.is_jump:
            hopf = hopf_coefficients(self.field, sample.vector, frequency)
            return SpecialPoint("hopf", sample, error, {"period": 2 * np.pi / frequency, "l1": hopf.l1, "hopf": hopf})
        if meeting := self._branch_point(crossing):
            return meeting
        if crossing.is_jump:
            note = "Stability or direction changes in a jump: the rates have a corner or a pole here."
            return SpecialPoint("unclassified", sample, error, {"note": note})
        if crossing.index == 0:
            return SpecialPoint("fold", sample, error)
        if crossing.before.tests[0] * crossing.after.tests[0] < 0 or abs(sample.tests[0]) < _BESIDE_FOLD:
            return None
        note = "A real eigenvalue crosses zero, but nothing branches."
        return SpecialPoint("unclassified", sample, error, {"note": note})

    def _scaled(self, vector: Floats, lengths: Floats) -> Floats:
        return np.asarray(self.field.linearise(vector)[1] * lengths / lengths[:-1, None])

    def _branch_point(self, crossing: Crossing) -> SpecialPoint | None:
        """Where two branches meet, the derivative by states and parameter together loses rank."""
        sample, size = crossing.sample, self.field.size
        lengths = sample.metric**-0.5
        self.field.budget.spend(3 * decomposing(size))
        matrices = np.array(
            [self._scaled(other.vector, lengths) for other in (sample, crossing.before, crossing.after)]
        )
        if not np.isfinite(matrices).all():
            return None
        lefts, singular, _ = np.linalg.svd(matrices)
        usual = singular[1:, -1].max()
        if not usual > 0 or (singular[0, -1] > _RANK_LOSS * usual and not crossing.is_jump):
            return None

        # The usual system is singular here. Moore's, with a slack along the left null vector, is not.
        def residual(unknowns: Floats) -> Floats:
            vector, left = sample.vector + lengths * unknowns[: size + 1], unknowns[size + 1 : -1]
            rates = self.field.linearise(vector)[0] / lengths[:-1] / usual
            self.field.budget.left -= 2 * self._cost + 10 * size**2
            return np.concatenate(
                [rates + unknowns[-1] * left, left @ self._scaled(vector, lengths) / usual, [left @ left - 1]]
            )

        def derivative(unknowns: Floats) -> Floats:
            return (
                np.array(
                    [residual(unknowns + shift) - residual(unknowns - shift) for shift in 1e-6 * np.eye(len(unknowns))]
                ).T
                / 2e-6
            )

        solution = root(
            residual,
            np.concatenate([np.zeros(size + 1), lefts[0, :, -1], [0.0]]),
            jac=derivative,
            method="lm",
            tol=1e-14,
            options={"maxiter": _MOST_MEETING_STEPS},
        )
        shift, slack = solution.x[: size + 1], solution.x[-1]
        is_solved = np.abs(solution.fun).max() <= _MEETING_RESIDUAL and abs(slack) <= _MEETING_SLACK
        if not (is_solved and np.abs(shift).max() <= self.longest_step):
            return None
        if not np.isfinite(slopes := derivative(solution.x)).all():
            return None  # It lies at the edge of where the rates are defined.
        vector = sample.vector + lengths * shift
        null = np.linalg.svd(self._scaled(vector, lengths))[2][-2:]
        along = null @ (crossing.before.tangent / lengths)
        across = lengths * (along[1] * null[0] - along[0] * null[1])
        eigenvalues = eigenvalues_of(self.field.linearise(vector)[1][:, :-1])
        located = Sample(
            vector, sample.tangent, sample.metric, self.measure(vector)[0], sample.tests, eigenvalues, False
        )
        error = lengths[-1:] * (_MEETING_SLACK + np.abs(np.linalg.lstsq(slopes, solution.fun)[0][size]))
        return SpecialPoint("branch-point", located, error, {"across": unit(across, sample.metric)})


def _multiple_point(crossing: Crossing, frequency: float) -> SpecialPoint | None:
    """The point where several eigenvalues are on the axis at once, as they are in a ring of equal cells.

    The usual normal forms then do not hold. `frequency` is that of the located eigenvalue.
    """
    sample, before, after = crossing.sample, crossing.before, crossing.after
    slopes = np.abs(after.tests[1:] - before.tests[1:]) / np.linalg.norm(after.key - before.key)
    on_axis = np.abs(sample.tests[1:]) <= SAME_PLACE * slopes
    # Real eigenvalues that are lost in rounding all along are only slow.
    turning = np.abs(sample.eigenvalues.imag) > _SPLIT * np.abs(sample.eigenvalues).max()
    pairs = int((on_axis & turning).sum()) // 2
    reals = int((on_axis & ~turning & (slopes > 0)).sum())
    if pairs + reals < 2:
        return None
    parts = [counted(pairs, "pair") + " of complex eigenvalues"] * bool(pairs)
    parts += [counted(reals, "real eigenvalue")] * bool(reals)
    note = f"{' and '.join(parts)} are on the axis at once, so "
    if frequency:
        details = {"period": 2 * np.pi / frequency, "note": note + "no single l1 describes it."}
        return SpecialPoint("hopf", sample, crossing.error, details | {"multiplicity": pairs + reals})
    note += "more branches may meet here than were found."
    return SpecialPoint("branch-point", sample, crossing.error, {"note": note, "multiplicity": pairs + reals})
