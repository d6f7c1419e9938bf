"""What the solver's input models share: strict fields, ids, and faults that say where they are."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError
from pydantic_core import InitErrorDetails, PydanticCustomError

MAX_FAULTS = 50
Location = tuple[str | int, ...]


class InputModel(BaseModel):
    """Refuses unknown fields, so that a misspelt one is never ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True)


def _integer_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


_Text = Annotated[str, Field(strict=True, min_length=1)]
Id = Annotated[_Text, BeforeValidator(_integer_as_text, json_schema_input_type=_Text | int)]
# Failing fast keeps a long list of wrong values from becoming as long a list of errors.
Ids = Annotated[list[Id], Field(fail_fast=True)]


class Fault(NamedTuple):
    location: Location
    message: str


def refuse(title: str, faults: Iterable[Fault]) -> None:
    """Raise the first faults as one `ValidationError`; do nothing if there are none."""
    errors = [
        InitErrorDetails(type=PydanticCustomError("invalid", "{message}", {"message": message}), loc=at, input=None)
        for at, message in islice(faults, MAX_FAULTS)
    ]
    if errors:
        raise ValidationError.from_exception_data(title, errors)


def repeats(values: Sequence[str | None]) -> Iterator[tuple[int, str]]:
    """Yield the place and the value of each id that has come before."""
    if len(set(values)) == len(values):
        return
    seen: set[str] = set()
    for place, value in enumerate(values):
        if value is not None:
            if value in seen:
                yield place, value
            seen.add(value)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
