"""A model from XPP or CellML as Antimony that a person can go on with: in the source's order, with its comments.

Those readers give only parameters, rules, functions and events. Antimony's own writer sorts them by kind, and takes
each comment away from what it is about.
"""

import re
import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import libsbml

from castd._base.errors import InputError
from castd._exchange.provenance import words_of
from castd._models.loaded import LoadedModel
from castd._sbml import document
from castd._sbml.antimony import compile_antimony, formula_text, reserved_names, sign_first
from castd._sbml.editing import structure_of
from castd._sbml.expression import Expression, number, substitute, symbol, transform
from castd._sbml.infix import infix
from castd._sbml.structure import Structure

_WIDTH = 110
# In Antimony, a unit with one of these names becomes the default for the whole model.
_DEFAULT_UNITS = ("substance", "extent", "time_unit", "volume", "area", "length")


class Transcript(NamedTuple):
    text: str
    renamed: dict[str, str]  # For each id that Antimony reserves.


class _Statement(NamedTuple):
    owner: str
    kind: str
    code: str
    comments: list[str]


def transcribed(
    model: LoadedModel, name: str, lines: Mapping[str, int], comments: Mapping[int, str], remarks: Sequence[str]
) -> Transcript:
    """It raises InputError unless the text compiles back to the very same formulas.

    `lines` gives the order. Of the source's `comments`, by line, those that are in no notes keep their place.
    """
    parsed = document.parse(model.source, model.origin)
    writer = _Transcriber(parsed.getModel())
    last = max([*lines.values(), *comments], default=0) + 1
    placed = [(lines.get(entry.owner, last), entry) for entry in writer.quantities()]
    noted = {
        _letters(text) for element in document.with_descendants(parsed.getModel()) for text in _paragraphs(element)
    }
    for line, text in comments.items():
        # The note on a symbol does not repeat the name with which its comment began.
        if noted.isdisjoint([_letters(text), _letters(re.sub(r"^\w+", "", text))]):
            placed.append((line, _Statement("", "comment", "\n".join(_comment([text], "  ")).lstrip(), [])))
    statements = [entry for _, entry in sorted(placed, key=lambda pair: (pair[0], pair[1].kind != "comment"))]
    if writer.renamed:
        changes = ", ".join(f"{old} is {new}" for old, new in writer.renamed.items())
        remarks = [*remarks, f"Names that Antimony reserves are changed: {changes}."]
    defining = set(lines.values())
    headings = {_letters(text) for line, text in comments.items() if line not in defining}
    starts = [entry for entry in statements if entry.kind == "start"]
    body = [
        list(writer.units()),
        list(_laid_out([entry for entry in statements if entry.kind != "start"], "  ", headings)),
        ["  // Initial values", *_laid_out(starts, "  ")] * bool(starts),
        list(writer.declarations()),
    ]
    module = document.unused_id(name, writer.taken)
    blocks = [
        _comment(_paragraphs(parsed.getModel()), ""),
        _comment(remarks, ""),
        list(_laid_out(list(writer.functions()), "")),
        [f"model *{module}()", "\n\n".join("\n".join(part) for part in body if part), "end"],
    ]
    text = "\n\n".join("\n".join(block) for block in blocks if block) + "\n"
    again = structure_of(compile_antimony(text, "its Antimony form"), "its Antimony form")
    before, after = _meaning(model.written, writer.renamed), _meaning(again, {})
    if changed := sorted({key for key, _ in before.items() ^ after.items()}):
        raise InputError(f"{changed[0]} would be lost or changed.")
    return Transcript(text, writer.renamed)


class _Transcriber:
    def __init__(self, sbml: Any) -> None:
        self._sbml = sbml
        self._functions = functions = list(sbml.getListOfFunctionDefinitions())
        ids = [entry.getId() for entry in (*sbml.getListOfParameters(), *sbml.getListOfEvents()) if entry.isSetId()]
        ids = list(dict.fromkeys([*ids, *(name for entry in functions for name in _arguments(entry))]))
        units = [entry.getId() for entry in sbml.getListOfUnitDefinitions()]
        callable_ids = [entry.getId() for entry in functions]
        reserved = [*reserved_names(ids, strict=False), *reserved_names(callable_ids, strict=True)]
        # Units share the names of everything else, and Antimony knows the basic ones in the plural too.
        if units or sbml.isSetTimeUnits() or any(entry.isSetUnits() for entry in sbml.getListOfParameters()):
            reserved += [name for name in ids if name in _DEFAULT_UNITS or _is_basic_unit(name)]
        self.taken = {*ids, *callable_ids}
        self.renamed = {name: document.unused_id(f"{name}_", self.taken) for name in dict.fromkeys(reserved)}
        unfit = {*self.taken, *_DEFAULT_UNITS, *reserved_names(units, strict=True), *filter(_is_basic_unit, units)}
        self.taken |= set(units)
        self._units = {name: document.unused_id(f"{name}_unit", self.taken) for name in units if name in unfit}

    def functions(self) -> Iterator[_Statement]:
        """They keep SBML's order, in which each comes after those that it calls."""
        for entry in self._functions:
            arguments = ", ".join(map(self._name, _arguments(entry)))
            code = f"function {self._name(entry.getId())}({arguments})\n  {self._formula(entry.getBody())}\nend"
            yield _Statement(entry.getId(), "function", code, _paragraphs(entry))

    def quantities(self) -> Iterator[_Statement]:
        rules = {rule.getVariable(): rule for rule in self._sbml.getListOfRules() if not rule.isAlgebraic()}
        starts = {entry.getSymbol(): entry for entry in self._sbml.getListOfInitialAssignments()}
        for entry in self._sbml.getListOfParameters():
            yield from self._quantity(entry, rules.get(entry.getId()), starts.get(entry.getId()))
        for rule in self._sbml.getListOfRules():
            if rule.isAlgebraic():
                yield _Statement("", "rule", f"0 = {self._formula(rule.getMath())}", _paragraphs(rule))
        for event in self._sbml.getListOfEvents():
            yield _Statement(event.getId(), "event", self._event(event), _paragraphs(event))

    def _quantity(self, entry: Any, rule: Any, start: Any) -> Iterator[_Statement]:
        owner, name, comments = entry.getId(), self._name(entry.getId()), _paragraphs(entry)
        unit = f"; {name} has {self._units.get(entry.getUnits(), entry.getUnits())}" * entry.isSetUnits()
        if rule is not None and rule.isAssignment():
            yield _Statement(owner, "rule", f"{name} := {self._formula(rule.getMath())}{unit}", comments)
            return
        value = f"{name} = {infix(number(entry.getValue())) if start is None else self._formula(start.getMath())}{unit}"
        if rule is None:
            yield _Statement(owner, "value", "var " * (not entry.getConstant()) + value, comments)
        else:
            yield _Statement(owner, "rate", f"{name}' = {self._formula(rule.getMath())}", comments)
            yield _Statement(owner, "start", value, [])

    def _event(self, event: Any) -> str:
        trigger = event.getTrigger()
        parts = [self._formula(trigger.getMath())]
        parts += [f"priority = {self._formula(event.getPriority().getMath())}"] if event.isSetPriority() else []
        flags = {
            "t0": trigger.getInitialValue(),
            "persistent": trigger.getPersistent(),
            "fromTrigger": event.getUseValuesFromTriggerTime(),
        }
        parts += [f"{flag} = false" for flag, is_set in flags.items() if not is_set]
        changes = (
            f"{self._name(change.getVariable())} = {self._formula(change.getMath())}"
            for change in event.getListOfEventAssignments()
        )
        return f"{self._name(event.getId())}: at {', '.join(parts)}: {', '.join(changes)}"

    def units(self) -> Iterator[str]:
        sbml = self._sbml
        for definition in sbml.getListOfUnitDefinitions():
            yield f"  unit {self._units.get(definition.getId(), definition.getId())} = {_unit_formula(definition)}"
        if sbml.isSetTimeUnits():
            yield f"  unit time_unit = {self._units.get(sbml.getTimeUnits(), sbml.getTimeUnits())}"

    def declarations(self) -> Iterator[str]:
        labelled = [entry for entry in self._sbml.getListOfParameters() if entry.getName() not in ("", entry.getId())]
        yield from ["  // What the source calls them"] * bool(labelled)
        for entry in labelled:
            label = re.sub(r'["\\\s]+', " ", entry.getName())
            yield f'  {self._name(entry.getId())} is "{label}"'

    def _name(self, name: str) -> str:
        return self.renamed.get(name, name)

    def _formula(self, tree: Any) -> str:
        return formula_text(tree, self.renamed)


def _arguments(function: Any) -> list[str]:
    return [libsbml.ASTNode.getName(function.getArgument(index)) for index in range(function.getNumArguments())]


def _is_basic_unit(name: str) -> bool:
    spellings = {name, name.lower(), name.lower().removesuffix("s")}
    return any(libsbml.UnitKind_forName(word) != libsbml.UNIT_KIND_INVALID for word in spellings)


def _unit_formula(definition: Any) -> str:
    above: list[str] = []
    below: list[str] = []
    for unit in definition.getListOfUnits():
        size, power = unit.getMultiplier() * 10.0 ** unit.getScale(), unit.getExponentAsDouble()
        text = libsbml.UnitKind_toString(unit.getKind())
        text = text if size == 1 else f"({size:.15g} {text})"
        (above if power > 0 else below).append(text if abs(power) == 1 else f"{text}^{abs(power):.15g}")
    formula = " / ".join([" * ".join(above) or "1", *below])
    return formula[1:-1] if re.fullmatch(r"\([^()]*\)", formula) else formula


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _paragraphs(element: Any) -> list[str]:
    return [words for part in element.getNotesString().split("</p>") if (words := words_of(part))]


def _comment(paragraphs: Sequence[str], indent: str) -> list[str]:
    rows = (row for text in paragraphs for row in textwrap.wrap(text, _WIDTH - len(indent), break_on_hyphens=False))
    return [f"{indent}// {row}" for row in rows]


def _laid_out(statements: Sequence[_Statement], indent: str, headings: Collection[str] = ()) -> Iterator[str]:
    """A short comment stands beside its statement, unless it is shared or had a line of its own in the source."""
    for position, entry in enumerate(statements):
        before = statements[position - 1] if position else None
        is_repeated = before is not None and before.comments == entry.comments
        is_shared = any(other.comments == entry.comments for other in statements[position + 1 : position + 2])
        beside = f"{indent}{entry.code}  // {' '.join(entry.comments)}"
        is_beside = len(entry.comments) == 1 and len(beside) <= _WIDTH and "\n" not in beside
        is_beside = is_beside and not (is_repeated or is_shared or _letters(entry.comments[0]) in headings)
        above = [] if is_repeated or is_beside else _comment(entry.comments, indent)
        # A blank line ends the reach of a comment above a group.
        earlier = [other.comments for other in statements[max(position - 2, 0) : position]]
        follows_group = len(earlier) == 2 and [] != earlier[0] == earlier[1] != entry.comments
        is_new = before is not None and (before.kind not in (entry.kind, "comment") or entry.kind == "function")
        if is_new or (before is not None and (above or follows_group)):
            yield ""
        yield from above
        yield beside if is_beside else indent + entry.code


def _meaning(structure: Structure, renamed: Mapping[str, str]) -> dict[str, str]:
    """All that decides a run, as text under the new names."""
    replacements = {old: symbol(new) for old, new in renamed.items()}

    def text(formula: Expression | None) -> str:
        return "" if formula is None else infix(transform(substitute(formula, replacements), sign_first))

    meaning = {"the list of states": str(sorted(renamed.get(name, name) for name in structure.states))}
    for name, entry in structure.symbols.items():
        start = structure.initial_assignments.get(name, None if entry.value is None else number(entry.value))
        rule = structure.assignment_rules.get(name)
        formulas = (None if rule else start, rule, structure.rate_rules.get(name))
        meaning[renamed.get(name, name)] = str([entry.kind, *map(text, formulas)])
    for event in structure.events:
        changes = sorted((renamed.get(name, name), text(value)) for name, value in event.assignments.items())
        parts = map(text, (event.trigger, event.delay, event.priority))
        meaning[renamed.get(event.id, event.id)] = str([*parts, changes, event.may_fire_at_start])
    unknowns = sorted(renamed.get(name, name) for name in structure.algebraic_variables)
    return meaning | {"an algebraic rule": str([unknowns, sorted(map(text, structure.algebraic_rules))])}
