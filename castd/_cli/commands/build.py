"""Compile the curated models, or your own collection, from Antimony to sbml/."""

from typing import Any

import castd
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import present

FLAGS = (
    flags.COLLECTION,
    Flag("--check", "", "write nothing; exit with 1 if sbml/ is out of date"),
    Flag("--strict", "", "let libSBML's warnings stop a model, as in the catalogue"),
    flags.JSON,
)


def run(**keywords: Any) -> int:
    return present(castd.build, **keywords)
