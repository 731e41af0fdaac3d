"""A model's text as castd held it before every file was brought to Level 3. Checkpoints of scans name it so."""

import os
import warnings
from pathlib import Path

import libsbml

from castd._base.errors import InputError
from castd._formats.sources import source_in
from castd._models.loaded import LoadedModel
from castd._models.loading import from_file
from castd._sbml.composition import flattened
from castd._sbml.document import checked, set_values, write
from castd._sbml.editing import structure_of
from castd._sbml.normal import normalise
from castd._sbml.parsing import read_document
from castd._sbml.reader import without_start


def former_source(model: LoadedModel) -> str | None:
    """None unless the model is that of an SBML or Antimony file which is still there."""
    path = Path(model.origin) if model.folder is None else model.folder / model.manifest.source
    try:
        with warnings.catch_warnings(action="ignore"):
            if not os.path.isfile(path) or from_file(path).source != model.source:  # noqa: PTH113
                return None
        if (source := source_in(path)).language not in ("Antimony", "SBML"):
            return None
        text = source.compiled()
        document, _ = flattened(read_document(text, str(path))[0], None, "")
        laws = [entry.getKineticLaw() for entry in document.getModel().getListOfReactions()]
        if any(law is not None and law.getNumParameters() for law in laws):
            properties = libsbml.ConversionProperties()
            properties.addOption("promoteLocalParameters", True)
            checked(document.convert, properties)
        unset = without_start(structure_of(normalise(text, str(path)).sbml, str(path)))
        set_values(document.getModel(), dict.fromkeys(unset, 0.0))
        return write(document)
    except InputError:
        return None
