"""Make a model folder with a manifest and claims that validate at once."""

from dataclasses import replace
from typing import Any

import castd
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import present

FLAGS = (
    Flag("name", "NAME", "the folder to make, such as pool or lab/models/pool"),
    Flag("--from", "FILE", "start from a copy of this model, and record its behaviour", keyword="source"),
    flags.TASK,
    replace(flags.UNTIL, help="the model's default duration"),
    flags.JSON,
)


def run(**keywords: Any) -> int:
    return present(castd.new, **keywords)
