"""Drawing parameters in order of their influence."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from castd._base.display import with_unit
from castd._base.figures import COLOURS, finish, label, new_figure
from castd._base.files import PathLike
from castd._sensitivity.result import MAIN_INDEX

if TYPE_CHECKING:
    from castd._sensitivity.result import Sensitivity

_MOST_BARS = 40

Entries = Sequence[Mapping[str, Any]]


def plot_ranking(result: "Sensitivity", path: PathLike | None) -> Figure:
    names = list(result.parameters)[:_MOST_BARS]
    entries = [result.parameters[name] for name in names]
    title = f"{result._model.label}\n{result.method.title()} sensitivity of {result._subject}"
    title += f"; the first {len(names)} of {len(result.parameters)}" * (len(names) < len(result.parameters))
    figure = new_figure(title, height=2.0 + 0.24 * len(names))
    axes = figure.subplots()
    if result.method == "local":
        _local(axes, entries)
    elif entries[0][MAIN_INDEX[result.method]] is None:
        _bars(axes, entries, "regime_changes", color="0.6")
        axes.set(xlabel="share of a parameter's moves that change the regime", xlim=(0, None))
        why = "a change of regime leaves the measure undefined" if len(result.regimes) > 1 else "see the notes"
        axes.set_title(f"No indices: {why}", fontsize=10, color=COLOURS[1])
    elif result.method == "morris":
        _bars(axes, entries, "mu_star", color=COLOURS[0], label="mu*, with 95 % interval")
        axes.plot([entry["sigma"] for entry in entries], range(len(names)), "D", color=COLOURS[4], ms=4, label="sigma")
        axes.set_xlabel(label(with_unit("effect of a parameter's whole range", result._unit)))
    else:
        _bars(axes, entries, "total", -0.2, 0.4, color=COLOURS[0], label="total")
        _bars(axes, entries, "first", 0.2, 0.4, color=COLOURS[5], label="first order")
        axes.set_xlabel("share of the variance, with 95 % interval")
    if result.defined and len(result.regimes) > 1:
        axes.set_title("The ranges span several regimes", fontsize=10, color=COLOURS[1])
    axes.set_yticks(range(len(names)), [label(name) for name in names], fontsize=9)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.axvline(0, color="0.3", linewidth=0.8)
    axes.grid(axis="x", color="0.92")
    axes.set_axisbelow(True)
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    return finish(figure, path)


def _bars(axes: Axes, entries: Entries, key: str, shift: float = 0.0, height: float = 0.7, **style: Any) -> None:
    places = np.arange(len(entries)) + shift
    axes.barh(places, [entry[key] for entry in entries], height, **style)
    if f"{key}_interval" in entries[0]:
        lows, highs = np.transpose([entry[f"{key}_interval"] for entry in entries])
        axes.hlines(places, lows, highs, color="k", linewidth=1)


def _local(axes: Axes, entries: Entries) -> None:
    sizes = np.array([entry["scaled"] for entry in entries], dtype=float)
    errors = np.array([entry["error"] or 0.0 for entry in entries])
    places = np.arange(len(entries))
    axes.barh(places, np.nan_to_num(sizes), 0.7, color=[COLOURS[int(size < 0)] for size in sizes])
    axes.hlines(places, sizes - errors, sizes + errors, color="k", linewidth=1)
    fragile = np.array([bool(entry["note"]) for entry in entries]) & np.isfinite(sizes)
    if fragile.any():
        axes.plot(sizes[fragile], places[fragile], "k*", label="the regime changes within 1 %")
    for place in places[np.isnan(sizes)]:
        axes.annotate("undefined", (0, place), (4, 0), textcoords="offset points", va="center", fontsize=8)
    axes.use_sticky_edges = False
    axes.set_xlabel("scaled sensitivity (% for 1 % of the parameter)")
