"""A COMBINE archive: SBML, SED-ML and metadata, with the same bytes each time."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement

from castd._exchange.copasi import copasi_draft
from castd._exchange.draft import Draft
from castd._exchange.events import refuse_delayed_start
from castd._exchange.experiment import Experiment
from castd._exchange.provenance import statements
from castd._exchange.sbml import finish
from castd._exchange.sedml import Task, sedml, xml_text
from castd._models.loaded import LoadedModel

_FORMATS = "http://identifiers.org/combine.specifications"
_KINDS = {"xml": "sbml", "sedml": "sed-ml", "rdf": "omex-metadata"}
_PROGRAMS = "the programs that run COMBINE archives"


def archive(experiments: Sequence[Experiment]) -> tuple[Draft, bytes]:
    """A task for each experiment. The first is the one that the main SBML file holds."""
    files: dict[str, str] = {}
    tasks: list[Task] = []
    for experiment in experiments:
        name = experiment.model.preset or "default"
        draft, step = copasi_draft(experiment, _PROGRAMS)
        refuse_delayed_start(draft)  # tellurium would fire it twice.
        changes = _parameter_changes(tasks[0].draft, draft) if tasks else None
        source = "model.xml" if changes is not None or not tasks else f"model_{len(files)}_{_safe(name)}.xml"
        if changes is None:
            files[source] = finish(draft, "L3V1")
        tasks.append(Task(name, experiment, draft, step, source, changes or {}))
    files["simulation.sedml"] = sedml(tasks)
    files["metadata.rdf"] = _metadata(tasks[0].experiment.model)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as packed:
        for name, text in {"manifest.xml": _manifest(files), **files}.items():
            entry = zipfile.ZipInfo(name)  # Dated 1980.
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            packed.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return tasks[0].draft, buffer.getvalue()


def _safe(name: str) -> str:
    return re.sub(r"\W", "_", name, flags=re.ASCII)[:60]


def _parameter_changes(base: Draft, other: Draft) -> dict[str, float] | None:
    """None where more differs than plain parameters: programs disagree on how to change an initial value."""
    ours, theirs = base.model.changes, other.model.changes
    structure = base.model.structure
    early = {*structure.inputs(structure.initial_assignments.values()), *structure.initial_assignments}
    changes = {}
    for name, entry in structure.symbols.items():
        if ours.get(name) != theirs.get(name):
            value = theirs.get(name, entry.value)
            if entry.kind != "parameter" or not entry.constant or name in early or value is None:
                return None
            changes[name] = value
    return changes if base.structure.symbols.keys() == other.structure.symbols.keys() else None


def _manifest(files: Mapping[str, str]) -> str:
    root = Element("omexManifest", xmlns=f"{_FORMATS}/omex-manifest")
    SubElement(root, "content", location=".", format=f"{_FORMATS}/omex")
    for name in files:
        kind = _KINDS[name.rpartition(".")[2]]
        SubElement(
            root, "content", location=f"./{name}", format=f"{_FORMATS}/{kind}", master=str(kind == "sed-ml").lower()
        )
    return xml_text(root)


def _metadata(model: LoadedModel) -> str:
    namespaces = {
        "xmlns:rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
        "xmlns:dc": "http://purl.org/dc/elements/1.1/",
        "xmlns:dcterms": "http://purl.org/dc/terms/",
        "xmlns:rdfs": "http://www.w3.org/2000/01/rdf-schema#",
        "xmlns:bqmodel": "http://biomodels.net/model-qualifiers/",
    }
    root = Element("rdf:RDF", namespaces)
    about = SubElement(root, "rdf:Description", {"rdf:about": f"http://omex-library.org/{_safe(model.id)}.omex"})
    SubElement(about, "dc:title").text = model.title
    SubElement(about, "dc:description").text = "\n".join(statements(model))
    citation = model.manifest.citation
    if citation.doi:
        paper = SubElement(SubElement(about, "bqmodel:isDescribedBy"), "rdf:Description")
        SubElement(paper, "dc:identifier", {"rdf:resource": f"http://identifiers.org/doi:{citation.doi}"})
        SubElement(paper, "rdfs:label").text = citation.text or citation.label
    return xml_text(root)
