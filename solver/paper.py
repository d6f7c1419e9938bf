"""The `paper` method: the local search of Mecler, Subramanian and Vidal (2021), as published."""

from collections.abc import Iterator
from random import Random

import numpy as np

from solver.individual import Individual
from solver.kernels import descent
from solver.kernels.tape import new_tape, write
from solver.kernels.tie_break import new_uses
from solver.kernels.toolset import pack
from solver.method import SLICE, Lesson, Pupil, words_per_union
from solver.options import Options
from solver.problem import Problem

_NEIGHBOURHOODS = {"2opt": descent.TWO_OPT, "relocate": descent.RELOCATE, "swap": descent.SWAP}


class Paper:
    clone_distance = 0

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem, self._options = problem, options

    def founder(self, rng: Random) -> list[int]:
        return rng.sample(range(len(self._problem)), len(self._problem))

    def educator(self) -> "Descents":
        return Descents(self._problem, self._options)


class Descents:
    def __init__(self, problem: Problem, options: Options) -> None:
        needs = pack([*problem.needs, 0], problem.tools)
        self._options, self._union_work = options, words_per_union(needs.itemsize // 8)
        self._descender = descent.Descender(
            tape=new_tape(needs, problem.capacity),
            saved=new_tape(needs, problem.capacity),
            uses=new_uses(problem),
            pairs=np.empty(len(problem) ** 2, np.int32),
            run=np.zeros(1, descent.RUN),
        )

    def educate(self, pupil: Pupil) -> Iterator[Lesson]:
        tape, pairs, run = self._descender.tape, self._descender.pairs, self._descender.run[0]
        pairs[:] = np.arange(len(pairs))  # what an earlier pupil left must not matter, or threads would
        tape.work[0] = run["moves"] = 0
        run["seed"], run["breaks_ties"] = pupil.seed, self._options.tie_break
        run["cost"] = write(tape, np.array(pupil.order, np.int32))
        for name in self._options.neighbourhoods:
            run["neighbourhood"], run["drawn"], run["failed"] = _NEIGHBOURHOODS[name], 0, 0
            ended = False
            while not ended:
                ended = descent.descend(self._descender, SLICE // self._union_work)
                order = tape.job[1 : len(pupil.order) + 1].tolist()
                individual = Individual(order, int(run["cost"]), float(run["tie_break"]))
                yield Lesson(individual, int(run["moves"]), int(tape.work[0]) * self._union_work)
