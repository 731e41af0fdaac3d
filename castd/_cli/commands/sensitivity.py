"""Rank the parameters by their influence on a steady state, a period, an amplitude or a bifurcation point."""

from dataclasses import replace
from typing import Any

import castd
from castd._cli import flags, notation
from castd._cli.flags import Flag
from castd._cli.showing import present

FLAGS = (
    *flags.MODEL,
    Flag(
        "--of",
        "MEASURE",
        "steady, period, amplitude, min or max; or a bifurcation point, by kind (hopf) or label (HB2). "
        "By default steady if the model comes to rest, and else period",
    ),
    flags.VARIABLE,
    Flag(
        "--along",
        "P=LO:HI",
        "the range in which the bifurcation point lies",
        lambda text: notation.parse_ranges([text]),
    ),
    Flag("--parameters", "A,B", "those to study; all by default, or those of --vary", notation.parse_names),
    Flag("--method", "NAME", "local (the default), morris or sobol"),
    *flags.WORKERS,
    flags.TABLE,
    *flags.SHOWING,
    *flags.grouped(
        "morris and sobol",
        flags.vary("P=LO:HI", "a range; add :log for equal ratios"),
        Flag("--spread", "SHARE", "the range of the others, to either side; 0.1 by default"),
        Flag("--samples", "N", "trajectories for morris (20), base points for sobol (256)"),
        replace(flags.SEED, help="what draws the samples; 0 by default"),
    ),
)


def run(model: str, **keywords: Any) -> int:
    return present(castd.sensitivity, model, **keywords)
