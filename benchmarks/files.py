"""How reading time and memory grow with a file's size: python -m benchmarks.files"""

import io
import random
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor

import xlsxwriter

from app.files import Hints, read_file
from app.limits import Limits

Needs = dict[str, list[str]]

TOOLS = [f"T{number}" for number in range(4096)]
TOOLS_A_JOB = 100


def pairs(needs: Needs) -> list[tuple[str, str]]:
    return [("Job", "Tool"), *((job, tool) for job, tools in needs.items() for tool in tools)]


def pairs_csv(needs: Needs) -> bytes:
    return "\n".join(map(",".join, pairs(needs))).encode()


def pairs_xlsx(needs: Needs) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for row, cells in enumerate(pairs(needs)):
            sheet.write_row(row, 0, cells)
    return output.getvalue()


def matrix_csv(needs: Needs) -> bytes:
    rows = ([job, *("01"[tool in tools] for tool in TOOLS)] for job in needs for tools in [set(needs[job])])
    return "\n".join(map(",".join, [["Job", *TOOLS], *rows])).encode()


def written(write: Callable[[Needs], bytes], jobs: int) -> bytes:
    rng = random.Random(1)
    return write({f"WO-{job}": rng.sample(TOOLS, TOOLS_A_JOB) for job in range(jobs)})


def measured(data: bytes, jobs: int) -> tuple[float, float]:
    started = time.process_time()
    assert len(read_file(data, Hints(), Limits()).instance.tools_by_job) == jobs
    return time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    print("| File | Jobs | MB | CPU seconds | Peak memory, MB |\n|---|---|---|---|---|")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:  # so that each peak is its own
        for name, write in (("CSV, pairs", pairs_csv), ("XLSX, pairs", pairs_xlsx), ("CSV, matrix", matrix_csv)):
            for jobs in (200, 2000):
                data = fresh.submit(written, write, jobs).result()
                seconds, megabytes = fresh.submit(measured, data, jobs).result()
                print(f"| {name} | {jobs:,} | {len(data) / 1e6:.1f} | {seconds:.2f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
