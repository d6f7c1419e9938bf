"""A worker process: RQ's loop takes tickets from the queues, and each starts an attempt in this same process."""

import logging
import os
import threading
import time
from contextlib import suppress
from types import FrameType

from redis.client import Pipeline
from rq import Queue, SimpleWorker, worker_registration
from rq.exceptions import StopRequested
from rq.job import Job as Ticket
from rq.serializers import JSONSerializer

from worker import attempt
from worker.logs import log
from worker.store import QUEUES, StoreError, WorkerStore, connect

_RQ_WORKER_TTL_S = 20  # RQ waits for a ticket for 15 s less than this
_RQ_MAINTENANCE_S = 60


class _Worker(SimpleWorker):
    """Leases stand in for RQ's registries of started and failed jobs; docs/architecture.md says why."""

    max_connection_wait_time = 1.0

    def __init__(self, url: str, runner: attempt.Runner) -> None:
        super().__init__(
            QUEUES,
            name=runner.name,
            connection=connect(url),
            serializer=JSONSerializer,
            worker_ttl=_RQ_WORKER_TTL_S,
            maintenance_interval=_RQ_MAINTENANCE_S,
        )
        self._runner = runner
        self._busy = False

    def execute_job(self, job: Ticket, queue: Queue) -> None:
        self._busy = True
        try:
            attempt.run(job.args[0], lease=job.id, runner=self._runner)
        except StoreError:
            log.warning("could not hand the job back, since the store is down")
        finally:
            self._busy = False

    def request_stop(self, signum: int, frame: FrameType | None) -> None:
        """Hand a running job back, where RQ would wait for it to end."""
        if not self._runner.stopping:
            self._runner.stopping = self._stop_requested = True
            if not self._busy:
                raise StopRequested

    def subscribe(self) -> None:
        """RQ's thread for remote commands gives way to one that shows that the worker is there."""
        threading.Thread(target=self._stay_registered, daemon=True).start()

    def heartbeat(self, timeout: int | None = None, pipeline: Pipeline | None = None) -> None:
        """Nothing: RQ's own come between the steps of each job, and cost a write to the disk each."""

    def set_state(self, state: str, pipeline: Pipeline | None = None) -> None:
        self._state = state

    def _stay_registered(self) -> None:
        parent, lease_s = os.getppid(), self._runner.lease_s
        while os.getppid() == parent:
            with suppress(StoreError), self.connection.pipeline() as pipeline:
                pipeline.hset(self.key, mapping={**self.serialize(), "state": "busy" if self._busy else "idle"})
                worker_registration.register(self, pipeline)
                pipeline.pexpire(self.key, round(lease_s * 1000))
                pipeline.execute()
            time.sleep(lease_s / 4)
        os._exit(1)  # an orphan, where the system cannot end a child with its parent


def _is_news(record: logging.LogRecord) -> bool:
    """The supervisor reports once that the store is down; RQ would every second, for every worker."""
    return not any(isinstance(part, StoreError) for part in (*(record.args or ()), *(record.exc_info or ())))


def work(url: str, name: str, lease_s: float) -> None:
    """Run jobs until told to stop. May also return when the store fails; the pool then starts another worker."""
    logging.getLogger("rq.worker").addFilter(_is_news)
    with suppress(StoreError, StopRequested):
        _Worker(url, attempt.Runner(name, WorkerStore(url), lease_s)).work(logging_level="WARNING")
