"""Write a model for COPASI, VCell, XPP or any SBML tool."""

from dataclasses import replace
from typing import Any

import castd
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import present

FLAGS = (
    *flags.MODEL,
    Flag("--to", "TARGET", "sbml, antimony, omex, copasi, vcell, xpp or cellml; by default FILE's ending decides"),
    replace(flags.output("FILE", "the file to write; for vcell, .xml gives SBML and .vcml VCML", "1"), keyword="path"),
    flags.UNTIL,
    flags.POINTS,
    flags.COLUMNS,
    Flag("--level", "LEVEL", "for sbml: L3V2 (the default), L3V1 or L2V4"),
    Flag("--all-presets", "", "for omex: add a task for every preset"),
    flags.ALLOW_NETWORK,
    flags.JSON,
    *flags.grouped("a small lattice as one model, without its noise", *flags.TISSUE),
)


def run(model: str, **keywords: Any) -> int:
    return present(castd.export, model, **keywords)
