"""Tables with a row for each set of jobs. Each is filled in order, a range of rows at a call."""

from typing import Any

import numpy as np
from numba import njit

from solver.kernels.bits import popcount, trailing_zeros
from solver.kernels.exact_levels import missing

_MAX_COST = 2**14 - 1  # two of them add up within 16 bits, and a lower bound may be rounded down


@njit(cache=True, nogil=True, _nrt=False)  # type: ignore[untyped-decorator]
def fill_sizes(words: Any, unions: Any, sizes: Any, start: int, stop: int) -> None:
    """`sizes[jobs]` is the number of tools that `jobs` need. `unions[j]` is the last union whose lowest job is `j`."""
    for jobs in range(max(start, 1), stop):
        lowest = trailing_zeros(np.uint64(jobs))
        others = unions[trailing_zeros(np.uint64(jobs & jobs - 1 | 1 << len(words)))]
        union, own, size = unions[lowest], words[lowest], 0
        for word in range(len(own)):
            union[word] = others[word] | own[word]
            size += popcount(union[word])
        sizes[jobs] = size


@njit(cache=True, nogil=True, _nrt=False)  # type: ignore[untyped-decorator]
def fill_triples(needs: Any, sizes: Any, capacity: int, triples: Any) -> None:
    """`triples[b, c, a]` is the cost of the jobs `a, b, c` in this order; so `triples[b, b, a]` is that of `a, b`."""
    for b in range(len(needs)):
        for c in range(len(needs)):
            for a in range(len(needs)):
                first = max(0, missing(sizes, 0, needs[a] | needs[b]) - capacity)
                second = max(0, missing(sizes, 0, needs[b] | needs[c]) - capacity)
                whole = missing(sizes, 0, needs[a] | needs[b] | needs[c]) - capacity
                triples[b, c, a] = min(max(first + second, whole), _MAX_COST)


@njit(cache=True, nogil=True, _nrt=False)  # type: ignore[untyped-decorator]
def fill_suffixes(
    needs: Any, before: Any, sizes: Any, capacity: int, triples: Any, via: Any, suffixes: Any, start: int, stop: int
) -> None:
    """`suffixes[left, a]` is a lower bound on the cost of job `a` and then the jobs `left` in any allowed order."""
    for left in range(start, stop):
        row, live, possible = suffixes[left], 0, True
        for a in range(len(row)):
            row[a] = _MAX_COST if left else 0
        for job in range(len(needs)):
            if left >> job & 1:
                live |= needs[job]
            elif before[job] & left:
                possible = False
        seconds = left if possible else 0
        while seconds:
            b = trailing_zeros(np.uint64(seconds))
            seconds &= seconds - 1
            if before[b] & left:
                continue
            thirds = rest = left ^ 1 << b
            for a in range(len(via)):
                via[a] = _MAX_COST if rest else 0
            while thirds:
                c = trailing_zeros(np.uint64(thirds))
                thirds &= thirds - 1
                if not before[c] & rest:
                    triple, after_c = triples[b, c], suffixes[rest ^ 1 << c, c]
                    for a in range(len(via)):
                        via[a] = min(via[a], np.int16(triple[a] + after_c))
            pair, after_b = triples[b, b], suffixes[rest, b]
            for a in range(len(via)):
                row[a] = min(row[a], max(via[a], np.int16(pair[a] + after_b)))
        for a in range(len(needs)):
            row[a] = min(max(row[a], missing(sizes, 0, live | needs[a]) - capacity), _MAX_COST)
