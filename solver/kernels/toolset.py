"""Tool sets as fixed-width bit masks that kernels keep in registers.

The width is part of an array's dtype, so each kernel is written once and compiled for each width that it meets.
"""

import operator
from collections.abc import Sequence
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

from solver.kernel_cache import width_for

ToolSets = NDArray[np.void]
ToolSet = Any  # exists only inside kernels, which join two with `|`
_WORD = ir.IntType(64)
_WIDEST_SCALAR = 2  # up to here, plain registers beat adding up a vector's lanes


def pack(masks: Sequence[int], tools: int) -> ToolSets:
    width = width_for(tools)
    packed = empty_sets(len(masks), width)
    packed.view(np.uint8)[:] = np.frombuffer(b"".join(mask.to_bytes(8 * width, "little") for mask in masks), np.uint8)
    return packed


def unpack(masks: Sequence[int], tools: int) -> NDArray[np.uint8]:
    """One row a mask, one column a tool, cells 0 or 1."""
    return np.unpackbits(
        pack(masks, tools).view(np.uint8).reshape(len(masks), -1), axis=1, count=tools, bitorder="little"
    )


def empty_sets(count: int, width: int) -> ToolSets:
    spare = np.zeros(8 * width * count + 64, np.uint8)
    start = -spare.ctypes.data % 64  # a vector that straddles two cache lines loads at half the speed
    return spare[start : start + 8 * width * count].view(np.dtype([("words", np.uint64, (width,))]))


class _ToolSetType(types.Type):  # type: ignore[misc]
    def __init__(self, width: int) -> None:
        super().__init__(name=f"ToolSet{width}")
        self.width = width

    def machine_type(self) -> Any:
        return ir.IntType(64 * self.width) if self.width <= _WIDEST_SCALAR else ir.VectorType(_WORD, self.width)


@register_model(_ToolSetType)
class _ToolSetModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _ToolSetType) -> None:
        super().__init__(manager, kind, kind.machine_type())


def _address(context: Any, builder: Any, array_type: Any, array: Any, row: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.gep(builder.bitcast(data, _element(array_type).machine_type().as_pointer()), [row])


def _element(array_type: Any) -> _ToolSetType:
    return _ToolSetType(array_type.dtype.size // 8)


@intrinsic  # type: ignore[untyped-decorator]
def load(_typing: Any, sets: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, sets, *args), align=8)

    return _element(sets)(sets, types.int64), emit


@intrinsic  # type: ignore[untyped-decorator]
def store(_typing: Any, sets: Any, row: Any, tools: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, sets, *args[:2]), align=8)
        return context.get_dummy_value()

    return types.none(sets, types.int64, _element(sets)), emit


@intrinsic  # type: ignore[untyped-decorator]
def size(_typing: Any, tools: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        def call(name: str, result: Any, value: Any) -> Any:
            kind = ir.FunctionType(result, [value.type])
            return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), [value])

        if tools.width <= _WIDEST_SCALAR:
            return builder.trunc(builder.ctpop(args[0]), _WORD)
        counts = call(f"llvm.ctpop.v{tools.width}i64", args[0].type, args[0])
        return call(f"llvm.vector.reduce.add.v{tools.width}i64", _WORD, counts)

    return types.int64(tools), emit


def _type_union(_context: Any) -> Any:
    return lambda first, second: first if isinstance(first, _ToolSetType) and first == second else None


def _emit_union(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.or_(*args)


for _operator in (operator.or_, operator.ior):
    type_callable(_operator)(_type_union)
    lower_builtin(_operator, _ToolSetType, _ToolSetType)(_emit_union)
