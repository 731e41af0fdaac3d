"""What SED-ML's targets, variables and formulas stand for in a model."""

import re
from collections.abc import Callable
from typing import Any
from xml.dom import minidom  # Unlike ElementTree it keeps namespace prefixes, on which libSBML depends.
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import libsbml

from castd._base.errors import InputError, UnsupportedError, finite_number
from castd._sbml.document import check_xml, plain_entities
from castd._sbml.editing import structure_of
from castd._sbml.expression import Expression, FormulaReader, apply, nodes, number, substitute, symbol, symbols_in
from castd._sbml.mathml import NAMESPACE
from castd._sbml.normal import Normal

_STEP = re.compile(r"""(//?)(?:descendant::)?(?:[\w.-]+:)?([\w.-]+|\*)((?:\[[^\]]*\])*)""")
_TEST = re.compile(r"""\[\s*(?:@([\w:]+)\s*=\s*(?:'([^']*)'|"([^"]*)")|(\d+))\s*\]""")
_NAMED = r"""\[\s*@name\s*=\s*["']([^"']*)["']\s*\]"""
_CELLML_VARIABLE = re.compile(rf"component{_NAMED}/(?:[\w.-]+:)?variable{_NAMED}\s*$")
# A variable's `symbol` is a term of KiSAO, or in earlier versions a name.
_SYMBOLS = {"KISAO:0000832": "time", "KISAO:0000836": "amount", "KISAO:0000838": "concentration"}


def xml_tree(text: str, origin: str) -> Any:
    check_xml(text, origin)
    return minidom.parseString(plain_entities(text).lstrip())


def select(tree: Any, target: str, origin: str) -> tuple[Any, str]:
    """The one element that an XPath of plain steps points at, and the attribute if it names one."""
    path, _, attribute = target.strip().partition("/@")
    steps = list(_STEP.finditer(path))
    if not steps or "".join(step[0] for step in steps) != path or any(_TEST.sub("", step[3]) for step in steps):
        raise UnsupportedError(f"{origin}: castd cannot follow the XPath {target!r}. Select the element by its id.")
    found = [tree]
    for step in steps:
        deep = step[1] == "//" or "descendant::" in step[0]
        found = [
            child
            for parent in found
            for child in (parent.getElementsByTagName("*") if deep else parent.childNodes)
            if child.nodeType == child.ELEMENT_NODE and step[2] in ("*", child.localName)
        ]
        found = list(dict.fromkeys(found))
        for key, single, double, position in _TEST.findall(step[3]):
            if position:
                found = found[int(position) - 1 : int(position)]
            else:
                found = [child for child in found if child.getAttribute(key) == (single or double)]
    if len(found) != 1:
        raise InputError(f"{origin}: the SED-ML target {target!r} matches {len(found)} elements, not one. Correct it.")
    return found[0], attribute


def identifier(element: Any) -> tuple[str, str]:
    """The reaction or CellML component to which an element is local, if any, and its id. Level 1 has only names."""
    if element.localName == "variable":
        return element.parentNode.getAttribute("name"), element.getAttribute("name")
    law = element.parentNode and element.parentNode.parentNode
    owner = law.parentNode if law is not None and law.localName == "kineticLaw" else None
    return identifier(owner)[1] if owner else "", element.getAttribute("id") or element.getAttribute("name")


def measure(variable: Element) -> str:
    """What its `symbol` asks for: "time", "amount", "concentration", some other term, or nothing."""
    term = variable.get("symbol", "").replace("KISAO_", "KISAO:")
    return _SYMBOLS.get(term, term.removeprefix("urn:sedml:symbol:"))


def meaning(variable: Element, tree: Any, model: Normal, origin: str) -> Expression:
    """A variable as a formula of the model's ids. `tree` is the XML from which `model` was made."""
    wanted = variable.get("term") or variable.get("dimensionTerm") or measure(variable)
    if wanted == "time":
        return apply("time")
    if wanted not in ("", "amount", "concentration") or variable.find("{*}listOfAppliedDimensions") is not None:
        raise UnsupportedError(f"{origin}: castd cannot work out the SED-ML term {wanted or 'appliedDimension'}.")
    if tree.documentElement.localName == "model" and (named := _CELLML_VARIABLE.search(variable.get("target", ""))):
        # By its names, since a variable of an imported component is not in the tree.
        if (name := model.renamed.get((named[1], named[2]))) is None:
            raise InputError(f"{origin}: the model has no value for {named[1]}.{named[2]}. Correct the SED-ML target.")
        return apply("time") if name == "time" else symbol(name)
    element, attribute = select(tree, variable.get("target", ""), origin)
    if attribute:
        return number(finite_number(element.getAttribute(attribute), f"{origin}: {variable.get('target')}"))
    key, structure = identifier(element), structure_of(model.sbml, origin)
    name = model.renamed.get(key, key[1])
    if name not in structure.symbols and all(reaction.id != name for reaction in structure.reactions):
        raise UnsupportedError(f"{origin}: the SED-ML target {variable.get('target')!r} has no value. Name a quantity.")
    entry = structure.symbols.get(name)
    if wanted and entry and entry.compartment and entry.means_amount != (wanted == "amount"):
        return apply("divide" if entry.means_amount else "times", symbol(name), symbol(entry.compartment))
    return symbol(name)


def formula_of(holder: Element, read: Callable[[Element], Expression], origin: str) -> Expression:
    """The formula of a computeChange or a data generator, with what `read` gives for each of its variables."""
    what = f"{origin}: the SED-ML formula of {holder.get('id') or holder.get('target')}"
    math = holder.find("{*}math")
    tree = None if math is None else libsbml.readMathMLFromString(unprefixed(math))
    if tree is None:
        raise InputError(f"{what} is missing, or is not one that castd can read.")
    scratch = libsbml.SBMLDocument(3, 2)
    formula = FormulaReader(scratch.createModel(), origin).read(tree)
    if holder.find(".//{*}csymbol") is not None or any(
        node.operator in ("min", "max") and len(node.arguments) == 1 for node in nodes(formula)
    ):
        raise UnsupportedError(f"{what} has a function of a whole run, such as its maximum.")
    known = {entry.get("id", ""): read(entry) for entry in holder.iterfind("{*}listOfVariables/*")}
    for entry in holder.iterfind("{*}listOfParameters/*"):
        known[entry.get("id", "")] = number(finite_number(entry.get("value"), f"{what}: {entry.get('id')}"))
    if unknown := symbols_in(formula) - known.keys():
        raise InputError(f"{what} uses {', '.join(sorted(unknown))} without defining it.")
    return substitute(formula, known)


def unprefixed(root: Element) -> str:
    """The XML in the namespace of wherever it is put, save for its formulas."""
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.tag == "math":
            element.set("xmlns", NAMESPACE)
    root.tail = None
    return ElementTree.tostring(root, encoding="unicode")
