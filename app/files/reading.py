"""What the reader is told, and what it gives back."""

from dataclasses import dataclass, field
from typing import Any, Literal

from solver import Instance

Layout = Literal["benchmark", "json", "pairs", "lists", "jobs_in_rows", "tools_in_rows"]


@dataclass(frozen=True)
class Hints:
    """What the user says about a file. The reader works out whatever is `None`."""

    capacity: int | None = None
    layout: Layout | None = None
    sheet: str | None = None
    job_column: str | None = None
    tool_column: str | None = None
    encoding: str | None = None


@dataclass
class Draft:
    """What a file holds, before it is checked as an instance."""

    fields: dict[str, Any]
    layout: Layout
    warnings: list[str] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)  # of a JSON file that is a whole request
    name: str | None = None  # likewise
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    job_column: str | None = None
    tool_column: str | None = None
    columns: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Reading:
    """A file's instance. Where nobody stated a capacity, the instance has the largest that the limits allow."""

    instance: Instance
    capacity_stated: bool
    draft: Draft

    @property
    def min_capacity(self) -> int:
        """The smallest magazine that holds every job, and whatever is in the machine now."""
        permanent = set(self.instance.permanent_tools or [])
        largest_job = max(len(permanent.union(tools)) for tools in self.instance.tools_by_job.values())
        return max(1, largest_job, len(self.instance.initial_magazine or []))
