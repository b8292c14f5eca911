"""A bank of theory questions, and those that come with the program."""

from collections.abc import Container
from fnmatch import fnmatchcase
from functools import cache
from importlib.resources import files
from typing import Any

import msgspec
from msgspec import Struct

from problems.sheet.model import Figure
from problems.text import Text, join
from problems.theory import pictured

_SECTIONS = ("structure", "kinematics", "dynamics", "synthesis", "automata")


class Question(Struct, frozen=True, omit_defaults=True):
    """Answered in words or by a sketch, and marked by a person."""

    key: str
    text: Text
    key_points: tuple[Text, ...]
    figure: Figure | None = None
    model_figure: Figure | None = None  # by default, that of the topic with this key


class Concept(Struct, frozen=True, omit_defaults=True):
    """Answered by a choice, and marked by the program."""

    key: str
    topic: str
    text: Text
    right: Text
    wrong: tuple[Text, ...]
    why: Text | None = None
    figure: Figure | None = None
    option_figures: tuple[Figure, ...] = ()  # none, or one for each option with the right one first
    is_generated: bool = False  # it only stands for the questions that `pictured` draws

    @property
    def has_figures(self) -> bool:
        return bool(self.is_generated or self.figure or self.option_figures)


class Section(Struct, frozen=True):
    key: str
    title: Text
    questions: tuple[Question, ...]
    concepts: tuple[Concept, ...] = ()


Bank = tuple[Section, ...]


@cache
def defence_questions(family: str) -> tuple[Question, ...]:
    """Those that bear on this family's subject."""
    pools = (pool for pool in _read("defences.toml")["pools"] if family in pool["families"])
    if (pool := next(pools, None)) is None:
        return tuple(question for section in exam_guide() for question in section.questions)
    every = [
        *msgspec.convert(_read("kinetostatics_defence.toml")["questions"], list[Question]),
        *(question for section in built_in() for question in section.questions),
    ]
    return tuple(
        one for one in every if any(fnmatchcase(one.key, key) for key in pool["questions"])
    )


def _read(*path: str) -> Any:
    return msgspec.toml.decode(files("problems.theory").joinpath(*path).read_bytes())


def built_in() -> Bank:
    return exam_guide() + design_guide()


@cache
def design_guide() -> Bank:
    return msgspec.convert(_read("design_guide.toml")["sections"], Bank)


@cache
def exam_guide() -> Bank:
    return tuple(_section(key) for key in _SECTIONS)


def _section(key: str) -> Section:
    written = _read("exam_guide", f"{key}.toml") | _read("exam_guide", "concepts", f"{key}.toml")
    section = msgspec.convert({"key": key, **written}, Section)
    topics = {question.key for question in section.questions}
    generated = [
        Concept(one.key, one.topic, one.title, join([]), (), is_generated=True)
        for one in pictured.QUESTIONS.values()
        if one.topic in topics
    ]
    return msgspec.structs.replace(section, concepts=(*section.concepts, *generated))


def only_topics(section: Section, topics: Container[str]) -> Section:
    return msgspec.structs.replace(
        section,
        questions=tuple(one for one in section.questions if one.key in topics),
        concepts=tuple(one for one in section.concepts if one.topic in topics),
    )
