"""One cell's formulas as a plain list of instructions, and every cell's initial state."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import casadi as ca
import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import InputError
from castd._equations.algebra import LOCK, jacobian
from castd._equations.equations import Equations
from castd._equations.native import NativeFunction
from castd._equations.tape import Instruction, instructions, output_positions, replayed
from castd._lattice.rearranging import rearranged

_CYCLES = {ca.OP_CONST: 0, ca.OP_INPUT: 0, ca.OP_DIV: 13, ca.OP_INV: 13, ca.OP_SQRT: 20, ca.OP_EXP: 50, ca.OP_LOG: 50}


@dataclass(frozen=True)
class CellFormulas:
    """The inputs of both lists are the time, the states, and the parameters that vary by cell."""

    rates: tuple[Instruction, ...]
    amplitudes: tuple[Instruction, ...]  # Of the white noise.


@lru_cache(maxsize=32)
def formulas_of(
    equations: Equations,
    values: tuple[float, ...],
    varying: tuple[str, ...],
    amplitudes: tuple[float | str, ...],
    floored: tuple[int, ...] = (),
) -> CellFormulas:
    """Parameters that all cells share go in as numbers, so that whatever depends on them alone is done once.

    `floored` are the positions of the states that cannot be negative.
    """
    with LOCK:
        own, parameters = _with_symbols(equations, values, varying)
        inputs = ca.vertcat(equations.time, equations.state, own)
        noise = [equations.quantities[entry] if isinstance(entry, str) else entry for entry in amplitudes]
        lists = []
        for outputs in (equations.rates, ca.vertcat(ca.SX(0, 1), *noise)):
            outputs = ca.substitute(ca.densify(outputs), equations.parameter, parameters)
            outputs = _with_floored_bases(inputs, outputs, [1 + position for position in floored])
            lists.append(_urgent_first(instructions(inputs, rearranged(inputs, outputs))))
    return CellFormulas(*lists)


@lru_cache(maxsize=32)
def jacobian_of(equations: Equations, values: tuple[float, ...], varying: tuple[str, ...]) -> NativeFunction:
    """Of one cell alone, as a function of its states and its own values."""
    with LOCK:
        own, parameters = _with_symbols(equations, values, varying)
        matrix = jacobian(ca.substitute(equations.rates, equations.parameter, parameters), equations.state)
        return NativeFunction(equations.time, ca.vertcat(equations.state, own), ca.SX(0, 1), [matrix])


def initial_values(
    equations: Equations, values: Floats, per_cell: Mapping[str, Floats], cells: int, names: Sequence[str]
) -> Floats:
    """A row for each name. Initial assignments follow each cell's own values."""
    with LOCK:
        own, parameters = _with_symbols(equations, tuple(values), tuple(per_cell))
        wanted = ca.vertcat(*(equations.quantities[name] for name in names))
        wanted = ca.substitute(wanted, equations.state, equations.initial)
        function = NativeFunction(
            equations.time, own, ca.SX(0, 1), [ca.substitute(wanted, equations.parameter, parameters)]
        )
    rows = function(np.column_stack(list(per_cell.values())) if per_cell else np.empty((1, 0)), [])[0][..., 0].T
    for name, row in zip(names, rows, strict=True):
        if not np.isfinite(row).all():
            raise InputError(f"{equations.origin}: {name} has no finite value at time 0. Check its initial assignment.")
    return np.broadcast_to(rows, (len(names), cells))


def parameters_in_use(equations: Equations, amplitudes: tuple[float | str, ...]) -> set[str]:
    """Those that matter after time 0."""
    with LOCK:
        named = [equations.quantities[entry] for entry in amplitudes if isinstance(entry, str)]
        used = {symbol.name() for symbol in ca.symvar(ca.vertcat(equations.rates, *named))}
        return {name for index, name in enumerate(equations.parameters) if equations.parameter[index].name() in used}


def _with_floored_bases(inputs: ca.SX, outputs: ca.SX, ports: list[int]) -> ca.SX:
    """A stage of a step can overshoot zero, where a root is not defined. So roots take these inputs for at least 0."""
    tape = instructions(inputs, outputs)

    def is_root(code: int, arguments: tuple[int, ...]) -> bool:
        if code not in (ca.OP_POW, ca.OP_CONSTPOW):
            return bool(code == ca.OP_SQRT)
        exponent_code, _, exponent = tape[arguments[1]]
        return exponent_code != ca.OP_CONST or not float(exponent).is_integer()

    roots = [position for position, (code, arguments, _) in enumerate(tape) if is_root(code, arguments)]
    if not (roots and ports):
        return outputs
    floored = ca.SX(inputs)
    floored[ports] = ca.fmax(inputs[ports], 0)
    safe = replayed(tape, floored)
    formulas = replayed(tape, inputs, {position: safe[position] for position in roots})
    return ca.vertcat(*(formulas[position] for position in output_positions(tape)))


def _urgent_first(program: Sequence[Instruction]) -> tuple[Instruction, ...]:
    """Start with what has the longest chain of work waiting for it. The processor looks only a little way ahead."""
    waiting = [0] * len(program)
    for position, (_, arguments, _) in reversed(list(enumerate(program))):
        for argument in arguments:
            waiting[argument] = max(waiting[argument], waiting[position] + _CYCLES.get(program[argument][0], 3))
    order = sorted(range(len(program)), key=lambda position: -waiting[position])
    moved = {old: new for new, old in enumerate(order)}
    listed = (program[old] for old in order)
    return tuple((code, tuple(moved[old] for old in arguments), detail) for code, arguments, detail in listed)


def _with_symbols(equations: Equations, values: tuple[float, ...], names: tuple[str, ...]) -> tuple[ca.SX, ca.SX]:
    own = ca.SX.sym("own", len(names))
    pairs = zip(equations.parameters, values, strict=True)
    return own, ca.vertcat(*(own[names.index(name)] if name in names else ca.SX(value) for name, value in pairs))
