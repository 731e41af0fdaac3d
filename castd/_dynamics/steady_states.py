"""`steady`: the equilibria of a model, with their stability."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from castd._base.arrays import Floats
from castd._base.display import counted, number_text, paragraph, text_table, with_unit
from castd._base.files import PathLike
from castd._base.results import Result, plain
from castd._dynamics.root_search import Landscape, relative_residuals, search, survey
from castd._dynamics.stability import eigenvalues_of, kind_of, rounding_level
from castd._equations.equations import Equations, equations_of
from castd._equations.reduction import Total, reduce_equations
from castd._models.loading import ModelLike, load
from castd._models.model import Model

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class SteadyState:
    state: Mapping[str, float]
    stable: bool
    kind: str
    eigenvalues: tuple[complex, ...]  # Without the zeros that conserved totals would add.
    residual: float  # The largest rate of change that is left, in concentration per time.


@dataclass(frozen=True)
class SteadyStates(Result):
    model: Model = field(repr=False)
    states: tuple[SteadyState, ...]
    totals: tuple[Total, ...]
    notes: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        states, totals = map(vars, self.states), map(vars, self.totals)
        found = {"states": list(states), "totals": list(totals), "notes": self.notes}
        return {"model": self.model.id, "status": self.model.status, **plain(found)}

    def plot(self, path: PathLike | None = None) -> "Figure":
        """The eigenvalues of each equilibrium in the complex plane."""
        from castd._dynamics.plots import plot_eigenvalues

        return plot_eigenvalues(
            self.model, [(entry.kind, entry.state, entry.eigenvalues) for entry in self.states], path
        )

    def _rows(self) -> list[dict[str, Any]]:
        return [{**entry.state, "stable": entry.stable, "kind": entry.kind} for entry in self.states]

    def _caption(self) -> str:
        return " ".join(
            [f"{self.model._label}: {counted(len(self.states), 'equilibrium', 'equilibria')}.", *self.notes]
        )

    def __str__(self) -> str:
        blocks = [f"{self.model._label}: {counted(len(self.states), 'equilibrium', 'equilibria')}"]
        for position, entry in enumerate(self.states, 1):
            rows = [
                (with_unit(name, self.model._structure.unit(name)), number_text(value, 10))
                for name, value in entry.state.items()
            ]
            rows.append(("eigenvalues", ", ".join(map(number_text, entry.eigenvalues))))
            rows.append(("residual", number_text(entry.residual, 2)))
            blocks.append(f"{position}. {entry.kind}\n{text_table(rows, '   ')}")
        remarks = [*(f"Conserved: {total}" for total in self.totals), *self.notes]
        return "\n\n".join(filter(None, [*blocks, "\n".join(map(paragraph, remarks))]))


def steady(model: ModelLike, *, preset: str | None = None, negative: bool = False) -> SteadyStates:
    """The equilibria, stable or not, for the conserved totals of the initial state.

    Equilibria with a negative concentration are left out unless `negative` is set. The search is
    Newton's method from some hundred starts, so it can miss a state but never invents one.
    """
    model = load(model, preset=preset)
    whole = equations_of(model).frozen_at(0)
    whole.require_states()
    values = whole.values(model)
    equations, totals = reduce_equations(whole, values)
    landscape = survey(model, whole)
    roots = search(equations, values[None], landscape)[0] if equations.states else np.zeros((1, 0))
    notes = list(whole.treatment())
    admitted = landscape.admits(equations, roots, values)
    if not negative and not admitted.all():
        notes.append("Solutions with a negative concentration exist too; ask for `negative` to see them.")
        roots = roots[admitted]
    found = [entry for root in roots if (entry := _describe(whole, equations, values, landscape, root))]
    degenerate = [entry for entry in found if entry.kind == "non-hyperbolic"]
    if len(degenerate) > 3:
        # The search tries the states that the model itself goes to first.
        found = [entry for entry in found if entry.kind != "non-hyperbolic"] + degenerate[:1]
        notes.append("The non-hyperbolic equilibrium is one of a continuum: which is reached depends on the start.")
    if not found:
        notes.append(_why_none(landscape))
    found.sort(key=lambda entry: [float(f"{value:.7g}") for value in entry.state.values()])
    return SteadyStates(model, tuple(found), totals, tuple(notes))


def _describe(
    whole: Equations, equations: Equations, values: Floats, landscape: Landscape, root: Floats
) -> SteadyState | None:
    state = equations.evaluate(whole.states, root, values)
    rates, whole_jacobian = whole.linearisation(state, values)
    # Checked again on all the equations, in case a total is not quite conserved.
    if not relative_residuals(rates[:, 0], whole_jacobian, state, landscape.scales) < 1e-9:
        return None
    named, residual = dict(zip(whole.states, state.tolist(), strict=True)), float(np.abs(rates).max())
    jacobian = equations.linearisation(root, values)[1]
    if not np.isfinite(jacobian).all():
        # A power below 1 has no slope at 0, so look from just inside.
        jacobian = equations.linearisation(root + 1e-12 * landscape.scales[landscape.columns(equations)], values)[1]
    if not np.isfinite(jacobian).all():
        return SteadyState(named, False, "not differentiable", (), residual)
    eigenvalues = eigenvalues_of(jacobian)
    # At a multiple root, the slope is only as small as the root is exact.
    nearby = equations.linearisation(root + 1e-10 * landscape.scales[landscape.columns(equations)], values)[1]
    drift = np.abs(eigenvalues_of(np.nan_to_num(nearby)).real - eigenvalues.real)
    kind = kind_of(np.where(np.abs(eigenvalues.real) <= drift, 0, eigenvalues), rounding_level(jacobian))
    return SteadyState(named, kind.startswith("stable"), kind, tuple(eigenvalues.tolist()), residual)


def _why_none(landscape: Landscape) -> str:
    steps = np.diff(landscape.visited[len(landscape.visited) // 2 :], axis=0)
    drifting = [
        name
        for name, moves in zip(landscape.names, steps.T, strict=True)
        if len(moves) and ((moves > 0).all() or (moves < 0).all())
    ]
    reason = "No equilibrium was found: Newton's method converged from none of its starts."
    return (
        f"{reason} In a simulation, {', '.join(drifting[:5])} still moved one way at the end." if drifting else reason
    )
