"""Turns a parsed body into a model, or into the 422 that names each fault in the sender's terms."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from app.api.problems import invalid
from app.limits import Limits
from solver.validation import MAX_FAULTS, Fault, Location

_Model = TypeVar("_Model", bound=BaseModel)
_REWORDED = {
    "model_type": "should be an object",
    "dict_type": "should be an object",
    "list_type": "should be a list",
    "string_too_short": "should not be empty",
}


@contextmanager
def faults_within(*location: str, payload: Any = None) -> Iterator[None]:
    """Raise a `ValidationError` from the block as a 422, with its faults under `location` in the body."""
    try:
        yield
    except ValidationError as error:
        errors = error.errors(include_url=False, include_context=False)[:MAX_FAULTS]
        raise invalid(*(_fault(found, (*location, *found["loc"]), payload) for found in errors)) from None


def validate(model: type[_Model], payload: Any, limits: Limits) -> _Model:
    """`model` is a request with an `instance`."""
    if faults := list(_plainly_too_large(payload, limits)):
        raise invalid(*faults)
    with faults_within(payload=payload):
        return model.model_validate(payload)


def _plainly_too_large(payload: Any, limits: Limits) -> Iterator[Fault]:
    """What can be refused before any work is spent on it. `Limits.check` has the last word."""
    for path, noun, limit in (
        (("instance", "jobs"), "jobs", "max_jobs"),
        (("instance", "matrix", 0), "jobs", "max_jobs"),
        (("instance", "matrix"), "tools", "max_tools"),
    ):
        found = _at(payload, path)
        if isinstance(found, list) and len(found) > getattr(limits, limit):
            yield Fault(path, limits.over(f"the instance has {len(found):,} {noun}", limit))


def _at(payload: Any, location: Location) -> Any:
    with suppress(LookupError, TypeError):
        for part in location:
            payload = payload[part]
        return payload
    return None


def _fault(error: ErrorDetails, location: Location, payload: Any) -> Fault:
    if error["type"] == "invalid":  # one of ours, already in the sender's terms
        return Fault(location, error["msg"])
    if error["type"] == "extra_forbidden":
        return Fault(location, f'{_subject(location[:-1], payload)} has an unknown field "{location[-1]}"')
    subject = _subject(location, payload)
    if error["type"] == "missing":
        return Fault(location, f"{subject} is missing")
    if location[:2] == ("instance", "matrix") and len(location) == 4:
        wish = "should be 0 or 1"
    else:
        wish = _REWORDED.get(error["type"]) or "should " + error["msg"].partition(" should ")[2]
        wish = wish.replace(" after validation", "") if wish != "should " else f"is not valid: {error['msg']}"
    if isinstance(value := error["input"], bool | int | float | str | None) and value != "":
        shown = json.dumps(value, ensure_ascii=False)
        wish += f", not {shown if len(shown) <= 40 else shown[:40] + '…'}"
    return Fault(location, f"{subject} {wish}")


def _subject(location: Location, payload: Any) -> str:
    match location:
        case ():
            return "the request"
        case ("instance", "matrix", int(row)):
            return f"matrix row {row + 1}"
        case ("instance", "matrix", int(row), int(column)):
            return f"matrix row {row + 1}, column {column + 1}"
        case ("instance", "jobs", int(place), *within):
            job_id = _at(payload, ("instance", "jobs", place, "id"))
            job = f"job {job_id}" if type(job_id) in (str, int) and job_id != "" else f"the job at place {place + 1}"
            return f"{_path(tuple(within))} of {job}" if within else job
    return _path(location)


def _path(location: Location) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in location).removeprefix(".")
