"""What the OpenAPI document says beyond what FastAPI finds by itself."""

from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from app.api.file_schemas import FileProblem, SheetRequest
from app.api.problems import MEDIA_TYPE, ProblemDocument
from app.api.schemas import EvaluationRequest, JobEnded, JobRequest

Responses = dict[int | str, dict[str, Any]]

DESCRIPTION = """\
Orders a machine's jobs so that the fewest tools are swapped, and returns the tooling plan.

Submit an instance to `POST /v1/jobs`, then poll `GET /v1/jobs/{id}?wait=60`, follow its events, or take a webhook.
Every error is a problem document (RFC 9457). A key is needed only where the service has been given keys.
"""

_MEANINGS = {
    400: "The request cannot be read.",
    401: "The API key is missing or wrong.",
    403: "The service has no keys, and the request came from another origin's page or under an unknown host name.",
    404: "The job is unknown, has expired, or is another key's.",
    409: "The idempotency key was used for another request, or the job has no plan.",
    413: "The request is too large.",
    422: "The request is not valid; `errors` lists each fault.",
    429: "The queue is full, or too many large requests are under way.",
    503: "The store is unavailable or, for readiness, no worker is ready.",
}
_SCHEMAS = "#/components/schemas/"

_INSTANCE = {
    "capacity": 3,
    "jobs": [
        {"id": "WO-1", "tools": ["T1", "T2", "T3"]},
        {"id": "WO-2", "tools": ["T4", "T5"]},
        {"id": "WO-3", "tools": ["T1", "T2"]},
        {"id": "WO-4", "tools": ["T3", "T4", "T5"]},
    ],
}
SUBMIT_EXAMPLES = {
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
EVALUATE_EXAMPLES = {"An order": {"instance": _INSTANCE, "sequence": ["WO-3", "WO-1", "WO-4", "WO-2"]}}

ACCEPTED: Responses = {
    202: {
        "description": "Stored and queued.",
        "headers": {
            "Location": {"description": "The job's address.", "schema": {"type": "string"}},
            "Idempotent-Replayed": {"description": "`true` if this is the earlier job.", "schema": {"type": "string"}},
        },
    }
}


def problems(*statuses: int) -> Responses:
    """A route's `responses` for these errors. Every route under /v1 gets 401 and 403 by itself."""
    responses: Responses = {}
    for status in statuses:
        content = {MEDIA_TYPE: {"schema": {"$ref": _SCHEMAS + ProblemDocument.__name__}}}
        responses[status] = {"description": _MEANINGS[status], "content": content}
        if status in (429, 503):
            responses[status]["headers"] = {"Retry-After": {"description": "Seconds.", "schema": {"type": "integer"}}}
    return responses


def json_body(model: type[BaseModel], examples: dict[str, Any]) -> dict[str, Any]:
    """`openapi_extra` for a route that reads its own body, so as to parse it away from the event loop."""
    return {"requestBody": _body(model, examples={name: {"value": value} for name, value in examples.items()})}


def _body(model: type[BaseModel], **more: Any) -> dict[str, Any]:
    return {"required": True, "content": {"application/json": {"schema": {"$ref": _SCHEMAS + model.__name__}, **more}}}


def describe_api(app: FastAPI) -> None:
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        document = generate()
        if "webhooks" not in document:
            _complete(document)
        return document

    app.openapi = openapi  # type: ignore[method-assign]


def _complete(document: dict[str, Any]) -> None:
    models = (JobRequest, EvaluationRequest, ProblemDocument, JobEnded, SheetRequest, FileProblem)
    _, found = models_json_schema([(model, "validation") for model in models], ref_template=_SCHEMAS + "{model}")
    schemas = document["components"]["schemas"] | found["$defs"]
    fastapis_own = ("HTTPValidationError", "ValidationError")
    document["components"] = {
        "schemas": {name: schemas[name] for name in sorted(schemas) if name not in fastapis_own},
        "securitySchemes": {
            "bearer": {"type": "http", "scheme": "bearer"},
            "header": {"type": "apiKey", "in": "header", "name": "X-API-Key"},
        },
    }
    for path, operations in document["paths"].items():
        if path.startswith("/v1"):
            for operation in operations.values():
                _complete_operation(operation)
    document["webhooks"] = {
        "jobEnded": {
            "post": {
                "summary": "A job has ended",
                "description": "Sent to `callback_url`, and signed to the Standard Webhooks specification.",
                "requestBody": _body(JobEnded),
                "responses": {"2XX": {"description": "Received. Any other answer but 410 is retried."}},
            }
        }
    }


def _complete_operation(operation: dict[str, Any]) -> None:
    operation["security"] = [{"bearer": []}, {"header": []}, {}]
    common = problems(401, 403, *([422] if "422" in operation["responses"] else []))
    responses = operation["responses"] | {str(status): response for status, response in common.items()}
    operation["responses"] = dict(sorted(responses.items()))
    for parameter in operation.get("parameters", []):  # a parameter can be absent, but never null
        if choices := parameter["schema"].pop("anyOf", None):
            parameter["schema"] |= choices[0]
