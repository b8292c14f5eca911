"""Drilling machines and presses, whose strokes overlap more at each level."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from problems.families.cyclogram.given import TOOLS, Given, Mechanism, Role, Stroke
from problems.families.cyclogram.schedule import does_the_tool_decide, schedule
from problems.families.family import Level, Settings
from problems.families.tables import pick

# A stroke, and those that it waits for. After a tilde, it may begin before that one has ended.
_MACHINES: dict[str, tuple[tuple[Role, ...], str]] = {
    "drill": (("feed", "clamp", "drill"), "1+ 2+:1+ 1-:2+ 3+~2+ 3-:3+ 2-~3-"),
    "press": (("feed", "punch", "ejector"), "1+ 1-:1+ 2+~1- 2-:2+ 3+~2- 3-:3+"),
    "stamp": (("feed", "clamp", "punch"), "1+ 2+~1+ 1-:2+ 3+:2+ 3-:3+ 2-~3-"),
    "two tools": (
        ("feed", "clamp", "drill", "punch"),
        "1+ 2+~1+ 1-:2+ 3+~2+ 4+:2+ 3-:3+ 4-:4+ 2-:3-,4-",
    ),
    "ejecting": (
        ("feed", "clamp", "drill", "ejector"),
        "1+ 2+:1+ 1-:2+ 3+~2+ 3-:3+ 2-~3- 4+:2-,1- 4-:4+",
    ),
    "in turn": (
        ("feed", "clamp", "drill", "punch"),
        "1+ 2+:1+ 1-:2+ 3+~2+ 3-:3+ 4+~3- 4-:4+ 2-~4-",
    ),
}
_BY_LEVEL: dict[Level, tuple[str, ...]] = {
    "easy": ("drill", "press", "stamp"),
    "normal": ("drill", "press", "stamp"),
    "hard": ("two tools", "ejecting", "in turn"),
}
_STROKES_MM: dict[Role, tuple[int, int]] = {
    "feed": (80, 200),
    "clamp": (15, 40),
    "drill": (25, 70),
    "punch": (40, 100),
    "ejector": (30, 80),
}
_LEAST_GAP = 0.08  # seconds, between two ends of which the later decides


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    level = settings.level
    roles, order = _MACHINES[settings.one_of(_BY_LEVEL[level], rng)]
    camshaft = level == "hard" or settings.one_of((True, False), rng, every=3)
    while True:
        mechanisms = tuple(Mechanism(role, pick(rng, *_STROKES_MM[role], 5)) for role in roles)
        strokes = [_stroke(rng, mechanisms, one, overlaps=level != "easy") for one in order.split()]
        given = Given(mechanisms, tuple(strokes), camshaft)
        if level == "hard" or (level == "normal" and not camshaft):
            given = replace(given, slowdown=pick(rng, 1.2, 1.8, 0.05))
        if _is_fair(given):
            yield given


def _stroke(
    rng: np.random.Generator, mechanisms: tuple[Mechanism, ...], written: str, *, overlaps: bool
) -> Stroke:
    name, after = written[:2], tuple(filter(None, written[3:].split(",")))
    mechanism, is_forward = mechanisms[int(name[0]) - 1], name[1] == "+"
    stroke = Stroke(name, after=after)
    if mechanism.role not in TOOLS:
        stroke = replace(stroke, time_s=pick(rng, 0.3, 1.1, 0.05))
    elif not is_forward:
        wait = pick(rng, 0.2, 0.8, 0.1) if mechanism.role == "punch" else 0
        stroke = replace(stroke, speed_mm_s=pick(rng, 50, 110, 5), wait_s=wait)
    else:
        slowest, fastest = (11, 22) if mechanism.role == "drill" else (28, 55)
        stroke = replace(stroke, speed_mm_s=pick(rng, slowest, fastest))
    if overlaps and "~" in written:
        length = mechanisms[int(after[0][0]) - 1].stroke_mm
        stroke = replace(stroke, at_mm=round(length * rng.uniform(0.45, 0.8)))
    return stroke


def _is_fair(given: Given) -> bool:
    """The tool decides the cycle, and no part is worked while loose or released too early."""
    if not does_the_tool_decide(given):
        return False
    spans = schedule(given)
    for stroke in given.strokes:
        waited = sorted(spans[name].end for name in stroke.after)
        if len(waited) > 1 and waited[-1] - waited[-2] < _LEAST_GAP:
            return False
        # What it overlaps must be over before it has gone half of its own way.
        if stroke.at_mm and waited[0] > sum(spans[stroke.name]) / 2:
            return False
    return True
