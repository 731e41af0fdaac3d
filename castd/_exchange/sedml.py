"""SED-ML Level 1 Version 3, the newest that every simulator in use reads."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from castd._base.display import printable, with_unit
from castd._exchange.copasi import MAXIMUM_STEPS
from castd._exchange.draft import Draft
from castd._exchange.experiment import Experiment
from castd._exchange.tolerances import RELATIVE_TOLERANCE, scaled_tolerance
from castd._sbml.mathml import NAMESPACE

_LISTS = {"species": "Species", "parameter": "Parameters", "compartment": "Compartments", "reaction": "Reactions"}
_CVODE = "KISAO:0000019"


@dataclass(frozen=True)
class Task:
    name: str
    experiment: Experiment
    draft: Draft
    longest_step: float | None
    source: str
    changes: Mapping[str, float]


def xml_text(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{printable(tostring(root, encoding="unicode"))}\n'


def sedml(tasks: Sequence[Task]) -> str:
    namespaces = {
        "xmlns": "http://sed-ml.org/sed-ml/level1/version3",
        "xmlns:sbml": "http://www.sbml.org/sbml/level3/version1/core",
    }
    root = Element("sedML", namespaces, level="1", version="3")
    lists = [
        SubElement(root, f"listOf{kind}") for kind in ("Simulations", "Models", "Tasks", "DataGenerators", "Outputs")
    ]
    simulations, models, runs, generators, outputs = lists
    taken: set[str] = set()
    for position, task in enumerate(tasks, 1):
        name = re.sub(r"^(?=\d|$)|\W", "_", task.name, flags=re.ASCII)
        while name in taken:
            name += "_"
        taken.add(name)
        tag = f"run{position}"
        model = task.experiment.model
        _simulation(simulations, f"{tag}_simulation", task)
        _model(models, f"{tag}_model", task)
        references = {"modelReference": f"{tag}_model", "simulationReference": f"{tag}_simulation"}
        SubElement(runs, "task", references, id=name, name=_plain(model.label))
        columns = _generators(generators, tag, name, task)
        _outputs(outputs, name, columns, task)
    return xml_text(root)


def _simulation(parent: Element, name: str, task: Task) -> None:
    experiment = task.experiment
    times = {"initialTime": "0", "outputStartTime": "0", "outputEndTime": repr(experiment.until)}
    simulation = SubElement(parent, "uniformTimeCourse", times, id=name, numberOfPoints=str(experiment.points - 1))
    settings = SubElement(SubElement(simulation, "algorithm", kisaoID=_CVODE), "listOfAlgorithmParameters")
    for term, value in (
        (209, RELATIVE_TOLERANCE),
        (211, scaled_tolerance(experiment.model, experiment.until)),
        (415, MAXIMUM_STEPS),
        (467, task.longest_step),
    ):
        if value is not None:
            SubElement(settings, "algorithmParameter", kisaoID=f"KISAO:{term:07}", value=repr(value))


def _target(draft: Draft, name: str) -> str:
    kind = draft.structure.symbols[name].kind if name in draft.structure.symbols else "reaction"
    return f"/sbml:sbml/sbml:model/sbml:listOf{_LISTS[kind]}/sbml:{kind}[@id='{name}']"


def _model(parent: Element, name: str, task: Task) -> None:
    model = SubElement(parent, "model", id=name, language="urn:sedml:language:sbml", source=task.source)
    if task.changes:
        changes = SubElement(model, "listOfChanges")
        for parameter, value in task.changes.items():
            SubElement(
                changes, "changeAttribute", target=f"{_target(task.draft, parameter)}/@value", newValue=repr(value)
            )


def _generators(parent: Element, tag: str, task_id: str, task: Task) -> dict[str | None, str]:
    """The id of each column's data generator. Time's is under None."""
    found = {}
    for column in (None, *task.experiment.columns):
        name = found[column] = f"{tag}_time" if column is None else f"{tag}_of_{column}"
        generator = SubElement(parent, "dataGenerator", id=name, name=column or "time")
        source = {"symbol": "urn:sedml:symbol:time"} if column is None else {"target": _target(task.draft, column)}
        variable = f"value_{name}"
        SubElement(SubElement(generator, "listOfVariables"), "variable", source, id=variable, taskReference=task_id)
        SubElement(SubElement(generator, "math", xmlns=NAMESPACE), "ci").text = variable
    return found


def _outputs(parent: Element, task_id: str, generators: Mapping[str | None, str], task: Task) -> None:
    report = SubElement(parent, "report", id=f"{task_id}_report", name=_plain(task.experiment.model.label))
    data = SubElement(report, "listOfDataSets")
    for column, generator in generators.items():
        SubElement(data, "dataSet", id=f"data_{generator}", label=column or "time", dataReference=generator)
    for position, (unit, columns) in enumerate(task.experiment.plots().items(), 1):
        title = with_unit(_plain(task.experiment.model.label), _plain(unit))
        curves = SubElement(SubElement(parent, "plot2D", id=f"{task_id}_plot{position}", name=title), "listOfCurves")
        for column in columns:
            axes = {"xDataReference": generators[None], "yDataReference": generators[column]}
            SubElement(curves, "curve", axes, id=f"curve_{generators[column]}", name=column, logX="false", logY="false")


def _plain(text: str) -> str:
    """tellurium pastes titles into the Python that it runs, so they hold nothing that could end a string."""
    return re.sub(r"[^\w .,=()/^+-]", "_", text.replace("µ", "u"), flags=re.ASCII)
