"""What the solver gives back."""

from typing import Literal

from pydantic import BaseModel, Field

StopReason = Literal["no_improvement", "time_limit", "optimal", "cancelled"]


class Step(BaseModel):
    """One job, and the tool changes just before it."""

    job: str
    unload: list[str]
    load: list[str] = Field(description="`load[k]` takes the slot of `unload[k]`.")
    magazine: list[str | None] = Field(description="During the job, in slot order, with `null` for an empty slot.")


class Plan(BaseModel):
    """An order of the jobs, with the best tooling for it."""

    switches: int = Field(description="The number of tools unloaded.")
    sequence: list[str]
    initial_load: list[str] = Field(description="Goes into the empty slots, in their order, before the first job.")
    steps: list[Step]


class Stats(BaseModel):
    iterations: int = Field(description="Children bred.")
    moves: int = Field(description="Local-search moves tried.")
    solve_s: float = Field(description="Search time.")
    best_found_s: float = Field(description="Search time at which the result was found.")


class Solution(Plan):
    """The best plan found, and how good it is known to be."""

    baseline_switches: int | None = Field(description="Of the order as submitted; `null` if that breaks a constraint.")
    lower_bound: int = Field(description="No order has fewer switches.")
    optimal: bool = Field(description="True only with a proof: `lower_bound` equals `switches`.")
    stop_reason: StopReason
    stats: Stats


class Progress(BaseModel):
    """A running search, as it stands."""

    iteration: int
    iterations_without_improvement: int
    best_switches: int
    elapsed_s: float
    baseline_switches: int | None
    lower_bound: int


class Snapshot(Progress):
    """Progress, and enough to finish from if the search is lost."""

    best_sequence: list[str]
    best_found_s: float
    moves: int
