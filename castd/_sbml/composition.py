"""Models made of submodels (SBML's package comp), which can stand in other files."""

import graphlib
import tempfile
from pathlib import Path
from typing import Any

import libsbml

from castd._base.errors import InputError
from castd._base.notes import Note
from castd._sbml.archive import Archive, Folder
from castd._sbml.document import checked, parse, put, with_descendants, write
from castd._sbml.growth import check_growth
from castd._sbml.levels import converted, in_level_3
from castd._sbml.parsing import read_document

MAXIMUM_FILES = 200
# libSBML flattens by recursion.
_DEEPEST = 200

Files = Archive | Folder


def flattened(document: Any, files: Files | None, name: str) -> tuple[Any, list[Note]]:
    """`name` is what `files` calls the document's own file."""
    if document.getPlugin("comp") is None:
        return document, []
    origin = document.getLocationURI()
    documents, notes = _with_sources(document, files, name)
    _check_nesting(documents, origin)
    properties = libsbml.ConversionProperties()
    properties.addOption("flatten comp", True)
    if len(documents) == 1 and not _externals(document):
        checked(document.convert, properties)
        return document, notes
    # libSBML opens whatever a source names. So it gets copies, whose sources name only each other.
    with tempfile.TemporaryDirectory() as folder:
        for position, part in enumerate(documents):
            Path(folder, _copy_name(position)).write_text(write(part), encoding="utf-8")
        address = f"file:{Path(folder, _copy_name(0)).as_posix()}"
        document = parse(write(document), address)
        try:
            checked(document.convert, properties)
        except InputError as error:
            raise InputError(str(error).replace(address, origin)) from None
    return parse(write(document), origin), notes


def _copy_name(position: int) -> str:
    return f"part{position}.xml"


def _externals(document: Any) -> list[Any]:
    plugin = document.getPlugin("comp")
    return list(plugin.getListOfExternalModelDefinitions()) if plugin else []


def _with_sources(document: Any, files: Files | None, name: str) -> tuple[list[Any], list[Note]]:
    """The document and all that it names, each source changed to the name of its copy."""
    origin, documents, names, notes = document.getLocationURI(), [document], [name], []
    for part, beside in zip(documents, names, strict=True):  # Both grow on the way.
        for external in _externals(part):
            if files is None:
                raise InputError(
                    f"{origin} takes a model from {external.getSource()!r}, but has no folder to look in. "
                    "Save it beside that file, and give its path."
                )
            if (found := files.find(external.getSource(), beside)) not in names:
                if len(names) == MAXIMUM_FILES:
                    raise InputError(f"{origin} is made of more than {MAXIMUM_FILES} files, the most that castd reads.")
                other, remarks = read_document(files.text(found), f"{origin}, {found}")
                notes += [note._replace(text=f"names {found}, which {note.text}") for note in remarks]
                documents.append(_in_level_of(document, other))
                names.append(found)
            put(external, source=_copy_name(names.index(found)))
            checked(external.unsetMd5)
    return documents, notes


def _in_level_of(document: Any, other: Any) -> Any:
    """libSBML cannot join models of different levels or versions."""
    return converted(in_level_3(other) if other.getLevel() < 3 else other, 3, document.getVersion())


def _check_nesting(documents: list[Any], origin: str) -> None:
    """Refuse a model that holds itself, or that would grow without practical bound."""
    parts: dict[str, list[str]] = {}
    sizes: dict[str, int] = {}
    labels: dict[str, str] = {}
    copies = {_copy_name(position): position for position in range(len(documents))}
    for position, document in enumerate(documents):
        plugin = document.getPlugin("comp")
        for model in (document.getModel(), *(plugin.getListOfModelDefinitions() if plugin else ())):
            submodels = model.getPlugin("comp").getListOfSubmodels() if plugin else ()
            key = f"{model.getId()}_in_file_{position}"
            parts[key] = [f"{submodel.getModelRef()}_in_file_{position}" for submodel in submodels]
            sizes[key], labels[key] = len(with_descendants(model)), model.getId()
        for external in _externals(document):
            source, key = copies[external.getSource()], f"{external.getId()}_in_file_{position}"
            parts[key] = [f"{external.getModelRef() or documents[source].getModel().getId()}_in_file_{source}"]
            sizes[key], labels[key] = 0, external.getId()
    try:
        graphlib.TopologicalSorter(parts).prepare()
    except graphlib.CycleError as error:
        circle = " -> ".join(labels[key] for key in reversed(error.args[1]))
        raise InputError(f"{origin}: a model holds itself as a submodel ({circle}). Break that circle.") from None
    # Copying an element costs about as much as ten terms of a formula.
    check_growth({key: " ".join(parts[key] + ["0"] * 10 * sizes[key]) for key in parts}, origin, _DEEPEST)
