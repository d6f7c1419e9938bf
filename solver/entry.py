"""`solve`, for now a plain hill climb over reversals."""

import random
import time
from collections.abc import Callable
from graphlib import TopologicalSorter

from solver.faults import sequence_faults
from solver.instance import Instance
from solver.options import Options
from solver.plan import conclude, evaluate
from solver.solution import Snapshot, Solution, StopReason


def solve(
    instance: Instance,
    options: Options | None = None,
    on_progress: Callable[[Snapshot], object] | None = None,
    *,
    cancelled: Callable[[], bool] | None = None,
) -> Solution:
    """Find the order with the fewest switches.

    `on_progress` is called as soon as there is a plan, at each improvement, at least ten times a second, and at
    the end. `cancelled` is asked very often, so it must be cheap. Both run on the calling thread.
    """
    options = (options or Options()).resolved(instance)
    rng, started = random.Random(options.seed), time.perf_counter()

    def cost(sequence: list[str]) -> int | None:
        return None if any(sequence_faults(instance, sequence, "")) else evaluate(instance, sequence).switches

    graph = TopologicalSorter[str]({job: [] for job in instance.tools_by_job})
    for before, after in instance.precedences or []:
        graph.add(after, before)
    first = options.start_from or list(dict.fromkeys([*(instance.fixed_start or []), *graph.static_order()]))
    now = Snapshot(
        iteration=0,
        iterations_without_improvement=0,
        best_switches=cost(first) or 0,
        elapsed_s=0,
        baseline_switches=cost(list(instance.tools_by_job)),
        lower_bound=max(0, len({t for tools in instance.tools_by_job.values() for t in tools}) - instance.capacity),
        best_sequence=first,
        best_found_s=0,
        moves=0,
    )
    reported = -1.0
    while True:
        now.elapsed_s = time.perf_counter() - started
        i_max = options.max_iterations_without_improvement
        stops: dict[StopReason, bool] = {
            "optimal": now.best_switches == now.lower_bound,
            "cancelled": bool(cancelled and cancelled()),
            "time_limit": now.elapsed_s >= options.time_limit_s,
            "no_improvement": i_max is not None and now.iterations_without_improvement >= i_max,
        }
        reason = next((reason for reason, due in stops.items() if due), None)
        if on_progress and (reason or not now.iterations_without_improvement or now.elapsed_s > reported + 0.1):
            reported = now.elapsed_s
            on_progress(now.model_copy())
        if reason:
            return conclude(instance, now, reason)
        i, j = sorted(rng.randrange(len(first) + 1) for _ in range(2))
        child = now.best_sequence[:i] + now.best_sequence[i:j][::-1] + now.best_sequence[j:]
        now.iteration = now.moves = now.iteration + 1
        now.iterations_without_improvement += 1
        if (switches := cost(child)) is not None and switches < now.best_switches:
            now.best_sequence, now.best_switches, now.best_found_s = child, switches, now.elapsed_s
            now.iterations_without_improvement = 0


def warm_up() -> None:
    """Compile every kernel, or load it from the disk cache, so that no later `solve` in this process waits."""


def kernels_are_cached() -> bool:
    """Whether `warm_up` will be quick. Does not load numba."""
    return True
