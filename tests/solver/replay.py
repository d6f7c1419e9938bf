"""Replays a plan slot by slot, as an operator would, and counts what its order needs by plain KTNS."""

from itertools import pairwise

from tests.solver.plain import magazines


def fewest_switches(instance, sequence):
    number = {tool: number for number, tool in enumerate(instance.tools)}
    loaded = {number[tool] for tool in instance.initial_magazine or [] if tool is not None}
    needs = [
        {number[tool] for tool in instance.tools_by_job[job] + (instance.permanent_tools or [])} for job in sequence
    ]
    return sum(len(before - after) for before, after in pairwise(magazines([loaded, *needs], instance.capacity)))


def is_allowed(instance, sequence):
    fixed = instance.fixed_start or []
    return (
        sorted(sequence) == sorted(instance.tools_by_job)
        and list(sequence[: len(fixed)]) == fixed
        and all(sequence.index(before) < sequence.index(after) for before, after in instance.precedences or [])
    )


def replay(instance, plan):
    assert is_allowed(instance, plan.sequence)
    assert [step.job for step in plan.steps] == plan.sequence
    slots = list(instance.initial_magazine or [])
    slots += [None] * (instance.capacity - len(slots))
    for tool in plan.initial_load:
        assert tool not in slots
        slots[slots.index(None)] = tool
    for step in plan.steps:
        for leaving, coming in zip(step.unload, step.load, strict=True):
            assert coming not in slots
            slots[slots.index(leaving)] = coming
        assert step.magazine == slots
        assert {*instance.tools_by_job[step.job], *(instance.permanent_tools or [])} <= set(slots)
    assert plan.switches == sum(len(step.unload) for step in plan.steps) == fewest_switches(instance, plan.sequence)
