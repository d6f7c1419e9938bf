"""The library's entry points. They load numba only when they need it."""

from collections.abc import Callable
from itertools import product
from typing import get_args

from solver import kernel_cache
from solver.instance import Instance
from solver.numbering import Numbering
from solver.options import MethodName, Options
from solver.solution import Snapshot, Solution

_EVERY_BUILD = list(product(get_args(MethodName), kernel_cache.WIDTHS))


def solve(
    instance: Instance,
    options: Options | None = None,
    on_progress: Callable[[Snapshot], object] | None = None,
    *,
    cancelled: Callable[[], bool] | None = None,
) -> Solution:
    """Find the order with the fewest switches. Raises `ValidationError` if the options do not suit the instance.

    `on_progress` is called as soon as there is a plan, at each improvement, at least ten times a second, and at
    the end. `cancelled` is asked very often, so it must be cheap. Both run on the calling thread.
    """
    from solver.search import run

    return run(instance, options or Options(), on_progress, cancelled)


def warm_up() -> None:
    """Compile every kernel, or load it from the disk cache, so that no later `solve` in this process waits."""
    from solver.loading import load_kernels

    for method, width in _EVERY_BUILD:
        load_kernels(method, width)


def kernels_are_cached(instance: Instance | None = None, method: MethodName = "tuned") -> bool:
    """Whether `warm_up` can do without the compiler; or, given an instance, whether `solve` can."""
    builds = [(method, kernel_cache.width_for(Numbering(instance).problem.tools))] if instance else _EVERY_BUILD
    return all(kernel_cache.receipt(*build).exists() for build in builds)
