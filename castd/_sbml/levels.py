"""Moving a document between the levels of SBML."""

import re
from typing import Any

import libsbml

from castd._base.errors import UnsupportedError
from castd._sbml.document import checked, errors_of, parse, put, species_references, unused_id, used_ids, write
from castd._sbml.expression import FormulaReader, symbols_in

_PREFIXES = {"dc": "http://purl.org/dc/elements/1.1/", "vCard": "http://www.w3.org/2001/vcard-rdf/3.0#"}


def converted(document: Any, level: int, version: int) -> Any:
    """libSBML drops what the level lacks without a word, so rewrite or refuse such things first."""
    if (level, version) == (document.getLevel(), document.getVersion()):
        return document
    if level < 3 and (document.getLevel(), document.getVersion()) == (3, 2):
        # From Version 2, libSBML takes a second prefix for SBML itself for that of a package, and gives up.
        document = converted(document, 3, 1)
    origin, target = document.getLocationURI(), f"Level {level} Version {version}"
    # Strict conversion would refuse any model with a flaw in its units.
    if not document.setLevelAndVersion(level, version, False):
        causes = "; ".join(dict.fromkeys(error.getShortMessage() for error in errors_of(document) if error.isError()))
        raise UnsupportedError(f"{origin} has features that libSBML does not convert to {target} ({causes}).")
    # libSBML aborts the process if a document that it has taken up from Level 2 is converted again.
    text = write(document)
    if "<dc:" in text:
        # It writes a model's authors with prefixes that it does not declare.
        text = re.sub(r"<rdf:RDF [^>]*", _with_prefixes, text)
    document = parse(text, origin)
    if document.getModel() is None:
        raise UnsupportedError(f"{origin} has annotations that libSBML garbles in {target}. Remove its authors.")
    document.getErrorLog().clearLog()
    return document


def _with_prefixes(tag: re.Match[str]) -> str:
    missing = (f'xmlns:{prefix}="{address}" ' for prefix, address in _PREFIXES.items() if f":{prefix}=" not in tag[0])
    return tag[0].replace("<rdf:RDF ", f"<rdf:RDF {''.join(missing)}")


def in_level_3(document: Any) -> Any:
    """In Version 2, save that only Version 1 can say that a reaction is fast."""
    model = document.getModel()
    version = 1 if any(reaction.isSetFast() and reaction.getFast() for reaction in model.getListOfReactions()) else 2
    if document.getLevel() == 3:
        return converted(document, 3, version)
    formulas = [_take_stoichiometry(reference) for _, reference in _references(model)]
    _drop_remarks_on_units(model)
    knows_constants = document.getLevel() > 1
    document = converted(document, 3, version)
    model = document.getModel()
    if not knows_constants:
        _free_unknowns(model, document.getLocationURI())
    taken = used_ids(model) if any(formulas) else set()
    for (reaction, reference), formula in zip(_references(model), formulas, strict=True):
        if formula is not None:
            name = unused_id(f"{reaction.getId()}_{reference.getSpecies()}_stoichiometry", taken)
            put(reference, id=name, constant=False)
            put(model.createAssignmentRule(), variable=name, math=formula)
    return document


def _references(model: Any) -> list[tuple[Any, Any]]:
    return [(reaction, entry) for reaction in model.getListOfReactions() for entry in species_references(reaction)]


def _take_stoichiometry(reference: Any) -> Any:
    """Leave a plain number in the reference, and hand back the formula that it had, if any."""
    if reference.isSetId():
        checked(reference.unsetId)  # In Level 3 it would be a variable.
    if reference.getDenominator() != 1:
        put(reference, stoichiometry=reference.getStoichiometry() / reference.getDenominator(), denominator=1)
    if not reference.isSetStoichiometryMath():
        return None
    tree = reference.getStoichiometryMath().getMath()
    tree = tree and libsbml.ASTNode.deepCopy(tree)
    checked(reference.unsetStoichiometryMath)
    if tree is None or not libsbml.ASTNode.isNumber(tree):
        return tree
    put(reference, stoichiometry=libsbml.ASTNode.getValue(tree))
    return None


def _free_unknowns(model: Any, origin: str) -> None:
    """Level 1 does not say what is constant, so what each algebraic rule determines has to be inferred."""
    governed = {rule.getVariable() for rule in model.getListOfRules()}
    reacting = {reference.getSpecies() for _, reference in _references(model)}
    governed |= {name for name in reacting if (entry := model.getSpecies(name)) and not entry.getBoundaryCondition()}
    for rule in model.getListOfRules():
        if not (rule.isAlgebraic() and rule.isSetMath()):
            continue
        names = sorted(symbols_in(FormulaReader(model, origin).read(rule.getMath())) - governed)
        parameters = [entry for name in names if (entry := model.getParameter(name))]
        sizes = [entry for name in names if (entry := model.getCompartment(name))]
        unset = [entry for entry in parameters if not entry.isSetValue()]
        if not unset and any(map(model.getSpecies, names)):
            continue  # A species can vary in any case.
        if len(unknowns := unset or [*parameters, *sizes]) > 1:
            raise UnsupportedError(
                f"{origin} is SBML Level 1, and does not say which of {', '.join(names)} an algebraic rule "
                "determines. Remove the value of that one."
            )
        governed |= {put(entry, constant=False).getId() for entry in unknowns}


def _drop_remarks_on_units(model: Any) -> None:
    """Early versions let these state units of their own. They change no number, but stop the conversion."""
    laws = [reaction.getKineticLaw() for reaction in model.getListOfReactions() if reaction.isSetKineticLaw()]
    for elements, attribute in (
        (laws, "TimeUnits"),
        (laws, "SubstanceUnits"),
        (model.getListOfEvents(), "TimeUnits"),
        (model.getListOfSpecies(), "SpatialSizeUnits"),
    ):
        for element in elements:
            if getattr(element, f"isSet{attribute}")():
                checked(getattr(element, f"unset{attribute}"))
