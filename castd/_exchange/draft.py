"""An SBML document on its way to another program."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NoReturn

import numpy as np

from castd._base.errors import UnsupportedError
from castd._base.notes import Note
from castd._models.loaded import LoadedModel
from castd._sbml import document
from castd._sbml.document import put
from castd._sbml.editing import Editor
from castd._sbml.expression import Expression, apply, symbol
from castd._sbml.levels import converted
from castd._sbml.mathml import set_math
from castd._sbml.structure import Structure
from castd._simulation.switches import Switches, switches_of


def _with_values(structure: Structure, values: Mapping[str, float]) -> Structure:
    """What reading the changed SBML would give, at a fraction of the cost."""
    if not values:
        return structure
    changed = {
        name: replace(structure.symbols[name], value=value, value_is_amount=False) for name, value in values.items()
    }
    kept = {name: formula for name, formula in structure.initial_assignments.items() if name not in values}
    return replace(structure, symbols={**structure.symbols, **changed}, initial_assignments=kept)


class Draft(Editor):
    """The model with its chosen values, and a record of what has been done to it."""

    def __init__(self, model: LoadedModel, program: str, notes: Collection[str] = ()) -> None:
        super().__init__(model.source, model.origin)
        self.model = model
        self.program = program
        self.remarks = [Note("context", "", text) for text in notes]
        self.renamed: dict[str, str] = {}
        self.stands_for: dict[str, str] = {}  # For an id that was added, the model's own.
        document.set_values(self.sbml, model.changes)
        self._structure = _with_values(model.written, model.changes)

    @property
    def notes(self) -> list[str]:
        return [remark.text for remark in self.remarks]

    @property
    def switches(self) -> Switches:
        """They do not depend on values, so those that a simulation of the model has found serve again."""
        return switches_of(self.model.structure if self._source else self.structure)

    def as_model(self) -> LoadedModel:
        return LoadedModel(self.model.id, self.text(), self.origin)

    def remark(self, kind: str, symbol: str, text: str) -> None:
        if text not in self.notes:
            self.remarks.append(Note(kind, self.stands_for.get(symbol, symbol), text))

    def rewrote(self, kind: str, symbol: str, text: str) -> None:
        """After an edit of which the user should know."""
        self.changed()
        self.remark(kind, symbol, text)

    def refuse(
        self,
        kind: str,
        symbol: str,
        feature: str,
        remedy: str = "Rewrite that part of the model, or export it as sbml.",
    ) -> NoReturn:
        text = f"has {feature}, which {self.program} cannot take. {remedy}"
        note = Note(kind, self.stands_for.get(symbol, symbol), f"The model {text}")
        raise UnsupportedError(f"{self.origin} {text}", _note=note)

    def convert(self, level: int, version: int) -> None:
        self.document = converted(self.document, level, version)

    def name(self, original: str) -> str:
        """What the file calls one of the model's ids."""
        return self.renamed.get(original, original)

    def add_inflow(self, name: str, species: str, rate: Expression, label: str = "") -> None:
        """A reaction that does nothing but add to one species."""
        reaction = put(self.sbml.createReaction(), id=name, name=label, reversible=True)
        if self.document.getVersion() == 1:
            put(reaction, fast=False)
        put(reaction.createProduct(), species=species, stoichiometry=1, constant=True)
        set_math(reaction.createKineticLaw(), rate)

    def adjust_assignments(self, name: str, operator: str, operand: str) -> None:
        """Multiply or divide every formula that gives `name` its value or its rate."""
        holders = [self.sbml.getRule(name), self.sbml.getInitialAssignment(name)]
        holders += [event.getEventAssignment(name) for event in self.sbml.getListOfEvents()]
        for holder in holders:
            if holder is not None and holder.isSetMath():
                set_math(holder, apply(operator, self.read(holder), symbol(operand)))

    def rename(self, names: Mapping[str, str]) -> None:
        """Each id that the program reserves, and one that it does not."""
        for name, wanted in names.items():
            self.renamed[name] = self.fresh_id(wanted)
            document.rename(self.sbml, name, self.renamed[name])
        if names:
            listing = ", ".join(f"{name} is {self.renamed[name]}" for name in names)
            self.rewrote("names", next(iter(names)), f"Names that {self.program} reserves are changed: {listing}.")

    def start_values(self, names: Collection[str]) -> dict[str, float]:
        """What these ids mean in formulas at time 0, with initial assignments and the events of that moment done."""
        structure = self.structure
        computed = {*structure.initial_assignments, *structure.definitions}
        computed |= {name for event in structure.events if event.may_fire_at_start for name in event.assignments}
        values, open_names = {}, []
        for name in names:
            entry = structure.symbols.get(name)
            if entry is None or entry.value is None or name in computed or entry.value_is_amount != entry.means_amount:
                open_names.append(name)
            else:
                values[name] = entry.value
        if open_names:
            from castd._simulation.runner import fresh_runner, meaning

            with fresh_runner(self.as_model()) as runner, np.errstate(all="ignore"):
                for name in open_names:
                    values[name] = meaning(runner, structure, name) if name in structure.symbols else runner[name]
        return values
