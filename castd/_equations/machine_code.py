"""What the generators of LLVM code share: CasADi's operations, on numbers or on vectors, and the compiler."""

from collections.abc import Callable, Sequence
from typing import Any

import casadi as ca
from llvmlite import binding, ir

Value = Any  # An LLVM value. The library has no type information.

DOUBLE = ir.DoubleType()
INTEGER = ir.IntType(64)

_ARITHMETIC = {ca.OP_ADD: "fadd", ca.OP_SUB: "fsub", ca.OP_MUL: "fmul", ca.OP_DIV: "fdiv"}
_COMPARISONS = {ca.OP_LT: "<", ca.OP_LE: "<=", ca.OP_EQ: "=="}
_INTRINSICS = {ca.OP_FMIN: "minnum", ca.OP_FMAX: "maxnum"} | {
    getattr(ca, f"OP_{name.upper()}"): name for name in ("sqrt", "fabs", "floor", "ceil", "copysign")
}
_CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
# The C library takes one number at a time.
FROM_C = {ca.OP_POW: "pow", ca.OP_CONSTPOW: "pow"} | {
    getattr(ca, f"OP_{name.upper()}"): name
    for name in ("exp", "expm1", "log", "log1p", "fmod", *_CIRCULAR, *(f"a{name}" for name in _CIRCULAR))
}


def emit_operation(
    builder: Any,
    code: int,
    operands: Sequence[Value],
    number: Callable[[float], Value] = DOUBLE,
    flags: tuple[str, ...] = (),
) -> Value:
    """One CasADi operation. `number` makes a constant of the operands' type, and `flags` are for the arithmetic."""
    first = operands[0]

    def holds(value: Value) -> Value:
        return builder.fcmp_unordered("!=", value, number(0.0))

    def as_number(flag: Value) -> Value:
        return builder.uitofp(flag, first.type)

    if code in _ARITHMETIC:
        return getattr(builder, _ARITHMETIC[code])(*operands, flags=flags)
    if code in _COMPARISONS:
        return as_number(builder.fcmp_ordered(_COMPARISONS[code], *operands))
    if code in _INTRINSICS:
        return intrinsic(builder, _INTRINSICS[code], operands)
    if code in FROM_C:
        return emit_call(builder, FROM_C[code], DOUBLE, operands)
    composed: dict[int, Callable[[], Value]] = {
        ca.OP_ASSIGN: lambda: first,
        ca.OP_NEG: lambda: builder.fneg(first),
        ca.OP_SQ: lambda: builder.fmul(first, first, flags=flags),
        ca.OP_TWICE: lambda: builder.fadd(first, first, flags=flags),
        ca.OP_INV: lambda: builder.fdiv(number(1.0), first),
        ca.OP_NE: lambda: as_number(builder.fcmp_unordered("!=", *operands)),
        ca.OP_NOT: lambda: as_number(builder.fcmp_ordered("==", first, number(0.0))),
        ca.OP_AND: lambda: as_number(builder.and_(holds(first), holds(operands[1]))),
        ca.OP_OR: lambda: as_number(builder.or_(holds(first), holds(operands[1]))),
        ca.OP_IF_ELSE_ZERO: lambda: builder.select(holds(first), operands[1], number(0.0)),
        ca.OP_SIGN: lambda: builder.fsub(*(as_number(builder.fcmp_ordered(sign, first, number(0.0))) for sign in "><")),
    }
    return composed[code]()


def intrinsic(builder: Any, name: str, operands: Sequence[Value]) -> Value:
    """One of LLVM's own functions whose result has the type of its operands."""
    kind = operands[0].type
    suffix = f"v{kind.count}{kind.element.intrinsic_name}" if isinstance(kind, ir.VectorType) else kind.intrinsic_name
    return emit_call(builder, f"llvm.{name}.{suffix}", kind, operands)


def emit_call(builder: Any, name: str, result: Any, operands: Sequence[Value]) -> Value:
    signature = ir.FunctionType(result, [operand.type for operand in operands])
    return builder.call(builder.module.globals.get(name) or ir.Function(builder.module, signature, name), operands)


def engine_for(source: str, level: int, passes: Sequence[str] = ()) -> Any:
    """Machine code for this processor, after these LLVM passes, and at this `level` of the code generator."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine(
        cpu=binding.get_host_cpu_name(), features=binding.get_host_cpu_features().flatten(), opt=level, jit=True
    )
    module = binding.parse_assembly(source)
    if passes:
        manager = binding.create_new_module_pass_manager()
        for name in passes:
            getattr(manager, f"add_{name}_pass")()
        manager.run(module, binding.create_pass_builder(machine, binding.create_pipeline_tuning_options()))
    engine = binding.create_mcjit_compiler(module, machine)
    engine.finalize_object()
    return engine
