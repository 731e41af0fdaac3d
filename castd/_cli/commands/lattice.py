"""Run many copies of a model as a tissue, with diffusion between them and noise."""

from dataclasses import replace
from typing import Any

import castd
from castd._base.results import check_outputs
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import printing_notes, show

FLAGS = (
    *flags.MODEL,
    *flags.LATTICE,
    flags.SEED,
    replace(flags.COLUMNS, help="the states to record; all by default"),
    flags.VARIABLE,
    flags.output("FILE.csv|FILE.nc", "write the frames here as they come"),
    *flags.SHOWING,
    Flag("--kind", "KIND", "what --plot draws: overview (the default), snapshots or space-time"),
    Flag("--animate", "FILE.gif", "write an animation"),
)


def run(
    model: str,
    json: bool = False,
    plot: str | None = None,
    kind: str = "overview",
    animate: str | None = None,
    **keywords: Any,
) -> int:
    check_outputs(keywords.get("output"), plot)
    if plot is not None or animate is not None:
        from castd._lattice.plots import check_animation_path, check_kind

        check_kind(kind)
        if animate is not None:
            check_animation_path(animate)
    with printing_notes(KeyboardInterrupt):
        result = castd.lattice(model, keep=False, **keywords)
    show(result, json)
    if plot is not None:
        result.plot(plot, kind=kind)
    if animate is not None:
        result.animate(animate)
    return 0
