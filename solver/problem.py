"""The instance as the search sees it: numbered jobs, and tool sets as bit masks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """An order is a permutation of the jobs `0..n-1`; it starts with an empty magazine.

    The first `pinned` jobs keep their places. That stands for `fixed_start`, and for `initial_magazine` too,
    which is a job 0 that needs just those tools. Permanent tools are part of every other job.
    """

    needs: tuple[int, ...]
    capacity: int
    pinned: int = 0
    precedences: tuple[tuple[int, int], ...] = ()  # only between jobs that are not pinned

    def __len__(self) -> int:
        return len(self.needs)

    @property
    def reversible(self) -> bool:
        """Whether the reverse of an order is an order too; it then costs the same."""
        return not self.pinned and not self.precedences

    def switches(self, order: Sequence[int]) -> int:
        """The KTNS count of `order`, by the chain recurrence of docs/kernel.md."""
        needs = [self.needs[job] for job in order]
        cost = [0] * len(needs)
        origin = 0
        for end in range(1, len(needs)):
            union, best = needs[end], -self.capacity - 1
            for start in range(end - 1, origin - 1, -1):
                union |= needs[start]
                if (value := cost[start] + union.bit_count() - self.capacity) > best:
                    best, origin = value, start
            cost[end] = max(cost[end - 1], best)
        return cost[-1]
