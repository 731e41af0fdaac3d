"""The parts of an XPP model as an SBML document, with the file's comments as notes."""

from collections.abc import Sequence

from castd._formats.xpp.context import Line
from castd._formats.xpp.events import GlobalEvent
from castd._formats.xpp.functions import Function
from castd._sbml.document import put, set_notes
from castd._sbml.editing import Editor
from castd._sbml.expression import Expression, number
from castd._sbml.mathml import set_math


class Writer:
    """`lines` holds the line of the file that defines each id."""

    def __init__(self, origin: str, summary: Sequence[str]) -> None:
        self._editor = Editor.blank(origin)
        self.lines: dict[str, int] = {}
        set_notes(self._editor.sbml, summary)

    def value(self, name: str, value: float | None, line: Line, notes: Sequence[str], *, constant: bool) -> None:
        set_notes(self._editor.add_parameter(name, value, constant=constant), notes)
        self.lines[name] = line.number

    def rate(self, name: str, formula: Expression) -> None:
        self._editor.add_rule(name, formula, rate=True)

    def rule(self, name: str, formula: Expression, line: Line, notes: Sequence[str] = ()) -> None:
        self.value(name, None, line, notes, constant=False)
        self._editor.add_rule(name, formula)

    def derived(self, name: str, formula: Expression, line: Line, notes: Sequence[str] = ()) -> None:
        self.value(name, None, line, notes, constant=True)
        set_math(put(self._editor.sbml.createInitialAssignment(), symbol=name), formula)

    def function(self, name: str, function: Function, line: Line | None, notes: Sequence[str]) -> None:
        element = put(self._editor.sbml.createFunctionDefinition(), id=name)
        set_math(element, function.body, function.parameters)
        set_notes(element, notes)
        if line:
            self.lines[name] = line.number

    def event(self, name: str, event: GlobalEvent) -> None:
        element = put(self._editor.sbml.createEvent(), id=name, useValuesFromTriggerTime=event.priority is None)
        set_math(put(element.createTrigger(), initialValue=not event.at_start, persistent=True), event.trigger)
        if event.priority is not None:
            set_math(element.createPriority(), number(event.priority))
        for target, value in event.assignments.items():
            self._editor.add_assignment(element, target, value)
        set_notes(element, event.line.comments)
        self.lines[name] = event.line.number

    def text(self) -> str:
        return self._editor.text()
