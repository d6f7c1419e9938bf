"""Request rates beside a bare FastAPI route, and what a crowd does to a poll and a list page. Needs wrk."""

import json
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from tests.harness import EXAMPLE, Program, Service, free_port, wait_until

ROUNDS, SECONDS, CONNECTIONS = 3, 3, 16
WAITING, STORED, PAGE = 500, 10_000, 50


def rate(url: str, *options: str | Path) -> float:
    output = subprocess.check_output(["wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}s", *options, url], text=True)
    assert "Non-2xx" not in output, output
    return float(re.findall(r"Requests/sec:\s*([\d.]+)", output)[0])


def with_one_result(stack: ExitStack, folder: Path) -> tuple[Service, str]:
    """A service that has solved a small job, and now has no worker to take processor time from the API."""
    with Service(folder, max_queued_jobs=10**6) as service:
        job_id = service.solve()["id"]
    service.settings["workers"] = 0
    return stack.enter_context(service), f"/v1/jobs/{job_id}"


def listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def compare_rates(service: Service, poll: str, folder: Path) -> None:
    port, post = free_port(), folder / "post.lua"
    post.write_text(f'wrk.method = "POST"\nwrk.body = [==[{json.dumps({"instance": EXAMPLE})}]==]\n')
    loads = {
        "bare route": (f"http://127.0.0.1:{port}/",),
        "poll": (service.url + poll,),
        "submit": (f"{service.url}/v1/jobs", "-s", post),
    }
    with Program([sys.executable, "-m", "benchmarks.service.bare", str(port)], folder / "bare"):
        wait_until(lambda: listens(port))
        rounds = [{label: rate(*load) for label, load in loads.items()} for _ in range(ROUNDS)]
    rates = {label: median(found[label] for found in rounds) for label in loads}
    for label, value in rates.items():
        print(f"{label:<12}{value:8.0f} a second  {value / rates['bare route']:.2f} of the bare route")


def compare_latencies(stack: ExitStack, quiet: tuple[Service, str], crowded: tuple[Service, str]) -> None:
    for _ in range(PAGE):
        quiet[0].submit()
    service = crowded[0]
    while service.redis().hlen("toolswitch:queued") < STORED:
        rate(f"{service.url}/v1/jobs", "-s", service.folder.parent / "post.lua")
    for _ in range(WAITING):
        request = f"GET /v1/jobs/{service.submit()}?wait=60 HTTP/1.1\r\nHost: localhost\r\n\r\n"
        stack.enter_context(socket.create_connection(("127.0.0.1", service.settings["port"]))).sendall(request.encode())

    print(f"with {WAITING} clients waiting and {service.redis().hlen('toolswitch:queued'):,} jobs stored:")
    for label, path in (("poll", None), ("list page", f"/v1/jobs?limit={PAGE}")):
        seconds: tuple[list[float], list[float]] = ([], [])
        for _ in range(300):
            for times, (asked, poll) in zip(seconds, (quiet, crowded), strict=True):
                started = time.perf_counter()
                asked.http.get(path or poll).raise_for_status()
                times.append(time.perf_counter() - started)
        before, after = (median(times) * 1000 for times in seconds)
        print(f"{label:<12}{after:6.2f} ms, against {before:.2f} ms on a quiet service: {after / before:.2f} times")


def main() -> None:
    if not shutil.which("wrk"):
        sys.exit("this benchmark needs wrk: apt-get install wrk")
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        folder = Path(name)
        quiet, crowded = (with_one_result(stack, folder / part) for part in ("quiet", "crowded"))
        compare_rates(*crowded, folder)
        compare_latencies(stack, quiet, crowded)


if __name__ == "__main__":
    main()
