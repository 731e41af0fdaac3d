"""libSBML's checks, of units above all, in the words of the model."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import libsbml

from castd._base.display import counted
from castd._curation.findings import Fault
from castd._sbml import document
from castd._sbml.expression import nodes, symbols_in
from castd._sbml.structure import Structure
from castd._sbml.units import unit_text

_UNDECLARED, _UNLIKE_OTHER_RATES, _WRONG_RATE = 99505, 10503, 10541
_UNIT = r"(\w+) \(exponent = (\S+), multiplier = (\S+), scale = (-?\d+)\)"
_OWNERS = {
    "reaction": ("getId", "formula"),
    "event": ("getId", "formula"),
    "functionDefinition": ("getId", "formula"),
    "assignmentRule": ("getVariable", "formula"),
    "rateRule": ("getVariable", "formula"),
    "initialAssignment": ("getSymbol", "value"),
    "unitDefinition": ("getId", "unit"),
    **dict.fromkeys(("species", "parameter", "compartment"), ("getId", "value")),
}


def consistency(sbml: str, structure: Structure) -> Iterator[Fault]:
    parsed = document.parse(sbml)
    model = parsed.getModel()
    has_units = any(parameter.isSetUnits() for parameter in model.getListOfParameters())
    parsed.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    parsed.setConsistencyChecks(libsbml.LIBSBML_CAT_SBO_CONSISTENCY, False)
    parsed.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, has_units)
    parsed.checkConsistency()
    owners = _owners(model)
    about_units = []
    for index in range(parsed.getNumErrors()):
        error = parsed.getError(index)
        name, at = owners.get(error.getLine(), ("", "formula"))
        detail = error.getMessage().strip().splitlines()[-1].strip()
        if error.getCategory() == libsbml.LIBSBML_CAT_UNITS_CONSISTENCY:
            about_units.append((error.getErrorId(), name, at, detail))
        elif error.isError() or error.isFatal():
            message = f"{error.getShortMessage()} (libSBML {error.getErrorId()}). {detail}"
            yield Fault("error", "invalid", name, message, at)
    if not has_units:
        yield Fault("note", "units-unchecked", "", "No parameter has a unit, so units are not checked.")
    else:
        yield from _unit_faults(about_units, structure)


def _owners(model: Any) -> dict[int, tuple[str, str]]:
    """For each line that starts an element, the symbol that it belongs to."""
    owners = {}
    for element in document.with_descendants(model):
        owner = element
        while owner is not None and owner.getElementName() not in _OWNERS:
            owner = owner.getParentSBMLObject()
        if owner is not None:
            method, at = _OWNERS[owner.getElementName()]
            owners[element.getLine()] = getattr(owner, method)(), at
    return owners


def _unit_faults(reports: Sequence[tuple[int, str, str, str]], structure: Structure) -> Iterator[Fault]:
    # libSBML reports a unit that it could not work out as a wrong one, under the same code.
    reports = [(_UNDECLARED if "are indeterminable" in entry[3] else entry[0], *entry[1:]) for entry in reports]
    unchecked = {name: at for code, name, at, _ in reports if code == _UNDECLARED}
    has_extent = any(code == _WRONG_RATE for code, *_ in reports)
    for code, name, at, detail in reports:
        # Comparing each rate with the first blames all the others when the first is the wrong one.
        if code // 100 != 105 or (code == _UNLIKE_OTHER_RATES and (has_extent or unchecked)):
            continue
        message = f"{_subject(name, structure)}: {_readable(detail)}"
        if _has_fractional_power(name, structure):
            advice = "libSBML can misjudge a power that is not a whole number: write x^n / K^n as (x / K)^n."
            yield Fault("warning", "units", name, f"{message} {advice}", at)
        else:
            yield Fault("warning" if code == _UNLIKE_OTHER_RATES else "error", "units", name, message, at)
    if unchecked:
        names = [name for name in unchecked if name]
        first = names[0] if names else ""
        yield Fault(
            "warning",
            "units-unchecked",
            first,
            f"Units cannot be checked in {counted(len(unchecked), 'formula')} ({', '.join(names[:8])}"
            f"{', ...' if len(names) > 8 else ''}): a number, a parameter or the model's own time, substance or "
            "extent has no unit. Declare them; in Antimony a pure number is written `4 dimensionless`.",
            unchecked[first],
        )


def _subject(name: str, structure: Structure) -> str:
    if any(reaction.id == name for reaction in structure.reactions):
        return f"The rate of reaction {name}"
    return f"The formula for {name}" if name else "A formula"


def _has_fractional_power(name: str, structure: Structure) -> bool:
    """Whether the formula raises something with a unit to such a power. A ratio is taken to have none."""
    formulas = (structure.definitions, structure.rate_rules, structure.initial_assignments)
    return any(
        node.operator == "power"
        and node.arguments[0].operator != "divide"
        and not (node.arguments[1].operator == "number" and node.arguments[1].value.is_integer())
        and any(structure.unit(base) for base in symbols_in(node.arguments[0]))
        for group in formulas
        if name in group
        for node in nodes(group[name])
    )


def _readable(detail: str) -> str:
    if match := re.search(r"Expected units are (.*?) but the units returned by .*? are (.*?)\.?$", detail):
        return f"it has the unit {_unit(match[2])}, where {_unit(match[1])} is needed. Correct it, or a unit in it."
    if match := re.search(r"The formula '(.*)' in .* can only act on variables with the same units", detail):
        return f"the terms of {match[1]} have different units. Correct it, or a unit in it."
    return detail[0].lower() + detail[1:]


def _unit(description: str) -> str:
    definition = libsbml.UnitDefinition(3, 2)
    for kind, exponent, multiplier, scale in re.findall(_UNIT, description):
        sizes = {"exponent": float(exponent), "multiplier": float(multiplier), "scale": int(scale)}
        if libsbml.UnitKind_isValidUnitKindString(kind, 3, 2):
            document.put(definition.createUnit(), kind=libsbml.UnitKind_forName(kind), **sizes)
    return (unit_text(definition) or "1") if definition.getNumUnits() else description
