"""Arrays as the compiled loops see them: an address and a shape, as in C.

Numba's own arrays also carry strides and an owner, and allow negative indices. Without all that, the loops compile and
run faster. A view has `len` and `shape`, and takes whole numbers from 0 as indices. Fewer indices than axes give a
smaller view. As in Numba, no bounds are checked. This uses Numba's interface for extensions.
"""

import operator
from collections.abc import Sequence
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, make_attribute_wrapper, models, register_model, type_callable


class View(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any, ndim: int) -> None:
        self.dtype, self.ndim = dtype, ndim
        super().__init__(f"View({dtype}, {ndim})")

    def indexed(self, index: Any) -> Any:
        """The type of `view[index]`, or None if that is not allowed."""
        indices = list(index) if isinstance(index, types.BaseTuple) else [index]
        if len(indices) > self.ndim or any(types.unliteral(each) != types.intp for each in indices):
            return None
        return View(self.dtype, self.ndim - len(indices)) if len(indices) < self.ndim else self.dtype


class _Layout(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: View) -> None:
        members = [("data", types.CPointer(kind.dtype)), ("shape", types.UniTuple(types.intp, kind.ndim))]
        super().__init__(manager, kind, members)


def with_views(kind: Any) -> Any:
    """The type with a view for each array, those in named tuples included."""
    if isinstance(kind, types.BaseNamedTuple):
        return types.NamedTuple([with_views(member) for member in kind], kind.instance_class)
    if isinstance(kind, types.Array) and kind.layout != "C":
        raise TypeError("A kernel takes only contiguous arrays.")
    return View(kind.dtype, kind.ndim) if isinstance(kind, types.Array) else kind


def viewed(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """The LLVM value that has the type `with_views(kind)`."""
    wanted = with_views(kind)
    if wanted == kind:
        return value
    if isinstance(wanted, View):
        array = context.make_array(kind)(context, builder, value)
        return _view(context, builder, wanted, array.data, cgutils.unpack_tuple(builder, array.shape))
    members = zip(kind, cgutils.unpack_tuple(builder, value, len(kind)), strict=True)
    return context.make_tuple(builder, wanted, [viewed(context, builder, *member) for member in members])


def _view(context: Any, builder: Any, kind: View, data: Any, shape: Sequence[Any]) -> Any:
    view = builder.insert_value(context.get_constant_undef(kind), data, 0)
    for axis, length in enumerate(shape):
        view = builder.insert_value(view, length, [1, axis])
    return view


def _located(builder: Any, signature: Any, arguments: Any) -> tuple[Any, list[Any]]:
    """The address of `view[index]`, and its shape."""
    (kind, index_kind), (view, index) = signature.args[:2], arguments[:2]
    shape = [builder.extract_value(view, [1, axis]) for axis in range(kind.ndim)]
    indices = cgutils.unpack_tuple(builder, index) if isinstance(index_kind, types.BaseTuple) else [index]
    offset = indices[0]
    for axis in range(1, kind.ndim):
        offset = builder.mul(offset, shape[axis], flags=["nsw"])
        if axis < len(indices):
            offset = builder.add(offset, indices[axis], flags=["nsw"])
    return builder.gep(builder.extract_value(view, 0), [offset], inbounds=True), shape[len(indices) :]


def _read(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    address, shape = _located(builder, signature, arguments)
    return _view(context, builder, signature.return_type, address, shape) if shape else builder.load(address)


def _write(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    value = context.cast(builder, arguments[2], signature.args[2], signature.args[0].dtype)
    builder.store(value, _located(builder, signature, arguments)[0])
    return context.get_dummy_value()


def _type_of_writing(view: Any, index: Any, _: Any) -> Any:
    return types.void if isinstance(view, View) and view.indexed(index) == view.dtype else None


register_model(View)(_Layout)
make_attribute_wrapper(View, "shape", "shape")
type_callable(len)(lambda _: lambda view: types.intp if isinstance(view, View) else None)
type_callable(operator.getitem)(lambda _: lambda view, index: view.indexed(index) if isinstance(view, View) else None)
type_callable(operator.setitem)(lambda _: _type_of_writing)
lower_builtin(len, View)(lambda _, builder, __, arguments: builder.extract_value(arguments[0], [1, 0]))
lower_builtin(operator.getitem, View, types.Any)(_read)
lower_builtin(operator.setitem, View, types.Any, types.Any)(_write)
