"""One file of anyone's SBML as a libSBML document, or the reason why it cannot be trusted."""

import re
from typing import Any

import libsbml

from castd._base.errors import InputError, UnsupportedError
from castd._base.notes import Note
from castd._base.pasted import plain_code
from castd._sbml.document import check_xml, error_text, errors_of, packages, parse, plain_entities

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
# Where words are for people, and keep their characters.
_PROSE = re.compile(
    r"""<!--.*?(?:-->|\Z)|<(notes|annotation)\b[^>]*(?<!/)>.*?(?:</\1>|\Z)|\sname=(?:"[^"]*"|'[^']*')""", re.DOTALL
)
_LAYOUTS = re.compile(r"<((?:\w+:)?listOfLayouts)\b[^>]*(?<!/)>.*?(?:</\1>|\Z)", re.DOTALL)
# libSBML gives these errors the code of whichever element they are in, so only its words tell.
_WRONG_TYPE = re.compile(r"must be (?:a |an |of (?:the )?(?:data )?type )\W?(?:double|integer|boolean)", re.IGNORECASE)

_IMPLEMENTED = ("comp", "distrib", "l3v2extendedmath")
# These change what the equations mean, even in a file that calls them optional.
_ALTERING = ("arrays", "dyn", "multi", "qual", "spatial")


def read_document(text: str, origin: str) -> tuple[Any, list[Note]]:
    """The document, and a note if libSBML had to pass over some of it."""
    text = plain_code(plain_entities(text), _PROSE)
    root = check_xml(text, origin)
    if root != "sbml":
        raise InputError(f"{origin} is XML with the root <{root}>, not SBML. Export the model as SBML.")
    document = _parsed(text, origin)
    if document.getNamespaces() is None:  # libSBML crashes when it is asked about them.
        raise InputError(
            f"{origin}: its <sbml> element names no namespace. Add the one for its level, such as "
            'xmlns="http://www.sbml.org/sbml/level3/version2/core".'
        )
    if document.getLevel() == 3:
        _check_packages(document, text, origin)
    for error in errors_of(document):
        # libSBML would go on as if a value that it cannot read had not been given.
        if error.getErrorId() == libsbml.XMLAttributeTypeMismatch or _WRONG_TYPE.search(error.getMessage()):
            line = text.lstrip().split("\n")[error.getLine() - 1 - ("<?xml" not in text[:100]) :][:1]
            raise InputError(
                f"{origin}, line {error.getLine()}: a number or a flag cannot be read. Numbers take a decimal point, "
                f"not a comma. The line reads: {''.join(line).strip()[:200]}"
            )
        if (
            document.getModel() is None
            or error.isFatal()
            or error.getCategory() == libsbml.LIBSBML_CAT_MATHML_CONSISTENCY
            or error.getErrorId() == libsbml.InvalidIdSyntax
        ):
            raise InputError(f"{origin}, {error_text(error)}")
    if document.getModel() is None:
        raise InputError(f"{origin} holds no model.")
    faults = _omissions(document)
    document.getErrorLog().clearLog()
    if faults:  # Those in a diagram's layout do no harm.
        faults = _omissions(_parsed(_LAYOUTS.sub(lambda match: "\n" * match[0].count("\n"), text), origin))
    if not faults:
        return document, []
    text = f"is not valid SBML, and what libSBML cannot place is left out. The first of {len(faults)} faults is in"
    return document, [Note("malformed", "", f"{text} {faults[0]}")]


def _parsed(text: str, origin: str) -> Any:
    """The text is decoded already, so whatever encoding it declares no longer applies."""
    return parse(_DECLARATION + re.sub(r"^\s*<\?xml[^>]*\?>\n?", "", text), origin)


def _omissions(document: Any) -> list[str]:
    """What is wrong with the root element is not among them, since it concerns only the packages declared there."""
    root = document.getLine(), document.getColumn()
    inside = [error for error in errors_of(document) if (error.getLine(), error.getColumn()) != root]
    return [error_text(error) for error in inside if error.isError() and error.getPackage() in ("", "core", "comp")]


def _check_packages(document: Any, text: str, origin: str) -> None:
    for name, address, prefix in packages(document):
        if name in _IMPLEMENTED:
            continue
        if document.getPackageRequired(address) or (name in _ALTERING and f"<{prefix}:" in text):
            raise UnsupportedError(
                f"{origin} needs the SBML package {name!r}, which castd does not implement. "
                "Export the model with reactions, rules and events alone."
            )
        if name == "fbc" and _balances_fluxes(document.getModel(), f"<{prefix}:" in text):
            raise UnsupportedError(
                f"{origin} is a flux-balance model (the SBML package 'fbc'); castd handles kinetic models. "
                "Give every reaction a rate law."
            )


def _balances_fluxes(model: Any, has_own_parts: bool) -> bool:
    """A kinetic model can use the package too, for the charges and formulas of its species."""
    laws = [reaction.getKineticLaw() for reaction in model.getListOfReactions()] if model else []
    lacking = [law is None or not law.isSetMath() for law in laws]
    return any(lacking) and (has_own_parts or all(lacking))
