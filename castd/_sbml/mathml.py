"""Formulas as content MathML, the form in which SBML holds them.

Going through text keeps castd from calling methods of libSBML's tree nodes, whose Python class belongs to
whichever of libSBML, libSEDML and COPASI was imported last.
"""

import math
from collections.abc import Sequence
from typing import Any

import libsbml

from castd._sbml.document import checked
from castd._sbml.expression import DISTRIBUTIONS, Expression, fold

NAMESPACE = "http://www.w3.org/1998/Math/MathML"
CALL = "call"  # Only for writing. Its first argument is the symbol of a function.

_SYMBOLS = "http://www.sbml.org/sbml/symbols"


def set_math(element: Any, expression: Expression, parameters: Sequence[str] | None = None) -> None:
    """With `parameters`, it is the body of a function of them."""
    text = fold(expression, _write)
    if parameters is not None:
        text = f"<lambda>{''.join(f'<bvar><ci>{name}</ci></bvar>' for name in parameters)}{text}</lambda>"
    tree = libsbml.readMathMLFromString(f'<math xmlns="{NAMESPACE}">{text}</math>')
    # Given None, setMath() would remove the formula and report success. A division of nothing it refuses.
    checked(element.setMath, libsbml.ASTNode(libsbml.AST_DIVIDE) if tree is None else tree)


def _write(node: Expression, arguments: Sequence[str]) -> str:
    operator = node.operator
    if operator == "number":
        return _number(node.value)
    if operator == "symbol":
        return f"<ci>{node.name}</ci>"
    if operator in ("time", "delay", "rateOf", *DISTRIBUTIONS):
        path = f"distrib/{operator}" if operator in DISTRIBUTIONS else operator
        name = f'<csymbol encoding="text" definitionURL="{_SYMBOLS}/{path}">{operator}</csymbol>'
        return f"<apply>{name}{''.join(arguments)}</apply>" if arguments else name
    if operator == CALL:
        return f"<apply>{''.join(arguments)}</apply>"
    return operation_text(operator, arguments)


def operation_text(operator: str, arguments: Sequence[str]) -> str:
    """One of MathML's own operations, on arguments that are MathML already."""
    if operator == "piecewise":
        pieces = [f"<piece>{a}{b}</piece>" for a, b in zip(arguments[::2], arguments[1::2], strict=False)]
        otherwise = f"<otherwise>{arguments[-1]}</otherwise>" if len(arguments) % 2 else ""
        return f"<piecewise>{''.join(pieces)}{otherwise}</piecewise>"
    if operator in ("log", "root"):
        qualifier = "logbase" if operator == "log" else "degree"
        return f"<apply><{operator}/><{qualifier}>{arguments[0]}</{qualifier}>{arguments[1]}</apply>"
    return f"<apply><{operator}/>{''.join(arguments)}</apply>"


def _number(value: float) -> str:
    if math.isnan(value):
        return "<notanumber/>"
    if math.isinf(value):
        return "<infinity/>" if value > 0 else "<apply><minus/><infinity/></apply>"
    if value.is_integer() and abs(value) < 2**31:
        return f'<cn type="integer">{value:.0f}</cn>'
    return f"<cn>{value!r}</cn>"
