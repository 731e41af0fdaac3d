"""The loops that Numba compiles. They call a `NativeFunction` by address, so that one cached kernel serves every model.

A kernel is called from Python, and a subroutine from compiled code. Both see arrays as the simpler `views`. They
allocate nothing, and use neither array expressions nor `x ** 2`, since Numba would compile each of those as a function
of its own. Their annotations give the types: `Floats` has one axis, and `Annotated[Floats, 2]` two.
"""

import gc
import multiprocessing
import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache, cached_property, wraps
from importlib import import_module
from typing import Annotated, Any, Generic, ParamSpec, TypeVar, get_args, get_origin, get_type_hints

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, type_callable

from castd._base import workers
from castd._base.arrays import Floats
from castd._base.errors import ComputationError
from castd._equations import shortcuts
from castd._equations.views import View, viewed, with_views

Function = TypeVar("Function", bound=Callable[..., Any])
Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Matrix = Annotated[Floats, 2]
Stack = Annotated[Floats, 3]  # Of matrices.

_PLAIN = {type(None): types.void, bool: types.boolean, int: types.int64, float: types.float64}
_MANY_OBJECTS = 100_000
_LOCK = threading.RLock()


class Kernel(Generic[Arguments, Value]):
    """Compiled when it is first needed, and kept on disk if there is a place for it."""

    def __init__(self, function: Callable[Arguments, Value]) -> None:
        self._function = subroutine(function)
        *self._kinds, self._result = map(_numba_type, get_type_hints(function, include_extras=True).values())
        self._compiled: Any = None
        self._helper: workers.Pool | None = None

        def entry(arguments: Any) -> Any:
            return function(*arguments)  # type: ignore[call-arg]

        entry.__qualname__ = function.__qualname__  # Numba names the machine code by it.
        self._entry = entry

    def __call__(self, *arguments: Arguments.args, **_: Arguments.kwargs) -> Value:
        result: Value = (self._compiled or self.prepare())(arguments)
        return result

    def compile_meanwhile(self) -> None:
        """Let a second process fill the cache, if it is empty, while this one does something else."""
        with _LOCK:
            if self._compiled or self._helper or self._cache is None or self._cache.is_filled() or _is_worker():
                return
            if workers.worker_count(None) > 1:
                _announce()
                with suppress(ComputationError):
                    helper = workers.Processes(_prepare, 1, None)
                    helper.submit(0, (self._function.__module__, self._function.__name__))
                    self._helper = helper

    def prepare(self) -> Any:
        with _LOCK, _without_collecting():
            if helper := self._helper:
                self._helper = None
                with closing(helper), suppress(Exception):  # Whatever it did not do is done here.
                    helper.take()
            if self._compiled is None:
                if self._cache is None or not self._cache.is_filled():
                    _announce()
                try:
                    self._compiled = self._quickly()
                except Exception:
                    self._compiled = self._plainly()
            return self._compiled

    @cached_property
    def _cache(self) -> Any:
        with suppress(Exception):
            return shortcuts.disk_cache(self._function)
        return None

    def _quickly(self) -> Any:
        compiled = numba.njit(nogil=True, no_cfunc_wrapper=True, _nrt=False)(self._entry)
        shortcuts.compile_quickly(compiled, (types.Tuple(self._kinds),), self._cache)
        return compiled

    def _plainly(self) -> Any:
        return numba.njit(nogil=True)(self._entry)


class Part(Kernel[Arguments, Value]):
    """A large subroutine that is compiled apart from its caller, so that two processes can share the work.

    `prepare` gives its address, and compiled code calls it as `caller(address, arguments)`.
    """

    def __init__(self, function: Callable[Arguments, Value]) -> None:
        super().__init__(function)
        self._signature = self._result(types.Tuple([with_views(kind) for kind in self._kinds]))

        def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
            return _call_at(builder, given[0], context.get_value_type(self._result), given[1:])

        typed = self._result(types.int64, *self._signature.args)
        self.caller: Callable[[int, Any], Value] = intrinsic(lambda _, address, arguments: (typed, generate))

    def _quickly(self) -> int:
        self._code = numba.njit(no_cpython_wrapper=True, _nrt=False)(self._entry)
        shortcuts.compile_quickly(self._code, self._signature.args, self._cache)
        return shortcuts.address_of(self._code)

    def _plainly(self) -> int:
        self._code = numba.cfunc(self._signature)(self._entry)
        return int(self._code.address)


def prepare_both(first: Kernel[..., Any], second: Kernel[..., Any]) -> None:
    """One in this process and the other in a second, if both have to be compiled."""
    with _LOCK:
        if first._helper:
            first, second = second, first
        second.compile_meanwhile()
        first.prepare()
        second.prepare()


def subroutine(function: Function) -> Function:
    result = _numba_type(get_type_hints(function)["return"])
    plain = cache(lambda: numba.njit(error_model="numpy")(function))

    def generate(context: Any, builder: Any, given: Any, values: Any) -> Any:
        signature = result(*map(with_views, given.args))
        arguments = [viewed(context, builder, *pair) for pair in zip(given.args, values, strict=True)]
        try:
            return shortcuts.call_included(context, builder, function, signature, arguments)
        except Exception:
            kind = numba.typeof(plain())
            inferred = kind.get_call_type(context.typing_context, signature.args, {})
            value = context.get_function(kind, inferred)(builder, arguments)
            return context.cast(builder, value, inferred.return_type, result)

    type_callable(function)(lambda _: wraps(function)(lambda *_: result))
    lower_builtin(function, types.VarArg(types.Any))(generate)
    return function


def _numba_type(hint: Any) -> Any:
    hint, axes = get_args(hint) if get_origin(hint) is Annotated else (hint, 1)
    if hint in _PLAIN:
        return _PLAIN[hint]
    if get_origin(hint) is tuple:
        return types.Tuple([_numba_type(member) for member in get_args(hint)])
    if get_origin(hint) is None:
        return types.NamedTuple([*map(_numba_type, get_type_hints(hint, include_extras=True).values())], hint)
    entry = get_args(hint)[-1]  # NumPy's versions differ in whether it is wrapped in a dtype.
    return types.Array(numba.from_dtype(np.dtype(*get_args(entry) or [entry])), axes, "C")


def _prepare(module: str, name: str) -> None:
    getattr(import_module(module), name).prepare()


def _is_worker() -> bool:
    """Whether this is a process of our own pool, or of one such as Dask's."""
    return multiprocessing.parent_process() is not None or any(workers.__name__ in word for word in sys.orig_argv)


@cache
def _announce() -> None:
    if sys.stderr is not None and sys.stderr.isatty() and not _is_worker():
        # This covers any progress bar, which then draws itself anew on the next line.
        line = "castd: compiling its solvers, which takes a few seconds."
        print("\r" + line.ljust(shutil.get_terminal_size().columns - 1), file=sys.stderr, flush=True)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Compiling makes millions of objects that stay alive, and the garbage collector would keep going through them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
                # This moves them all to the oldest generation at once, unexamined.
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def _call_at(builder: Any, address: Any, result: Any, arguments: Any) -> Any:
    shape = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(builder.inttoptr(address, shape.as_pointer()), arguments)


def _call(_: Any, address: Any, *kinds: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        places = ([place, 0] if isinstance(kind, View) else place for place, kind in enumerate(kinds))
        _call_at(builder, given[0], ir.VoidType(), [builder.extract_value(given[1], place) for place in places])
        return context.get_dummy_value()

    return types.void(types.int64, types.StarArgTuple.from_types(kinds)), generate


# call(address, ...) calls a C function that returns nothing. Arrays go as pointers.
call: Callable[..., None] = intrinsic(_call)
