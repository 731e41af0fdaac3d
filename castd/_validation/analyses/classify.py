"""The long-run regime, as `castd classify --json` gives it."""

from pathlib import Path

from castd._dynamics.classification import classify
from castd._models.loaded import LoadedModel
from castd._validation.analyses import Document


def run(model: LoadedModel, _: Path, *, variable: str | None = None) -> Document:
    return classify(model, variable=variable).to_dict()
