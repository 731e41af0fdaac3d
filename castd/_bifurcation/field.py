"""The rates as a function of the independent states and the varied parameters, with exact derivatives."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import casadi as ca
import numpy as np

from castd._base.arrays import Floats
from castd._dynamics.effort import Budget, decomposing
from castd._dynamics.proof import Proof, Prover, Verdict
from castd._dynamics.survey import VisitedRegion
from castd._equations.algebra import Symbolic, jacobian
from castd._equations.matrices import inverses_of
from castd._equations.native import NativeFunction
from castd._equations.reduction import Reduction

# A solution is not the equilibrium that its proof ends on if they differ by more than this share of scale plus size.
_MOVED = 1e-4
# Beyond this condition number, under the best scaling (Bauer 1963, doi:10.1007/BF01385880), Newton's steps are noise.
_WORST_CONDITION = 1e15
# A whole turn of an angle counts about as far as the way of another state from minus its scale to plus it.
_TURN_LENGTH = 6.0


class Field:
    """A "point" here is the states followed by the varied parameters. Methods take one, or a stack of them.

    All the work on a diagram is charged to `budget`.
    """

    def __init__(
        self, reduction: Reduction, ranges: Mapping[str, tuple[float, float]], region: VisitedRegion, budget: Budget
    ) -> None:
        self.reduction, self.forms, self.region, self.budget = reduction, reduction.forms, region, budget
        self.equations = equations = self.forms.reduced
        self.values = values = reduction.values
        self.names = tuple(ranges)
        self.low, self.high = np.array(list(ranges.values())).T
        self.size = len(equations.states)
        self.turns = reduction.turns
        self.scales = np.where(self.turns, self.turns, region.scales[self.forms.independent])
        self.prover = Prover(self.forms.pinned, region.scales, 0.0, budget)
        self._proofs: dict[bytes, Proof] = {}
        self._positions = [equations.parameters.index(name) for name in ranges]
        self._linear = self._compiled("linear", 0, lambda rates, point: [rates, jacobian(rates, point)])
        self._linear_at_one = self._linear.at(values)
        # Distances are partly logarithmic, so that a range over several decades gets steps in each.
        self._floors = np.where(self.low > 0, self.low, 0.01 * (self.high - self.low))
        decades = np.arcsinh(self.high / self._floors) - np.arcsinh(self.low / self._floors)
        self._logarithmic = np.where(self.low < 0, 0.0, 0.5 / decades)

    def section(self, name: str, others: Floats) -> "Field":
        """The field that varies only `name`, with the other parameters at these values."""
        index = self.names.index(name)
        reduction = replace(self.reduction, values=self.settings(others))
        return Field(reduction, {name: (self.low[index], self.high[index])}, self.region, self.budget)

    def settings(self, parameters: Floats) -> Floats:
        """Whole parameter vectors, with these values for the varied ones."""
        values = np.tile(self.values, (*parameters.shape[:-1], 1))
        values[..., self._positions] = parameters
        return values

    @property
    def nominal(self) -> Floats:
        return self.values[self._positions]

    def linearise(self, point: Floats) -> tuple[Floats, Floats]:
        """The rates, and their derivatives by every entry of the point."""
        if point.ndim == 1:
            flat = self._linear_at_one(point)
            return flat[: self.size], flat[self.size :].reshape(self.size, -1)
        rates, derivatives = self._linear(point, self.values)
        return rates[..., 0], derivatives

    def second(self, point: Floats, direction: Floats) -> Floats:
        """The derivatives of (Jacobian times `direction`) by every entry of the point."""

        def outputs(rates: Symbolic, point: Symbolic, along: Symbolic) -> list[Symbolic]:
            return [jacobian(ca.jtimes(rates, point[: self.size], along), point)]

        return self._compiled("second", 1, outputs)(np.concatenate([point, direction], axis=-1), self.values)[0]

    def third(self, point: Floats, once: Floats, twice: Floats) -> Floats:
        """The third derivative of the rates, once along one direction and twice along another."""

        def outputs(rates: Symbolic, point: Symbolic, first: Symbolic, second: Symbolic) -> list[Symbolic]:
            for along in (first, second, second):
                rates = ca.jtimes(rates, point[: self.size], along)
            return [rates]

        return self._compiled("third", 2, outputs)(np.concatenate([point, once, twice]), self.values)[0][:, 0]

    def report(self, names: tuple[str, ...], point: Floats) -> Floats:
        """Any quantities of the model, dependent states included."""
        return self.equations.evaluate(names, point[..., : self.size], self.settings(point[..., self.size :]))

    def prove_quickly(self, points: Floats) -> list[Verdict]:
        """The first steps of the proof, for a stack of points at once. The results are kept."""
        fresh = np.array([point for point in points if point.tobytes() not in self._proofs])
        if len(fresh):
            states = self.report(self.region.names, fresh)
            proofs = self.prover.quickly(states, self.settings(fresh[:, self.size :]), sharply=False)
            for point, state, proof in zip(fresh, states, proofs, strict=True):
                self._proofs[point.tobytes()] = (
                    proof if self._is_same(proof, state) else Proof(Verdict.UNBALANCED, state)
                )
        return [self._proofs[point.tobytes()].verdict for point in points]

    def verdict(self, point: Floats, *, closely: bool = True) -> Verdict:
        """Unless it is to look `closely`, rates that balance are enough."""
        self.prove_quickly(point[None])
        quick = proof = self._proofs[point.tobytes()]
        if closely or quick.verdict is Verdict.UNBALANCED:
            proof = self.prover.finished(quick, self.settings(point[self.size :]))
            self._proofs[point.tobytes()] = proof = (
                proof if self._is_same(proof, quick.state) else replace(quick, verdict=Verdict.REFUTED)
            )
        return proof.verdict

    def can_follow(self, point: Floats) -> bool:
        """Continuation uses the rates as they are written, whose Jacobian must not be singular to within rounding."""
        if self.verdict(point) is not Verdict.REGULAR:
            return False
        if not self._proofs[point.tobytes()].combined:
            return True
        matrix = self.linearise(point)[1][:, : self.size]
        self.budget.spend(decomposing(self.size))
        products = np.abs(inverses_of(matrix[None])[0]) @ np.abs(matrix)
        return bool(np.isfinite(products).all() and np.abs(np.linalg.eigvals(products)).max() < _WORST_CONDITION)

    def proved_states(self, points: Floats) -> Floats:
        """All the states that are not set aside, polished to their last digits."""
        self.prove_quickly(points)
        for point in points:
            proof = self._proofs[point.tobytes()]
            if self.prover.is_blurred(proof) and not self.budget.is_spent:
                sharper = self.prover.prove(proof.state, self.settings(point[self.size :]))
                is_near = (np.abs(sharper.state - proof.state) <= 2 * proof.errors).all()
                if sharper.verdict is Verdict.REGULAR and (is_near or self._is_same(sharper, proof.state)):
                    self._proofs[point.tobytes()] = replace(proof, state=sharper.state, errors=0.0)
        return np.array([self._proofs[point.tobytes()].state for point in points])

    def _is_same(self, proof: Proof, state: Floats) -> bool:
        return bool((np.abs(proof.state - state) <= _MOVED * (self.region.scales + np.abs(state))).all())

    def unwound(self, states: Floats, scales: Floats, changes: Floats | None = None) -> Floats:
        """States in units of `scales`, each angle as a point on a circle of length 1; or the same for `changes`."""
        scaled = (states if changes is None else changes) / scales
        if not (angles := self.turns > 0).any():
            return np.asarray(scaled)
        circle = np.exp(2j * np.pi * states[..., angles] / self.turns[angles])
        circle *= 1 / (2 * np.pi) if changes is None else 1j * changes[..., angles] / self.turns[angles]
        scaled[..., angles] = circle.real
        return np.concatenate([scaled, circle.imag], axis=-1)

    def parameter_coordinates(self, parameters: Floats) -> tuple[Floats, Floats]:
        """Coordinates in which distance is measured, and their slopes."""
        width = self.high - self.low
        coordinates = parameters / width + self._logarithmic * np.arcsinh(parameters / self._floors)
        return coordinates, 1 / width + self._logarithmic / np.hypot(parameters, self._floors)

    def coordinates(self, point: Floats) -> tuple[Floats, Floats]:
        """The same for a whole point."""
        state, floors, share = point[: self.size], 0.1 * self.scales, 0.4 / self.size**0.5
        coordinates, slopes = self.parameter_coordinates(point[self.size :])
        own, own_slopes = share * np.arcsinh(state / floors), share / np.hypot(state, floors)
        if self.turns.any():
            circles = share * _TURN_LENGTH * self.unwound(state, self.scales)
            own = np.append(np.where(self.turns, circles[: self.size], own), circles[self.size :])
            own_slopes = np.where(self.turns, share * _TURN_LENGTH / self.scales, own_slopes)
        return np.concatenate([own, coordinates]), np.concatenate([own_slopes, slopes])

    def _compiled(self, name: str, directions: int, outputs: Callable[..., list[Symbolic]]) -> NativeFunction:
        equations = self.equations

        def make() -> tuple[Symbolic, list[Symbolic]]:
            varied = ca.SX.sym("q", len(self.names))
            rates = ca.substitute(equations.rates, equations.parameter[self._positions], varied)
            point = ca.vertcat(equations.state, varied)
            along = [ca.SX.sym("v", self.size) for _ in range(directions)]
            return ca.vertcat(point, *along), outputs(rates, point, *along)

        return equations.compiled((name, self.names), make)
