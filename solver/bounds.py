"""Lower bounds that cost next to nothing. docs/proofs.md says why they hold."""

from functools import reduce
from operator import or_

from solver.problem import Problem


def lower_bound(problem: Problem) -> int:
    """No order that `problem` allows has fewer switches."""
    rest = reduce(or_, problem.needs[problem.pinned :], 0)
    needs = (0, *problem.needs[: problem.pinned], rest)
    return Problem(needs, problem.capacity).switches(range(len(needs)))
