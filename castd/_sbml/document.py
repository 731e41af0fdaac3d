"""SBML text: reading it safely, checking it, and changing it in ways that cannot fail unseen."""

import html
import re
from collections.abc import Iterable, Mapping
from html.entities import name2codepoint
from itertools import chain, count
from typing import Any
from xml.parsers import expat

import libsbml

from castd._base.errors import InputError, UnsupportedError

MAXIMUM_NESTING = 2000

_PACKAGE = re.compile(r"http://www\.sbml\.org/sbml/level3/version\d+/(\w+)/version\d+")


def looks_like_xml(text: str) -> bool:
    return text.lstrip().startswith("<")


def plain_entities(text: str) -> str:
    """XML knows five named entities. COPASI also writes HTML's into notes, such as &nbsp;."""
    return re.sub(r"&(\w+);", lambda match: f"&#{code};" if (code := name2codepoint.get(match[1])) else match[0], text)


def check_xml(text: str, origin: str) -> str:
    """The root element's name. Refuses what could crash an XML library or make it fetch something."""
    parser = expat.ParserCreate("utf-8")
    open_elements: list[list[str]] = []  # Each with the names of its children so far.
    root = ""

    def enter(name: str, _: object) -> None:
        nonlocal root
        root = root or name
        if open_elements:
            open_elements[-1].append(name)
        open_elements.append([])
        if len(open_elements) > MAXIMUM_NESTING:
            raise InputError(
                f"{origin}, line {parser.CurrentLineNumber}: elements are nested more than {MAXIMUM_NESTING} "
                "deep. Split the formula into rules."
            )

    def leave(name: str) -> None:
        children = open_elements.pop()
        # libSBML would drop the extra ones without a word.
        if name == "apply" and len(children) > 3 and children[0] in ("divide", "power", "minus"):
            raise InputError(f"{origin}, line {parser.CurrentLineNumber}: <{children[0]}> takes two arguments at most.")

    def doctype(*_: object) -> None:
        raise InputError(
            f"{origin} has a DOCTYPE, whose entities can expand without bound or name other files. "
            "Models need none: remove it."
        )

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(plain_entities(text).lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        cause = "it ends too early" if open_elements and error.code in (3, 5) else "it is not well-formed XML"
        raise InputError(f"{origin}: {cause} ({error}). Save or download it again.") from None
    return root.rpartition(":")[2]


def parse(sbml: str, origin: str = "") -> Any:
    """A libSBML document. It owns its model, so keep it for as long as any part is in use."""
    document = libsbml.readSBMLFromString(sbml)
    document.setLocationURI(origin)  # For the messages of `checked`.
    return document


def write(document: Any) -> str:
    return str(libsbml.writeSBMLToString(document))


def with_descendants(element: Any) -> list[Any]:
    """An element and all that it holds. The list's class may be another SWIG library's, so its methods are not used."""
    found = element.getListOfAllElements()
    return [element, *(libsbml.SBaseList.get(found, index) for index in range(libsbml.SBaseList.getSize(found)))]


def packages(document: Any) -> list[tuple[str, str, str]]:
    """The name, the address and the prefix of each package that it declares, known to libSBML or not."""
    kind, declared = libsbml.XMLNamespaces, document.getNamespaces()  # As above, the object's class is not trusted.
    pairs = [
        (kind.getURI(declared, index), kind.getPrefix(declared, index)) for index in range(kind.getLength(declared))
    ]
    return [
        (match[1] if match else prefix, address, prefix)
        for address, prefix in pairs
        if (match := _PACKAGE.fullmatch(address)) or document.isIgnoredPackage(address)
    ]


def checked(method: Any, *arguments: object) -> None:
    """Make a change. libSBML tells of a failure only by the code that it returns, so every change goes through here."""
    code = method(*arguments)
    if code != libsbml.LIBSBML_OPERATION_SUCCESS:
        element = method.__self__
        document = element.getSBMLDocument()
        causes = [error_text(error) for error in errors_of(document) if error.isError()] if document else []
        reason = " ".join(causes[:2]) or libsbml.OperationReturnValue_toString(code) or f"Its code is {code}."
        origin = (document and document.getLocationURI()) or "the model"
        subject = f"<{element.getElementName()}> {element.getId()}".rstrip()
        raise UnsupportedError(f"{origin}: libSBML refuses the step {method.__name__} on {subject}. {reason.strip()}")


def put(element: Any, **attributes: object) -> Any:
    """Set attributes by their names in SBML, and hand the element back."""
    for name, value in attributes.items():
        checked(getattr(element, f"set{name[0].upper()}{name[1:]}"), value)
    return element


def delete(element: Any) -> None:
    checked(element.removeFromParentAndDelete)


def used_ids(model: Any) -> set[str]:
    """Local parameters and units have names of their own, which may also be another thing's."""
    apart = ("localParameter", "unitDefinition")
    return {element.getIdAttribute() for element in with_descendants(model) if element.getElementName() not in apart}


def notes_body(paragraphs: Iterable[str]) -> str:
    """Each is plain text, whatever it holds."""
    texts = (re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text) for text in paragraphs)
    body = "".join(f"<p>{html.escape(text, quote=False)}</p>" for text in texts)
    return f'<body xmlns="http://www.w3.org/1999/xhtml">{body}</body>'


def set_notes(element: Any, paragraphs: Iterable[str]) -> None:
    """Empty paragraphs are left out."""
    if texts := [text for text in paragraphs if text]:
        checked(element.setNotes, notes_body(texts))


def unused_id(wanted: str, taken: set[str]) -> str:
    """`wanted`, with a number after it if need be. It is added to `taken`."""
    name = next(name for name in chain([wanted], (f"{wanted}_{tail}" for tail in count(1))) if name not in taken)
    taken.add(name)
    return name


def rename(model: Any, old: str, new: str) -> None:
    """The model must have no local parameters."""
    renamed = put(model.getElementBySId(old), id=new)
    for element in with_descendants(model):
        # The names in a function are its own parameters, or other functions.
        if element.getElementName() != "functionDefinition" or renamed.getElementName() == "functionDefinition":
            element.renameSIdRefs(old, new)


def species_references(reaction: Any) -> list[Any]:
    return [*reaction.getListOfReactants(), *reaction.getListOfProducts()]


def consistency_findings(sbml: str) -> list[str]:
    """Every error and warning of libSBML's consistency checks, those on units included."""
    document = parse(sbml)
    document.checkConsistency()
    return [error_text(error) for error in errors_of(document) if not error.isInfo()]


def errors_of(document: Any) -> list[Any]:
    return [document.getError(index) for index in range(document.getNumErrors())]


def error_text(error: Any) -> str:
    # The long message quotes the standard first and the case at hand last.
    detail = error.getMessage().strip().splitlines()[-1].strip()
    return f"line {error.getLine()}: {error.getShortMessage()} (libSBML {error.getErrorId()}). {detail}"


def with_values(sbml: str, values: Mapping[str, float]) -> str:
    """The same model starting from other values. Species are given in concentration."""
    if not values:
        return sbml
    document = parse(sbml)
    set_values(document.getModel(), values)
    return write(document)


def set_values(model: Any, values: Mapping[str, float]) -> None:
    for name, value in values.items():
        if (formula := model.getInitialAssignment(name)) is not None:
            delete(formula)
        if (species := model.getSpecies(name)) is not None:
            if model.getCompartment(species.getCompartment()).getSpatialDimensionsAsDouble() == 0:
                put(species, initialAmount=value)
            else:
                put(species, initialConcentration=value)
        elif (compartment := model.getCompartment(name)) is not None:
            put(compartment, size=value)
        elif (parameter := model.getParameter(name)) is not None:
            put(parameter, value=value)
        else:
            put(model.getSpeciesReference(name), stoichiometry=value)
