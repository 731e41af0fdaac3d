"""Compute the papers' claims afresh and compare them with what was printed."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import castd
from castd._base.display import printable
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import present

FLAGS = (
    flags.MODELS,
    *flags.CHANGES,
    Flag("--claim", "ID", "check only this claim; * is a wildcard", keyword="claims", count="*"),
    Flag("--verbose", "", "list each claim, and not only the scores and the failures"),
    Flag("--engine", "NAME", "copasi or vcell: recompute the time-course claims there"),
    flags.ALLOW_NETWORK,
    Flag("--record", "", "first store present behaviour as regression checks"),
    Flag("--report", "FOLDER", "write a static site with the figures, claims and downloads"),
    Flag("--coarse", "", "a quicker report, with rougher scans"),
    Flag("--junit", "FILE", "write the outcomes as JUnit XML"),
    flags.JOBS,
    flags.TABLE,
    *flags.SHOWING,
)


def run(models: Sequence[str] = (), **keywords: Any) -> int:
    status = present(castd.validate, *models, **keywords)
    if "report" in keywords:
        print(printable(f"Wrote the report. Open {Path(keywords['report'], 'index.html')}"), file=sys.stderr)
    return status
