"""Seeded instances: order books like a shop's, and uniform noise like the public sets.

python -m benchmarks.generate shop --jobs 500 --tools 1000 --capacity 60 --seed 1 > book.json
"""

import argparse
from random import Random

from solver import Instance, Job

_JOBS_A_FAMILY = 12
_REPEATED = 0.15  # of the jobs, which need just what an earlier one did
_COMMON_TOOLS = 4  # which nine jobs in ten need


def shop(jobs: int, tools: int, capacity: int, seed: int) -> Instance:
    """Part families of uneven size, repeated jobs, and a few tools that nearly every job uses."""
    rng = Random(seed)
    others = range(_COMMON_TOOLS, tools)
    popularity = [rank**-0.5 for rank in others]
    kit_size = min(capacity, max(24, min(capacity // 2, tools // 16)))
    kits = [
        list(dict.fromkeys(rng.choices(others, popularity, k=rng.randint(kit_size // 2, kit_size))))
        for _ in range(max(2, jobs // _JOBS_A_FAMILY))
    ]
    demand = [rng.uniform(0.2, 1) ** 2 for _ in kits]
    needs: list[list[int]] = []
    while len(needs) < jobs:
        if needs and rng.random() < _REPEATED:
            needs.append(rng.choice(needs))
            continue
        kit, share = rng.choices(kits, demand)[0], rng.uniform(0.5, 0.9)
        common = [tool for tool in range(_COMMON_TOOLS) if rng.random() < 0.9]
        special = rng.sample(others, rng.randint(0, max(3, kit_size // 8)))
        needs.append(
            list(dict.fromkeys([*common, *(tool for tool in kit if rng.random() < share), *special]))[:capacity]
        )
    return _instance(needs, capacity)


def uniform(jobs: int, tools: int, capacity: int, seed: int) -> Instance:
    """Each job draws its tools evenly: from a ninth to a third of them, or up to the capacity if that is less."""
    rng = Random(seed)
    most = max(1, min(capacity, tools // 3))
    return _instance([rng.sample(range(tools), rng.randint(most // 3, most)) for _ in range(jobs)], capacity)


def with_precedences(instance: Instance, count: int, seed: int) -> Instance:
    """`instance` with `count` random precedences that form no cycle."""
    rng = Random(seed)
    jobs = rng.sample(list(instance.tools_by_job), len(instance.tools_by_job))
    pairs = [[jobs[place] for place in sorted(rng.sample(range(len(jobs)), 2))] for _ in range(count)]
    return Instance(**instance.model_dump(exclude={"precedences"}), precedences=pairs)


KINDS = {"shop": shop, "uniform": uniform}


def _instance(needs: list[list[int]], capacity: int) -> Instance:
    jobs = [Job(id=f"J{job}", tools=[f"T{tool + 1}" for tool in sorted(tools)]) for job, tools in enumerate(needs, 1)]
    return Instance(capacity=capacity, jobs=jobs)


def main() -> None:
    parser = argparse.ArgumentParser(description="Print a generated instance as JSON.")
    parser.add_argument("kind", choices=KINDS)
    for name, default in (("jobs", 200), ("tools", 400), ("capacity", 60), ("seed", 1)):
        parser.add_argument(f"--{name}", type=int, default=default)
    args = parser.parse_args()
    print(KINDS[args.kind](args.jobs, args.tools, args.capacity, args.seed).model_dump_json(exclude_none=True))


if __name__ == "__main__":
    main()
