"""From what a reader found in a file to a model."""

import warnings
from dataclasses import replace

from castd._base.errors import InputError
from castd._models.loaded import LoadedModel
from castd._models.manifest import Citation, Manifest, Preset
from castd._sbml import document
from castd._sbml.course import Course
from castd._sbml.editing import Editor
from castd._sbml.expression import apply, number, transform
from castd._sbml.reader import problems, without_start


def from_course(course: Course, name: str, origin: str) -> LoadedModel:
    """Every model comes through here."""
    model = LoadedModel(
        name,
        _on_own_clock(course.model.sbml, course.clock, origin),
        origin,
        Manifest(
            summary=course.summary,
            citation=Citation(text=course.citation, doi=course.doi),
            until=course.duration or Manifest.until,
            points=course.points or Manifest.points,
            columns=course.columns,
            presets={
                key: Preset(variant.description, variant.values, variant.duration, lattice=variant.lattice)
                for key, variant in course.presets.items()
            },
        ),
        clock=course.clock,
        first_row=course.first_row,
        caseless=course.caseless,
        former_ids=tuple((old, new) for (reaction, old), new in course.model.renamed.items() if not reaction),
    )
    if not model.written.symbols:
        raise InputError(f"{origin} defines no species, parameter or compartment. Is it the right file?")
    for note in (*course.model.notes, *course.notes):
        warnings.warn(f"{origin} {note.text}", stacklevel=5)
    if unset := without_start(model.written):
        warnings.warn(f"{origin} gives no initial value for {', '.join(unset)}; castd takes 0.", stacklevel=5)
        model = replace(model, source=document.with_values(model.source, dict.fromkeys(unset, 0.0)))
    if found := [note.text for note in problems(model.written)]:
        raise InputError(f"{origin}: " + "\n".join(found[:10]))
    return model


def _on_own_clock(sbml: str, clock: float, origin: str) -> str:
    """Inside castd every run begins at time 0. So where the file's clock does not, its formulas add the difference."""
    if not clock:
        return sbml
    editor, later = Editor(sbml, origin), apply("plus", apply("time"), number(clock))
    editor.rewrite(lambda formula: transform(formula, lambda node: later if node.operator == "time" else node))
    return editor.text()
