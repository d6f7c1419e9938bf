"""The sequences that beat best-known.csv, kept in data/records.csv."""

import csv
from collections.abc import Iterable

from benchmarks.instances import DATA, Case, read_table
from benchmarks.runs import Run


def keep_records(results: Iterable[tuple[Case, Run]]) -> None:
    records = {line["instance"]: line for line in read_table("records.csv")}
    for case, run in results:
        if run.switches < (int(records[case.name]["switches"]) if case.name in records else case.best_known):
            print(f"A record: {case.name} in {run.switches} switches; the best known was {case.best_known}.")
            records[case.name] = {
                "instance": case.name,
                "switches": str(run.switches),
                "sequence": " ".join(run.sequence),
            }
            with (DATA / "records.csv").open("w", newline="") as file:
                writer = csv.DictWriter(file, ["instance", "switches", "sequence"], lineterminator="\n")
                writer.writeheader()
                writer.writerows(records[name] for name in sorted(records))
