"""Plan again in mid-shift, with a rush order.

python examples/replan.py http://127.0.0.1:8000/v1/jobs/ID FINISHED RUSH_ID TOOL...
"""

import os
import sys
from typing import Any

import httpx

Json = dict[str, Any]


def replan(instance: Json, result: Json, finished: int, rush_order: Json) -> Json:
    """The instance for the rest of the shift, once the first `finished` steps of `result` have run."""
    done = set(result["sequence"][:finished])
    return {
        "capacity": instance["capacity"],
        "permanent_tools": instance.get("permanent_tools") or [],
        # 1. Take the magazine at the current step.
        "initial_magazine": result["steps"][finished - 1]["magazine"] if finished else instance.get("initial_magazine"),
        # 2. Drop the finished jobs, from the constraints too. 3. Add the rush order, after what is already released.
        "jobs": [job for job in jobs_of(instance) if job["id"] not in done] + [rush_order],
        "precedences": [pair for pair in instance.get("precedences") or [] if done.isdisjoint(pair)],
        "fixed_start": [job for job in instance.get("fixed_start") or [] if job not in done] + [rush_order["id"]],
    }


def jobs_of(instance: Json) -> list[Json]:
    """An instance comes back in the form in which it was submitted, which may be a matrix."""
    if not (matrix := instance.get("matrix")):
        return list(instance["jobs"])
    jobs = instance.get("job_ids") or [str(column + 1) for column in range(len(matrix[0]))]
    tools = instance.get("tool_ids") or [str(row + 1) for row in range(len(matrix))]
    return [
        {"id": job, "tools": [tool for tool, row in zip(tools, matrix, strict=True) if row[column]]}
        for column, job in enumerate(jobs)
    ]


def main(job_url: str, finished: str, rush_id: str, *tools: str) -> None:
    key = os.environ.get("TOOLSWITCH_API_KEY")
    with httpx.Client(headers={"X-API-Key": key} if key else {}, timeout=90) as http:

        def call(method: str, url: str, body: Json | None = None) -> Any:
            response = http.request(method, url, json=body)
            return response.json() if response.is_success else sys.exit(response.json()["detail"])

        def result_of(url: str) -> Any:
            while not (job := call("GET", f"{url}?wait=60"))["finished_at"]:
                pass
            return job["result"] or sys.exit(f"job {job['id']} has no plan")

        rush_order = {"id": rush_id, "tools": list(tools)}
        instance = replan(call("GET", f"{job_url}/instance"), result_of(job_url), int(finished), rush_order)
        # 4. Submit.
        jobs_url = job_url.rpartition("/")[0]
        new_url = f"{jobs_url}/{call('POST', jobs_url, {'instance': instance, 'priority': 'high'})['id']}"
        result = result_of(new_url)
    print(f"{result['switches']} switches: {', '.join(result['sequence'])}\n{new_url}/plan.xlsx")


if __name__ == "__main__":
    main(*sys.argv[1:])
