"""The machine code that takes Runge-Kutta steps, generated for one model and one layout.

It is built from numbers and operation codes alone, so no text from a model reaches it. Every cell goes through
the same instructions whichever thread has it, which is why the number of threads cannot change a result.

The method is the classical one of order 4; see Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I
(1993), doi:10.1007/978-3-540-78862-1.
"""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import casadi as ca
import numpy as np
from llvmlite import binding, ir

from castd._equations.machine_code import DOUBLE, INTEGER, Value, emit_call, engine_for, intrinsic
from castd._equations.tape import Instruction
from castd._lattice.cell import CellFormulas
from castd._lattice.layout import aligned
from castd._lattice.tables import JOB, KICK, STEP, TASK
from castd._lattice.vectors import INDEX, Vectors

_SPINS_BEFORE_PAUSE = 4000


@dataclass(frozen=True)
class Design:
    formulas: CellFormulas
    states: int
    coupled: tuple[tuple[int, float], ...]  # A state and its strength.
    noisy: tuple[int, ...]
    floored: tuple[int, ...]  # The states that the equations keep at or above 0, so that less is the step's error.
    recorded: tuple[int, ...]
    axes: int  # 0 for a graph.
    cells: int
    pitch: int  # The distance from a cell's value to that of its next state.
    lanes: int


@cache
def preferred_lanes() -> int:
    return 8 if binding.get_host_cpu_features().get("avx512f") else 4


class TissueKernel:
    def __init__(self, design: Design) -> None:
        writer = _Writer(design)
        self._engine = engine_for(str(writer.module), 2, ("sroa", "instruction_combine", "simplify_cfg"))
        self._run = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int64)(self._engine.get_function_address("run"))
        self._numbers = aligned((len(writer.vectors.numbers), design.lanes))
        self._numbers[:] = [[float.fromhex(text)] for text in writer.vectors.numbers]

    def run(self, job: int) -> None:
        """Do the JOB at this address, without holding the interpreter's lock."""
        self._run(job, self._numbers.ctypes.data)


kernel_for = lru_cache(maxsize=32)(TissueKernel)


class _Writer:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.module = ir.Module()
        function = ir.Function(self.module, ir.FunctionType(ir.VoidType(), [INTEGER, INTEGER]), "run")
        self.builder = builder = ir.IRBuilder(function.append_basic_block())
        self.vectors = Vectors(builder, design.lanes, function.args[1])
        self.job = job = self._record(JOB, function.args[0])
        self.next_kicks = [self._variable(job[name]) for name in ("kicks", "later_kicks")]
        self.arrivals = self._variable(INTEGER(0))
        with self._loop(INTEGER(0), job["step_count"]) as self.position:
            self.step = self._record(STEP, self._offset(job["steps"], self.position, STEP.itemsize))
            tasks = self._offset(job["tasks"], builder.mul(self.step["side"], job["task_count"]), TASK.itemsize)
            with self._loop(INTEGER(0), job["task_count"]) as index:
                self._task(self._offset(tasks, index, TASK.itemsize))
        builder.ret_void()

    def _task(self, address: Value) -> None:
        builder, design = self.builder, self.design
        task = self._record(TASK, address)
        if design.axes:
            for copy in "01":
                for state, _ in design.coupled:
                    value = builder.load(self._slot(task[f"from{copy}"], state))
                    builder.store(value, self._slot(task[f"to{copy}"], state))
        else:
            self._graph_fluxes(task)
        with builder.if_else(builder.icmp_signed("==", task["stage"], INTEGER(3))) as (last, earlier):
            with last:
                self._last_stage(self._record(TASK, address))
                self._kick(self._record(TASK, address), self.next_kicks[0])
                self._record_frame(self._record(TASK, address))
                self._kick(self._record(TASK, address), self.next_kicks[1])
            with earlier:
                task = self._record(TASK, address)
                if design.noisy:
                    with builder.if_then(builder.icmp_signed("==", task["stage"], INTEGER(0))):
                        self._draw_noise(task)
                self._early_stage(task)
        with builder.if_then(self._is_set(self._record(TASK, address)["wait"])):
            self._meet()

    def _early_stage(self, task: dict[str, Value]) -> None:
        builder, vectors, length = self.builder, self.vectors, self.step["length"]
        half = builder.fmul(length, DOUBLE(0.5))
        delay = builder.select(self._is_set(task["stage"]), half, DOUBLE(0))
        reach = vectors.spread(builder.select(builder.icmp_signed("==", task["stage"], INTEGER(2)), length, half))
        known = self._of_time(self.design.formulas.rates, builder.fadd(self.step["time"], delay))
        with self._loop(INTEGER(0), task["count"], vectors.lanes) as index:
            results = [
                vectors.add_product(self._load(task["start"], state, index), reach, rate)
                for state, rate in enumerate(self._rates(task, index, known))
            ]
            for state, result in enumerate(results):
                self._store(result, task["target"], state, index)

    def _last_stage(self, task: dict[str, Value]) -> None:
        """The usual weights, written in terms of the three trial states so that no rate has to be kept.

        The last trial state is itself a step of second order. Its distance from the result estimates the error.
        The upper halves of doubles, taken without their signs as whole numbers, order like their sizes, NaN on top.
        """
        builder, vectors, design = self.builder, self.vectors, self.design
        half = vectors.spread(builder.fmul(self.step["length"], DOUBLE(0.5)))
        known = self._of_time(design.formulas.rates, builder.fadd(self.step["time"], self.step["length"]))
        halves = ir.VectorType(INDEX, 2 * vectors.lanes)
        # For each two cells, the upper halves of their errors and then those of their sizes: one instruction on x86.
        upper = [
            side + 4 * pair + half
            for pair in range(vectors.lanes // 2)
            for side in (0, halves.count)
            for half in (1, 3)
        ]
        extremes = self._offset(self.job["extremes"], self.step["group"], 8 * design.states * vectors.lanes)
        limit = builder.mul(task["count"], self.step["counts"])
        with self._loop(INTEGER(0), task["count"], vectors.lanes) as index:
            results = []
            for state, rate in enumerate(self._rates(task, index, known)):
                start, second, third, fourth = (
                    self._load(task[name], state, index) for name in ("start", "second", "third", "source")
                )
                gap = vectors.add_product(
                    vectors.subtract(second, start), vectors.subtract(third, fourth), vectors.number(2)
                )
                gap = vectors.add_product(gap, half, rate)
                results.append((gap, vectors.add_product(fourth, gap, vectors.number(1 / 3))))
            left = builder.sub(limit, index)
            for name, bound in (("smax", 0), ("smin", vectors.lanes)):
                left = intrinsic(builder, name, [left, INTEGER(bound)])
            mask = builder.load(
                self._pointer(self.job["masks"], builder.mul(left, INTEGER(vectors.lanes)), halves), align=8
            )
            for state, pair in enumerate(results):
                result = vectors.floored(pair[1]) if state in design.floored else pair[1]
                self._store(result, task["target"], state, index)
                both = builder.shuffle_vector(*(builder.bitcast(value, halves) for value in pair), halves(upper))
                place = self._pointer(extremes, INTEGER(state * vectors.lanes), halves)
                operands = [builder.and_(both, mask), builder.load(place, align=8)]
                builder.store(intrinsic(builder, "umax", operands), place, align=8)

    def _rates(self, task: dict[str, Value], index: Value, known: dict[int, Value]) -> list[Value]:
        vectors, design = self.vectors, self.design
        rates = self._evaluate(design.formulas.rates, task, index, known)
        for slot, state in enumerate(design.noisy):
            rates[state] = vectors.add(rates[state], self._load(task["scratch"], slot, index))
        for slot, (state, strength) in enumerate(design.coupled, len(design.noisy)):
            if design.axes:
                # Summed in pairs, so that a uniform state gives exactly 0.
                source = task["source"]
                sides = [self._offset(source, INTEGER(shift)) for shift in (-1, 1)]
                sides += [task[f"beside{side}"] for side in range(2 * design.axes - 2)]
                values = [self._load(side, state, index) for side in sides]
                pairs = [vectors.add(*pair) for pair in zip(values[::2], values[1::2], strict=True)]
                own = self._load(source, state, index)
                total = pairs[0] if design.axes == 1 else vectors.add(*pairs[:2])
                flux = vectors.add_product(total, own, vectors.number(-2 * min(design.axes, 2)))
                if design.axes == 3:
                    flux = vectors.add(flux, vectors.add_product(pairs[2], own, vectors.number(-2)))
            else:
                flux = self._load(task["scratch"], slot, index)
            rates[state] = vectors.add_product(rates[state], flux, vectors.number(strength))
        return rates

    def _draw_noise(self, task: dict[str, Value]) -> None:
        """A force that stays the same through the step. Its amplitude is that at the start, as in Ito's calculus."""
        builder, vectors, design = self.builder, self.vectors, self.design
        known = self._of_time(design.formulas.amplitudes, self.step["time"])
        first = builder.add(builder.mul(self.step["number"], INTEGER(design.cells)), task["cell"])
        with self._loop(INTEGER(0), task["count"], vectors.lanes) as index:
            counters = self._lane_numbers(builder.add(first, index))
            for slot, amplitude in enumerate(self._evaluate(design.formulas.amplitudes, task, index, known)):
                key = vectors.spread(builder.load(self._pointer(self.job["keys"], INTEGER(slot), INTEGER)))
                size = vectors.multiply(amplitude, vectors.spread(self.job["noise_scale"]))
                self._store(vectors.multiply(size, vectors.normal(key, counters)), task["scratch"], slot, index)

    def _graph_fluxes(self, task: dict[str, Value]) -> None:
        builder, vectors, job, design = self.builder, self.vectors, self.job, self.design
        if not design.coupled:
            return
        lanes, origin = INTEGER(vectors.lanes), self._offset(task["source"], builder.neg(task["cell"]))
        with self._loop(INTEGER(0), task["count"], vectors.lanes) as index:
            starts = self._offset(job["link_starts"], builder.udiv(builder.add(task["cell"], index), lanes))
            own = [self._load(task["source"], state, index) for state, _ in design.coupled]
            totals = [self._variable(vectors.number(0)) for _ in own]
            first, end = (builder.load(self._pointer(starts, INTEGER(word), INTEGER)) for word in (0, 1))
            with self._loop(first, end, vectors.lanes) as link:
                numbers = builder.inttoptr(self._offset(job["neighbours"], link, 4), INDEX.as_pointer())
                cells = [builder.load(builder.gep(numbers, [INDEX(lane)])) for lane in range(vectors.lanes)]
                for (state, _), here, total in zip(design.coupled, own, totals, strict=True):
                    there = here
                    for lane, cell in enumerate(cells):
                        place = self._slot(self._offset(origin, builder.zext(cell, INTEGER)), state)
                        there = builder.insert_element(there, builder.load(place), INDEX(lane))
                    weights = self._load(job["weights"], 0, link)
                    builder.store(
                        vectors.add_product(builder.load(total), weights, vectors.subtract(there, here)), total
                    )
            for slot, total in enumerate(totals, len(design.noisy)):
                self._store(builder.load(total), task["scratch"], slot, index)

    def _kick(self, task: dict[str, Value], next_kick: Value) -> None:
        """Each thread reads all the kicks, and passes over those for other threads' cells."""
        builder = self.builder
        first = builder.add(builder.mul(self.position, INTEGER(self.design.cells)), task["cell"])
        with self._repeat() as leave_unless:
            address = builder.load(next_kick)
            kick = self._record(KICK, address)
            index = builder.sub(kick["order"], first)
            leave_unless(builder.icmp_signed("<", index, task["count"]))
            with builder.if_then(builder.icmp_signed(">=", index, INTEGER(0))):
                place = self._pointer(task["target"], builder.add(index, kick["offset"]), DOUBLE)
                builder.store(builder.fadd(builder.load(place), kick["size"]), place)
            builder.store(builder.add(address, INTEGER(KICK.itemsize)), next_kick)

    def _record_frame(self, task: dict[str, Value]) -> None:
        builder, design = self.builder, self.design
        with builder.if_then(self._is_set(self.step["frame"]), likely=False):
            frame = self._offset(self.step["frame"], task["cell"])
            for column, state in enumerate(design.recorded):
                places = [
                    self._pointer(frame, INTEGER(column * design.cells), DOUBLE),
                    self._slot(task["target"], state),
                ]
                size = builder.mul(task["count"], INTEGER(8))
                emit_call(builder, "llvm.memcpy.p0.p0.i64", ir.VoidType(), [*places, size, ir.IntType(1)(0)])

    def _meet(self) -> None:
        """Wait for the other threads. They are mostly a microsecond away, so spin before giving up the processor."""
        builder, job = self.builder, self.job
        meeting = self._pointer(job["meeting"], INTEGER(0), INTEGER)
        expected = builder.add(builder.load(self.arrivals), job["threads"])
        builder.store(expected, self.arrivals)
        builder.atomic_rmw("add", meeting, INTEGER(1), "acq_rel")
        spins = self._variable(INTEGER(0))
        with self._repeat() as leave_unless:
            leave_unless(builder.icmp_signed("<", builder.load_atomic(meeting, "acquire", 8), expected))
            builder.store(builder.add(builder.load(spins), INTEGER(1)), spins)
            with builder.if_then(builder.icmp_signed(">", builder.load(spins), INTEGER(_SPINS_BEFORE_PAUSE))):
                builder.call(builder.inttoptr(job["pause"], ir.FunctionType(INDEX, []).as_pointer()), [])

    def _of_time(self, program: Sequence[Instruction], time: Value) -> dict[int, Value]:
        """The values that are the same for all cells, worked out before the loop over them."""
        known: dict[int, Value] = {}
        for position, (code, arguments, detail) in enumerate(program):
            if code == ca.OP_CONST:
                known[position] = self.vectors.number(detail)
            elif code == ca.OP_INPUT:
                if detail == 0:
                    known[position] = self.vectors.spread(time)
            elif code != ca.OP_OUTPUT and all(argument in known for argument in arguments):
                known[position] = self.vectors.operation(code, [known[argument] for argument in arguments])
        return known

    def _evaluate(
        self, program: Sequence[Instruction], task: dict[str, Value], index: Value, known: dict[int, Value]
    ) -> list[Value]:
        values, outputs, states = dict(known), {}, self.design.states
        for position, (code, arguments, detail) in enumerate(program):
            if code == ca.OP_CONST:
                values[position] = self.vectors.number(detail)
            elif position in known:
                continue
            elif code == ca.OP_OUTPUT:
                outputs[detail] = values[arguments[0]]
            elif code == ca.OP_INPUT:
                row, slot = ("source", detail - 1) if detail <= states else ("own", detail - 1 - states)
                values[position] = self._load(task[row], slot, index)
            else:
                values[position] = self.vectors.operation(code, [values[argument] for argument in arguments])
        return [outputs[place] for place in sorted(outputs)]

    def _lane_numbers(self, first: Value) -> Value:
        vectors = self.vectors
        return self.builder.add(vectors.spread(first), ir.Constant(vectors.integers, list(range(vectors.lanes))))

    def _load(self, row: Value, slot: int, index: Value) -> Value:
        return self.builder.load(self._slot(self._offset(row, index), slot, self.vectors.doubles), align=8)

    def _store(self, value: Value, row: Value, slot: int, index: Value) -> None:
        self.builder.store(value, self._slot(self._offset(row, index), slot, value.type), align=8)

    def _slot(self, address: Value, slot: int, kind: Any = DOUBLE) -> Value:
        return self._pointer(address, INTEGER(slot * self.design.pitch), kind)

    def _pointer(self, address: Value, words: Value, kind: Any) -> Value:
        return self.builder.inttoptr(self._offset(address, words), kind.as_pointer())

    def _offset(self, address: Value, count: Value, size: int = 8) -> Value:
        return self.builder.add(address, self.builder.mul(count, INTEGER(size)))

    def _record(self, layout: "np.dtype[np.void]", address: Value) -> dict[str, Value]:
        return {
            name: self.builder.load(self._pointer(address, INTEGER(word), DOUBLE if layout[name] == "f8" else INTEGER))
            for word, name in enumerate(layout.names or ())
        }

    def _is_set(self, value: Value) -> Value:
        return self.builder.icmp_signed("!=", value, INTEGER(0))

    def _variable(self, value: Value) -> Value:
        with self.builder.goto_entry_block():
            place = self.builder.alloca(value.type)
        self.builder.store(value, place)
        return place

    @contextmanager
    def _repeat(self) -> Iterator[Any]:
        builder = self.builder
        top, done = builder.append_basic_block(), builder.append_basic_block()

        def leave_unless(condition: Value) -> None:
            onward = builder.append_basic_block()
            builder.cbranch(condition, onward, done)
            builder.position_at_end(onward)

        builder.branch(top)
        builder.position_at_end(top)
        yield leave_unless
        builder.branch(top)
        builder.position_at_end(done)

    @contextmanager
    def _loop(self, start: Value, stop: Value, stride: int = 1) -> Iterator[Value]:
        counter = self._variable(start)
        with self._repeat() as leave_unless:
            index = self.builder.load(counter)
            leave_unless(self.builder.icmp_signed("<", index, stop))
            yield index
            self.builder.store(self.builder.add(index, INTEGER(stride)), counter)
