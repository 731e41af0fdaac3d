"""Arithmetic on a vector of cells, as LLVM instructions.

The C library works on one number at a time, so the exponential, the logarithm and the normal deviates are
computed here, from their series.

Random bits come from SplitMix64 (Steele, Lea and Flood 2014, doi:10.1145/2660193.2660195), and become normal by the
transform of Box and Muller (1958, doi:10.1214/aoms/1177706645).
"""

import math
from collections.abc import Sequence
from typing import Any

import casadi as ca
from llvmlite import ir

from castd._equations.machine_code import DOUBLE, FROM_C, INTEGER, Value, emit_operation, intrinsic

INDEX = ir.IntType(32)

# Adding this to a small number rounds it, and leaves the whole number in the lowest bits.
_ROUNDER = 1.5 * 2.0**52
# The logarithm of 2 in two parts, of which the first is so short that its multiples are exact.
_LN2_HIGH, _LN2_LOW = 0.693359375, -2.1219444005469058e-4


class Vectors:
    def __init__(self, builder: Any, lanes: int, table: Value) -> None:
        self.builder, self.lanes, self._table = builder, lanes, table
        self.numbers: dict[str, int] = {}  # What the table must hold, in hexadecimal, each as a whole vector.
        self.doubles, self.integers = ir.VectorType(DOUBLE, lanes), ir.VectorType(INTEGER, lanes)

    def number(self, value: float) -> Value:
        """Read from a table at each use. As constants, LLVM would spend registers and instructions on them."""
        row = self.numbers.setdefault(float(value).hex(), len(self.numbers))
        address = self.builder.add(self._table, INTEGER(8 * self.lanes * row))
        return self.builder.load(self.builder.inttoptr(address, self.doubles.as_pointer()), align=8)

    def integer(self, value: int) -> Value:
        return ir.Constant(self.integers, [value] * self.lanes)

    def spread(self, scalar: Value) -> Value:
        empty = ir.Constant(ir.VectorType(scalar.type, self.lanes), ir.Undefined)
        first = self.builder.insert_element(empty, scalar, INDEX(0))
        return self.builder.shuffle_vector(first, empty, ir.Constant(ir.VectorType(INDEX, self.lanes), None))

    def add(self, first: Value, second: Value) -> Value:
        return self.operation(ca.OP_ADD, [first, second])

    def subtract(self, first: Value, second: Value) -> Value:
        return self.operation(ca.OP_SUB, [first, second])

    def multiply(self, first: Value, second: Value) -> Value:
        return self.operation(ca.OP_MUL, [first, second])

    def add_product(self, total: Value, first: Value, second: Value) -> Value:
        return intrinsic(self.builder, "fmuladd", [first, second, total])

    def floored(self, value: Value) -> Value:
        """0 in the place of what is negative. Unlike a maximum, this keeps a NaN."""
        return self._where(value, "<", 0.0, self.number(0), value)

    def operation(self, code: int, operands: Sequence[Value]) -> Value:
        """One CasADi operation."""
        builder = self.builder
        if code in (ca.OP_EXP, ca.OP_LOG):
            return (self.exp if code == ca.OP_EXP else self.log)(*operands)
        if code not in FROM_C:
            return emit_operation(builder, code, operands, self.number, ("contract",))
        result = self.number(0)
        for lane in map(INDEX, range(self.lanes)):
            scalar = emit_operation(builder, code, [builder.extract_element(operand, lane) for operand in operands])
            result = builder.insert_element(result, scalar, lane)
        return result

    def exp(self, value: Value) -> Value:
        builder = self.builder
        for sign, limit in ((">", 710.0), ("<", -746.0)):
            value = self._where(value, sign, limit, self.number(limit), value)
        doublings = intrinsic(builder, "rint", [self.multiply(value, self.number(1 / math.log(2)))])
        for part in (_LN2_HIGH, _LN2_LOW):
            value = self.add_product(value, doublings, self.number(-part))
        result = self._polynomial(value, [1 / math.factorial(order) for order in range(14)])
        # In two halves, because the whole power of 2 may not be a double although the result is.
        half = intrinsic(builder, "floor", [self.multiply(doublings, self.number(0.5))])
        for power in (half, builder.fsub(doublings, half)):
            bits = builder.bitcast(builder.fadd(power, self.number(_ROUNDER + 1023)), self.integers)
            result = builder.fmul(result, builder.bitcast(builder.shl(bits, self.integer(52)), self.doubles))
        return result

    def log(self, value: Value) -> Value:
        tiny = 2.0**-1022
        scaled = self._where(value, "<", tiny, self.multiply(value, self.number(2.0**54)), value)
        result = self._log_of_normal(scaled, self._where(value, "<", tiny, self.number(-54), self.number(0)))
        result = self._where(value, "<", math.inf, result, value)
        result = self._where(value, "==", 0, self.number(-math.inf), result)
        return self._where(value, "<", 0, self.number(math.nan), result)

    def normal(self, key: Value, counters: Value) -> Value:
        """Standard normal deviates that depend on the key and the counter alone: SplitMix64, then Box and Muller."""
        builder = self.builder
        bits = builder.add(key, builder.mul(counters, self.integer(0x9E3779B97F4A7C15)))
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
            bits = builder.mul(builder.xor(bits, builder.lshr(bits, self.integer(shift))), self.integer(factor))
        size = self._uniform(builder.lshr(bits, self.integer(24)), 40)
        turn = self._uniform(builder.and_(bits, self.integer(2**24 - 1)), 24)
        square = self.multiply(self.number(-2), self._log_of_normal(size, self.number(0)))
        radius = intrinsic(builder, "sqrt", [square])
        angle = self.add_product(self.number(-math.pi / 2), turn, self.number(math.pi))
        series = [(-1) ** order / math.factorial(2 * order + 1) for order in range(8)]
        return self.multiply(self.multiply(radius, angle), self._polynomial(self.multiply(angle, angle), series))

    def _uniform(self, bits: Value, width: int) -> Value:
        """Strictly between 0 and 1."""
        return self.add_product(self.number(2.0 ** -(width + 1)), self._as_double(bits), self.number(2.0**-width))

    def _as_double(self, small: Value) -> Value:
        rounder = self.number(_ROUNDER)
        bits = self.builder.add(small, self.builder.bitcast(rounder, self.integers))
        return self.builder.fsub(self.builder.bitcast(bits, self.doubles), rounder)

    def _log_of_normal(self, value: Value, doublings: Value) -> Value:
        """log(value * 2^doublings), as 2 artanh((m - 1) / (m + 1)) for a mantissa m within a factor sqrt(2) of 1."""
        builder = self.builder
        bits = builder.bitcast(value, self.integers)
        lowest = builder.bitcast(self.number(math.sqrt(0.5)), self.integers)
        exponent = builder.ashr(builder.sub(bits, lowest), self.integer(52))
        mantissa = builder.bitcast(builder.sub(bits, builder.shl(exponent, self.integer(52))), self.doubles)
        ratio = builder.fdiv(builder.fsub(mantissa, self.number(1)), builder.fadd(mantissa, self.number(1)))
        series = self._polynomial(self.multiply(ratio, ratio), [2 / (2 * order + 1) for order in range(10)])
        doublings = builder.fadd(doublings, self._as_double(exponent))
        return self.add_product(self.multiply(doublings, self.number(math.log(2))), ratio, series)

    def _polynomial(self, value: Value, coefficients: Sequence[float]) -> Value:
        """By Estrin's scheme, whose steps need not wait for each other as Horner's do."""
        terms = [self.number(coefficient) for coefficient in coefficients]
        while len(terms) > 1:
            pairs = [self.add_product(low, high, value) for low, high in zip(terms[::2], terms[1::2], strict=False)]
            terms, value = pairs + terms[2 * len(pairs) :], self.multiply(value, value)
        return terms[0]

    def _where(self, value: Value, sign: str, limit: float, then: Value, otherwise: Value) -> Value:
        return self.builder.select(self.builder.fcmp_ordered(sign, value, self.number(limit)), then, otherwise)
