"""How well seeds agree under precedences.

python -m benchmarks.constraints Instances/
"""

import argparse
from pathlib import Path

from benchmarks.generate import with_precedences
from benchmarks.instances import load
from benchmarks.tables import print_table
from solver import Instance, Options, solve


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve an F3 instance with 30 precedences, from ten seeds.")
    parser.add_argument("folder", type=Path, help="the HGS-SSP repository's Instances folder")
    parser.add_argument("--capacity", type=int, nargs="+", choices=[40, 45, 50, 55], default=[55])
    args = parser.parse_args()
    cases = [case for case in load(args.folder, ["F3"], sample=1) if case.instance.capacity in args.capacity]
    rows = (_agreement(case.name, with_precedences(case.instance, 30, seed=1)) for case in cases)
    print_table(["Instance", "Lowest", "Highest", "Spread", "Mean time"], rows)


def _agreement(name: str, instance: Instance) -> list[object]:
    results = [solve(instance, Options(seed=seed)) for seed in range(1, 11)]
    lowest, *_, highest = sorted(result.switches for result in results)
    seconds = sum(result.stats.solve_s for result in results) / len(results)
    return [name, lowest, highest, f"{highest / lowest - 1:.2%}", f"{seconds:.0f} s"]


if __name__ == "__main__":
    main()
