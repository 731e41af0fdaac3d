"""SED-ML's changes to a model, made in its XML."""

from collections.abc import Callable
from typing import Any
from xml.dom import minidom
from xml.etree.ElementTree import Element

from castd._base.errors import InputError, UnsupportedError, finite_number
from castd._base.notes import Note
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import Expression
from castd._sbml.sedml_variables import formula_of, identifier, measure, select, unprefixed

# The attributes that hold each kind of element's value. `volume` is Level 1's.
_VALUES = {
    "parameter": ("value",),
    "localParameter": ("value",),
    "compartment": ("size", "volume"),
    "species": ("initialConcentration", "initialAmount"),
    "speciesReference": ("stoichiometry",),
    "variable": ("initial_value",),  # CellML's.
}
_DEFINERS = {"initialAssignment": "symbol", "assignmentRule": "variable"}


def apply_change(tree: Any, change: Element, read: Callable[[Element], Expression], origin: str) -> list[Note]:
    """`read` gives the value of a variable in a computed change."""
    kind = change.tag.rpartition("}")[2]
    element, attribute = select(tree, change.get("target", ""), origin)
    if kind in ("addXML", "changeXML", "removeXML"):
        _edit(tree, element, attribute, kind, change)
        if tree.documentElement is None:
            raise InputError(f"{origin}: the SED-ML changes remove the whole model.")
        return []
    if kind not in ("changeAttribute", "computeChange"):
        raise UnsupportedError(f"{origin}: castd cannot make the SED-ML change <{kind}>.")
    computed = kind == "computeChange"
    value = repr(float(evaluate(formula_of(change, read, origin), {}))) if computed else change.get("newValue", "")
    definers = _definers(element)
    if not attribute:
        # The quantity itself is meant, not what the file says about it.
        attribute = _value_attribute(element, measure(change), origin)
        if (start := definers.pop("initialAssignment", None)) is not None:
            _remove(start)
    _assign(element, attribute, value, origin)
    if not definers or attribute not in _VALUES.get(element.localName, ()):
        return []
    name = identifier(element)[1]
    return [Note("overruled", name, f"changes the value of {name}, to no effect: a formula of the model gives it.")]


def _definers(element: Any) -> dict[str, Any]:
    reaction, name = identifier(element)
    return {
        tag: holder
        for tag, key in _DEFINERS.items()
        for holder in element.ownerDocument.getElementsByTagNameNS("*", tag)
        if not reaction and holder.getAttribute(key) == name and _model_of(holder) is _model_of(element)
    }


def _model_of(element: Any) -> Any:
    while element is not None and element.localName not in ("model", "modelDefinition"):
        element = element.parentNode
    return element


def _remove(element: Any) -> None:
    """With its list, if it is the last there: most levels forbid an empty one."""
    listing = element.parentNode
    listing.removeChild(element)
    if not listing.getElementsByTagName("*"):
        listing.parentNode.removeChild(listing)


def _value_attribute(element: Any, wanted: str, origin: str) -> str:
    if element.localName not in _VALUES:
        raise UnsupportedError(f"{origin}: a SED-ML change takes <{element.localName}> for a value. Name an attribute.")
    names = _VALUES[element.localName]
    if element.localName != "species":
        return next((name for name in names if element.hasAttribute(name)), names[0])
    stands_for_amount = element.getAttribute("hasOnlySubstanceUnits") in ("true", "1")
    return "initialAmount" if wanted == "amount" or (stands_for_amount and not wanted) else "initialConcentration"


def _assign(element: Any, attribute: str, value: str, origin: str) -> None:
    if attribute in (rivals := _VALUES.get(element.localName, ())):
        finite_number(value, f"{origin}: the new value of {identifier(element)[1]}")
        for rival in filter(element.hasAttribute, rivals):
            element.removeAttribute(rival)
    elif not element.hasAttribute(attribute):
        raise InputError(f"{origin}: <{element.localName}> has no attribute {attribute!r} for SED-ML to change.")
    element.setAttribute(attribute, value)


def _edit(tree: Any, element: Any, attribute: str, kind: str, change: Element) -> None:
    if attribute and kind == "removeXML":
        if element.hasAttribute(attribute):
            element.removeAttribute(attribute)
        return
    for new in change.iterfind("{*}newXML/*"):
        node = tree.importNode(minidom.parseString(unprefixed(new)).documentElement, True)
        if kind == "addXML":
            element.appendChild(node)
        elif element.parentNode is not tree:
            element.parentNode.insertBefore(node, element)
    if kind != "addXML":
        element.parentNode.removeChild(element)
