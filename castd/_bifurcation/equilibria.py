"""Curves whose points are equilibria, and the simplest of them: the branch in one parameter."""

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
from castd._bifurcation.problem import SAME_PLACE, Crossing, Ending, Problem, Sample, Special, seed, unit
from castd._dynamics.effort import decomposing, solving
from castd._dynamics.proof import Proof, Verdict
from castd._dynamics.stability import eigenvalues_of, rounding_level, spectrum_at

_MOST_MEETING_STEPS = 30  # It starts beside the solution, and takes under ten if there is one.
_ROUNDING = 1e-15  # Of a step, as a share of a state's scale.
_ITERATION_COST, _OPERATION_COST = 3e4, 15.0
# A sign is trusted from this share of the bound on rounding. That is five times the usual error.
_ROUNDING_SHARE = 0.01


class EquilibriumProblem(Problem):
    """The vector is the states, then any eigenvectors and the like, then the parameters."""

    @abstractmethod
    def equations(self, vector: Floats, base: Sample) -> tuple[Floats, Floats]:
        """The residual and its derivative, which has one column more than rows."""

    @abstractmethod
    def inspect(self, vector: Floats, tangent: Floats, base: Sample) -> tuple[Floats, Complexes, object]:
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

    def start(self, vector: Floats, extra: object = None) -> Sample | None:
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
        for iteration in range(1, 12):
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
            # Convergence is quadratic, so the error that is left is far below the last change.
            if length < (1e-13 if tight else 1e-8) or before / 4 < length < 1e-7:
                key, metric = self.measure(vector)
                tangent = unit(tangent, metric) * np.sign((base.metric * base.tangent) @ tangent)
                try:
                    tests, eigenvalues, extra = self.inspect(vector, tangent, base)
                except (np.linalg.LinAlgError, ValueError):
                    return None
                stable = self.count == 1 and bool((tests[1:] < 0).all())
                return Sample(vector, tangent, metric, key, tests, eigenvalues, stable, iteration, extra)
            if not length < min(1.5 * before, 1.0):
                return None
            before = length
        return None

    def _clear(self, vector: Floats, positions: Indices) -> None:
        if positions.size:
            vector[positions[np.abs(vector[positions]) < _ROUNDING * self.field.scales[positions]]] = 0

    def ending(self, steps: Sequence[Step]) -> Ending | None:
        field, sample = self.field, steps[-1].end
        sizes = np.abs(sample.vector[: field.size]) / field.scales * (field.turns == 0)
        index = int(np.argmax(sizes))
        growth = sample.tangent[index] / (sample.vector[index] or 1)
        if sizes[index] < 100 or growth <= 0:
            return None
        # How far the parameters still move while the state grows by a factor of e.
        left = np.max(np.abs(sample.tangent[-self.count :]) / (field.high - field.low)) / growth
        # A scale comes from a short run, so a branch can lie far beyond it without going anywhere.
        has_grown = abs(sample.vector[index]) > 10 * abs(steps[0].base.vector[index])
        if (left < 1e-7 and sizes[index] > 1e3) or (sizes[index] > 1e12 and has_grown):
            return Ending("infinity", f"{field.equations.states[index]} runs to infinity at {self.where(sample)}")
        return None

    def step_limit(self, sample: Sample) -> float:
        far_out = np.max(np.abs(sample.vector[: self.field.size]) / self.field.scales) > 100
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

    def inspect(self, vector: Floats, tangent: Floats, base: Sample) -> tuple[Floats, Complexes, object]:
        matrix = self.field.linearise(vector)[1][:, :-1]
        eigenvalues = eigenvalues_of(matrix)
        heading = tangent[-1] * base.metric[-1] ** 0.5
        return np.append(heading if abs(heading) > 1e-13 else 0.0, real_parts(eigenvalues, matrix)), eigenvalues, None

    def is_stable(self, sample: Sample) -> bool:
        """Slow eigenvalues can be lost in the rounding of the fast ones, and are then worked out on their own."""
        tests, field = sample.tests[1:], self.field
        is_lost = not tests.all() and np.abs(sample.spectrum[tests == 0]).max() < 1e-9 * np.abs(sample.spectrum).max()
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
        is_real = not (before.spectrum[index - 1].imag or after.spectrum[index - 1].imag)
        turns = before.tests[0] * after.tests[0] < 0
        return not ((is_real and turns) or is_second_of_pair(index - 1, before.spectrum, after.spectrum))

    def identify(self, crossing: Crossing, samples: Sequence[Sample]) -> Special | None:
        sample, error = crossing.sample, crossing.error
        frequency = abs(sample.spectrum[crossing.index - 1].imag) if crossing.index else 0.0
        is_pair = frequency > 1e-9 * np.abs(sample.spectrum).max()
        if not crossing.is_jump and (multiple := _multiple_point(crossing, frequency if is_pair else 0.0)):
            return multiple
        if is_pair and not crossing.is_jump:
            hopf = hopf_coefficients(self.field, sample.vector, frequency)
            return Special("hopf", sample, error, {"period": 2 * np.pi / frequency, "l1": hopf.l1, "hopf": hopf})
        if meeting := self._branch_point(crossing):
            return meeting
        if crossing.is_jump:
            note = "Stability or direction changes in a jump: the rates have a corner or a pole here."
            return Special("unclassified", sample, error, {"note": note})
        if crossing.index == 0:
            return Special("fold", sample, error)
        if crossing.before.tests[0] * crossing.after.tests[0] < 0 or abs(sample.tests[0]) < 1e-4:
            return None
        return Special("unclassified", sample, error, {"note": "A real eigenvalue crosses zero, but nothing branches."})

    def _scaled(self, vector: Floats, lengths: Floats) -> Floats:
        return np.asarray(self.field.linearise(vector)[1] * lengths / lengths[:-1, None])

    def _branch_point(self, crossing: Crossing) -> Special | None:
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
        if not usual > 0 or (singular[0, -1] > 0.1 * usual and not crossing.is_jump):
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
        if not (
            np.abs(solution.fun).max() <= 1e-7 and abs(slack) <= 1e-11 and np.abs(shift).max() <= self.longest_step
        ):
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
        error = lengths[-1:] * (1e-11 + np.abs(np.linalg.lstsq(slopes, solution.fun)[0][size]))
        return Special("branch-point", located, error, {"across": unit(across, sample.metric)})


def _multiple_point(crossing: Crossing, frequency: float) -> Special | None:
    """The point where several eigenvalues are on the axis at once, as they are in a ring of equal cells.

    The usual normal forms then do not hold. `frequency` is that of the located eigenvalue.
    """
    sample, before, after = crossing.sample, crossing.before, crossing.after
    slopes = np.abs(after.tests[1:] - before.tests[1:]) / np.linalg.norm(after.key - before.key)
    on_axis = np.abs(sample.tests[1:]) <= SAME_PLACE * slopes
    # Real eigenvalues that are lost in rounding all along are only slow.
    turning = np.abs(sample.spectrum.imag) > 1e-6 * np.abs(sample.spectrum).max()
    pairs = int((on_axis & turning).sum()) // 2
    reals = int((on_axis & ~turning & (slopes > 0)).sum())
    if pairs + reals < 2:
        return None
    parts = [counted(pairs, "pair") + " of complex eigenvalues"] * bool(pairs)
    parts += [counted(reals, "real eigenvalue")] * bool(reals)
    note = f"{' and '.join(parts)} are on the axis at once, so "
    if frequency:
        details = {"period": 2 * np.pi / frequency, "note": note + "no single l1 describes it."}
        return Special("hopf", sample, crossing.error, details | {"multiplicity": pairs + reals})
    note += "more branches may meet here than were found."
    return Special("branch-point", sample, crossing.error, {"note": note, "multiplicity": pairs + reals})
