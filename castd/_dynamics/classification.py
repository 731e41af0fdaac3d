"""`classify`: the regime that a model reaches from its initial state."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from castd._base.display import number_text, paragraph, text_table
from castd._base.errors import CastdError, UnsupportedError
from castd._base.files import PathLike
from castd._base.results import Result, plain
from castd._dynamics.attractor import Follower
from castd._dynamics.extrema import significant
from castd._dynamics.finding import Finding
from castd._dynamics.flow import Flow
from castd._dynamics.sampled import classify_samples
from castd._dynamics.stepping import STATE
from castd._dynamics.stimuli import end_of_stimuli, model_at
from castd._equations.equations import equations_of
from castd._equations.reduction import reduce_equations
from castd._models.loading import ModelLike, load
from castd._models.model import Model
from castd._simulation.failures import explain_failure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Classification(Result):
    model: Model = field(repr=False)
    variable: str
    regime: str  # rest, periodic, mixed-mode, quasi-periodic, chaotic, diverges or undecided
    period: float | None
    peaks_per_period: int | None
    min: float | None
    max: float | None
    lyapunov: tuple[float, ...]  # Largest first. The fastest are left out where they could not be resolved.
    lyapunov_error: float | None  # The standard error of the largest, where it is a time average.
    peaks: tuple[float, ...] = field(repr=False)  # Those of one period, or the last 200.
    state: Mapping[str, float] = field(repr=False)  # A point on the attractor.
    horizon: float  # How far the model was followed.
    notes: tuple[str, ...]
    _window: float = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        found = {name: value for name, value in vars(self).items() if name not in ("model", "_window")}
        return {"model": self.model.id, "status": self.model.status, **plain(found)}

    def plot(self, path: PathLike | None = None) -> "Figure":
        """The variable against time on the attractor, and a phase portrait."""
        from castd._dynamics.plots import plot_attractor

        return plot_attractor(self, path)

    def _rows(self) -> list[dict[str, Any]]:
        return [{name: getattr(self, name) for name in ("regime", "period", "peaks_per_period", "min", "max")}]

    def _caption(self) -> str:
        return " ".join([f"{self.model._label}, watching {self.variable}.", *self.notes])

    def __str__(self) -> str:
        structure = self.model._structure
        time, unit = structure.time_unit, structure.unit(self.variable)
        rows = [("regime", self.regime)]
        if self.period is not None:
            rows += [("period", f"{self.period:.8g} {time}"), ("peaks per period", str(self.peaks_per_period))]
        if self.min is not None:
            span = number_text(self.min) + (f" to {number_text(self.max)}" if self.max != self.min else "")
            rows.append((self.variable, f"{span} {unit}"))
        if self.lyapunov:
            rates = [number_text(rate, 4) for rate in self.lyapunov]
            rates[0] += f" +- {self.lyapunov_error:.1g}" if self.lyapunov_error else ""
            rows.append(("Lyapunov exponents", ", ".join(rates) + (f" per {time}" if time else "")))
        rows.append(("followed until", f"{self.horizon:.4g} {time}"))
        return "\n".join([self.model._label, text_table(rows, "  "), *map(paragraph, self.notes)])


def classify(model: ModelLike, *, preset: str | None = None, variable: str | None = None) -> Classification:
    """What the model does in the long run, from its initial state. It picks its own transient and horizon.

    Peaks and range are those of `variable`, by default the model's first.
    """
    return classify_model(load(model, preset=preset), variable)


def classify_model(
    model: Model, variable: str | None, *, spectrum: bool = True, most_peaks: float = np.inf
) -> Classification:
    """With `most_peaks`, what has not come to rest or repeated itself by then is left undecided."""
    model._check_runnable()
    if not model.states:
        raise UnsupportedError(f"{model._origin} has no reaction or rate rule, so there is nothing to classify.")
    variable = model._columns[0] if variable is None else variable
    model._check_readable(variable)
    finding, notes = _find(model, variable, spectrum, most_peaks)
    return Classification(
        model,
        variable,
        finding.regime,
        finding.period,
        len(finding.peaks) if finding.period else None,
        finding.lowest,
        finding.highest,
        finding.exponents,
        finding.exponent_error,
        finding.peaks,
        {name: finding.state[name] for name in model.states if name in finding.state},
        finding.horizon,
        (finding.reason, *notes),
        finding.window,
    )


def warm_up(model: Model, variable: str) -> None:
    """Compile or load the machine code, so that a time limit on `classify_model` need not allow for that."""
    significant(np.zeros((2, STATE)))
    with suppress(CastdError):
        equations = equations_of(model)
        Flow(equations, equations.values(model), variable, np.ones(len(equations.states))).run(0.0)


def _find(model: Model, variable: str, spectrum: bool, most_peaks: float) -> tuple[Finding, list[str]]:
    start, endless = end_of_stimuli(model)
    try:
        equations_of(model)
    except UnsupportedError:
        endless = True
    if endless:
        note = "Events, switches or rules of this model rule out tangent equations, so there are no exponents."
        return classify_samples(model, variable, start), [note]
    notes = [f"The stimuli are over by time {start:.4g}; this is what follows."] if start else []
    later = model_at(model, start) if start else model
    whole = equations_of(later, start)
    values = whole.values(later)
    equations, _ = reduce_equations(whole, values)
    state = equations.initial_state(values)
    if not equations.states:
        level = float(equations.evaluate([variable], state, values, start)[0])
        named = dict(zip(whole.states, whole.initial_state(values).tolist(), strict=True))
        return Finding("rest", "Every rate is zero.", start, level, level, state=named, window=model._until), notes

    forced = False
    if model._structure.depends_on_time:
        moments = start + (start + model._until) * np.geomspace(1e-3, 1e3, 50)
        rates = np.array([equations.rate_function(1.1 * state + 0.1, values, time)[0] for time in moments])
        forced = not np.allclose(rates, rates[0], rtol=1e-9, atol=1e-10 * np.abs(rates).max())
        equations = equations if forced else equations.frozen_at(moments[-1])

    def follow(watched: str) -> Finding:
        flow = Flow(equations, values, watched, state, start)
        finding = Follower(flow, forced=forced, spectrum=spectrum).follow(2 * most_peaks)
        if finding is None:
            reached = dict(
                zip(whole.states, equations.evaluate(whole.states, flow.state, values).tolist(), strict=True)
            )
            raise explain_failure(later, flow.time, "the step size vanished", reached)
        return finding

    finding = follow(variable)
    if finding.regime == "undecided" and finding.lowest is None and finding.state:
        # The variable has gone still, but others move: let the liveliest keep time.
        last = np.array([finding.state[name] for name in equations.states])
        speeds = np.abs(equations.rate_function(last, values, finding.horizon)[0][:, 0])
        if (other := equations.states[int(np.argmax(speeds))]) != variable:
            level = float(equations.evaluate([variable], last, values, finding.horizon)[0])
            finding = replace(follow(other), lowest=level, highest=level, peaks=())
            notes.append(f"{variable} itself has gone still; the regime is that of {other}.")
    if 0 < len(finding.exponents) < len(state) and spectrum:
        notes.append("The model is too stiff for its fastest exponents, which are left out.")
    return finding, notes
