"""From a catalogue id, a folder, a file or source text to a `Model`."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from castd._base.errors import InputError, correction, suggestion
from castd._base.files import PathLike, decode, read_bytes
from castd._formats.cellml.reading import is_cellml, read_cellml
from castd._formats.xpp.reading import is_xpp, read_xpp
from castd._models.catalogue import is_collection, model_folders
from castd._models.courses import from_course
from castd._models.loaded import LoadedModel
from castd._models.manifest import MANIFEST_NAME, read_manifest
from castd._models.model import Model
from castd._models.runners import from_runner, is_runner
from castd._sbml import document
from castd._sbml.archive import Archive, Folder, is_archive
from castd._sbml.copasi import is_copasi, read_copasi
from castd._sbml.course import Course
from castd._sbml.normal import Normal, normalise


class Runner(Protocol):
    """A model of tellurium or libRoadRunner."""

    def getCurrentSBML(self) -> str: ...


ModelLike = Model | LoadedModel | PathLike | Runner


def load(model: ModelLike, *, preset: str | None = None, task: str | None = None) -> Model:
    """A model from its catalogue id, its folder, a file, Antimony or SBML text, or tellurium.

    A file can be Antimony, SBML, COPASI or an OMEX archive. `task` chooses in an archive that holds several
    tasks or models; so does `preset`, since an archive has no other presets.
    """
    return Model(resolve_model(model, preset=preset, task=task))


def resolve_model(model: ModelLike, *, preset: str | None = None, task: str | None = None) -> LoadedModel:
    """What `load` gives, as the inner layers see it."""
    if isinstance(model, Model | LoadedModel):
        loaded = model._loaded if isinstance(model, Model) else model
    elif is_runner(model):
        loaded = from_runner(model, lambda text: _from_string(text, "the tellurium model"))
    elif isinstance(model, str) and _is_source(model):
        loaded = _from_string(decode(model.encode("utf-8", "replace"), "The model text"), "the model text")
    elif not isinstance(model, str | os.PathLike):
        raise InputError(f"Expected a model, a catalogue id, a path or Antimony text, not {type(model).__name__}.")
    elif (path := locate(model)).is_dir():
        loaded = from_folder(path)
    elif is_archive(data := read_bytes(path)):
        loaded = _from_archive(data, path, preset if task is None else task)
        preset, task = (None if task is None else preset), None
    else:
        loaded = _from_data(data, path)
    if task is not None:
        raise InputError(f"Only an OMEX archive has tasks, and {loaded.origin} is not one. Did you mean --preset?")
    return loaded if preset is None else loaded.with_preset(preset)


def _is_source(text: str) -> bool:
    """Whether a string is a model's text, and not a mistyped name or path."""
    if os.path.exists(os.path.expanduser(text)):  # noqa: PTH110, PTH111 - as in `locate`.
        return False
    if "\n" in text.strip() or text.lstrip().startswith("<"):
        return True
    return bool(re.search(r"[=;]|->", text)) and not re.search(r"\.(?:ant|txt|xml|sbml|omex|cps|gz)$", text)


def _from_string(text: str, origin: str) -> LoadedModel:
    model = from_text(text, "model", origin)
    return model if model.structure.id in ("", "__main") else replace(model, id=model.structure.id)


def locate(name: PathLike) -> Path:
    """The file or the model folder that `name` stands for. In a collection, models/ can be left out."""
    folders = model_folders()
    if isinstance(name, str) and name in folders:
        return folders[name]
    path = Path(os.path.expanduser(name))  # noqa: PTH111 - Path.expanduser raises on an unknown user.
    if not os.path.exists(path) and os.path.isfile(path.parent / "models" / path.name / MANIFEST_NAME):  # noqa: PTH110, PTH113
        return path.parent / "models" / path.name
    if is_collection(path) and str(name):
        ids = list(model_folders(path))
        raise InputError(f"{path} is a collection of {', '.join(ids[:20])}. Give one model, as in {path / ids[0]}.")
    if not str(name) or not os.path.exists(path):  # noqa: PTH110 - Path.exists raises on overlong names.
        if path.suffix or len(path.parts) > 1:
            beside = os.path.isdir(path.parent)  # noqa: PTH112
            near = [*path.parent.glob("*"), *path.parent.glob("models/*")] if beside else []
            hint = correction(path.name, [other.name for other in near])
            raise InputError(f"There is no file {path}. {hint or 'Check the path.'}")
        known = [*folders, *model_folders(Path())] if is_collection(Path()) else folders
        raise InputError(f"There is no model or file {str(name)!r}. {suggestion(str(name), known)}")
    if path.name == MANIFEST_NAME:
        return path.parent
    if path.is_dir() and not (path / MANIFEST_NAME).is_file():
        raise InputError(f"{path} is a folder without a {MANIFEST_NAME}. Give the path of a model file.")
    return path


def compile_source(text: str, origin: str, path: Path | None = None) -> str:
    """SBML from source text in either language."""
    if document.looks_like_xml(text):
        return text
    from castd._sbml.antimony import compile_antimony

    return compile_antimony(text, origin, path)


def normal_form(sbml: str, origin: str, path: Path | None) -> Normal:
    """Submodels in other files are looked for in the folder of `path`."""
    return normalise(sbml, origin) if path is None else normalise(sbml, origin, Folder(path), path.name)


def from_text(text: str, name: str, origin: str, path: Path | None = None) -> LoadedModel:
    if is_copasi(text, origin):
        return from_course(read_copasi(text, origin), name, origin)
    files, own = (None, "") if path is None else (Folder(path), path.name)
    if is_cellml(text, origin):
        return from_course(read_cellml(text, origin, files, own), name, origin)
    if is_xpp(text):
        return from_course(read_xpp(text, origin, files, own), name, origin)
    return from_course(Course(normal_form(compile_source(text, origin, path), origin, path)), name, origin)


def from_file(path: Path) -> LoadedModel:
    data = read_bytes(path)
    return _from_archive(data, path, None) if is_archive(data) else _from_data(data, path)


def _from_data(data: bytes, path: Path) -> LoadedModel:
    return from_text(decode(data, str(path)), Path(path.name.removesuffix(".gz")).stem, str(path), path)


def _from_archive(data: bytes, path: Path, task: str | None) -> LoadedModel:
    from castd._sbml.sedml import read_course

    return from_course(read_course(Archive(data, str(path)), task), path.stem, str(path))


def from_folder(folder: Path) -> LoadedModel:
    manifest_path = folder / MANIFEST_NAME
    manifest = read_manifest(manifest_path)
    name = folder.resolve().name
    model = replace(from_file(folder / manifest.source), id=name, origin=name, manifest=manifest, folder=folder)
    try:
        for column in (*manifest.columns, *manifest.parameters):
            model.check_readable(column)
        for preset in manifest.presets:
            model.with_preset(preset)
    except InputError as error:
        raise InputError(f"{manifest_path}: {error}", _note=error._note) from None
    return model
