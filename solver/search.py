"""One run, from an instance to its solution. Importing this loads numba."""

import time
from collections.abc import Callable

import numpy as np

from solver.bounds import lower_bound
from solver.genetic import evolve
from solver.instance import Instance
from solver.kernel_cache import builds_for
from solver.kernels.tape import new_tape, write
from solver.kernels.toolset import pack
from solver.loading import load_kernels
from solver.machine import usable_cores
from solver.method import Method
from solver.numbering import Numbering
from solver.options import Options
from solver.paper import Paper
from solver.plan import conclude
from solver.prover import Prover
from solver.reduction import Reduction
from solver.solution import Snapshot, Solution
from solver.tracker import Stop, Tracker
from solver.tuned import Tuned
from solver.tuning import Tuning


def run(
    instance: Instance,
    options: Options,
    on_progress: Callable[[Snapshot], object] | None = None,
    cancelled: Callable[[], bool] | None = None,
    tuning: Tuning = Tuning(),  # noqa: B008 - frozen
) -> Solution:
    started = time.perf_counter()
    options = options.resolved(instance)
    options = options.model_copy(update={"threads": min(options.threads, usable_cores())})
    numbering = Numbering(instance)
    tuned = options.method == "tuned"
    loading = time.perf_counter()
    for build in builds_for(options.method, numbering.problem.tools):
        load_kernels(build)
    started += time.perf_counter() - loading  # the compiler's time is not the search's

    reduction = Reduction(numbering.problem, enabled=tuned and tuning.reduces)
    problem = reduction.problem
    start = _starting_point(instance, options, numbering, lower_bound(problem))
    tracker = Tracker(
        start,
        lambda order: numbering.sequence(reduction.expand(order)),
        started=started,
        deadline=started + max(options.time_limit_s / 2, options.time_limit_s - _planning_time(instance)),
        patience=options.max_iterations_without_improvement,
        on_progress=on_progress,
        cancelled=cancelled,
    )
    try:
        tracker.watch()
        method: Method = Tuned(problem, tuning) if tuned else Paper(problem, options)
        known = reduction.reduce(numbering.order(options.start_from)) if options.start_from else None
        evolve(problem, options, method, known, tracker, Prover(problem, tracker) if tuned else None)
    except Stop as stop:
        tracker.report()
        solution = conclude(instance, tracker.snapshot(), stop.reason)
        solution.stats.solve_s = time.perf_counter() - started
        return solution
    raise AssertionError("the search only ends by Stop")


def _starting_point(instance: Instance, options: Options, numbering: Numbering, bound: int) -> Snapshot:
    problem, submitted = numbering.problem, list(instance.tools_by_job)
    tape = new_tape(pack([*problem.needs, 0], problem.tools), problem.capacity)
    orders = [problem.repaired(numbering.order(submitted))]
    if options.start_from:
        orders.append(numbering.order(options.start_from))
    costs = [write(tape, np.array(order, np.int32)) for order in orders]
    best = len(orders) - 1 if costs[-1] <= costs[0] else 0
    return Snapshot(
        iteration=0,
        iterations_without_improvement=0,
        best_switches=costs[best],
        elapsed_s=0,
        baseline_switches=costs[0] if numbering.sequence(orders[0]) == submitted else None,
        lower_bound=bound,
        best_sequence=numbering.sequence(orders[best]),
        best_found_s=0,
        moves=0,
    )


def _planning_time(instance: Instance) -> float:
    """About the seconds that writing out the plan will take: over one for the largest instances."""
    return sum(2e-7 * instance.capacity + 6e-7 * len(tools) for tools in instance.tools_by_job.values())
