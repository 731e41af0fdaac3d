"""All that we do with Numba's private parts. It only saves time.

Any of it may fail with another version of Numba. So nothing here is imported before it is used, and `calling` compiles
in the plain way after any exception.
"""

import pickle
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

# For each of Numba's libraries, the subroutines that have been put into it.
_included: WeakKeyDictionary[Any, dict[Any, Any]] = WeakKeyDictionary()


def disk_cache(function: Callable[..., Any]) -> Any:
    """Numba's cache for this function, but safe against damage and against changes to the subroutines."""
    from numba.core.caching import FunctionCache, IndexDataCacheFile

    class ForgivingCache(FunctionCache):  # type: ignore[misc]
        """A damaged or read-only cache only costs the time to compile."""

        def load_overload(self, *arguments: Any) -> Any:
            try:
                return super().load_overload(*arguments)
            except Exception:  # Unpickling can raise anything.
                with suppress(Exception):
                    self.flush()
                return None

        def save_overload(self, *arguments: Any) -> None:
            with suppress(Exception):
                super().save_overload(*arguments)

        def is_filled(self) -> bool:
            with suppress(Exception):
                return bool(self._cache_file._load_index())
            return False

    class CheckedFile(IndexDataCacheFile):  # type: ignore[misc]
        """Damage within the machine code would unpickle well, and crash later. A checksum catches it."""

        def _save_data(self, name: str, data: Any) -> None:
            payload = self._dump(data)
            super()._save_data(name, (zlib.crc32(payload), payload))

        def _load_data(self, name: str) -> Any:
            checksum, payload = super()._load_data(name)
            return pickle.loads(payload) if zlib.crc32(payload) == checksum else None

    made = ForgivingCache(function)
    # Were one of these renamed, ours would be passed over in silence, and stale or damaged code could run.
    for owner, name in ((made, "_cache_file"), (IndexDataCacheFile, "_save_data"), (IndexDataCacheFile, "_load_data")):
        getattr(owner, name)
    stamp = _stamp(Path(function.__code__.co_filename).parent)
    made._cache_file = CheckedFile(made.cache_path, made._impl.filename_base, stamp)
    return made


@cache
def _stamp(folder: Path) -> list[int]:
    """Numba looks only at a kernel's own file. But the subroutines beside it, and how we compile, count too."""
    sources = [source for path in sorted(folder.glob("*.py")) if b"_equations.calling" in (source := path.read_bytes())]
    sources += [Path(__file__).with_stem(name).read_bytes() for name in ("calling", "shortcuts", "views")]
    return [zlib.crc32(source) for source in sources]


def compile_quickly(dispatcher: Any, signature: Any, stored: Any) -> None:
    """Load the code from the cache `stored`, if there is one, or else compile and save it."""
    from numba.core.codegen import CPUCodeLibrary
    from numba.core.compiler_lock import global_compiler_lock
    from numba.core.errors import termcolor
    from numba.core.types.functions import BaseFunction

    def only_lay_out(library: Any, module: Any) -> None:
        module.data_layout = library._codegen._data_layout

    if stored is not None:
        dispatcher._cache = stored
    # Under the lock, no other thread's compiling meets these replacements.
    with global_compiler_lock, ExitStack() as stack:
        # Numba optimises each function alone, and then once more with the rest.
        stack.enter_context(_replaced(CPUCodeLibrary, "_optimize_functions", only_lay_out))
        stack.enter_context(_replaced(BaseFunction, "get_call_type", _remembering(BaseFunction.get_call_type)))
        # Each overload that does not fit gets a coloured message, which nobody reads.
        stack.enter_context(_replaced(type(termcolor()), "errmsg", lambda _, message: message))
        dispatcher.compile(signature)


@contextmanager
def _replaced(owner: type, name: str, method: Callable[..., Any]) -> Iterator[None]:
    before = getattr(owner, name)
    setattr(owner, name, method)
    try:
        yield
    finally:
        setattr(owner, name, before)


def _remembering(resolve: Callable[..., Any]) -> Callable[..., Any]:
    """Numba tries dozens of overloads for every operator that it meets, however often it has met the same types."""
    remembered = cache(lambda function, context, kinds: resolve(function, context, kinds, {}))

    def get_call_type(function: Any, context: Any, kinds: Any, keywords: Any) -> Any:
        return resolve(function, context, kinds, keywords) if keywords else remembered(function, context, tuple(kinds))

    return get_call_type


def call_included(context: Any, builder: Any, function: Callable[..., Any], signature: Any, arguments: Any) -> Any:
    """Emit a call of `function`, whose code goes straight into the library that is being made.

    Numba would make machine code of it at once, and again within each of its callers in turn.
    """
    from numba.core import compiler

    library = context.active_code_library
    known = _included.setdefault(library, {})
    if (function, signature) not in known:
        flags = compiler.Flags()
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = flags.no_rewrites = True
        flags.error_model, flags.nrt = "numpy", False
        description = compiler.compile_extra(
            context.typing_context, context, function, signature.args, signature.return_type, flags, {}, library
        ).fndesc
        library.get_function(description.llvm_func_name).linkage = "linkonce_odr"  # It goes if it is inlined.
        known[function, signature] = description
    return context.call_internal(builder, known[function, signature], signature, arguments)


def address_of(dispatcher: Any) -> int:
    """That of the wrapper which C would call."""
    (result,) = dispatcher.overloads.values()
    if not (address := result.library.get_pointer_to_function(result.fndesc.llvm_cfunc_wrapper_name)):
        raise LookupError("Numba made no wrapper for C.")
    return int(address)
