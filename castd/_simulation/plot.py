"""Drawing time courses."""

from collections.abc import Mapping

from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from castd._base.display import with_unit
from castd._base.figures import COLOURS, finish, label, new_figure
from castd._base.files import PathLike
from castd._models.loaded import LoadedModel

_MOST_PANELS = 12


def plot_time_course(
    model: LoadedModel, times: ArrayLike, columns: Mapping[str, ArrayLike], path: PathLike | None, amounts: bool = False
) -> Figure:
    """A panel for each column, since their scales differ."""
    structure = model.structure
    names = list(columns)[:_MOST_PANELS]
    left_out = f"\nthe first {len(names)} of {len(columns)} columns" if len(columns) > len(names) else ""
    figure = new_figure(model.label + left_out, height=1.6 + min(1.5, 12 / max(1, len(names))) * len(names))
    panels = figure.subplots(max(1, len(names)), sharex=True, squeeze=False)[:, 0]
    for axes, name in zip(panels, names, strict=False):
        is_amount = amounts and name in structure.symbols and structure.symbols[name].compartment
        axes.plot(times, columns[name], color=COLOURS[0], linewidth=1)
        axes.set_ylabel(label(with_unit(name, "amount" if is_amount else structure.unit(name))))
        axes.margins(x=0)
    panels[-1].set_xlabel(label(with_unit("time", structure.time_unit)))
    figure.align_ylabels()
    return finish(figure, path)
