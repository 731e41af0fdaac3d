"""The components of a model and their connected variables, as libCellML finds them with all imports in place."""

import json
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass, field
from importlib.util import find_spec
from typing import Any
from xml.etree.ElementTree import Element

from castd._base.errors import InputError, UnsupportedError, missing_extra
from castd._formats.cellml import worker
from castd._formats.cellml.outline import outline
from castd._formats.cellml.sources import CellmlFile
from castd._formats.cellml.units import Unit, Units

SECONDS = 60

_REFUSED = {
    "reaction": "a <reaction> of CellML 1, which castd does not read. Write its rates as differential equations.",
    "reset": "a <reset>, which castd does not read. Leave it out, and add it as an event to the exported Antimony.",
}


@dataclass(eq=False)
class Variable:
    name: str
    component: "Component"
    element: Element
    unit: Unit
    group: int = -1  # Variables that are connected have the same.

    def __str__(self) -> str:
        return f"{self.component.name}.{self.name}"

    @property
    def where(self) -> str:
        return self.component.source.at(self.element)

    @property
    def start(self) -> str:
        return self.element.get("initial_value", "").strip()

    @property
    def is_input(self) -> bool:
        """Only CellML 1 says so."""
        return "in" in (self.element.get("public_interface"), self.element.get("private_interface"))


@dataclass(eq=False)
class Component:
    name: str
    source: CellmlFile
    element: Element
    variables: dict[str, Variable] = field(default_factory=dict)


def components_of(sources: list[CellmlFile]) -> list[Component]:
    """Those of the file itself come first."""
    numbers = {source: number for number, source in enumerate(sources)}
    elements: list[Element] = []
    files: list[int] = []

    def label(element: Element) -> str:
        elements.append(element)
        return str(len(elements) - 1)

    texts = []
    for source, number in numbers.items():
        _check_names(source)
        texts.append(outline(source, numbers.__getitem__, label))
        files += [number] * (len(elements) - len(files))
    answer = _ask(texts, sources)
    units = Units([entry["definitions"] for entry in answer["units"]], [source.origin for source in sources])
    components, variables = [], []
    for name, own, members in answer["components"]:
        file = files[int(own)]
        components.append(component := Component(name, sources[file], elements[int(own)]))
        for kind, text in _REFUSED.items():
            for element in component.source.parts(component.element, kind):
                raise UnsupportedError(f"{component.source.at(element)}: component {name} has {text}")
        for member in members:
            element, unit = elements[int(member)], units.named(file, answer["units"][file]["used"][member])
            variables.append(variable := Variable(element.get("name", "").strip(), component, element, unit))
            component.variables[variable.name] = variable
    for first in range(len(variables)):
        pending = [first]
        while pending:
            if variables[position := pending.pop()].group < 0:
                variables[position].group = first
                pending += answer["links"][position]
    return sorted(components, key=lambda component: component.source is not sources[0])


def _check_names(source: CellmlFile) -> None:
    """Of two things with one name, libCellML would connect the first."""
    own = source.parts(source.root, "component")
    imported = [element for entry in source.imports for element in source.parts(entry, "component")]
    for kind, elements in [
        ("components", own + imported),
        *(("variables", source.parts(one, "variable")) for one in own),
    ]:
        counts: Counter[str] = Counter()
        for element in elements:
            counts[name := element.get("name", "").strip()] += 1
            if counts[name] > 1:
                raise InputError(f"{source.at(element)}: two {kind} are called {name!r}. Rename or remove one.")


def _ask(texts: list[str], sources: list[CellmlFile]) -> Any:
    origin = sources[0].origin
    if find_spec("libcellml") is None:
        raise missing_extra("cellml", f"{origin} is a CellML file. Reading it")
    command = [sys.executable, "-P", worker.__file__]
    try:
        process = subprocess.run(
            command, input=json.dumps(texts).encode(), capture_output=True, timeout=SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"{origin}: libCellML has not read it within {SECONDS} s. Make the model smaller.") from None
    if process.returncode:
        last = process.stderr.decode("utf-8", "replace").strip().rpartition("\n")[2][:300]
        raise InputError(
            f"{origin}: libCellML failed on it (status {process.returncode}{last and ', ' + last}). "
            "Check the file with a CellML validator."
        )
    answer = json.loads(process.stdout)
    if "fault" in answer:
        file, text = answer["fault"]
        raise InputError(f"{sources[file].origin}: {text[:400]} Correct the file.")
    return answer
