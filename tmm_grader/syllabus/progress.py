"""How each student is doing on each topic, from their first tries in practice and graded work."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from statistics import mean
from typing import Any, NamedTuple

from django.db.models import Count, Min, Q, QuerySet

from problems.families import FAMILIES
from problems.marking.mark import Verdict
from problems.theory.bank import exam_guide
from problems.tickets import THEORY
from tmm_grader.attempts.models import Attempt, Submission
from tmm_grader.grading.models import StepMark
from tmm_grader.practice.models import Outcome
from tmm_grader.practice.progress import WEAK

RECENT_QUESTIONS, RECENT_PROBLEMS = 10, 3  # earlier ones are forgiven

_RIGHT = Q(verdict__in=(Verdict.CORRECT, Verdict.FOLLOW_THROUGH))


@dataclass
class Standing:
    """One student's, on one topic. The latest tries come first."""

    questions: list[bool] = field(default_factory=list)
    problems: list[float] = field(default_factory=list)  # the share of each one's steps

    @property
    def questions_right(self) -> int:
        return sum(self.questions)

    @property
    def problems_percent(self) -> int:
        return round(100 * mean(self.problems))

    @property
    def percent(self) -> int:
        """Questions and problems count equally."""
        return round(100 * mean(mean(tries) for tries in (self.questions, self.problems) if tries))

    @property
    def is_weak(self) -> bool:
        return self.percent < 100 * WEAK


Standings = dict[str, Standing]  # by the topic's key, and only of those that were tried


class _Try(NamedTuple):
    at: datetime
    student: int | None
    topics: tuple[str, ...]
    share: float
    is_question: bool


def standings(attempts: QuerySet[Attempt]) -> dict[int | None, Standings]:
    """By the student's id, in a fixed number of queries."""
    found: dict[int | None, Standings] = defaultdict(dict)
    every = [*_in_practice(attempts), *_in_graded_work(attempts)]
    for one in sorted(every, key=lambda one: one.at, reverse=True):
        for topic in one.topics:
            standing = found[one.student].setdefault(topic, Standing())
            if one.is_question and len(standing.questions) < RECENT_QUESTIONS:
                standing.questions.append(bool(one.share))
            if not one.is_question and len(standing.problems) < RECENT_PROBLEMS:
                standing.problems.append(one.share)
    return found


def _in_practice(attempts: QuerySet[Attempt]) -> Iterator[_Try]:
    outcomes = Outcome.objects.filter(variant__ticket__attempt__in=attempts)
    attempt = "variant__ticket__attempt"
    whose = (f"{attempt}__started_at", f"{attempt}__seat__student")
    return _tries(outcomes, whose, "variant", Q(is_right=True))


def _in_graded_work(attempts: QuerySet[Attempt]) -> Iterator[_Try]:
    """By the program's verdicts on the first check of each task. Written answers are left out."""
    submissions = Submission.objects.filter(attempt__in=attempts).order_by()
    first = submissions.values("variant", "stage").annotate(first=Min("pk")).values("first")
    marks = StepMark.objects.filter(submission__in=first)
    whose = ("submission__attempt__started_at", "submission__attempt__seat__student")
    return _tries(marks, whose, "submission__variant", _RIGHT)


def _tries(
    steps: QuerySet[Any], whose: tuple[str, str], variant: str, is_right: Q
) -> Iterator[_Try]:
    """`steps` has a row for each. `whose` names their time and student, and `variant` theirs."""
    family, right_ones = f"{variant}__family", Count("pk", filter=is_right)
    problems = steps.filter(**{f"{family}__in": FAMILIES}).values_list(*whose, family, variant)
    counted = problems.annotate(right=right_ones, asked=Count("pk"))
    for at, student, name, _pk, right, asked in counted:
        topic = FAMILIES[name].topic
        yield _Try(at, student, topic.keys if topic else (), right / asked, is_question=False)
    questions = steps.filter(**{family: THEORY}, key__startswith="concept_")
    rows = questions.values_list(*whose, f"{variant}__given", "key", "pk")
    for at, student, given, key, _pk, right in rows.annotate(right=right_ones):
        question = json.loads(given)["questions"][int(key.removeprefix("concept_")) - 1]
        yield _Try(at, student, _topics_of().get(question, ()), right, is_question=True)


@cache
def _topics_of() -> dict[str, tuple[str]]:
    """Of each question with options. An instructor's new question has none."""
    return {one.key: (one.topic,) for section in exam_guide() for one in section.concepts}


@dataclass(frozen=True)
class Tally:
    """How many of a group's students stand where, on one topic."""

    good: int
    weak: int
    size: int

    @classmethod
    def of(cls, topic: str, students: Iterable[Standings], size: int) -> "Tally":
        tried = [own[topic] for own in students if topic in own]
        weak = sum(standing.is_weak for standing in tried)
        return cls(len(tried) - weak, weak, size)

    @property
    def tried(self) -> int:
        return self.good + self.weak
