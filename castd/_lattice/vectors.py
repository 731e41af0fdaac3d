"""Arithmetic on a vector of cells, as LLVM instructions.

The C library works on one number at a time, so the exponential, the logarithm and the normal deviates are
computed here, from their series.

Random bits come from SplitMix64 (Steele, Lea and Flood 2014, doi:10.1145/2660193.2660195), and become normal by the
transform of Box and Muller (1958, doi:10.1214/aoms/1177706645).
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import casadi as ca
from llvmlite import ir

from castd._equations.native import emit_operation

Value = Any  # An LLVM value. The library has no type information.

DOUBLE = ir.DoubleType()
INTEGER = ir.IntType(64)
INDEX = ir.IntType(32)

_ARITHMETIC = {ca.OP_ADD: "fadd", ca.OP_SUB: "fsub", ca.OP_MUL: "fmul", ca.OP_DIV: "fdiv"}
_COMPARISONS = {ca.OP_LT: "<", ca.OP_LE: "<=", ca.OP_EQ: "=="}
_INTRINSICS = {
    ca.OP_SQRT: "sqrt",
    ca.OP_FABS: "fabs",
    ca.OP_FLOOR: "floor",
    ca.OP_CEIL: "ceil",
    ca.OP_FMIN: "minnum",
    ca.OP_FMAX: "maxnum",
}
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

    def whole(self, value: int) -> Value:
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
        return self._intrinsic("fmuladd", [first, second, total])

    def floored(self, value: Value) -> Value:
        """0 in the place of what is negative. Unlike a maximum, this keeps a NaN."""
        return self._where(value, "<", 0.0, self.number(0), value)

    def operation(self, code: int, operands: Sequence[Value]) -> Value:
        """One CasADi operation."""
        builder, first = self.builder, operands[0]
        if code in _ARITHMETIC:
            return getattr(builder, _ARITHMETIC[code])(*operands, flags=("contract",))
        if code in _COMPARISONS:
            return builder.uitofp(builder.fcmp_ordered(_COMPARISONS[code], *operands), self.doubles)
        if code in _INTRINSICS:
            return self._intrinsic(_INTRINSICS[code], operands)
        composed: dict[int, Callable[[], Value]] = {
            ca.OP_NEG: lambda: builder.fneg(first),
            ca.OP_SQ: lambda: self.multiply(first, first),
            ca.OP_TWICE: lambda: self.add(first, first),
            ca.OP_INV: lambda: builder.fdiv(self.number(1), first),
            ca.OP_IF_ELSE_ZERO: lambda: builder.select(
                builder.fcmp_unordered("!=", first, self.number(0)), operands[1], self.number(0)
            ),
            ca.OP_EXP: lambda: self.exp(first),
            ca.OP_LOG: lambda: self.log(first),
        }
        if code in composed:
            return composed[code]()
        code = ca.OP_CONSTPOW if code == ca.OP_POW else code
        result = self.number(0)
        for lane in map(INDEX, range(self.lanes)):
            scalar = emit_operation(builder, code, [builder.extract_element(operand, lane) for operand in operands])
            result = builder.insert_element(result, scalar, lane)
        return result

    def exp(self, value: Value) -> Value:
        builder = self.builder
        for sign, limit in ((">", 710.0), ("<", -746.0)):
            value = self._where(value, sign, limit, self.number(limit), value)
        doublings = self._intrinsic("rint", [self.multiply(value, self.number(1 / math.log(2)))])
        for part in (_LN2_HIGH, _LN2_LOW):
            value = self.add_product(value, doublings, self.number(-part))
        result = self._polynomial(value, [1 / math.factorial(order) for order in range(14)])
        # In two halves, because the whole power of 2 may not be a double although the result is.
        half = self._intrinsic("floor", [self.multiply(doublings, self.number(0.5))])
        for power in (half, builder.fsub(doublings, half)):
            bits = builder.bitcast(builder.fadd(power, self.number(_ROUNDER + 1023)), self.integers)
            result = builder.fmul(result, builder.bitcast(builder.shl(bits, self.whole(52)), self.doubles))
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
        bits = builder.add(key, builder.mul(counters, self.whole(0x9E3779B97F4A7C15)))
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
            bits = builder.mul(builder.xor(bits, builder.lshr(bits, self.whole(shift))), self.whole(factor))
        size = self._uniform(builder.lshr(bits, self.whole(24)), 40)
        turn = self._uniform(builder.and_(bits, self.whole(2**24 - 1)), 24)
        radius = self._intrinsic("sqrt", [self.multiply(self.number(-2), self._log_of_normal(size, self.number(0)))])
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
        exponent = builder.ashr(builder.sub(bits, lowest), self.whole(52))
        mantissa = builder.bitcast(builder.sub(bits, builder.shl(exponent, self.whole(52))), self.doubles)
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

    def _intrinsic(self, name: str, operands: Sequence[Value]) -> Value:
        return intrinsic(self.builder, f"llvm.{name}.v{self.lanes}f64", self.doubles, operands)


def intrinsic(builder: Any, name: str, result: Any, operands: Sequence[Value]) -> Value:
    signature = ir.FunctionType(result, [operand.type for operand in operands])
    return builder.call(builder.module.globals.get(name) or ir.Function(builder.module, signature, name), operands)
