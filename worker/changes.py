"""Waiting for a job to change: one subscription serves every waiting request, and none of them holds a thread."""

import asyncio
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from worker.store import ApiStore, StoreError

_RECONNECT_S = 0.5


async def wait_for_event(event: asyncio.Event, timeout_s: float) -> None:
    """Wait until `event` is set or the time is up, and clear it."""
    with suppress(TimeoutError):
        async with asyncio.timeout(timeout_s):
            await event.wait()
    event.clear()


class Changes:
    def __init__(self, store: ApiStore) -> None:
        self._store = store
        self._watchers: defaultdict[str, dict[asyncio.Event, bool]] = defaultdict(dict)
        self.delivery_due = asyncio.Event()
        self.closed = False

    @contextmanager
    def watch(self, job_id: str, *, progress: bool = False) -> Iterator[asyncio.Event]:
        """An event that is set when the job may have ended, or made `progress`. Enter before reading the job."""
        event = asyncio.Event()
        self._watchers[job_id][event] = progress
        try:
            yield event
        finally:
            del self._watchers[job_id][event]
            if not self._watchers[job_id]:
                del self._watchers[job_id]

    def close(self) -> None:
        """Let every waiting request go, so that the server can stop."""
        self.closed = True
        self._wake_all()

    async def listen(self) -> None:
        while True:
            with suppress(StoreError):
                async for message in self._store.changes():
                    if message is None:
                        self._wake_all()
                    else:
                        self._wake(*message)
            self._wake_all()
            await asyncio.sleep(_RECONNECT_S)

    def _wake(self, job_id: str, change: str) -> None:
        if change == "deliver":
            self.delivery_due.set()
        for event, wants_progress in self._watchers.get(job_id, {}).items():
            if wants_progress or change != "progress":
                event.set()

    def _wake_all(self) -> None:
        for job_id in self._watchers:
            self._wake(job_id, "ended")
