"""Lower bounds that cost next to nothing. docs/proofs.md says why they hold."""

from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from solver.kernels.exact_neighbours import SCALE, bound_by_pairs, bound_by_triples, fill_pairs, fill_triples
from solver.problem import Problem

# A bound on some of the jobs holds for all of them, so only this many of the largest are looked at.
_MAX_PAIR_JOBS = 2000
_MAX_TRIPLE_JOBS = 100


def lower_bound(problem: Problem) -> int:
    """No order that `problem` allows has fewer switches."""
    pinned, capacity = problem.needs[: problem.pinned], problem.capacity
    all_at_once = reduce(or_, problem.needs[problem.pinned :], 0)
    by_tools = _switches((0, *pinned, all_at_once), capacity)
    rest = sorted(problem.needs[max(0, problem.pinned - 1) :], key=int.bit_count, reverse=True)
    if len(rest) < 3 or sum(need.bit_count() for need in rest[:3]) <= capacity:
        return by_tools
    by_neighbours = _by_triples(rest[:_MAX_TRIPLE_JOBS], capacity)
    if len(rest) > _MAX_TRIPLE_JOBS and rest[0].bit_count() + rest[1].bit_count() > capacity:
        by_neighbours = max(by_neighbours, _by_pairs(rest[:_MAX_PAIR_JOBS], capacity))
    return max(by_tools, _switches((0, *pinned), capacity) + by_neighbours)


def as_words(sets: Sequence[int]) -> Any:
    """A row of 64-bit words for each set."""
    width = max(sets).bit_length() // 64 + 1
    data = bytearray().join(members.to_bytes(8 * width, "little") for members in sets)
    return np.frombuffer(data, np.uint64).reshape(len(sets), width)


def _switches(needs: tuple[int, ...], capacity: int) -> int:
    return Problem(needs, capacity).switches(range(len(needs)))


def _pair_costs(needs: list[int], capacity: int) -> tuple[Any, Any]:
    words = as_words([*needs, 0])
    pairs = np.empty((len(words), len(words)), np.int32)
    fill_pairs(words, capacity, pairs)
    return words, pairs


def _by_pairs(needs: list[int], capacity: int) -> int:
    _, pairs = _pair_costs(needs, capacity)
    first_step = int(pairs[0, 1:].max()) // 8
    return _whole_switches(bound_by_pairs(pairs, first_step, *np.zeros((2, len(pairs)), np.int32)))


def _by_triples(needs: list[int], capacity: int) -> int:
    words, pairs = _pair_costs(needs, capacity)
    triples = np.zeros((len(words), *pairs.shape), np.int32)
    fill_triples(words, capacity, pairs, triples)
    return _whole_switches(bound_by_triples(triples, np.zeros_like(pairs), *np.zeros((2, *pairs.shape), np.int64)))


def _whole_switches(doubled: int) -> int:
    return -(-doubled // (2 * SCALE))


def warm_up() -> None:
    """Compile the kernels, or load them from the disk cache."""
    _by_pairs([1, 2, 4], 1)
    _by_triples([1, 2, 4], 1)
