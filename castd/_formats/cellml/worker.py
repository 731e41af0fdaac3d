"""The program in which libCellML runs. It reads a list of files as JSON, and answers in JSON.

It is a process of its own, so that the library can neither crash the user's nor meet another SWIG library. It
imports nothing of castd, which would take longer than its work.
"""

import json
import sys
from collections.abc import Iterator
from typing import Any

MAXIMUM_VARIABLES = 100_000


class FileError(Exception):
    """The number of the file, and what is wrong with it."""


def inside(parent: Any) -> Iterator[Any]:
    for index in range(parent.componentCount()):
        yield (component := parent.component(index))
        yield from inside(component)


def variables(component: Any) -> list[Any]:
    return [component.variable(index) for index in range(component.variableCount())]


def parse(library: Any, text: str, file: int) -> Any:
    parser = library.Parser(False)
    model = parser.parseModel(text)
    rules = library.Issue.ReferenceRule
    for index in range(parser.errorCount()):
        # Published files connect two components in several places. All those connections are made.
        if parser.error(index).referenceRule() not in (rules.CONNECTION_UNIQUE, rules.MAP_VARIABLES_UNIQUE):
            raise FileError(file, parser.error(index).description())
    return model


def take_units(model: Any) -> dict[str, Any]:
    """The units as plain values. They are taken out of the model, since flattening would rename them."""
    definitions = []
    for units in map(model.units, range(model.unitsCount())):
        if units.isImport():
            meaning: Any = {"file": int(units.importSource().url()), "name": units.importReference()}
        else:
            meaning = [list(units.unitAttributes(index)) for index in range(units.unitCount())]
        definitions.append((units.name(), meaning))
    used = {}
    for component in inside(model):
        for variable in variables(component):
            used[variable.id()] = variable.units().name() if variable.units() else ""
            variable.setUnits("dimensionless")
    model.removeAllUnits()
    return {"definitions": definitions, "used": used}


class Imports:
    """Resolves the imports of components among models that are parsed already."""

    def __init__(self, library: Any, models: list[Any]) -> None:
        self._library, self._models = library, models
        self._sizes: dict[tuple[int, str], int] = {}

    def resolve(self, file: int, component: Any) -> int:
        """The number of variables and components that it holds, once all imports are in place."""
        if (file, component.name()) not in self._sizes:
            children = [component.component(index) for index in range(component.componentCount())]
            size = sum(self.resolve(file, child) for child in children)
            size += self._link(file, component, children) if component.isImport() else 1 + component.variableCount()
            self._sizes[file, component.name()] = size
        return self._sizes[file, component.name()]

    def _link(self, file: int, component: Any, children: list[Any]) -> int:
        other, wanted = int(component.importSource().url()), component.importReference()
        if (original := self._models[other].component(wanted, True)) is None:
            raise FileError(file, f"The component {wanted!r} is not in the file that it is imported from.")
        component.importSource().setModel(self._models[other])
        size = self.resolve(other, original)
        offered, connected = ({entry.name() for entry in variables(one)} for one in (original, component))
        for name in sorted(connected - offered):
            raise FileError(
                file, f"A connection names {name!r}, which the imported component {wanted!r} does not have."
            )
        # Flattening loses the connections to an import of an import, unless each step lists the variable.
        for name in sorted(offered - connected):
            component.addVariable(self._library.Variable(name))
        for variable in variables(component):
            variable.setUnits("dimensionless")
        # It also loses every second component that was put inside an imported one.
        if len(children) > 1:
            holder = self._library.Component(f"inside {component.name()}")
            for child in children:
                holder.addComponent(child)
            component.addComponent(holder)
        return size


def read(library: Any, texts: list[str]) -> dict[str, Any]:
    models = [parse(library, text, file) for file, text in enumerate(texts)]
    units = [take_units(model) for model in models]
    flat, imports = models[0], Imports(library, models)
    size = sum(imports.resolve(0, flat.component(index)) for index in range(flat.componentCount()))
    if size > MAXIMUM_VARIABLES:
        raise FileError(
            0, f"With its imports it has more than {MAXIMUM_VARIABLES:,} variables, the most that castd reads."
        )
    if flat.hasImports():
        importer = library.Importer(False)
        for file, model in enumerate(models):  # Unless it can tell them apart, it sees circles where there are none.
            importer.addModel(model, str(file))
        if (flat := importer.flattenModel(flat)) is None:
            raise FileError(0, importer.issue(0).description())
    members = [(component, variables(component)) for component in inside(flat) if component.id()]
    components = [(component.name(), component.id(), [entry.id() for entry in own]) for component, own in members]
    every = [variable for _, own in members for variable in own]
    if len(components) + len(every) != size:
        raise FileError(0, "libCellML lost a part of the model in joining its imports.")
    for position, variable in enumerate(every):
        variable.setId(str(position))
    links = [
        [int(variable.equivalentVariable(index).id()) for index in range(variable.equivalentVariableCount())]
        for variable in every
    ]
    return {"units": units, "components": components, "links": links}


def main() -> None:
    import libcellml

    try:
        answer = read(libcellml, json.load(sys.stdin))
    except FileError as fault:
        answer = {"fault": fault.args}
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
