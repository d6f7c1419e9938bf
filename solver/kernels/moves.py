"""Changing the order on a tape, at the price of the few cells whose cost really changes."""

from numba import uintp

from solver.kernels.compiler import inlined
from solver.kernels.tape import Numbers, Tape, at, job_count, mirror, resettle


@inlined
def exchange(numbers: Numbers, first: int, second: int) -> None:
    numbers[uintp(first)], numbers[uintp(second)] = at(numbers, second), at(numbers, first)


@inlined
def flip(numbers: Numbers, first: int, last: int) -> None:
    while first < last:
        exchange(numbers, first, last)
        first, last = first + 1, last - 1


@inlined
def slide(numbers: Numbers, source: int, target: int) -> None:
    """Move one number to `target`; those in between close up."""
    moving = at(numbers, source)
    for index in range(source, target):
        numbers[uintp(index)] = at(numbers, index + 1)
    for index in range(source, target, -1):
        numbers[uintp(index)] = at(numbers, index - 1)
    numbers[uintp(target)] = moving


@inlined
def rearrange(tape: Tape, source: int, target: int, reverse: bool) -> int:
    """Reverse the cells from `source` to `target`, or move the job at `source` to `target`. Returns the new cost.

    The same call with the two cells exchanged undoes it.
    """
    first, last = min(source, target), max(source, target)
    for numbers in (tape.job, tape.cost, tape.reach):
        if reverse:
            # The other half holds this stretch reversed already, with its costs.
            for offset in range(last - first + 1):
                exchange(numbers, first + offset, mirror(tape, last) + offset)
        else:
            slide(numbers, source, target)
            slide(numbers, mirror(tape, source), mirror(tape, target))
    middle = first if reverse else target + (target < source)
    cuts = (1, first, middle, last + 1, job_count(tape) + 1)
    for half in range(2):
        for piece in range(1, 4):
            if half == 0:
                start, stop = cuts[piece], cuts[piece + 1]
            else:
                start, stop = mirror(tape, cuts[4 - piece] - 1), mirror(tape, cuts[3 - piece] - 1)
            resettle(tape, start, stop)
    return at(tape.cost, job_count(tape))
