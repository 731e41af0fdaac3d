"""Tell the long-run regime: rest, periodic, mixed-mode, chaotic and so on."""

from typing import Any

import castd
from castd._cli import flags
from castd._cli.showing import present

FLAGS = (*flags.MODEL, flags.VARIABLE, flags.TABLE, *flags.SHOWING)


def run(model: str, **keywords: Any) -> int:
    return present(castd.classify, model, **keywords)
