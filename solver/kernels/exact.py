"""The depth-first search over prefixes."""

from typing import Any

import numpy as np
from numba import njit

from solver.kernels.bits import popcount, trailing_zeros

DEPTH, TARGET, USED, FOUND = range(4)
LEFT, LIVE, LEVELS, TODO, BOUND, JOB = range(6)
INFINITE = 1 << 30


@njit(cache=True, nogil=True)  # type: ignore[untyped-decorator]
def missing(sizes: Any, have: int, want: int) -> Any:
    if len(sizes):
        return np.int64(sizes[have | want] - sizes[have])
    return popcount(np.uint64(want & ~have))


@njit(cache=True, nogil=True)  # type: ignore[untyped-decorator]
def search(
    needs: Any,
    before: Any,
    sizes: Any,
    capacity: int,
    state: Any,
    frames: Any,
    sets: Any,
    values: Any,
    heads: Any,
    arena: Any,
    order: Any,
    work: int,
) -> None:
    depth, target, used = state[DEPTH], state[TARGET], state[USED]
    while work > 0 and depth >= 0:
        left = frames[depth, LEFT]
        if not frames[depth, TODO]:
            bound, count = frames[depth, BOUND], frames[depth, LEVELS]
            if used + 2 + 2 * count <= len(arena):
                arena[used], arena[used + 1] = heads[left], count
                heads[left] = used
                used += 2
                for k in range(count):
                    arena[used] = sets[depth, k]
                    arena[used + 1] = bound - values[depth, k] - missing(sizes, sets[depth, k], frames[depth, LIVE])
                    used += 2
            depth -= 1
            if depth >= 0:
                frames[depth, BOUND] = min(frames[depth, BOUND], bound)
            continue
        job = trailing_zeros(np.uint64(frames[depth, TODO]))
        frames[depth, TODO] &= ~(1 << job)
        if before[job] & left:
            continue
        work -= 10
        frames[depth, JOB] = job
        left &= ~(1 << job)
        live = 0
        for other in range(len(needs)):
            if left >> other & 1:
                live |= needs[other]
        child, count, cost, bound = depth + 1, 0, -INFINITE, -INFINITE
        for k in range(frames[depth, LEVELS] + 1):
            if k < frames[depth, LEVELS]:
                have = sets[depth, k] | needs[job]
                value = values[depth, k] + missing(sizes, sets[depth, k], needs[job])
            else:
                have, value = needs[job], cost - capacity + missing(sizes, 0, needs[job])
            cost = max(cost, value)
            final = value + missing(sizes, have, live)
            if final > bound:
                bound = final
                while count and values[child, count - 1] <= value:
                    count -= 1
                sets[child, count], values[child, count] = have, value
                count += 1
        at = heads[left]
        while at and bound < target:
            least = INFINITE
            for k in range(arena[at + 1]):
                most = -INFINITE
                for level in range(count):
                    most = max(
                        most, values[child, level] + missing(sizes, sets[child, level] | arena[at + 2 + 2 * k], live)
                    )
                least = min(least, most + arena[at + 3 + 2 * k])
                work -= 1
                if least <= bound:
                    break
            bound = max(bound, least)
            at = arena[at]
        if not left and bound < target:
            target = state[FOUND] = bound
            for k in range(child):
                order[k] = frames[k, JOB]
        if bound >= target:
            frames[depth, BOUND] = min(frames[depth, BOUND], bound)
        else:
            depth = child
            frames[depth, LEFT] = frames[depth, TODO] = left
            frames[depth, LIVE], frames[depth, LEVELS], frames[depth, BOUND] = live, count, INFINITE
    state[DEPTH], state[TARGET], state[USED] = depth, target, used
