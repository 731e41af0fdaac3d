"""Derivatives that the implicit function theorem gives, with no step size."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, cast

import casadi as ca
import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import ComputationError
from castd._bifurcation.diagram import field_of, find_curves
from castd._bifurcation.equilibrium_curves import Folds, Hopfs
from castd._bifurcation.field import Field
from castd._bifurcation.results import Point
from castd._bifurcation.tabulation import tabulate
from castd._dynamics.effort import Budget
from castd._dynamics.proof import Prover, Verdict, scales_from
from castd._equations.algebra import Symbolic, jacobian
from castd._equations.equations import equations_of
from castd._equations.reduction import Reduction, reduce_equations
from castd._models.loaded import LoadedModel
from castd._sensitivity.parameters import small_ranges

if TYPE_CHECKING:
    from castd._bifurcation.cycles import Cycles

WITH_TANGENTS = ("fold", "hopf", "cycle-fold", "period-doubling")


def reduction_of(model: LoadedModel, nominal: Mapping[str, float]) -> Reduction:
    """It holds while these parameters move a little."""
    whole = equations_of(model).frozen_at(0)
    return reduce_equations(whole, whole.values(model), small_ranges(nominal))


def restructuring(model: LoadedModel, nominal: Mapping[str, float]) -> list[str]:
    """The parameters at 0 with which, however small, a total would leak or a state that is set aside would be read."""

    def outline(varied: Mapping[str, float]) -> tuple[int, tuple[str, ...]]:
        reduction = reduction_of(model, varied)
        return len(reduction.totals), reduction.set_aside

    zeros = {name: value for name, value in nominal.items() if not value}
    if not zeros or outline(zeros) == (usual := outline({})):
        return []
    return [name for name in zeros if outline({name: 0.0}) != usual]


def steady_derivatives(
    reduction: Reduction, state: Mapping[str, float], nominal: dict[str, float], watched: Sequence[str]
) -> tuple[Floats, Floats]:
    """The value of each watched quantity at this equilibrium, and a row of its derivatives by the parameters."""
    equations, values = reduction.forms.pinned, reduction.values
    point = np.array([state[name] for name in equations.states])
    prover = Prover(equations, scales_from(point, equations.initial_state(values)))
    if (proof := prover.prove(point, values)).verdict is not Verdict.REGULAR:
        raise ComputationError(
            f"{equations.origin}: the Jacobian at this equilibrium is singular, as at a fold, or does not exist. "
            "Its sensitivities are undefined. Move a parameter away a little."
        )

    def outputs() -> tuple[Symbolic, list[Symbolic]]:
        chosen = equations.parameter[[equations.parameters.index(name) for name in nominal], 0]
        levels = ca.vertcat(*(equations.quantities[name] for name in watched))
        return equations.state, [
            levels,
            jacobian(equations.rates, chosen),
            *(jacobian(levels, by) for by in (equations.state, chosen)),
        ]

    function = equations.compiled(("sensitivity", tuple(nominal), tuple(watched)), outputs)
    levels, pushes, through_state, direct = function(proof.state, values)
    derivatives = direct - through_state @ prover.inverse_jacobian(proof, values) @ pushes
    # Where terms cancel exactly, as at a set point, what is left is only rounding.
    sizes = np.abs(list(nominal.values()))
    return levels[:, 0], np.where((sizes > 0) & (np.abs(derivatives) * sizes < 1e-12 * np.abs(levels)), 0, derivatives)


class Section:
    """A bifurcation diagram in one parameter. A point's derivative is the slope of its curve in two."""

    def __init__(
        self,
        model: LoadedModel,
        along: Mapping[str, tuple[float, float]],
        nominal: dict[str, float],
        cycles: bool,
        budget: Budget,
    ) -> None:
        self._along, self._ranges = along, small_ranges(nominal)
        with np.errstate(all="ignore"):
            self._field = field_of(model, along, cycles, budget, self._ranges)
            self._curves = find_curves(model, self._field, cycles, 2, False, [])[0]
            self.points = tabulate(self._curves, self._field.region.names)[0]
        self.notes = self._field.reduction.notes()

    def derivative(self, point: Point, name: str) -> float | None:
        if point.multiplicity > 1:
            return None  # Its curve in two parameters is not regular.
        section, (place,) = self._field, point.parameters.values()
        curve = self._curves[point.branch - 1]
        sample = min(curve.points, key=lambda special: abs(special.sample.vector[-1] - place)).sample
        ranges = {**self._along, name: self._ranges[name]}
        plane = Field(section.reduction, ranges, section.region, Budget())
        parameters = np.array([place, plane.nominal[1]])
        with np.errstate(all="ignore"):
            if point.kind == "fold":
                start = Folds(plane).from_point(np.append(sample.vector[:-1], parameters))
            elif point.kind == "hopf":
                frequency = 2 * np.pi / cast(float, point.period)
                start = Hopfs(plane).from_point(np.append(sample.vector[:-1], parameters), frequency)
            else:
                from castd._bifurcation.cycle_curves import CycleFolds, Doublings

                problem = (CycleFolds if point.kind == "cycle-fold" else Doublings)(plane)
                start = problem.from_cycle(cast("Cycles", curve.problem), sample, parameters, 1)
            return None if start is None else float(start.tangent[-2] / start.tangent[-1])
