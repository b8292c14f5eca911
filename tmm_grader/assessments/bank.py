"""A course's theory bank: the built-in questions with the course's own changes."""

from dataclasses import dataclass

import msgspec
from msgspec.structs import replace

from problems.text import LANGUAGES
from problems.theory.bank import Bank, Concept, Question, built_in
from tmm_grader.courses.models import Course


@dataclass(frozen=True)
class Item:
    section: str
    question: Question | Concept
    is_used: bool = True
    is_own: bool = False

    @property
    def is_concept(self) -> bool:
        return isinstance(self.question, Concept)

    @property
    def words(self) -> str:
        """The question and its answer, in every language, to be searched."""
        question = self.question
        answer = [question.right] if isinstance(question, Concept) else question.key_points
        texts = (question.text, *answer)
        return " ".join(text.plain(language) for text in texts for language in LANGUAGES)


def items(course: Course) -> dict[str, Item]:
    found: dict[str, Item] = {}
    for section in built_in():
        questions: list[Question | Concept] = [*section.questions, *section.concepts]
        found |= {question.key: Item(section.key, question) for question in questions}
    for own in course.questions.all():
        question = (
            msgspec.convert(own.content, Concept)
            if own.is_concept
            else msgspec.convert(own.content, Question)
        )
        is_built_in = own.key in found and found[own.key].question == question
        found[own.key] = Item(own.section, question, own.is_used, is_own=not is_built_in)
    return found


def bank(course: Course) -> Bank:
    return _bank_of([item for item in items(course).values() if item.is_used])


def open_bank(course: Course) -> Bank:
    """What students may study. An instructor's own questions are kept for graded work."""
    return _bank_of([item for item in items(course).values() if item.is_used and not item.is_own])


def _bank_of(used: list[Item]) -> Bank:
    sections = []
    for section in built_in():
        within = [item.question for item in used if item.section == section.key]
        written = tuple(question for question in within if isinstance(question, Question))
        concepts = tuple(question for question in within if isinstance(question, Concept))
        sections.append(replace(section, questions=written, concepts=concepts))
    return tuple(sections)


def save(course: Course, item: Item) -> None:
    course.questions.update_or_create(
        key=item.question.key,
        defaults={
            "section": item.section,
            "is_concept": item.is_concept,
            "content": msgspec.to_builtins(item.question),
            "is_used": item.is_used,
        },
    )
