"""A bank of theory questions, and those that come with the program."""

from fnmatch import fnmatchcase
from functools import cache
from importlib.resources import files
from typing import Any

import msgspec
from msgspec import Struct

from problems.text import Text

_SECTIONS = ("structure", "kinematics", "dynamics", "synthesis", "automata")


class Question(Struct, frozen=True):
    """Answered in words, and marked by a person."""

    key: str
    text: Text
    key_points: tuple[Text, ...]


class Concept(Struct, frozen=True):
    """Answered by a choice, and marked by the program."""

    key: str
    topic: str
    text: Text
    right: Text
    wrong: tuple[Text, ...]
    why: Text | None = None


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
    return tuple(
        msgspec.convert(
            {
                "key": key,
                **_read("exam_guide", f"{key}.toml"),
                **_read("exam_guide", "concepts", f"{key}.toml"),
            },
            Section,
        )
        for key in _SECTIONS
    )
