"""One search's progress, added up over its attempts."""

import json

from solver import Snapshot
from worker.record import Fields, StoredSnapshot, to_json

MAX_HISTORY = 100


class Tally:
    """The solver's thread calls `record`; another thread may call `unsaved` meanwhile."""

    def __init__(self, earlier: Snapshot | None, history: bytes | None) -> None:
        self.earlier = earlier
        self.latest = earlier
        self._history: list[dict[str, float]] = json.loads(history or b"[]")

    def record(self, snapshot: Snapshot) -> None:
        if earlier := self.earlier:
            best = snapshot if snapshot.best_switches < earlier.best_switches else earlier
            snapshot = snapshot.model_copy(
                update={
                    "iteration": earlier.iteration + snapshot.iteration,
                    "moves": earlier.moves + snapshot.moves,
                    "elapsed_s": earlier.elapsed_s + snapshot.elapsed_s,
                    "lower_bound": max(earlier.lower_bound, snapshot.lower_bound),
                    "best_switches": best.best_switches,
                    "best_sequence": best.best_sequence,
                    "best_found_s": best.best_found_s + (0 if best is earlier else earlier.elapsed_s),
                }
            )
        if not self._history or snapshot.best_switches < self._history[-1]["switches"]:
            point = {"elapsed_s": round(snapshot.best_found_s, 6), "switches": snapshot.best_switches}
            self._history = _thinned([*self._history, point])
        self.latest = snapshot

    def unsaved(self, saved: Fields) -> Fields:
        """The record's fields that differ from `saved`."""
        latest = self.latest
        if latest is None:
            return {}
        history = [point for point in self._history if point["switches"] >= latest.best_switches]
        fields = {**StoredSnapshot.of(latest)._asdict(), "history": to_json(history)}
        return {name: value for name, value in fields.items() if saved.get(name) != value}


def _thinned(history: list[dict[str, float]]) -> list[dict[str, float]]:
    """Drop the point whose loss changes the curve least. The first and the last stay."""
    if len(history) > MAX_HISTORY:

        def area(place: int) -> float:
            before, point, after = history[place - 1 : place + 2]
            return (before["switches"] - point["switches"]) * (after["elapsed_s"] - point["elapsed_s"])

        del history[min(range(1, len(history) - 1), key=area)]
    return history
