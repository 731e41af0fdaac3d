"""A normalised model, open to change."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from castd._sbml import document
from castd._sbml.document import put
from castd._sbml.expression import Expression, FormulaReader
from castd._sbml.mathml import set_math
from castd._sbml.reader import read_structure
from castd._sbml.structure import Structure

structure_of = lru_cache(maxsize=32)(read_structure)
_BLANK = (
    '<?xml version="1.0" encoding="UTF-8"?>\n'
    '<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model/></sbml>'
)


class Editor:
    """`sbml` is libSBML's model. Call `changed` after an edit that `structure` would show."""

    def __init__(self, source: str, origin: str) -> None:
        self.origin = origin
        self.document = document.parse(source, origin)
        self._source: str | None = source
        self._structure: Structure | None = None
        self._made: set[str] = set()

    @classmethod
    def blank(cls, origin: str) -> "Editor":
        """An empty model, for readers of other languages to fill."""
        return cls(_BLANK, origin)

    @property
    def sbml(self) -> Any:
        return self.document.getModel()

    @property
    def structure(self) -> Structure:
        if self._structure is None:
            self._structure = structure_of(self._source or self.text(), self.origin)
        return self._structure

    def text(self) -> str:
        return document.write(self.document)

    def changed(self) -> None:
        self._source = self._structure = None

    def fresh_id(self, wanted: str) -> str:
        while wanted in self._made or self.sbml.getElementBySId(wanted) is not None:
            wanted += "_"
        self._made.add(wanted)
        return wanted

    def add_parameter(self, name: str, value: float | None, *, constant: bool, label: str = "") -> Any:
        parameter = put(self.sbml.createParameter(), id=name, name=label, constant=constant)
        return parameter if value is None else put(parameter, value=value)

    def add_rule(self, name: str, formula: Expression, *, rate: bool = False) -> None:
        rule = self.sbml.createRateRule() if rate else self.sbml.createAssignmentRule()
        set_math(put(rule, variable=name), formula)

    def add_formula(self, wanted: str, formula: Expression, label: str = "") -> str:
        """A new variable that a rule defines. Its id comes back."""
        name = self.fresh_id(wanted)
        self.add_parameter(name, None, constant=False, label=label)
        self.add_rule(name, formula)
        return name

    def add_event(self, name: str, condition: Expression, variable: str = "", value: Expression | None = None) -> Any:
        """Without a variable, it only makes the solver stop."""
        event = put(self.sbml.createEvent(), id=self.fresh_id(name), useValuesFromTriggerTime=True)
        set_math(put(event.createTrigger(), initialValue=True, persistent=True), condition)
        if value is not None:
            self.add_assignment(event, variable, value)
        return event

    def add_assignment(self, event: Any, variable: str, value: Expression) -> None:
        set_math(put(event.createEventAssignment(), variable=variable), value)

    def read(self, element: Any) -> Expression:
        return FormulaReader(self.sbml, self.origin).read(element.getMath())

    def formulas(self) -> Iterator[Any]:
        """Every element that holds a formula, save for function definitions."""
        sbml = self.sbml
        holders = [reaction.getKineticLaw() for reaction in sbml.getListOfReactions()]
        holders += [*sbml.getListOfRules(), *sbml.getListOfInitialAssignments(), *sbml.getListOfConstraints()]
        holders += [part for event in sbml.getListOfEvents() for part in event_parts(event)]
        return (holder for holder in holders if holder is not None and holder.isSetMath())

    def rewrite(self, change: Callable[[Expression], Expression], *kinds: str) -> list[str]:
        """Change every formula, or those in these kinds of element. The ids that the changed ones belong to come back.

        Formulas that `change` hands back as they are keep their function calls and the units of their numbers.
        """
        owners = []
        for holder in self.formulas():
            if not kinds or holder.getElementName() in kinds:
                formula = self.read(holder)
                if (new := change(formula)) is not formula:
                    set_math(holder, new)
                    owners.append(owner_of(holder))
        if owners:
            self.changed()
        return owners


def event_parts(event: Any) -> list[Any]:
    """The elements of an event that hold a formula."""
    parts = [event.getTrigger(), event.getDelay(), event.getPriority(), *event.getListOfEventAssignments()]
    return [part for part in parts if part is not None and part.isSetMath()]


def owner_of(holder: Any) -> str:
    """The id of the reaction, event or variable that a formula belongs to."""
    kind = holder.getElementName()
    if kind in ("kineticLaw", "trigger", "delay", "priority"):
        return str(holder.getParentSBMLObject().getId())
    if kind == "eventAssignment":
        return str(holder.getParentSBMLObject().getParentSBMLObject().getId())
    return str(holder.getId())  # For a rule or an initial assignment, libSBML gives its variable.
