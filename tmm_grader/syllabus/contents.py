"""What the map shows of the course itself: its sections, and what belongs to each topic."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import Http404

from problems.families import FAMILIES
from problems.families.family import Family
from problems.text import Text
from problems.theory.bank import Bank, exam_guide, only_topics
from problems.theory.figures import topic_figure
from problems.theory.syllabus import Topic, reading_list, topics
from tmm_grader.pages import language


@dataclass(frozen=True)
class Entry:
    """A line of the map."""

    topic: Topic
    has_problems: bool
    progress: object  # a student's `Standing`, a group's `Tally`, or None


def families_of(topic: Topic) -> list[Family[Any]]:
    """The long ones, which are made for course work, come last."""
    found = [one for one in FAMILIES.values() if one.topic and topic.key in one.topic.keys]
    return sorted(found, key=lambda family: bool(family.variants.listed()))


def map_context(progress: Mapping[str, object]) -> dict[str, object]:
    sections: list[tuple[Text, list[Entry]]] = []
    for section in exam_guide():
        within = [topic for topic in topics() if topic.section == section.key]
        entries = [Entry(one, bool(families_of(one)), progress.get(one.key)) for one in within]
        sections.append((section.title, entries))
    return {"sections": sections, "books": reading_list()}


def topic_context(key: str, bank: Bank) -> dict[str, object]:
    every = topics()
    place = next((place for place, topic in enumerate(every) if topic.key == key), None)
    if place is None:
        raise Http404
    topic = every[place]
    within = [only_topics(section, [key]) for section in bank]
    return {
        "topic": topic,
        "section": next(one for one in bank if one.key == topic.section),
        "figure": topic_figure(key),
        "formulas": [(one.latex_in(language.current()), one.about) for one in topic.formulas],
        "families": families_of(topic),
        "questions": [one for section in within for one in section.questions],
        "concepts": [one for section in within for one in section.concepts],
        "previous": every[place - 1] if place else None,
        "next": every[place + 1] if place + 1 < len(every) else None,
    }
