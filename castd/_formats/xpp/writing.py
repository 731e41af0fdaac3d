"""The parts of an XPP model as an SBML document, with the file's comments as notes."""

import re
from collections.abc import Sequence
from html import escape
from typing import Any

from castd._formats.xpp.context import Line
from castd._formats.xpp.events import Event
from castd._formats.xpp.functions import CALL, Function
from castd._sbml.document import checked, put
from castd._sbml.editing import Editor
from castd._sbml.expression import Expression, number, transform
from castd._sbml.mathml import set_math

# `set_math` writes no calls. XPP has no xor, so that operator stands in for one until the document is text.
_STAND_IN = "xor"
_NOT_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Writer:
    """`lines` holds the line of the file that defines each id."""

    def __init__(self, origin: str, summary: Sequence[str]) -> None:
        self._editor = Editor.blank(origin)
        self.lines: dict[str, int] = {}
        _annotate(self._editor.sbml, summary)

    def value(self, name: str, value: float | None, line: Line, notes: Sequence[str], *, constant: bool) -> None:
        _annotate(self._editor.add_parameter(name, value, constant=constant), notes)
        self.lines[name] = line.number

    def rate(self, name: str, formula: Expression) -> None:
        self._editor.add_rule(name, _writable(formula), rate=True)

    def rule(self, name: str, formula: Expression, line: Line, notes: Sequence[str] = ()) -> None:
        self.value(name, None, line, notes, constant=False)
        self._editor.add_rule(name, _writable(formula))

    def derived(self, name: str, formula: Expression, line: Line, notes: Sequence[str] = ()) -> None:
        self.value(name, None, line, notes, constant=True)
        set_math(put(self._editor.sbml.createInitialAssignment(), symbol=name), _writable(formula))

    def function(self, name: str, function: Function, line: Line | None, notes: Sequence[str]) -> None:
        element = put(self._editor.sbml.createFunctionDefinition(), id=name)
        set_math(element, _writable(function.body), function.parameters)
        _annotate(element, notes)
        if line:
            self.lines[name] = line.number

    def event(self, name: str, event: Event) -> None:
        element = put(self._editor.sbml.createEvent(), id=name, useValuesFromTriggerTime=event.priority is None)
        set_math(
            put(element.createTrigger(), initialValue=not event.at_start, persistent=True), _writable(event.trigger)
        )
        if event.priority is not None:
            set_math(element.createPriority(), number(event.priority))
        for target, value in event.assignments.items():
            self._editor.add_assignment(element, target, _writable(value))
        _annotate(element, event.line.comments)
        self.lines[name] = event.line.number

    def text(self) -> str:
        """Without the operator that stood in for it, what is left of a call is MathML's own form of one."""
        return re.sub(rf"<{_STAND_IN}/>\s*", "", self._editor.text())


def _writable(formula: Expression) -> Expression:
    return transform(formula, lambda node: Expression(_STAND_IN, node.arguments) if node.operator == CALL else node)


def _annotate(element: Any, comments: Sequence[str]) -> None:
    if comments:
        paragraphs = "".join(f"<p>{escape(_NOT_XML.sub(' ', comment), quote=False)}</p>" for comment in comments)
        checked(element.setNotes, f'<body xmlns="http://www.w3.org/1999/xhtml">{paragraphs}</body>')
