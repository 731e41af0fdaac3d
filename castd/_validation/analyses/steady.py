"""The equilibria, as `castd steady --json` gives them."""

from pathlib import Path

from castd._dynamics.steady_states import steady
from castd._models.loaded import LoadedModel
from castd._validation.analyses import Document


def run(model: LoadedModel, _: Path) -> Document:
    return steady(model).to_dict()
