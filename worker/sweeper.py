"""The round that the API's process and every pool make twice a second: recover and expire jobs, watch the store."""

from contextlib import suppress
from typing import Any

from worker.logs import job_log, log
from worker.store import StoreError, WorkerStore

SWEEP_EVERY_S = 0.5


def durability_warnings(info: dict[str, Any]) -> list[str]:
    """How a Redis with this INFO could lose a job."""
    warnings = []
    if not info.get("aof_enabled"):
        warnings.append(
            "Redis has no append-only persistence, so a restart of it loses jobs: "
            "set appendonly yes and appendfsync always"
        )
    if (policy := info.get("maxmemory_policy", "noeviction")) != "noeviction":
        warnings.append(f"Redis may evict jobs, since its maxmemory-policy is {policy}: set it to noeviction")
    return warnings


class Sweeper:
    def __init__(self, url: str, *, reports: bool) -> None:
        """Of the sweepers that share a log, only one `reports` on the store."""
        self._store = WorkerStore(url)
        self._reports = reports
        self._checked = not reports
        self._down = False
        self._dead: dict[str, str] = {}

    def bury(self, worker: str, cause: str) -> None:
        """Have the next sweep release a dead worker's job, with no wait for its lease."""
        self._dead[worker] = cause

    def bury_all(self, cause: str) -> None:
        """The same for every worker, but now or never: later there will be new ones."""
        with suppress(StoreError):
            _log_crashes(self._store.lose_worker(None, cause), cause)

    def sweep(self) -> bool:
        """Whether the store answered."""
        try:
            for worker, cause in list(self._dead.items()):
                _log_crashes(self._store.lose_worker(worker, cause), cause)
                del self._dead[worker]
            _log_crashes(self._store.sweep(), "its worker stopped answering")
        except StoreError as error:
            if self._reports and not self._down:
                log.warning("the store is unavailable: %s", error)
            self._down = True
            return False
        if self._reports and self._down:
            log.info("the store is back")
        self._down = False
        if not self._checked:
            self._check_durability()
        return True

    def _check_durability(self) -> None:
        self._checked = True
        try:
            warnings = durability_warnings(self._store.info())
        except StoreError as error:
            warnings = [f"cannot tell whether Redis has persistence or may evict jobs: {error}"]
        for warning in warnings:
            log.warning(warning)


def _log_crashes(statuses: dict[str, str], cause: str) -> None:
    for job_id, status in statuses.items():
        job_log(job_id).warning("%s; it is now %s", cause, status)
