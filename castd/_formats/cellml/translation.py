"""A system of CellML equations as SBML: a parameter for each quantity, and a rule for each equation."""

from collections.abc import Iterator
from typing import Any

import libsbml

from castd._base.errors import InputError
from castd._base.notes import Note
from castd._formats.cellml.definitions import FlatModel, circle_error, identifier, listing
from castd._formats.cellml.duration import POINTS, default_duration, has_rates
from castd._formats.cellml.equations import EquationSystem
from castd._formats.cellml.metadata import Metadata
from castd._formats.cellml.sources import CellmlFile
from castd._formats.cellml.units import BUILT_IN, Unit
from castd._sbml.course import Course
from castd._sbml.document import put, set_notes, unused_id
from castd._sbml.editing import Editor, structure_of
from castd._sbml.evaluation import start_values
from castd._sbml.expression import COMPARISONS, nodes
from castd._sbml.mathml import NAMESPACE, set_math
from castd._sbml.normal import Normal, normalise
from castd._sbml.structure import Structure


def course_of(system: EquationSystem, sources: list[CellmlFile]) -> Course:
    main, origin = sources[0], sources[0].origin
    metadata = {source: Metadata(source) for source in sources}
    definitions = FlatModel(system, origin)
    if not definitions.entries:
        raise InputError(f"{origin} has no equations or values. If it serves other files, give one that imports it.")
    editor, about = _filled(system, definitions, metadata, origin), metadata[main]
    citation, doi = about.citation()
    name = unused_id(identifier(main.root.get("name", "model")), definitions.taken)
    set_notes(put(editor.sbml, id=name, name=about.title), [citation, about.status, *about.heading])
    sbml = normalise(editor.text(), origin).sbml
    structure = structure_of(sbml, origin)
    if circle := structure.circle():
        raise circle_error(origin, circle)
    starts = start_values(structure, {})
    notes = (*definitions.notes, *_doubts(structure, starts, definitions.unset, sources))
    ids = {(variable.component.name, variable.name): name for variable, name in definitions.ids.items()}
    return Course(
        Normal(sbml, ids, notes),
        duration=default_duration(structure, starts, system.time.owner.unit.seconds if system.time else None),
        points=POINTS,
        summary=about.status,
        citation=citation,
        doi=doi,
        lines={
            definitions.ids[entry.variable]: main.lines[(entry.equation or entry.variable).element]
            for entry in definitions.entries
            if entry.variable.component.source is main
        },
    )


def _doubts(
    structure: Structure, starts: dict[str, float], unset: list[str], sources: list[CellmlFile]
) -> Iterator[Note]:
    if unset:
        # Modules leave their inputs open, and some published files count on 0.
        lacks = f"gives no value or initial value for {listing(unset)}"
        if not has_rates(structure, starts, 0):
            remedy = "Add an initial_value."
            raise InputError(f"{sources[0].origin} {lacks}, and with 0 its rates cannot be worked out. {remedy}")
        yield Note("undefined", unset[0], f"{lacks}; castd takes 0. Choose other values with --set.")
    if gaps := _compared_gaps(structure):
        text = f"compares {listing(gaps)}, whose <piecewise> is undefined where no piece applies. Add an <otherwise>."
        yield Note("undefined", gaps[0], text)
    for source in sources:
        for block in source.root.iterfind("{*}component/{*}math"):
            if block.tag != f"{{{NAMESPACE}}}math":
                text = f"has <math> outside MathML's namespace ({source.at(block)}). castd reads it; others skip it."
                yield Note("malformed", "", text)


def _compared_gaps(structure: Structure) -> list[str]:
    """A rate that is undefined stops the run. A comparison would hide that, and give an arbitrary answer."""
    rules = structure.assignment_rules.items()
    if not (gaps := [name for name, rule in rules if rule.operator == "piecewise" and len(rule.arguments) % 2 == 0]):
        return []
    tests = (node for _, formula in structure.formulas() for node in nodes(formula) if node.operator in COMPARISONS)
    compared = structure.inputs(tests)
    return [name for name in gaps if name in compared]


def _filled(
    system: EquationSystem, definitions: FlatModel, metadata: dict[CellmlFile, Metadata], origin: str
) -> Editor:
    editor = Editor.blank(origin)
    units = _UnitDefinitions(editor.sbml)
    if system.time and (time_unit := units.id_of(system.time.owner.unit)):
        put(editor.sbml, timeUnits=time_unit)
    for entry in definitions.entries:
        variable, start, formula = entry.variable, entry.start, entry.rate or entry.rule
        name, value = definitions.ids[variable], start.value if start and start.operator == "number" else None
        parameter = editor.add_parameter(name, value, constant=formula is None, label=str(variable))
        if start and value is None:
            set_math(put(editor.sbml.createInitialAssignment(), symbol=name), start)
        if formula:
            editor.add_rule(name, formula, rate=entry.rate is not None)
        remarks = metadata[variable.component.source].remarks(variable.element)
        if unit := units.id_of(variable.unit):
            put(parameter, units=unit)
        set_notes(parameter, remarks if unit else [*remarks, f"Unit: {variable.unit.name}"])
    return editor


class _UnitDefinitions:
    def __init__(self, model: Any) -> None:
        self._model = model
        self._ids: dict[Unit, str] = {}
        self._taken = {*BUILT_IN, "item", "avogadro", "liter", "meter", "Celsius"}

    def id_of(self, unit: Unit) -> str:
        """Empty for a unit that SBML cannot express: one with an offset, or a base unit of the file's own."""
        if unit.zero or unit.offsets or any(term.kind not in BUILT_IN for term in unit.terms):
            return ""
        if unit.terms == ((unit.terms[0].kind, 1, 0),):
            return unit.terms[0].kind
        if unit not in self._ids:
            self._ids[unit] = unused_id(identifier(unit.name), self._taken)
            definition = put(self._model.createUnitDefinition(), id=self._ids[unit])
            for kind, exponent, decades in unit.terms:
                if abs(exponent) < 1e-3:  # It has cancelled out, and may leave a factor.
                    kind, exponent = "dimensionless", 1
                size = min(max(decades / exponent, -300), 300)
                scale = round(size) if abs(size - round(size)) < 1e-12 else 0
                part = put(definition.createUnit(), kind=libsbml.UnitKind_forName(kind), exponent=float(exponent))
                put(part, scale=scale, multiplier=float(f"{10.0 ** (size - scale):.14g}"))
        return self._ids[unit]
