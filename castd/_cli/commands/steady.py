"""Find the equilibria, stable or not, with their eigenvalues."""

from typing import Any

import castd
from castd._cli import flags
from castd._cli.showing import present

FLAGS = (*flags.MODEL, flags.NEGATIVE, flags.TABLE, *flags.SHOWING)


def run(model: str, **keywords: Any) -> int:
    return present(castd.steady, model, **keywords)
