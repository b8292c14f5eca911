"""A bank of theory questions, and those that come with the program."""

from functools import cache
from importlib.resources import files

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
def defence_questions(name: str) -> tuple[Question, ...]:
    if guide := {"exam": exam_guide, "design": design_guide}.get(name):
        return tuple(question for section in guide() for question in section.questions)
    listed = msgspec.toml.decode((files("problems.theory") / f"{name}_defence.toml").read_bytes())
    return msgspec.convert(listed["questions"], tuple[Question, ...])


def built_in() -> Bank:
    return exam_guide() + design_guide()


@cache
def design_guide() -> Bank:
    listed = msgspec.toml.decode((files("problems.theory") / "design_guide.toml").read_bytes())
    return msgspec.convert(listed["sections"], Bank)


@cache
def exam_guide() -> Bank:
    folder = files("problems.theory") / "exam_guide"
    return tuple(
        msgspec.convert(
            {
                "key": key,
                **msgspec.toml.decode((folder / f"{key}.toml").read_bytes()),
                **msgspec.toml.decode((folder / "concepts" / f"{key}.toml").read_bytes()),
            },
            Section,
        )
        for key in _SECTIONS
    )
