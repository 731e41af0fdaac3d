"""What every result about one model has in common."""

from dataclasses import dataclass
from typing import Any

from castd._base.results import Result
from castd._models.loaded import LoadedModel
from castd._models.model import Model


@dataclass(frozen=True, repr=False)
class ModelResult(Result):
    _model: LoadedModel

    @property
    def model(self) -> Model:
        """The model, with the values that it was run with."""
        return Model(self._model)

    def _header(self) -> dict[str, Any]:
        return self._model.header
