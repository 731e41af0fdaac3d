"""Formulas as a plain list of instructions, for the analyses that go through them operation by operation."""

import operator
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import Any

import casadi as ca
import numpy as np

from castd._equations.algebra import Symbolic

# CasADi's code, the positions of the instructions that give the arguments, and a constant or a port's number.
Instruction = tuple[int, tuple[int, ...], Any]
Tape = tuple[Instruction, ...]
# A NumPy scalar, or an array with an entry for each state of a stack.
Numbers = Any


def _truth(function: Callable[..., Numbers]) -> Callable[..., Numbers]:
    return lambda *values: function(*values).astype(float)


# These are constant between their jumps.
STEPS: dict[int, Callable[..., Numbers]] = {
    ca.OP_LT: _truth(np.less),
    ca.OP_LE: _truth(np.less_equal),
    ca.OP_EQ: _truth(np.equal),
    ca.OP_NE: _truth(np.not_equal),
    ca.OP_NOT: _truth(np.logical_not),
    ca.OP_AND: _truth(np.logical_and),
    ca.OP_OR: _truth(np.logical_or),
    ca.OP_FLOOR: np.floor,
    ca.OP_CEIL: np.ceil,
    ca.OP_SIGN: np.sign,
}
_SAME_NAME = ("exp", "expm1", "log", "log1p", "sqrt", "fabs", "fmod", "fmin", "fmax", "copysign")
_CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
OPERATIONS: dict[int, Callable[..., Numbers]] = {
    ca.OP_ADD: operator.add,
    ca.OP_SUB: operator.sub,
    ca.OP_MUL: operator.mul,
    ca.OP_DIV: operator.truediv,
    ca.OP_NEG: operator.neg,
    ca.OP_POW: np.power,
    ca.OP_CONSTPOW: np.power,
    ca.OP_SQ: np.square,
    ca.OP_INV: np.reciprocal,
    ca.OP_TWICE: lambda value: value + value,
    ca.OP_ASSIGN: operator.pos,
    ca.OP_OUTPUT: operator.pos,
    ca.OP_IF_ELSE_ZERO: lambda condition, value: np.where(condition != 0, value, 0.0)[()],
    **{getattr(ca, f"OP_{name.upper()}"): getattr(np, name) for name in (*_SAME_NAME, *_CIRCULAR)},
    **{getattr(ca, f"OP_A{name.upper()}"): getattr(np, f"arc{name}") for name in _CIRCULAR},
    **STEPS,
}


def instructions(inputs: Symbolic, outputs: Symbolic) -> Tape:
    return tape_of(ca.Function("f", [inputs], [ca.densify(outputs)]))


def tape_of(function: ca.Function) -> Tape:
    """For a function with one column of outputs. The entries of its inputs are numbered one after another."""
    firsts = [0, *accumulate(map(function.nnz_in, range(function.n_in())))]
    rows = function.sparsity_out(0).row()
    steps: list[Instruction] = []
    made: dict[int, int] = {}
    for index in range(function.n_instructions()):
        code = function.instruction_id(index)
        inputs, outputs = function.instruction_input(index), function.instruction_output(index)
        if code == ca.OP_OUTPUT:
            steps.append((code, (made[inputs[0]],), rows[outputs[1]]))
            continue
        if code == ca.OP_INPUT:
            steps.append((code, (), firsts[inputs[0]] + inputs[1]))
        elif code == ca.OP_CONST:
            steps.append((code, (), function.instruction_constant(index)))
        else:
            steps.append((code, tuple(made[slot] for slot in inputs), None))
        made[outputs[0]] = index
    return tuple(steps)


def spliced(tape: Tape, other: Tape, ports: Sequence[int]) -> Tape:
    """`tape` with the outputs of `other`, which has the same inputs, in the place of its outputs at `ports`."""
    steps = [(ca.OP_ASSIGN, step[1], None) if step[0] == ca.OP_OUTPUT else step for step in tape]
    sources = {detail: position for position, (code, _, detail) in enumerate(tape) if code == ca.OP_OUTPUT}
    inputs = {detail: position for position, (code, _, detail) in enumerate(tape) if code == ca.OP_INPUT}
    moved: list[int] = []
    for code, arguments, detail in other:
        moved.append(inputs.get(detail, len(steps)) if code == ca.OP_INPUT else len(steps))
        if code == ca.OP_OUTPUT:
            sources[ports[detail]] = moved[arguments[0]]
        elif moved[-1] == len(steps):
            steps.append((code, tuple(moved[argument] for argument in arguments), detail))
    return (*steps, *((ca.OP_OUTPUT, (sources[port],), port) for port in sorted(sources)))


def evaluated(tape: Tape, inputs: Sequence[Numbers]) -> list[Numbers]:
    """The value of every instruction."""
    values: list[Numbers] = []
    with np.errstate(all="ignore"):
        for code, arguments, detail in tape:
            if arguments:
                values.append(OPERATIONS[code](*[values[argument] for argument in arguments]))
            else:
                values.append(inputs[detail] if code == ca.OP_INPUT else np.float64(detail))
    return values


def replayed(tape: Tape, inputs: Symbolic, given: Mapping[int, Symbolic] | None = None) -> list[Symbolic]:
    """The formula of every instruction, or for some positions the `given` one. Hold the LOCK."""
    symbols = inputs.elements()
    formulas: list[Symbolic] = []
    for code, arguments, detail in tape:
        operands = [formulas[argument] for argument in arguments]
        if given and len(formulas) in given:
            formulas.append(given[len(formulas)])
        elif code in (ca.OP_OUTPUT, ca.OP_ASSIGN):
            formulas.append(operands[0])
        elif operands:
            formulas.append((ca.SX.unary if len(operands) == 1 else ca.SX.binary)(code, *operands))
        else:
            formulas.append(symbols[detail] if code == ca.OP_INPUT else ca.SX(detail))
    return formulas


def reading(tape: Tape, ports: range) -> list[bool]:
    """Whether each instruction reads one of these inputs, however indirectly."""
    reads: list[bool] = []
    for code, arguments, detail in tape:
        reads.append(detail in ports if code == ca.OP_INPUT else any(reads[argument] for argument in arguments))
    return reads


def output_positions(tape: Tape) -> list[int]:
    return [position for position, (code, _, _) in enumerate(tape) if code == ca.OP_OUTPUT]
