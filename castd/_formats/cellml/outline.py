"""What libCellML is given of a file: its structure, in a form that the library reads without loss.

Formulas and metadata stay behind, since libCellML would only hand them back as text. Each component and variable
carries an id that leads back to its element.
"""

from collections.abc import Callable
from xml.etree.ElementTree import Element, SubElement, tostring

from castd._base.errors import InputError
from castd._formats.cellml.sources import HREF, CellmlFile, local

_DEEPEST = 100


def scoped(component: Element, units: str) -> str:
    """The name, for the whole file, of units that a component of CellML 1 defines for itself."""
    return f"{component.get('name')}.{units}"


def outline(source: CellmlFile, number_of: Callable[[CellmlFile], int], label: Callable[[Element], str]) -> str:
    model = Element("model", xmlns=source.namespace[1:-1], name=source.root.get("name") or "model")
    for element, other in source.imports.items():
        # The number stands in for the address, so that libCellML knows of no file that it could open.
        _copy(source, element, model, "component", "units").set(HREF, str(number_of(other)))
    for element in source.parts(source.root, "units"):
        _units(source, element, model, {})
    for element in source.parts(source.root, "component"):
        # libCellML would put these among the model's own, where two with one name become the same.
        own = {
            units.get("name", ""): scoped(element, units.get("name", "")) for units in source.parts(element, "units")
        }
        for units in source.parts(element, "units"):
            _units(source, units, model, own)
        component = SubElement(model, "component", name=element.get("name", ""), id=label(element))
        for variable in source.parts(element, "variable"):
            unit = variable.get("units", "dimensionless").strip()
            name = variable.get("name", "").strip()
            SubElement(component, "variable", name=name, units=own.get(unit, unit), id=label(variable))
    for element in source.parts(source.root, "connection"):
        _copy(source, element, model, "map_components", "map_variables")
    if number_of(source):  # The hierarchy only says what comes along with an imported component.
        _hierarchy(source, model)
    return tostring(model, encoding="unicode")


def _copy(source: CellmlFile, element: Element, parent: Element, *kinds: str) -> Element:
    attributes = {key: value.strip() for key, value in element.items() if "}" not in key}
    copy = SubElement(parent, local(element.tag), attributes)
    for kind in kinds:
        for child in source.parts(element, kind):
            _copy(source, child, copy)
    return copy


def _units(source: CellmlFile, element: Element, model: Element, own: dict[str, str]) -> None:
    copy = _copy(source, element, model, "unit")
    name = copy.get("name", "")
    copy.attrib = {"name": own.get(name, name)}
    for unit in copy:
        # libCellML knows no offsets. It keeps ids, so the offset travels as one.
        unit.set("id", unit.attrib.pop("offset", "0"))
        for key in {"exponent", "multiplier"} & unit.attrib.keys():
            unit.set(key, unit.attrib[key].removeprefix("+"))  # CellML 1 allows the sign.
        unit.set("units", own.get(unit.get("units", ""), unit.get("units", "")))


def _hierarchy(source: CellmlFile, model: Element) -> None:
    """CellML 1 can spread it over several groups, of which libCellML would read the first."""
    groups = source.parts(source.root, "encapsulation") + [
        group
        for group in source.parts(source.root, "group")
        if any(kind.get("relationship") == "encapsulation" for kind in source.parts(group, "relationship_ref"))
    ]
    parents: dict[str, str] = {}
    for group in groups:
        for outer in group.iter(source.namespace + "component_ref"):
            for inner in source.parts(outer, "component_ref"):
                child, parent = inner.get("component", ""), outer.get("component", "")
                if parents.setdefault(child, parent) != parent:
                    raise InputError(f"{source.at(inner)}: component {child} lies inside two others. Choose one.")
    if not parents:
        return
    if source.namespace.endswith("2.0#}"):
        top = SubElement(model, "encapsulation")
    else:
        top = SubElement(model, "group")
        SubElement(top, "relationship_ref", relationship="encapsulation")
    references = {name: Element("component_ref", component=name) for name in (*parents, *parents.values())}
    for name, reference in references.items():
        outermost = name
        for _ in range(_DEEPEST):
            outermost = parents.get(outermost, outermost)
        if outermost in parents:
            raise InputError(
                f"{source.origin}: component {name} lies inside itself, or more than {_DEEPEST} deep. "
                "Mend the encapsulation."
            )
        (references[parents[name]] if name in parents else top).append(reference)
