"""The optimisation library. Importing it does not load numba; `solve` and `warm_up` do."""

from solver.entry import kernels_are_cached, solve, warm_up
from solver.instance import Instance, Job
from solver.options import Options
from solver.plan import conclude, evaluate
from solver.solution import Plan, Progress, Snapshot, Solution, Stats, Step, StopReason

__all__ = [
    "Instance",
    "Job",
    "Options",
    "Plan",
    "Progress",
    "Snapshot",
    "Solution",
    "Stats",
    "Step",
    "StopReason",
    "conclude",
    "evaluate",
    "kernels_are_cached",
    "solve",
    "warm_up",
]
