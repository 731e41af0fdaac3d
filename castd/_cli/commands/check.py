"""Find all that is wrong or risky in a model's source, with line numbers."""

from collections.abc import Sequence
from typing import Any

import castd
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import present

FLAGS = (flags.MODELS, Flag("--strict", "", "exit with 1 on warnings too"), flags.JSON)


def run(models: Sequence[str] = (), **keywords: Any) -> int:
    return present(castd.check, *models, **keywords)
