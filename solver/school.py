"""Runs local searches, on the calling thread or on several, with outcomes that do not depend on timing."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice

from solver.method import Lesson, Method, Pupil

_LOOK_IN_S = 0.01
_AHEAD = 4  # pupils in school for each thread, so that none idles while a long education holds up the line

Watch = Callable[[Lesson | None], None]


def educate(
    pupils: Iterator[Pupil], method: Method, threads: int, watch: Watch
) -> Generator[tuple[Pupil, Lesson], None, None]:
    """Yield each pupil with its outcome, in order. Meanwhile `watch` is shown, every few ms, how the next one stands.

    A pupil is always taken from `pupils` at the same point between two outcomes, so a seed repeats the whole run.
    """
    if threads > 1:
        yield from _educate_in_parallel(pupils, method, threads, watch)
        return
    educator = method.educator()
    for pupil in pupils:
        for lesson in educator.educate(pupil):
            watch(lesson)
        yield pupil, lesson


def _educate_in_parallel(
    pupils: Iterator[Pupil], method: Method, threads: int, watch: Watch
) -> Iterator[tuple[Pupil, Lesson]]:
    own, closing = threading.local(), threading.Event()

    def attend(pupil: Pupil, latest: list[Lesson | None]) -> Lesson:
        if not hasattr(own, "educator"):
            own.educator = method.educator()
        lesson: Lesson
        for lesson in own.educator.educate(pupil):
            latest[0] = lesson
            if closing.is_set():
                break
        return lesson

    pool = ThreadPoolExecutor(threads, "toolswitch-search")
    enrolled: deque[tuple[Pupil, list[Lesson | None], Future[Lesson]]] = deque()
    try:
        while True:
            for pupil in islice(pupils, _AHEAD * threads - len(enrolled)):
                latest: list[Lesson | None] = [None]
                enrolled.append((pupil, latest, pool.submit(attend, pupil, latest)))
            if not enrolled:
                return
            pupil, latest, outcome = enrolled.popleft()
            while not wait([outcome], _LOOK_IN_S).done:
                watch(latest[0])
            watch(outcome.result())
            yield pupil, outcome.result()
    finally:
        closing.set()
        pool.shutdown(cancel_futures=True)
