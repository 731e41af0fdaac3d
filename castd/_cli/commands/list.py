"""List the curated models, or those of your own collection."""

from typing import Any

import castd
from castd._cli import flags
from castd._cli.showing import present

FLAGS = (flags.COLLECTION, flags.JSON)


def run(**keywords: Any) -> int:
    return present(castd.list, **keywords)
