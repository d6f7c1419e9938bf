"""Runs the search beside a live display, and turns Ctrl-C into the best plan so far."""

import signal
import time
from concurrent.futures import Future, wait
from threading import Thread

import solver
from app.cli.progress import ProgressDisplay
from solver import Instance, Options, Snapshot, Solution
from solver.faults import sequence_faults

_REFRESH_S = 0.1
_GRACE_S = 1.0


def search(instance: Instance, options: Options) -> Solution:
    """The search has a thread of its own, because neither the compiler nor a kernel can be interrupted."""
    latest: Snapshot | None = None
    interrupted_at: float | None = None
    outcome: Future[Solution] = Future()
    must_compile = not solver.kernels_are_cached(instance, options.method)

    def record(snapshot: Snapshot) -> None:
        nonlocal latest
        latest = snapshot

    def interrupt(*_: object) -> None:
        nonlocal interrupted_at
        interrupted_at = interrupted_at or time.monotonic()

    def run() -> None:
        try:
            outcome.set_result(solver.solve(instance, options, record, cancelled=lambda: interrupted_at is not None))
        except BaseException as error:
            outcome.set_exception(error)

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        with ProgressDisplay(options, must_compile) as display:
            Thread(target=run, daemon=True).start()
            while not wait([outcome], _REFRESH_S).done:
                if interrupted_at and (latest is None or time.monotonic() > interrupted_at + _GRACE_S):
                    return solver.conclude(instance, latest or _before_any_search(instance, options), "cancelled")
                display.show(latest)
        return outcome.result()
    finally:
        if not interrupted_at:  # else a second Ctrl-C would cost the plan that the first one asked for
            signal.signal(signal.SIGINT, before)


def _before_any_search(instance: Instance, options: Options) -> Snapshot:
    """The better of the orders that the user gave."""
    submitted = list(instance.tools_by_job)
    allowed = not any(sequence_faults(instance, submitted, "sequence"))
    plans = [solver.evaluate(instance, order) for order in (allowed and submitted, options.start_from) if order]
    if not plans:
        raise KeyboardInterrupt
    best = min(plans, key=lambda plan: plan.switches)
    return Snapshot(
        iteration=0,
        iterations_without_improvement=0,
        best_switches=best.switches,
        elapsed_s=0,
        baseline_switches=plans[0].switches if allowed else None,
        lower_bound=0,
        best_sequence=best.sequence,
        best_found_s=0,
        moves=0,
    )
