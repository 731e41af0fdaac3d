"""A model in every format that can be made here."""

from dataclasses import dataclass
from pathlib import Path

from castd._base.errors import CastdError
from castd._exchange.exporting import export
from castd._models.loaded import LoadedModel

# Each with its target and the end of its file's name.
_FORMATS = {
    "SBML": ("sbml", ".xml"),
    "Antimony": ("antimony", ".ant"),
    "COMBINE archive": ("omex", ".omex"),
    "COPASI": ("copasi", ".cps"),
    "SBML for VCell": ("vcell", ".vcell.xml"),
    "VCell": ("vcell", ".vcml"),
    "XPP": ("xpp", ".ode"),
    "CellML": ("cellml", ".cellml"),
}


@dataclass(frozen=True)
class Download:
    format: str
    file: str  # Empty if it could not be made.
    notes: tuple[str, ...]  # What was rewritten, or why there is no file.


def write_downloads(model: LoadedModel, folder: Path, stem: str, allow_network: bool) -> list[Download]:
    downloads = []
    for name, (target, ending) in _FORMATS.items():
        try:
            made = export(model, folder / f"{stem}{ending}", to=target, allow_network=allow_network)
            downloads.append(Download(name, made.path.name, made.notes))
        except CastdError as error:
            # The report may be published, and the model's path is no business of its readers.
            downloads.append(Download(name, "", (str(error).replace(model.origin, model.id),)))
    return downloads
