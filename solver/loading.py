"""Compiles kernels, or loads them from the disk cache, by running them on a tiny problem."""

import functools
from random import Random

from solver import exact, kernel_cache
from solver.method import Method, Pupil
from solver.options import MethodName, Options
from solver.paper import Paper
from solver.problem import Problem
from solver.tuned import Tuned
from solver.tuning import Tuning


@functools.cache
def load_kernels(name: MethodName, width: int) -> None:
    problem = Problem((0b011, 0b101, 0b110, 1 << 64 * width - 1), capacity=2)
    method: Method = Paper(problem, Options())
    if name == "tuned":
        method = Tuned(problem, Tuning(greedy_from=0, lists_from=0))
        exact.warm_up()
    list(method.educator().educate(Pupil(method.founder(Random(0)), seed=0, iteration=0, target=0)))
    kernel_cache.receipt(name, width).touch()
