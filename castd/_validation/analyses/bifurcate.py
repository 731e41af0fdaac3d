"""A bifurcation diagram, as `castd bifurcate --json` gives it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from castd._base.records import Record
from castd._bifurcation.diagram import bifurcate
from castd._models.loaded import LoadedModel
from castd._validation.analyses import Document


def run(
    model: LoadedModel, _: Path, *, vary: Mapping[str, Sequence[float]], cycles: bool = False, doublings: int = 2
) -> Document:
    return bifurcate(model, Record(vary, "vary").content, cycles=cycles, doublings=doublings).to_dict()
