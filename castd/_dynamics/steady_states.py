"""`steady`: the equilibria of a model, with their stability."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from castd._base.display import counted, listed, number_text, paragraph, progress_bar, text_table, with_unit
from castd._base.files import PathLike
from castd._base.results import Result, plain
from castd._dynamics.effort import Budget
from castd._dynamics.proof import BLUR, Proof, Prover, Verdict
from castd._dynamics.root_search import are_same, is_remote, search, start_count
from castd._dynamics.settling import Rest, settle, stops_any
from castd._dynamics.stability import spectrum_at
from castd._dynamics.survey import Landscape, survey
from castd._equations.angles import wrapped
from castd._equations.equations import equations_of
from castd._equations.matrices import MOST_DENSE
from castd._equations.reduction import Reduction, reduce_equations
from castd._equations.totals import Total
from castd._models.loading import ModelLike, load
from castd._models.model import Model

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STARTS = 400
# Candidates that need the slow part of the proof. A continuum gives hundreds, so only so many are looked at.
_MOST_LOOKS, _MOST_LOOKS_IF_LARGE = 16, 4
# Near zero, a degenerate root is this many times less exact than a regular one.
_BLUR_NEAR_ZERO = 1e6


@dataclass(frozen=True)
class SteadyState:
    state: Mapping[str, float]  # A state that is set aside is there only if it stops as the model comes to rest here.
    stable: bool
    kind: str
    eigenvalues: tuple[complex, ...]  # Without the zeros that conserved totals would add.
    residual: float  # The largest rate of change that is left, in concentration per time.
    continuum: bool = False  # Whether it is one of a continuum of equilibria.


@dataclass(frozen=True)
class SteadyStates(Result):
    model: Model = field(repr=False)
    states: tuple[SteadyState, ...]
    totals: tuple[Total, ...]
    notes: tuple[str, ...]
    set_aside: tuple[str, ...] = ()  # States on which nothing else depends.
    angles: Mapping[str, float] = field(default_factory=dict)  # With the length of a whole turn.

    def to_dict(self) -> dict[str, Any]:
        states, totals = map(vars, self.states), map(vars, self.totals)
        found = {"states": list(states), "totals": list(totals), "notes": self.notes}
        found |= {"set_aside": self.set_aside, "angles": self.angles}
        return {"model": self.model.id, "status": self.model.status, **plain(found)}

    def plot(self, path: PathLike | None = None) -> "Figure":
        """The eigenvalues of each equilibrium in the complex plane."""
        from castd._dynamics.plots import plot_eigenvalues

        return plot_eigenvalues(self.model, self.states, path)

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
            blocks.append(
                f"{position}. {entry.kind}{', one of a continuum' * entry.continuum}\n{text_table(rows, '   ')}"
            )
        remarks = [*(f"Conserved: {total}" for total in self.totals), *self.notes]
        return "\n\n".join(filter(None, [*blocks, "\n".join(map(paragraph, remarks))]))


def steady(
    model: ModelLike, *, preset: str | None = None, negative: bool = False, progress: bool = False
) -> SteadyStates:
    """The equilibria, stable or not, for the conserved totals of the initial state.

    Equilibria with a negative concentration are left out unless `negative` is set. The search is Newton's method
    from some hundred starts, so it can miss a state, but each one that it reports is proved.
    """
    model = load(model, preset=preset)
    with progress_bar("Seeking equilibria", None, progress) as bar:
        whole = equations_of(model).frozen_at(0)
        whole.require_states()
        reduction = reduce_equations(whole, whole.values(model))
        bar.update()
        states, notes = _Search(reduction, model._until, Budget(on_step=bar.update)).run(negative)
    states.sort(key=lambda entry: [float(f"{entry.state[name]:.7g}") for name in reduction.forms.kept.states])
    notes = [*whole.treatment(), *reduction.notes(), *notes]
    return SteadyStates(model, tuple(states), reduction.totals, tuple(notes), reduction.set_aside, reduction.angles)


class _Search:
    def __init__(self, reduction: Reduction, until: float, budget: Budget) -> None:
        self.reduction, self.forms, self.values = reduction, reduction.forms, reduction.values
        self.until, self.budget = until, budget
        self.landscape = survey(self.forms.kept, self.values, until, budget)
        self.prover = Prover(self.forms.pinned, self.landscape.scales, 0.0, budget)

    def run(self, negative: bool) -> tuple[list[SteadyState], list[str]]:
        landscape, notes = self.landscape, []
        isolated, example = self._proved(negative)
        wanted = [proof for proof in isolated if negative or landscape.admits(proof.state)]
        if len(wanted) < len(isolated) or not (negative or example is None or landscape.admits(example.state)):
            notes.append("Solutions with a negative concentration exist too; ask for `negative` to see them.")
        example = example if example and (negative or landscape.admits(example.state)) else None
        rest = None
        if example or not wanted or any(stops_any(self.forms, proof.state, self.values) for proof in wanted):
            rest = settle(self.forms, self.values, self.until, self.budget)
        if rest and self._is_on_continuum(rest.proof):
            example = rest.proof
        elif rest and not any(self._is(rest.proof, proof) for proof in wanted):
            wanted.append(rest.proof)
        states = [self._described(proof, rest, False) for proof in wanted]
        if (size := len(self.forms.independent)) > MOST_DENSE:
            notes.append(f"The model is large, so the search had only {start_count(size)} starts.")
        if example:
            states.append(self._described(example, rest, True))
            which = "the one" if rest and example is rest.proof else "an example, and not one"
            notes.append(
                f"There is a continuum of equilibria. The one listed is {which} that the initial state reaches."
            )
        if not states:
            notes.append(_why_none(landscape))
        return states, notes

    def _proved(self, negative: bool) -> tuple[list[Proof], Proof | None]:
        """The isolated equilibria, and one of a continuum if there is any."""
        landscape, values = self.landscape, self.values
        if not len(self.forms.independent):
            return [self.prover.prove(landscape.visited[0], values)], None
        candidates = search(self.reduction, values[None], landscape, _STARTS, self.budget)[0]
        # Those of ordinary size come first, in case there are more than can be looked at closely.
        candidates = candidates[np.lexsort((is_remote(candidates, landscape.scales), ~landscape.admits(candidates)))]
        candidates = candidates[: max(_MOST_LOOKS, start_count(len(landscape.scales)) // 2)]
        isolated: list[Proof] = []
        example, looks = None, _MOST_LOOKS if len(landscape.scales) <= MOST_DENSE else _MOST_LOOKS_IF_LARGE
        for quick in self.prover.quickly(candidates, values):
            is_worth_a_look = looks > 0 and (negative or landscape.admits(quick.state))
            if (quick.is_open and not is_worth_a_look) or any(self._is(quick, other) for other in isolated):
                continue
            proof = self.prover.finished(quick, values)
            if quick.is_open:
                looks -= _MOST_LOOKS // 3 if is_remote(quick.state, landscape.scales) else 1
            if not proof.holds or any(self._is(proof, other) for other in isolated):
                continue
            if not self._is_on_continuum(proof):
                isolated.append(proof)
            else:
                example, looks = example or proof, looks - _MOST_LOOKS // 4
        return isolated, example

    def _is(self, proof: Proof, known: Proof) -> bool:
        first, second, turns = proof.state.copy(), known.state, self.reduction.turns
        if turns.any():
            free = self.forms.independent
            first, second = second[free] + wrapped((first - second)[free], turns), second[free]
            return bool(are_same(first, second, _BLUR_NEAR_ZERO * self.landscape.scales[free]))
        if known.verdict is Verdict.REGULAR:
            return bool(are_same(first, second, self.landscape.scales))
        return bool(are_same(first, second, _BLUR_NEAR_ZERO * self.landscape.scales, BLUR))

    def _is_on_continuum(self, proof: Proof) -> bool:
        return proof.verdict is Verdict.DEGENERATE and self.prover.is_on_continuum(
            proof.state, self.values, self.landscape.non_negative
        )

    def _described(self, proof: Proof, rest: Rest | None, continuum: bool) -> SteadyState:
        kept, reached = self.forms.kept, rest if rest and self._is(rest.proof, proof) else None
        named = dict(zip(kept.states, proof.state.tolist(), strict=True)) | (reached.aside if reached else {})
        named = {name: named[name] for name in self.forms.whole.states if name in named}
        residual = float(np.abs(kept.rate_function(proof.state, self.values, seldom=True)[0]).max())
        spectrum = reached.spectrum if reached else spectrum_at(self.forms, self.prover, proof, self.values)
        isolated = not continuum and len(self.forms.independent)
        kind, eigenvalues = spectrum.kind if isolated else "non-hyperbolic", tuple(spectrum.eigenvalues.tolist())
        return SteadyState(named, spectrum.attracts and not continuum, kind, eigenvalues, residual, continuum)


def _why_none(landscape: Landscape) -> str:
    late = landscape.visited[len(landscape.visited) // 2 :]
    drifting = [
        name
        for name, moves in zip(landscape.names, np.diff(late, axis=0).T, strict=True)
        if len(moves) and ((moves > 0).all() or (moves < 0).all())
    ]
    reason = "No equilibrium was found: none of the starts led to one."
    return f"{reason} In a simulation, {listed(drifting, 5)} still moved one way at the end." if drifting else reason
