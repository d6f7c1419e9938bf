"""The exact search, which proves an order optimal or finds a better one. docs/proofs.md says why it is right."""

from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from solver.kernels import exact as kernel
from solver.problem import Problem

_MAX_JOBS = 18


class ExactSearch:
    """A search that runs in slices. `lower_bound` is what it has proved, and `order` the best that it has found."""

    def __init__(self, problem: Problem, lower_bound: int) -> None:
        self.lower_bound = lower_bound
        self.order: list[int] | None = None
        self.hopeless = len(problem) > _MAX_JOBS
        self._problem = problem
        self._arguments: tuple[Any, ...] = ()

    def advance(self, upper_bound: int, work: int) -> None:
        """Search for about `work` times 10 ns for an order with fewer than `upper_bound` switches."""
        if self.hopeless or self.lower_bound >= upper_bound:
            return
        if not self._arguments:
            self._prepare()
        state = self._state
        state[kernel.TARGET] = min(state[kernel.TARGET], upper_bound)
        state[kernel.FOUND] = -1
        kernel.search(*self._arguments, work)
        if state[kernel.FOUND] >= 0:
            self.order = self._order.tolist()
        if state[kernel.DEPTH] < 0:
            self.lower_bound = int(state[kernel.TARGET])

    def _prepare(self) -> None:
        problem, jobs = self._problem, len(self._problem)
        unions = [0]
        for need in problem.needs:
            unions += [union | need for union in unions]
        sizes = np.array([union.bit_count() for union in unions], np.int32)
        before = np.array([(1 << min(job, problem.pinned)) - 1 for job in range(jobs)], np.int64)
        for first, second in problem.precedences:
            before[second] |= 1 << first
        self._state = np.array([0, kernel.INFINITE, 1, -1], np.int64)
        self._order = np.zeros(jobs, np.int64)
        frames = np.zeros((jobs + 1, 6), np.int64)
        everything = (1 << jobs) - 1
        frames[0] = everything, everything, 1, everything, kernel.INFINITE, 0
        sets, values = np.zeros((2, jobs + 1, jobs + 2), np.int64)
        values[0, 0] = -problem.capacity
        heads, arena = np.zeros(1 << jobs, np.int64), np.empty(1 << 24, np.int64)
        needs = 1 << np.arange(jobs)
        self._arguments = (
            needs,
            before,
            sizes,
            problem.capacity,
            self._state,
            frames,
            sets,
            values,
            heads,
            arena,
            self._order,
        )
        if reduce(or_, problem.needs).bit_count() <= problem.capacity:
            self.hopeless = True


def warm_up() -> None:
    """Load the kernels."""
    ExactSearch(Problem((1, 2), 1), 0).advance(2, 1000)
