"""A figure for each topic of the syllabus. It stands in the summary, and in the model answer."""

from collections.abc import Callable
from functools import cache

from problems.kits.parts import Plate
from problems.sheet.model import Figure
from problems.theory.figures import (
    automata,
    cams,
    gear_trains,
    gearing,
    linkage_design,
    linkage_forces,
    linkage_motion,
    machine_motion,
    structure,
)

_SUBJECTS = (
    automata,
    cams,
    gear_trains,
    gearing,
    linkage_design,
    linkage_forces,
    linkage_motion,
    machine_motion,
    structure,
)
PLATES: dict[str, Callable[[], Plate]] = {
    topic: plate for subject in _SUBJECTS for topic, plate in subject.PLATES.items()
}


@cache
def topic_figure(topic: str) -> Figure | None:
    """None for a question that is not one of the exam guide's topics."""
    return PLATES[topic]().figure() if topic in PLATES else None
