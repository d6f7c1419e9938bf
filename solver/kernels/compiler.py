"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])
# Kernels never allocate, so they can do without reference counts, which would dominate the inner loops.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: _Function) -> _Function:
    """Compile a function that Python calls, and keep it in the disk cache."""
    return cast(_Function, numba.njit(cache=True, **_OPTIONS)(function))


def inlined(function: _Function) -> _Function:
    """Compile a function that only kernels call: passing it their arrays would cost more than it does."""
    return cast(_Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))


def spliced(function: _Function) -> _Function:
    """`inlined`, for a large function with one caller: compiled only as a part of that caller, which saves seconds."""
    return cast(_Function, numba.njit(inline="always", **_OPTIONS)(function))
