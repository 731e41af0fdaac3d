"""The time courses that a COMBINE archive describes in SED-ML."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Any
from xml.etree.ElementTree import Element

from castd._base.errors import InputError, UnsupportedError, correction, finite_number, positive_number
from castd._base.notes import Note
from castd._sbml.archive import Archive, parse_xml
from castd._sbml.copasi import is_copasi, read_copasi
from castd._sbml.course import Course, stochastic_method
from castd._sbml.document import check_xml
from castd._sbml.editing import Editor, structure_of
from castd._sbml.evaluation import evaluate, start_values
from castd._sbml.expression import Expression, number, symbols_in
from castd._sbml.normal import normalise
from castd._sbml.reader import problems
from castd._sbml.sedml_changes import apply_change
from castd._sbml.sedml_variables import formula_of, meaning, xml_tree

# KiSAO's solvers of ordinary differential equations, and its general terms for them. Any other gets a warning.
_DETERMINISTIC = {0, 19, 20, 30, 31, 32, 33, 64, 71, 86, 87, 88, 89, 90, 91, 93, 94, 261, 279, 280, 283, 288, 289}
_DETERMINISTIC |= {304, 321, 355, 377, 432, 433, 435, 436, 496, 535, 536, 560, 694}
# Each derived model that a computed change reads is made anew.
_MOST_DERIVED_MODELS = 100

# From the text, its origin, the archive and its name there. The readers of other languages lie above this package.
CellmlReader = Callable[[str, str, Archive, str], Course]


@dataclass(frozen=True)
class _Choice:
    file: str
    description: str
    document: Element | None = None  # Both None for a model file that no task runs.
    task: Element | None = None


def read_course(archive: Archive, name: str | None, read_cellml: CellmlReader) -> Course:
    choices = _choices(archive)
    if not choices:
        raise InputError(f"{archive.origin} holds no SBML or COPASI model, and no CellML. Is it the right archive?")
    if name is None and len(choices) == 1:
        name = next(iter(choices))
    if name not in choices:
        hint = "" if name is None else correction(str(name), choices)
        fault = "holds several tasks or models" if name is None else f"has no task or model {name!r}"
        listing = "".join(f"\n  {key}  {choice.description}".rstrip() for key, choice in choices.items())
        raise InputError(
            f"{archive.origin} {fault}. {hint and hint + ' '}"
            f"Choose one with --task NAME, or castd.load(path, task=NAME):{listing}"
        )
    choice = choices[name]
    if choice.document is None or choice.task is None:
        text = archive.text(choice.file)
        if is_copasi(text, archive.origin):
            return read_copasi(text, archive.origin)
        return _read_model(text, archive, choice.file, read_cellml)
    return _course(_Models(archive, choice.file, choice.document, read_cellml), choice.task)


def _read_model(text: str, archive: Archive, entry: str, read_cellml: CellmlReader) -> Course:
    if "cellml.org/cellml/" in text and check_xml(text, archive.origin) == "model":
        # Lines would be those of one entry, and of its text after the SED-ML changes.
        return replace(read_cellml(text, f"{archive.origin}, {entry}", archive, entry), lines={})
    return Course(normalise(text, archive.origin, archive, entry))


def _choices(archive: Archive) -> dict[str, _Choice]:
    tasks, sources = [], set()
    for file in archive.listed("sed-ml"):
        document = parse_xml(archive.text(file), f"{archive.origin}, {file}")
        tasks += [(file, document, task) for task in document.iterfind("{*}listOfTasks/{*}task")]
        sources |= {PurePosixPath(entry.get("source", "")).name for entry in document.iterfind(".//{*}model")}
    uses = Counter(task.get("id", "") for _, _, task in tasks)
    choices = {}
    for file, document, task in tasks:
        name = task.get("id", "")
        description = " ".join(task.get("name", f"model {task.get('modelReference')}").split())[:100]
        choices[name if uses[name] == 1 else f"{file}:{name}"] = _Choice(file, description, document, task)
    models = archive.listed("sbml")
    parts = {part for file in models for part in _submodel_files(archive, file)} if len(models) > 1 else set()
    for file in [file for file in models if file not in parts] or models or ([] if tasks else archive.listed("copasi")):
        if not tasks or PurePosixPath(file).name not in sources:
            choices[file] = _Choice(file, "a model without a task")
    return choices or {file: _Choice(file, "a model without a task") for file in _main_cellml_files(archive)}


def _main_cellml_files(archive: Archive) -> list[str]:
    """Those that no other imports."""
    files, imported = archive.listed("cellml"), set()
    for file in files:
        for location in re.findall(r"""<(?:\w+:)?import\b[^<>]*?href\s*=\s*["']([^"']*)""", archive.text(file)):
            with suppress(InputError):  # That is told if this file is chosen.
                imported.add(archive.find(location, file))
    return [file for file in files if file not in imported] or files


def _submodel_files(archive: Archive, file: str) -> set[str]:
    sources = re.findall(r"""<(?:\w+:)?externalModelDefinition\b[^>]*?source=["']([^"']*)""", archive.text(file))
    return {archive.find(source, file) for source in sources}


def _by_id(document: Element, group: str, name: str | None, where: str) -> Element:
    for element in document.iterfind(f"{{*}}{group}/*"):
        if element.get("id") == name:
            return element
    raise InputError(f"{where} refers to {name!r}, which its {group} does not define.")


class _Models:
    """The models of one SED-ML file, with their changes made."""

    def __init__(self, archive: Archive, file: str, document: Element, read_cellml: CellmlReader) -> None:
        self.document, self.where = document, f"{archive.origin}, {file}"
        self.notes: list[Note] = []
        self._archive, self._file, self._read_cellml = archive, file, read_cellml
        self._made = 0

    def changed(self, name: str | None, waiting: tuple[str | None, ...] = ()) -> tuple[Any, str]:
        """The XML, and the entry that it came from. `waiting` are the models that are being made from this one."""
        self._made += 1
        if name in waiting:
            raise InputError(f"{self.where}: model {name!r} is derived from itself. Give it a file as its source.")
        if self._made > _MOST_DERIVED_MODELS:
            raise InputError(f"{self.where}: models are derived from each other over {_MOST_DERIVED_MODELS} times.")
        model = _by_id(self.document, "listOfModels", name, self.where)
        source = model.get("source", "")
        parent = source.removeprefix("#")
        if any(entry.get("id") == parent for entry in self.document.iterfind("{*}listOfModels/*")):
            tree, entry = self.changed(parent, (*waiting, name))
        elif not re.search("sbml|cellml", language := model.get("language", "sbml"), re.IGNORECASE):
            raise UnsupportedError(
                f"{self.where}: model {name!r} is written in {language}; castd reads SBML and CellML."
            )
        else:
            entry = self._archive.find(source, self._file)
            tree = xml_tree(self._archive.text(entry), f"{self._archive.origin}, {entry}")

        def read(variable: Element) -> Expression:
            other = variable.get("modelReference", name)
            return self._start(variable, *((tree, entry) if other == name else self.changed(other, (*waiting, name))))

        for change in model.iterfind("{*}listOfChanges/*"):
            self.notes += apply_change(tree, change, read, f"{self._archive.origin}, {entry}")
        return tree, entry

    def read(self, tree: Any, entry: str) -> Course:
        return _read_model(str(tree.toxml()), self._archive, entry, self._read_cellml)

    def _start(self, variable: Element, tree: Any, entry: str) -> Expression:
        """The value that the variable has once the model is initialised."""
        model = self.read(tree, entry).model
        formula, structure = meaning(variable, tree, model, self.where), structure_of(model.sbml, self.where)
        if faults := [note.text for note in problems(structure) if note.kind != "undefined"]:
            raise InputError(f"{self.where}: {faults[0]}")
        value = evaluate(formula, start_values(structure, {}))
        return number(finite_number(value, f"{self.where}: the initial value of {variable.get('target')}"))


def _course(models: _Models, task: Element) -> Course:
    document, where, name = models.document, models.where, task.get("id", "")
    tree, entry = models.changed(task.get("modelReference"))
    simulation = _by_id(document, "listOfSimulations", task.get("simulationReference"), where)
    repeats = _repeats(document, name)
    course = _with_outputs(_times(models.read(tree, entry), simulation, where), models, tree, [name, *repeats])
    notes = [*models.notes, *course.notes]
    if repeats:
        text = f"repeats task {name} (in {', '.join(repeats)}). castd takes one plain run of it, without those changes."
        notes.append(Note("repeated", name, text))
    kind = simulation.tag.rpartition("}")[2]
    method = next((algorithm.get("kisaoID", "") for algorithm in simulation.iterfind("{*}algorithm")), "")
    if kind not in ("uniformTimeCourse", "oneStep"):
        remedy = "`castd steady` finds steady states; " if kind == "steadyState" else ""
        asked = "a steady state" if kind == "steadyState" else f"the analysis {method or kind}"
        text = f"asks for {asked} in task {name}. {remedy}`castd simulate` gives a time course in its place."
        notes.append(Note("analysis", name, text))
    elif (term := re.search(r"\d{1,7}$", method)) and int(term[0]) not in _DETERMINISTIC:
        notes.append(stochastic_method(f"the method {method}"))
    return replace(course, notes=tuple(dict.fromkeys(notes)))


def _repeats(document: Element, task: str) -> list[str]:
    """The repeated tasks that run this one, directly or through each other."""
    found = [task]
    for inner in found:
        for outer in document.iterfind("{*}listOfTasks/*"):
            if outer.get("id") not in found and any(
                part.get("task") == inner for part in outer.iterfind(".//{*}subTask")
            ):
                found.append(outer.get("id", ""))
    return found[1:]


def _times(course: Course, simulation: Element, where: str) -> Course:
    if simulation.tag.endswith("oneStep"):
        return replace(course, duration=positive_number(simulation.get("step"), f"{where}: step"), points=2)
    if not simulation.tag.endswith("uniformTimeCourse"):
        return course
    clock, start, end = (
        finite_number(simulation.get(key), f"{where}: {key}")
        for key in ("initialTime", "outputStartTime", "outputEndTime")
    )
    duration = positive_number(end - clock, f"{where}: the duration")
    if not clock <= start <= end:
        raise InputError(f"{where}: outputStartTime must lie between initialTime and outputEndTime, not at {start:g}.")
    if start == end:  # Only the end is asked for. A table has two rows at least.
        return replace(course, clock=clock, duration=duration, points=2)
    steps = simulation.get("numberOfSteps", simulation.get("numberOfPoints"))
    points = max(2, round(positive_number(steps, f"{where}: numberOfSteps")) + 1)
    return replace(course, clock=clock, first_row=start - clock, duration=duration, points=points)


def _with_outputs(course: Course, models: _Models, tree: Any, tasks: list[str]) -> Course:
    """The columns are what the data generators read. One that is a formula becomes a rule of the model, too."""
    editor = Editor(course.model.sbml, models.where)
    columns, notes, computed = [], [], []

    def read(variable: Element) -> Expression:
        if variable.get("taskReference") not in tasks:
            raise UnsupportedError(f"{models.where}: it also reads the task {variable.get('taskReference')}.")
        return meaning(variable, tree, course.model, models.where)

    for generator in models.document.iterfind("{*}listOfDataGenerators/*"):
        name = generator.get("id", "")
        variables = [entry for entry in generator.iterfind(".//{*}variable") if entry.get("taskReference") in tasks]
        try:
            for variable in variables:
                columns += sorted(symbols_in(read(variable)))
            formula = formula_of(generator, read, models.where) if variables else None
        except InputError as error:
            notes.append(Note("output", name, f"has the data generator {name}, which is left out. {error}"))
            continue
        if formula is not None and formula.operator not in ("symbol", "time"):
            wanted = re.sub(r"^(?=\d|$)|\W|(?<=^time)$", "_", name, flags=re.ASCII)
            computed.append(editor.add_formula(wanted, formula, generator.get("name", "")))
    model = replace(course.model, sbml=editor.text()) if computed else course.model
    return replace(course, model=model, columns=tuple(dict.fromkeys([*columns, *computed])), notes=tuple(notes))
