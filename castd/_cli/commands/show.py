"""Show a model's equations, parameters, presets and errata."""

from typing import Any

import castd
from castd._cli import flags
from castd._cli.showing import present

FLAGS = (*flags.MODEL, flags.JSON)


def run(model: str, **keywords: Any) -> int:
    return present(castd.show, model, **keywords)
