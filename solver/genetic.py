"""The hybrid genetic search (docs/method.md). One loop serves both methods."""

from collections.abc import Iterator
from contextlib import closing
from itertools import count
from random import Random

from solver.crossover import order_crossover
from solver.method import Method, Pupil
from solver.options import Options
from solver.population import Population
from solver.problem import Problem
from solver.prover import Prover
from solver.school import educate
from solver.tracker import Tracker


def evolve(
    problem: Problem, options: Options, method: Method, known: list[int] | None, tracker: Tracker, prover: Prover | None
) -> None:
    """Search until `tracker` raises `Stop`. `known` is an order worth breeding from; `options` are resolved."""
    assert options.population_size and options.generation_size and options.close_count
    rng, founders = Random(options.seed), options.population_size
    population = Population(
        len(problem),
        founders,
        options.generation_size,
        options.elite_count or 0,
        options.close_count,
        options.diversity,
        method.clone_distance,
    )

    def pupils() -> Iterator[Pupil]:
        for number in count():
            if number >= founders and population:
                break
            order = known if known and not number else method.founder(rng)
            yield Pupil(order, rng.getrandbits(63), 0, tracker.lower_bound)
        for iteration in count(1):
            first, second = (population.select(rng).order[problem.pinned :] for _ in range(2))
            child = problem.repaired(order_crossover(first, second, rng))
            yield Pupil(child, rng.getrandbits(63), iteration, tracker.lower_bound)

    with closing(educate(pupils(), method, options.threads, tracker.watch)) as outcomes:
        for educated, (pupil, outcome) in enumerate(outcomes, 1):
            population.add(outcome.individual)
            tracker.record(pupil, outcome)
            if prover:
                prover.keep_pace(outcome.work)
            if educated >= founders:
                tracker.check_patience()
