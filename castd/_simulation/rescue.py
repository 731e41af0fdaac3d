"""Formulas that stop a solver although the solution goes on. They are rewritten only after a run has failed."""

import math
import sys
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from castd._sbml.editing import Editor
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import JUMPS, Expression, apply, nodes, number, operators_in, symbol, symbols_in, transform
from castd._sbml.infix import infix
from castd._sbml.structure import Structure

_FLOWING = ("kineticLaw", "assignmentRule", "rateRule")
_DIRECTIONS = 8  # From which a point is approached.
# From where the point is approached, as shares of a value that is not 0. The first pair suits any scale of a state
# that is 0, and the second keeps the digits of a difference.
_DISTANCES = ((1e-20, 1e-40), (1e-5, 2e-6))
_AGREE = 1e-4  # Values that differ by less than this share are one limit.


def floor_bases(editor: Editor, structure: Structure) -> list[str]:
    """Keep what stands under a root or a logarithm from being negative, as the solver's error can make it.

    Each such base also becomes a variable, whose id comes back. The caller must see that none is truly negative.
    """
    bases = {}

    def floored(node: Expression) -> Expression:
        position = {"power": 0, "root": 1, "ln": 0, "log": 1}.get(node.operator)
        if position is None or not structure.inputs([base := node.arguments[position]]) & {*structure.states}:
            return node
        parts = [*node.arguments]
        parts[position] = apply("max", base, number(0 if node.operator in ("power", "root") else sys.float_info.min))
        if node.operator != "power":
            bases[infix(base)] = base
            return apply(node.operator, *parts)
        if parts[1].operator == "number" and parts[1].value.is_integer():
            return node
        # An exponent can be set to a whole number, and then the base may be anything.
        is_whole = apply("eq", parts[1], apply("floor", parts[1]))
        bases[infix(node)] = apply("piecewise", number(0), is_whole, base)
        return apply("power", apply("piecewise", base, is_whole, parts[0]), parts[1])

    editor.rewrite(lambda formula: transform(formula, floored), *_FLOWING)
    return [editor.add_formula("base", base) for base in bases.values()]


def hold_switches(editor: Editor, structure: Structure) -> str:
    """Hide from the solver each jump that a rate makes at a set time, which it cannot always step across.

    The jumps read the time only up to a new parameter, whose id comes back. The caller moves that from one switch
    to the next. Empty if there are none.
    """
    edge = editor.fresh_id("next_switch")
    held = apply("min", apply("time"), symbol(edge))

    def hidden(node: Expression) -> Expression:
        if node.operator not in JUMPS:
            return node
        whole = structure.expand(node)
        if "time" not in operators_in(whole) or symbols_in(whole) & structure.moving:
            return node
        return transform(whole, lambda part: held if part.operator == "time" else part)

    editor.rewrite(structure.expand, "trigger", "eventAssignment", "delay")  # They go on reading the true time.
    if not editor.rewrite(lambda formula: transform(formula, hidden), *_FLOWING):
        return ""
    editor.add_parameter(edge, 0, constant=False)
    return edge


def fill_start(editor: Editor, structure: Structure, start: Mapping[str, float]) -> bool:
    """Give a formula its limit where it is 0/0 at the start, as A B / (A + B) is without A and B."""

    def filled(node: Expression) -> Expression:
        return node if not node.arguments else _with_limit(structure, node, start)

    def change(formula: Expression) -> Expression:
        whole = structure.expand(formula)
        new = transform(whole, filled) if np.isnan(evaluate(whole, start)) else whole
        return formula if new is whole else new

    return bool(editor.rewrite(change, *_FLOWING))


def _with_limit(structure: Structure, node: Expression, start: Mapping[str, float]) -> Expression:
    """`node` itself, unless it has no value at the start and tends to the same one from every side."""
    if not np.isnan(evaluate(node, start)):
        return node
    cause = next(part for part in nodes(node) if np.isnan(evaluate(part, start)))
    moving = symbols_in(node) & structure.moving | operators_in(node) & {"time"}
    point = {"time": 0.0, **start}
    causing = cause.arguments[-1] if cause.operator == "divide" else cause
    names = sorted(name for name in moving if point[name] == 0 or name in symbols_in(causing))
    if not names:
        return node
    signed = {name for name in names if name != "time" and structure.symbols[name].kind != "species"}
    found = [_approached(node, point, names, signed, distances) for distances in _DISTANCES]
    if found[0] is not None and found[0].is_all_zero:
        del found[0]  # That close, the terms of a difference may have been lost in rounding.
    limits = [limit for limit in found if limit is not None]
    if not limits or not math.isclose(limits[0].value, limits[-1].value, rel_tol=10 * _AGREE):
        return node
    leaves = {name: apply("time") if name == "time" else symbol(name) for name in names}
    beside = {name: number(value) for name, value in limits[0].beside.items()}
    value = transform(node, lambda part: part if part.arguments else beside.get(part.name or part.operator, part))
    tests = [apply("eq", leaves[name], number(point[name])) for name in names]
    return apply("piecewise", value if limits[0].value else number(0), apply("and", *tests), node)


class _Limit(NamedTuple):
    value: float
    beside: dict[str, float]  # A point at which the formula has that value.
    is_all_zero: bool


def _approached(
    node: Expression, point: Mapping[str, float], names: list[str], signed: set[str], distances: tuple[float, float]
) -> _Limit | None:
    """What `node` tends to as `names` come from the first distance to the second. None if that depends on the side."""
    generator, places = np.random.default_rng(0), {}
    for name in names:
        signs = generator.permutation([1, -1 if point[name] or name in signed else 1] * (_DIRECTIONS // 2))
        places[name] = point[name] + (point[name] or 1) * np.outer(
            distances, signs * generator.uniform(1, 3, _DIRECTIONS)
        )
    samples = evaluate(node, {**point, **places})
    exists = np.isfinite(samples).all(axis=0)  # A root or a logarithm can be approached from one side only.
    if exists.sum() < 2:
        return None
    far, near = samples[:, exists]
    beside = {name: float(place[1, exists.argmax()]) for name, place in places.items()}
    if np.abs(near).max() <= _AGREE * np.abs(far).max():
        return _Limit(0.0, beside, not far.any())
    return _Limit(float(near[0]), beside, False) if np.ptp([far, near]) <= _AGREE * np.abs(near).max() else None
