"""The door: anyone's SBML becomes the one form on which everything else works.

That form is flat SBML Level 3 without local parameters, in which every stoichiometry is a number or a variable.
So libRoadRunner, the symbolic form and the exports have nothing left that they could read in different ways.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import libsbml

from castd._base.errors import UnsupportedError
from castd._base.notes import Note
from castd._sbml.composition import Files, flattened
from castd._sbml.document import MAXIMUM_NESTING, checked, delete, put, rename, unused_id, used_ids, write
from castd._sbml.editing import Editor
from castd._sbml.expression import DISTRIBUTIONS, apply, operators_in, symbol
from castd._sbml.growth import check_growth
from castd._sbml.levels import in_level_3
from castd._sbml.mathml import set_math
from castd._sbml.parsing import read_document

_DISTRIB = "http://www.sbml.org/sbml/level3/version1/distrib/version1"
# COPASI and others mark a function that stands for something which their level of SBML lacks.
_MARK = re.compile(r'<(?:\w+:)?(distribution|symbols) [^>]*\bdefinition="[^"]*/([^"/]+)/?"')
_MEANINGS = {name: name for name in DISTRIBUTIONS} | {"chisquared": "chisquare", "derivative": "rateOf"}
_MEANINGS |= {"truncatednormal": "normal", "continuousuniform": "uniform", "uniformcontinuous": "uniform"}


@dataclass(frozen=True)
class Normal:
    sbml: str
    renamed: Mapping[tuple[str, str], str]  # The new id for each (reaction, local id), or ("", global id).
    notes: tuple[Note, ...]  # Each goes on from the file's name.


def normalise(text: str, origin: str, files: Files | None = None, name: str = "") -> Normal:
    """Submodels from other files are looked up in `files`, which call this one `name`."""
    document, notes = read_document(text, origin)
    check_growth(_definitions(document.getModel()), origin, MAXIMUM_NESTING // 2)
    document, remarks = flattened(document, files, name)
    document = in_level_3(document)
    model = document.getModel()
    _restore_marked_functions(document, origin)
    remarks += _fixed_fluxes(model, origin)
    renamed = _promote_local_parameters(model)
    if model.getElementBySId("time") is not None:
        renamed["", "time"] = new = unused_id("time_", used_ids(model))
        rename(model, "time", new)
        remarks.append(
            Note("renamed", "time", f"has the id 'time', which castd keeps for the clock. It is {new!r} here.")
        )
    return Normal(_with_rates_in_place(write(document), origin), renamed, (*notes, *remarks))


def _definitions(model: Any) -> dict[str, str]:
    rules = [(rule.getVariable(), rule.getMath()) for rule in model.getListOfRules() if rule.isAssignment()]
    functions = [(function.getId(), function.getBody()) for function in model.getListOfFunctionDefinitions()]
    return {name: libsbml.formulaToL3String(math) for name, math in (*rules, *functions) if math is not None}


def _fixed_fluxes(model: Any, origin: str) -> list[Note]:
    """Before SBML had a package for flux balance, its bounds were kept as parameters of every rate law."""
    laws = [reaction.getKineticLaw() for reaction in model.getListOfReactions()]
    if not laws or not all(law is not None and law.getLocalParameter("UPPER_BOUND") is not None for law in laws):
        return []
    if any(not law.isSetMath() or libsbml.ASTNode.getType(law.getMath()) == libsbml.AST_FUNCTION for law in laws):
        raise UnsupportedError(f"{origin} is a flux-balance model; castd handles kinetic ones. Give it rate laws.")
    return [Note("flux balance", "", "is a flux-balance model. Its rates are stored fluxes, not kinetics.")]


def _promote_local_parameters(model: Any) -> dict[tuple[str, str], str]:
    """The k of reaction J becomes J_k, or J_k_1 if that is taken. libSBML's own step lets names collide."""
    laws = [(entry.getId(), entry.getKineticLaw()) for entry in model.getListOfReactions() if entry.isSetKineticLaw()]
    laws = [(reaction, law) for reaction, law in laws if law.getNumLocalParameters()]
    taken, renamed = used_ids(model) if laws else set(), {}
    for reaction, law in laws:
        for local in law.getListOfLocalParameters():
            renamed[reaction, local.getId()] = name = unused_id(f"{reaction}_{local.getId()}", taken)
            checked(model.addParameter, put(libsbml.Parameter(local), id=name, constant=True))
        # The longest go first, so that a new id is never taken for an old one.
        for local in sorted(law.getListOfLocalParameters(), key=lambda local: -len(local.getId())):
            name = local.getId()
            delete(local)
            law.renameSIdRefs(name, renamed[reaction, name])
    return renamed


def _restore_marked_functions(document: Any, origin: str) -> None:
    """Their bodies are only stand-ins, such as the mean of a distribution."""
    for function in document.getModel().getListOfFunctionDefinitions():
        if not (mark := _MARK.search(function.getAnnotationString())):
            continue
        meaning = _MEANINGS.get(re.sub(r"distribution|[\W_]", "", mark[2].lower()))
        if meaning is None and mark[1] == "distribution":
            raise UnsupportedError(
                f"{origin}: the function {function.getId()!r} draws from {mark[2]!r}, which castd does not know. "
                f"Use one of: {', '.join(DISTRIBUTIONS)}."
            )
        if meaning is None or document.getVersion() == 1:  # With a fast reaction it is refused in any case.
            continue
        if meaning in DISTRIBUTIONS and not document.isPackageEnabled("distrib"):
            checked(document.enablePackage, _DISTRIB, "distrib", True)
            checked(document.setPackageRequired, "distrib", True)
        parameters = [f"x{index}" for index in range(function.getNumArguments())]
        set_math(function, apply(meaning, *map(symbol, parameters)), parameters)
        checked(function.unsetAnnotation)


def _with_rates_in_place(sbml: str, origin: str) -> str:
    """libRoadRunner takes rateOf() within a function for 0. So calls of such functions are written out."""
    if "/symbols/rateOf" not in sbml.rpartition("</listOfFunctionDefinitions>")[0]:
        return sbml
    editor = Editor(sbml, origin)
    for holder in editor.formulas():
        if "rateOf" in operators_in(formula := editor.read(holder)):
            set_math(holder, formula)
    return editor.text()
