"""The examples in the OpenAPI document."""

from solver import Instance, evaluate

_SEQUENCE = ["WO-3", "WO-1", "WO-4", "WO-2"]
_INSTANCE = {
    "capacity": 3,
    "jobs": [
        {"id": "WO-1", "tools": ["T1", "T2", "T3"]},
        {"id": "WO-2", "tools": ["T4", "T5"]},
        {"id": "WO-3", "tools": ["T1", "T2"]},
        {"id": "WO-4", "tools": ["T3", "T4", "T5"]},
    ],
}
SUBMISSIONS = {
    "Jobs and their tools": {
        "name": "Monday, cell 3",
        "instance": _INSTANCE,
        "options": {"seed": 1},
        "metadata": {"order_batch": "4711"},
    },
    "A matrix": {"instance": {"capacity": 2, "matrix": [[1, 0, 1], [1, 1, 0], [0, 1, 0]]}},
    "A machine in mid-shift": {
        "instance": _INSTANCE | {"initial_magazine": ["T4", None, "T1"], "precedences": [["WO-1", "WO-3"]]},
        "options": {"time_limit_s": 10},
        "priority": "high",
    },
}
EVALUATIONS = {"An order": {"instance": _INSTANCE, "sequence": _SEQUENCE}}


PROBLEM = {
    "type": "about:blank",
    "title": "Unprocessable Entity",
    "status": 422,
    "detail": "job WO-7 needs 9 tools, but the magazine holds 8",
    "errors": [{"pointer": "/instance/jobs/6/tools", "detail": "job WO-7 needs 9 tools, but the magazine holds 8"}],
}
SOLVED_JOB = {
    "id": "c41d4b050eb54f5fa22aa30d6d7970cd",
    "name": "Monday, cell 3",
    "status": "succeeded",
    "attempts": 1,
    "priority": "normal",
    "created_at": "2026-01-05T06:00:00.000Z",
    "started_at": "2026-01-05T06:00:00.002Z",
    "finished_at": "2026-01-05T06:00:00.005Z",
    "expires_at": "2026-02-04T06:00:00.005Z",
    "size": {"jobs": 4, "tools": 5, "capacity": 3},
    "options": {"method": "tuned", "seed": 1, "max_iterations_without_improvement": 80, "time_limit_s": 600},
    "metadata": {"order_batch": "4711"},
    "warnings": [],
    "callback_url": None,
    "webhook": None,
    "progress": {
        "iteration": 0,
        "iterations_without_improvement": 0,
        "best_switches": 2,
        "elapsed_s": 0.001,
        "baseline_switches": 5,
        "lower_bound": 2,
    },
    "error": None,
    "history": [{"elapsed_s": 0.0, "switches": 5}, {"elapsed_s": 0.001, "switches": 2}],
    "result": {
        **evaluate(Instance.model_validate(_INSTANCE), _SEQUENCE).model_dump(),
        "baseline_switches": 5,
        "lower_bound": 2,
        "optimal": True,
        "stop_reason": "optimal",
        "stats": {"iterations": 0, "moves": 320, "solve_s": 0.001, "best_found_s": 0.001},
    },
}
