"""The `tuned` method: each order is educated by a short annealing (docs/kernel.md)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil
from random import Random

import numpy as np

from solver.individual import Individual
from solver.kernels import annealing
from solver.kernels.chain import new_chain
from solver.kernels.likeness import list_similar, order_greedily
from solver.kernels.rules import new_rules
from solver.kernels.tape import new_tape, write
from solver.kernels.toolset import pack
from solver.method import SLICE, Lesson, Pupil, words_per_union
from solver.problem import Problem


@dataclass(frozen=True)
class Tuning:
    """The method's constants. Only the ablation benchmark changes them."""

    reduces: bool = True
    greedy_from: int = 100  # jobs, from which founders are built greedily
    lists_from: int = 150  # jobs, from which long moves go only next to similar jobs
    list_length: int = 12
    sweeps: bool = True
    relocations: float = 0.3  # a round, for each job
    reversals: float = 0.08
    near: int = 5
    founder_heat: float = 0.45
    child_heat: float = 0.25
    cold: float = 0.15
    rounds: float = 2
    founder_rounds: float = 2
    growth: float = 0


class Tuned:
    def __init__(self, problem: Problem, tuning: Tuning) -> None:
        self.problem, self.tuning = problem, tuning
        self.needs = pack([*problem.needs, 0], problem.tools)
        self.rules = new_rules(problem)
        self._words = self.needs.view(np.uint64).reshape(len(self.needs), -1)
        self._sizes = np.array([need.bit_count() for need in (*problem.needs, 0)], np.int32)
        listed = min(tuning.list_length, len(problem) - 1) if len(problem) >= tuning.lists_from else 0
        self.similar = np.zeros((len(self.needs), listed), np.int32)
        if listed:
            list_similar(self._words, self._sizes, np.zeros(listed), self.similar)

    def founder(self, number: int, rng: Random) -> list[int]:
        problem = self.problem
        order = [
            *range(problem.pinned),
            *rng.sample(range(problem.pinned, len(problem)), len(problem) - problem.pinned),
        ]
        if len(problem) >= self.tuning.greedy_from:
            built, recent = np.array(order, np.int32), np.zeros_like(self._words[0])
            order_greedily(self._words, self._sizes, problem.capacity, recent, built, max(1, problem.pinned))
            order = built.tolist()
        return problem.repaired(order)

    def educator(self) -> "Annealing":
        return Annealing(self)


class Annealing:
    def __init__(self, method: Tuned) -> None:
        jobs, tuning = len(method.problem), method.tuning
        self._tuning, self._union_work = tuning, words_per_union(method.needs.itemsize // 8)
        self.annealer = annealing.Annealer(
            tape=new_tape(method.needs, method.problem.capacity),
            chain=new_chain(method.needs),
            rules=method.rules,
            similar=method.similar,
            cell=np.zeros(jobs + 1, np.int32),
            gaps=np.zeros(2 * jobs + 2, np.int32),
            best=np.zeros(jobs, np.int32),
            run=np.zeros(1, annealing.RUN),
        )
        run = self.annealer.run[0]
        run["sweeps"], run["near"], run["cold"] = tuning.sweeps, min(tuning.near, jobs // 6), tuning.cold
        run["relocations"], run["reversals"] = ceil(tuning.relocations * jobs), ceil(tuning.reversals * jobs)

    def educate(self, pupil: Pupil) -> Iterator[Lesson]:
        tape, best, run, tuning = self.annealer.tape, self.annealer.best, self.annealer.run[0], self._tuning
        best[:] = pupil.order
        tape.work[0] = run["moves"] = run["round"] = run["swept"] = run["searches"] = 0
        run["cost"] = run["best"] = write(tape, best)
        run["seed"], run["target"] = pupil.seed, pupil.target
        run["hot"] = tuning.child_heat if pupil.iteration else tuning.founder_heat
        run["rounds"] = ceil(
            len(best)
            * (tuning.rounds * (1 + tuning.growth * pupil.iteration) if pupil.iteration else tuning.founder_rounds)
        )
        ended = False
        while not ended:
            ended = annealing.anneal(self.annealer, SLICE // self._union_work)
            individual = Individual(best.tolist(), int(run["best"]))
            yield Lesson(individual, int(run["moves"]), int(tape.work[0]) * self._union_work)
