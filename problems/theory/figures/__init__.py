"""A figure for each topic of the syllabus. It stands in the summary, and in the model answer."""

from collections.abc import Callable
from functools import cache

from problems.kits.parts import Plate
from problems.sheet.model import Figure
from problems.theory.figures import automata, dynamics, kinematics, structure, synthesis

_PLATES: dict[str, Callable[[], Plate]] = {
    topic: plate
    for section in (structure, kinematics, dynamics, synthesis, automata)
    for topic, plate in section.PLATES.items()
}


@cache
def topic_figure(topic: str) -> Figure | None:
    """None for a question that is not one of the exam guide's topics."""
    return _PLATES[topic]().figure() if topic in _PLATES else None
