"""When each stroke begins and ends, in seconds."""

import math
from typing import NamedTuple

from problems.families.cyclogram.given import Given


class Span(NamedTuple):
    start: float
    end: float


def schedule(given: Given, slowdown: float = 1) -> dict[str, Span]:
    """With the tool's forward stroke so many times slower."""
    spans: dict[str, Span] = {}
    for stroke in given.strokes:
        start = max((spans[name].end for name in stroke.after), default=0)
        if stroke.at_mm:
            leader = spans[stroke.after[0]]
            share = stroke.at_mm / given.length_of(stroke.after[0])
            start = leader.start + share * (leader.end - leader.start)
        time = stroke.time_s or given.length_of(stroke.name) / (stroke.speed_mm_s or 1)
        if stroke.name == f"{given.tool}+":
            time *= slowdown
        spans[stroke.name] = Span(start + stroke.wait_s, start + stroke.wait_s + time)
    return spans


def cycle_time(spans: dict[str, Span]) -> float:
    return max(span.end for span in spans.values())


def does_the_tool_decide(given: Given) -> bool:
    """Whether the cycle grows by exactly as much as the tool's forward stroke does."""
    spans = schedule(given)
    start, end = spans[f"{given.tool}+"]
    return math.isclose(cycle_time(schedule(given, 2)), cycle_time(spans) + end - start)
