"""Drawing equilibria and attractors."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure

from castd._base.display import with_unit
from castd._base.figures import COLOURS, finish, label, new_figure
from castd._base.files import PathLike
from castd._dynamics.stimuli import model_at
from castd._models.loaded import LoadedModel
from castd._simulation.engine import integrate

if TYPE_CHECKING:
    from castd._dynamics.classification import Classification
    from castd._dynamics.collecting import SteadyState


def plot_eigenvalues(model: LoadedModel, equilibria: Sequence["SteadyState"], path: PathLike | None) -> Figure:
    figure = new_figure(
        f"{model.label}\neigenvalues at the equilibria" if equilibria else f"{model.label}\nno equilibrium"
    )
    axes = figure.subplots()
    axes.axvline(0, color="0.6", linewidth=0.8)
    axes.axhline(0, color="0.9", linewidth=0.8, zorder=0)
    for index, entry in enumerate(equilibria):
        name, value = next(iter(entry.state.items()))
        colour = COLOURS[index % len(COLOURS)]
        axes.plot(
            np.real(entry.eigenvalues),
            np.imag(entry.eigenvalues),
            "osD^v"[index % 5],
            color=colour,
            markerfacecolor=colour if entry.stable else "none",
            label=label(f"{entry.kind} at {name} = {value:.4g} {model.structure.unit(name)}"),
        )
    sizes = [abs(value.real) for entry in equilibria for value in entry.eigenvalues if value.real]
    if sizes and max(sizes) > 100 * min(sizes):
        axes.set_xscale("symlog", linthresh=10 ** np.floor(np.log10(max(min(sizes), 1e-6 * max(sizes)))))
        axes.autoscale()
    rate = f"1/{model.structure.time_unit}" if model.structure.time_unit else ""
    axes.set(xlabel=label(with_unit("real part", rate)), ylabel=label(with_unit("imaginary part", rate)))
    if equilibria:
        axes.legend(frameon=False, fontsize=9)
    return finish(figure, path)


def plot_attractor(result: "Classification", path: PathLike | None) -> Figure:
    model, variable, structure = result._model, result.variable, result._model.structure
    names = [variable, *[name for name in model.states if name not in (variable, *result.set_aside)][:1]]
    times = np.linspace(0, result._window or model.until, 20_001)
    if not result.peaks:
        rows = integrate(model, times, names)  # The way there is all that there is to see.
    elif structure.events or structure.depends_on_time:
        times += min(result.horizon, 50 * times[-1] + model.until)
        rows = integrate(model, times, names)
    else:
        rows = integrate(model_at(model, 0.0).with_values(result.state), times, names)
    period = f", period {result.period:.6g} {structure.time_unit}" if result.period else ""
    figure = new_figure(f"{model.label}\n{result.regime}{period}", width=9, height=3.8)
    panels = figure.subplots(1, len(names), width_ratios=[2, 1][: len(names)], squeeze=False)[0]
    labels = [label(with_unit(name, structure.unit(name))) for name in ("time", *names)]
    panels[0].plot(times, rows[:, 0], color=COLOURS[0], linewidth=0.9)
    panels[0].set(xlabel=labels[0], ylabel=labels[1], xmargin=0)
    if len(names) > 1:
        panels[1].plot(rows[:, 0], rows[:, 1], color=COLOURS[0], linewidth=0.6)
        panels[1].set(xlabel=labels[1], ylabel=labels[2])
        panels[1].locator_params(axis="x", nbins=4)
    return finish(figure, path)
