"""Small CellML files for the tests, with formulas in Python's notation. d(x) is the derivative of x by t."""

import ast

_OPERATORS = {"Add": "plus", "Sub": "minus", "Mult": "times", "Div": "divide", "Pow": "power", "USub": "minus"}
_OPERATORS |= {"Lt": "lt", "LtE": "leq", "Gt": "gt", "GtE": "geq", "Eq": "eq", "And": "and", "Or": "or"}


def _apply(operator, *arguments):
    name = operator if isinstance(operator, str) else _OPERATORS[type(operator).__name__]
    return f"<apply><{name}/>{''.join(map(_mathml, arguments))}</apply>"


def _mathml(node):
    match node:
        case ast.Name(name):
            return f"<ci>{name}</ci>"
        case ast.Constant(str(text)):
            return text
        case ast.Constant(value):
            return f'<cn cellml:units="dimensionless">{value}</cn>'
        case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
            return _apply(operator, left, right)
        case ast.UnaryOp(operator, argument):
            return _apply(operator, argument)
        case ast.BoolOp(operator, arguments):
            return _apply(operator, *arguments)
        case ast.IfExp(test, value, other):
            piece = f"<piece>{_mathml(value)}{_mathml(test)}</piece>"
            return f"<piecewise>{piece}<otherwise>{_mathml(other)}</otherwise></piecewise>"
        case ast.Call(ast.Name("d"), [state, *time]):
            return f"<apply><diff/><bvar><ci>{time[0].id if time else 't'}</ci></bvar>{_mathml(state)}</apply>"
        case ast.Call(ast.Name(name), arguments):
            return _apply(name, *arguments)


def component(name, variables, *equations, inside=""):
    """`variables` reads "x:unit=1 y:unit <z". A < marks an input, and the unit can be left out."""
    lines = [f'<component name="{name}">{inside}']
    for entry in variables.split():
        rest, _, start = entry.lstrip("<").partition("=")
        variable, _, unit = rest.partition(":")
        lines.append(
            f'<variable name="{variable}" units="{unit or "dimensionless"}"'
            + (f' initial_value="{start}"' if start else "")
            + f' public_interface="{"in" if entry[0] == "<" else "out"}"/>'
        )
    lines.append('<math xmlns="http://www.w3.org/1998/Math/MathML">')
    lines += [_mathml(ast.parse(equation.replace(" = ", " == ", 1), mode="eval").body) for equation in equations]
    return "\n".join([*lines, "</math></component>"])


def connection(first, second, names):
    """`names` reads "t x:y", where x of the first is y of the second."""
    pairs = [(name.partition(":")[0], name.rpartition(":")[2]) for name in names.split()]
    maps = "".join(f'<map_variables variable_1="{a}" variable_2="{b}"/>' for a, b in pairs)
    return f'<connection><map_components component_1="{first}" component_2="{second}"/>{maps}</connection>'


def units(name, *parts):
    return f'<units name="{name}">{"".join(f"<unit {part}/>" for part in parts)}</units>'


def imported(file, components="", units=""):
    """Each reads "here:there"."""
    entries = [
        f'<{kind} name="{name.partition(":")[0]}" {kind}_ref="{name.rpartition(":")[2]}"/>'
        for kind, names in (("component", components), ("units", units))
        for name in names.split()
    ]
    return f'<import xlink:href="{file}">{"".join(entries)}</import>'


def group(parent, *children):
    inner = "".join(f'<component_ref component="{child}"/>' for child in children)
    kind = '<relationship_ref relationship="encapsulation"/>'
    return f'<group>{kind}<component_ref component="{parent}">{inner}</component_ref></group>'


def model(*parts, version="1.1"):
    body, address = "\n".join(parts), f"http://www.cellml.org/cellml/{version}#"
    if version == "2.0":
        for old, new in (
            ('public_interface="in"', 'interface="public"'),
            ('public_interface="out"', 'interface="public"'),
            ("<connection><map_components", "<connection"),
            ('"/><map_variables', '"><map_variables'),
            ('<group><relationship_ref relationship="encapsulation"/>', "<encapsulation>"),
            ("</group>", "</encapsulation>"),
        ):
            body = "\n".join(line.replace(old, new, 1) for line in body.split("\n"))
    return (
        f'<?xml version="1.0"?>\n<model name="sample" xmlns="{address}" xmlns:cellml="{address}" '
        f'xmlns:xlink="http://www.w3.org/1999/xlink">\n{body}\n</model>\n'
    )


MILLISECOND = units("ms", 'units="second" prefix="milli"')
DECAY = component("cell", "t:second x=2 k=0.5", "d(x) = -k * x")
