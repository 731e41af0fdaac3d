"""Drawing the scores."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from castd._base.figures import finish, label, new_figure
from castd._base.files import PathLike
from castd._validation.tally import Score

_COLOURS = {"reproduced": "#009E73", "calibrated": "#56B4E9", "not reproduced": "#D55E00"}


def plot_scores(scores: Sequence[Score], path: PathLike | None) -> Figure:
    figure = new_figure("Verdicts on the claims that count", width=9.5, height=1.9 + 0.4 * len(scores))
    names = [
        label(row.model + f" ({row.status})" * bool(row.status) + f", {row.failed} FAILED" * bool(row.failed))
        for row in scores
    ]
    kinds = {
        "printed numbers": [row.numbers for row in scores],
        "qualitative statements": [row.statements for row in scores],
    }
    for axes, (kind, rows) in zip(figure.subplots(1, 2, sharey=True), kinds.items(), strict=True):
        left = np.zeros(len(scores))
        for verdict, colour in _COLOURS.items():
            widths = np.array([row[verdict] for row in rows])
            bars = axes.barh(range(len(scores)), widths, left=left, color=colour, tick_label=names, label=verdict)
            axes.bar_label(bars, [str(width or "") for width in widths], label_type="center")
            left += widths
        axes.set(xlabel=kind, xlim=(0, 1.03 * max(left.max(), 1)), ylim=(len(scores) - 0.5, -0.5))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    return finish(figure, path)
