"""`new`: a model folder that validates at once."""

import os
import re
import shlex
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from castd._base.display import text_table
from castd._base.errors import ComputationError, InputError, positive_number
from castd._base.files import PathLike
from castd._base.results import Result
from castd._curation import templates, toml
from castd._curation.recording import FILE_NAME, regression_text
from castd._models.building import source_text
from castd._models.catalogue import model_folders
from castd._models.loaded import LoadedModel
from castd._models.loading import ModelLike, _is_source, from_folder, locate, resolve_model
from castd._models.manifest import FORMAT, MANIFEST_NAME, Manifest
from castd._sbml.antimony import source_lines
from castd._sbml.document import looks_like_xml

_PURPOSES = {
    "model.ant": "the equations, in Antimony",
    "model.xml": "the equations, in SBML",
    MANIFEST_NAME: "the title, status, citation and presets",
    "claims.toml": "what a paper or a formula says of the model",
    FILE_NAME: "its present behaviour, as regression checks",
}


@dataclass(frozen=True, repr=False)
class NewModel(Result):
    """What `new` gives."""

    id: str
    """The new model's id."""
    path: Path
    """Its folder."""
    files: tuple[str, ...]
    """The names of the files in that."""

    def _content(self) -> dict[str, Any]:
        return self._fields()

    def _rows(self) -> list[dict[str, Any]]:
        return [{"file": name, "holds": _PURPOSES[name]} for name in self.files]

    def _caption(self) -> str:
        return f"Made the model folder {self.path}."

    def __str__(self) -> str:
        folder = shlex.quote(str(self.path))
        files = text_table([(name, _PURPOSES[name]) for name in self.files], "  ")
        return f"{self._caption()}\n{files}\nNext: castd check {folder}, and castd validate {folder}"


def new(name: PathLike, *, source: ModelLike | None = None, until: float | None = None) -> NewModel:
    """Make the folder `name`, with a model, a manifest and claims. Nothing that exists is overwritten.

    Without `source` the model is a small example, checked against its exact solution. With one, it is a copy
    of that model, with its behaviour up to `until` as regression checks.
    """
    target = _free_path(name)
    duration = None if until is None else positive_number(until, "until")
    if source is None:
        identifier = "model_" + re.sub(r"\W", "_", target.name, flags=re.ASCII)
        files = {
            "model.ant": templates.MODEL.replace("NAME", identifier),
            MANIFEST_NAME: templates.MANIFEST.replace("UNTIL", f"{duration or 10:.17g}"),
            "claims.toml": templates.CLAIMS,
        }
    else:
        model = resolve_model(source)
        model.check_runnable()
        file, text = _copy_of(source, model)
        files = {file: text, MANIFEST_NAME: _manifest(model, file, duration), "claims.toml": templates.NO_CLAIMS_YET}
    try:
        # The folder appears whole or not at all.
        nearest = next(parent for parent in target.absolute().parents if parent.exists())
        with tempfile.TemporaryDirectory(prefix=".castd-", dir=nearest) as scratch:
            staged = Path(scratch, target.name)
            staged.mkdir()
            for file, text in files.items():
                (staged / file).write_text(text, encoding="utf-8", newline="\n")
            if source is not None:
                files[FILE_NAME] = _first_record(staged)
                (staged / FILE_NAME).write_text(files[FILE_NAME], encoding="utf-8", newline="\n")
            target.parent.mkdir(parents=True, exist_ok=True)
            staged.rename(target)
    except OSError as error:
        raise InputError(f"Cannot make the folder {target}: {error.strerror}. Choose another place.") from None
    return NewModel(target.name, target, tuple(files))


def _free_path(name: PathLike) -> Path:
    if not isinstance(name, str | os.PathLike):
        raise InputError(f"The new model's name must be text or a path, not {type(name).__name__}.")
    target = Path(os.path.expanduser(name))  # noqa: PTH111 - Path.expanduser raises on an unknown user.
    if os.path.lexists(target) and str(name):
        raise InputError(f"{target} exists already, and castd overwrites nothing. Choose another name.")
    # A claim's id and the name of a claims file both end the model's id with a full stop.
    if not re.fullmatch(r"\w[\w -]*", target.name):
        raise InputError(f"{target.name!r} cannot be a model's id. Use letters, digits, _ and -, without an ending.")
    if str(target) in model_folders():
        raise InputError(f"{target} is the id of a curated model, which commands would take instead. Choose another.")
    return target


def _first_record(folder: Path) -> str:
    try:
        return regression_text(from_folder(folder))
    except ComputationError as error:
        raise ComputationError(f"{error} No folder was made; a shorter --until may help.") from None


def _copy_of(source: ModelLike, model: LoadedModel) -> tuple[str, str]:
    """The source as its author wrote it, if it is Antimony or SBML. Imports are written out, so that it can move."""
    path = text = None
    if isinstance(source, str) and _is_source(source):
        text = source
    elif isinstance(source, str | os.PathLike):
        path = locate(source)
        path = path / model.manifest.source if path.is_dir() else path
        text = source_text(path)
    if text is None:
        return "model.xml", model.sbml
    if looks_like_xml(text):
        # It is saved as UTF-8, whatever it was.
        return "model.xml", re.sub(r"\A\s*<\?xml[^>]*\?>", '<?xml version="1.0" encoding="UTF-8"?>', text)
    return "model.ant", "\n".join(line for line, _, _ in source_lines(text, model.origin, path)).strip() + "\n"


def _manifest(model: LoadedModel, file: str, until: float | None) -> str:
    old = model.manifest
    origin = f"A copy of {model.id}" + (f" ({old.status}; {old.citation.label})." if old.citation.label else ".")
    head = {"format": FORMAT, "title": model.title if model.title != "__main" else model.id, "status": "unpublished"}
    blocks = [
        templates.MANIFEST_HEADER
        + toml.table("", head | {"summary": origin, "source": None if file == Manifest.source else file}),
        toml.table("[simulation]", {"until": until or model.until, "points": old.points, "columns": model.columns}),
    ]
    if old.parameters:
        entries = {name: _without_blanks(asdict(entry)) for name, entry in old.parameters.items()}
        blocks.append(toml.table("[parameters]", entries))
    for name, preset in old.presets.items():
        settings = _without_blanks(asdict(preset)) | {"description": preset.description}
        blocks.append(toml.table(f"[presets.{toml.key(name)}]", settings))
    return "\n".join([*blocks, templates.CITATION])


def _without_blanks(entries: dict[str, Any]) -> dict[str, Any]:
    return {name: entry for name, entry in entries.items() if entry or entry == 0}
