"""A scan, as `castd scan --json` gives it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from castd._base.errors import ComputationError
from castd._base.records import Record
from castd._models.loaded import LoadedModel
from castd._scans.scanning import scan
from castd._validation.analyses import Document


def run(
    model: LoadedModel, _: Path, *, vary: Mapping[str, Sequence[Any]], variable: str | None = None, sweep: bool = False
) -> Document:
    """Each range is [low, high, count] or [low, high, count, "log"]."""
    ranges = {
        name: tuple(ends) if isinstance(ends, list) else ends for name, ends in Record(vary, "vary").content.items()
    }
    result = scan(model, ranges, variable=variable, sweep=sweep, jobs=1, timeout=None)
    if result.failures:
        raise ComputationError(result._failure_text())
    return result.to_dict()
