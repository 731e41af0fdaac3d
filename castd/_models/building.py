"""Compiling a collection into sbml/."""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import libsbml

from castd._base.display import text_table
from castd._base.errors import InputError
from castd._base.files import PathLike, read_text, write_text
from castd._base.results import Result
from castd._formats.sources import source_in
from castd._models.catalogue import built_in_collection, collection_root, model_folders
from castd._models.loading import from_folder
from castd._sbml import document

_VERSION_COMMENT = re.compile(r"<!--\s*Created by .*?-->\n?", re.DOTALL)


@dataclass(frozen=True)
class BuiltFile:
    """One file of sbml/."""

    model: str
    """The model's id."""
    path: str
    """Where the file is, or should be."""
    outcome: str
    """One of current, written, stale, missing, invalid, or "no source" for a file that was left behind."""
    findings: tuple[str, ...] = ()
    """What is wrong with it."""


@dataclass(frozen=True, repr=False)
class Build(Result):
    """What `build` gives."""

    files: tuple[BuiltFile, ...]
    """One for each model."""
    collection: str | None = None
    """The folder, or None for the catalogue."""

    @property
    def ok(self) -> bool:
        """Whether every file is up to date now."""
        return all(file.outcome in ("current", "written") for file in self.files)

    def _content(self) -> dict[str, Any]:
        return {"ok": self.ok, "files": self._rows()}

    def _rows(self) -> list[dict[str, Any]]:
        return [vars(file) | {"findings": list(file.findings)} for file in self.files]

    def _caption(self) -> str:
        return "Compiled SBML"

    def __str__(self) -> str:
        lines = [text_table([(file.outcome, file.path) for file in self.files])]
        lines += [f"{file.model}: {finding}" for file in self.files for finding in file.findings]
        if any(file.outcome in ("stale", "missing") for file in self.files):
            command = shlex.join(["castd", "build", *filter(None, [self.collection])])
            lines.append(f"Run `{command}` to bring sbml/ up to date.")
        if any(file.outcome == "invalid" for file in self.files):
            lines.append("These lines are those of the compiled SBML. `castd check` gives those of the source.")
        return "\n".join(lines)


def build(collection: PathLike | None = None, *, check: bool = False, strict: bool = False) -> Build:
    """Compile every model of the catalogue, or of the folder `collection`, to its sbml/.

    With `check`, only say which files are out of date. libSBML's errors stop a model. With `strict`, and always
    in the catalogue, so do its warnings.
    """
    root = collection_root(collection)
    strict = strict or root.resolve() == built_in_collection().resolve()
    target = root / "sbml"
    folders = model_folders(collection)
    files = [_build_one(folder, target / f"{name}.xml", check, strict) for name, folder in folders.items()]
    files += [
        BuiltFile(path.stem, str(path), "no source", ("No model has this name. Delete the file.",))
        for path in sorted(target.glob("*.xml"))
        if path.stem not in folders
    ]
    return Build(tuple(files), None if collection is None else str(collection))


def _errors(sbml: str) -> list[str]:
    parsed = document.parse(sbml)
    parsed.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    parsed.checkConsistency()
    return [document.error_text(error) for error in document.errors_of(parsed) if error.isError() or error.isFatal()]


def _build_one(folder: Path, path: Path, check: bool, strict: bool) -> BuiltFile:
    model = from_folder(folder)
    source = folder / model.manifest.source
    if source.resolve() == path.resolve():
        return BuiltFile(model.id, str(path), "current")  # Its own source is never rewritten.
    found = source_in(source).chosen(None)
    compiled = found.compiled() if found.language == "Antimony" else model.sbml
    sbml = _VERSION_COMMENT.sub("", compiled)
    if findings := document.consistency_findings(sbml) if strict else _errors(sbml):
        return BuiltFile(model.id, str(path), "invalid", tuple(findings))
    try:
        stored = _VERSION_COMMENT.sub("", read_text(path))
    except InputError:
        stored = ""
    if stored == sbml:
        return BuiltFile(model.id, str(path), "current")
    if check:
        return BuiltFile(model.id, str(path), "stale" if path.exists() else "missing")
    try:
        path.parent.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {path.parent}: {error.strerror}.") from None
    write_text(path, sbml)
    return BuiltFile(model.id, str(path), "written")
