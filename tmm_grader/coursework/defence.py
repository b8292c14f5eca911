"""The review against criteria, the defence, and the grade."""

import secrets
from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.marking.grades import FAIL
from problems.text import Text
from tmm_grader.accounts.models import Instructor
from tmm_grader.coursework import history, reports
from tmm_grader.coursework.models import Asked, Review, Work
from tmm_grader.grading import grades
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.language import in_every_language

QUESTIONS = 3
_CRITERIA = (
    gettext_lazy("The introduction shows why the task matters"),
    gettext_lazy("The work is ordered logically"),
    gettext_lazy("The reasoning and conclusions are the student's own"),
    gettext_lazy("The mechanism's design is understood and discussed"),
    gettext_lazy("The calculations are right and agree with each other"),
    gettext_lazy("The results are explained and can be used"),
    gettext_lazy("The note and the drawing meet the standards"),
    gettext_lazy("Suitable sources are used and cited"),
)


def criteria() -> list[Text]:
    return [in_every_language(words.__str__) for words in _CRITERIA]


@transaction.atomic
def review(
    work: Work, revision: int, marks: Sequence[int], grade: int, remarks: str, author: Instructor
) -> None:
    """Only a positive review admits to the defence. Any other returns the report."""
    work = history.locked(work, revision)
    if work.state not in (Work.State.ACCEPTED, Work.State.ADMITTED):
        raise NotAllowedError(
            _("A report is reviewed after it is accepted, and before its defence.")
        )
    marked = tuple(zip(criteria(), marks, strict=True))
    work.review = Review(marked, grade, remarks, str(author), timezone.now())
    work.state = Work.State.ADMITTED
    history.record(
        work,
        author,
        lambda: _("The review recommends grade %(grade)s") % {"grade": grade},
        "" if grade == FAIL else remarks,
    )
    if grade == FAIL:
        reports.send_back(work, work.revision, remarks, author)


@transaction.atomic
def draw_questions(work: Work, revision: int, author: Instructor) -> None:
    """Once, and again only after a defence that failed."""
    work = history.locked(work, revision)
    is_first = work.state == Work.State.ADMITTED and not work.questions
    if not (is_first or work.grade == FAIL):
        raise NotAllowedError(_("Questions are drawn once, after a positive review."))
    work.earlier_questions += work.questions
    asked = [one.question.key for one in work.earlier_questions]
    pool = list(work.question_pool)
    secrets.SystemRandom().shuffle(pool)
    pool.sort(key=lambda question: asked.count(question.key))
    work.questions = tuple(map(Asked, pool[:QUESTIONS]))
    work.state, work.graded_at = Work.State.ADMITTED, None
    grades.withdraw(work.attempt.seat)
    history.record(work, author, lambda: _("Questions for the defence are drawn"))


@transaction.atomic
def give_grade(
    work: Work, revision: int, marks: Sequence[int], grade: int, comment: str, author: Instructor
) -> None:
    work = history.locked(work, revision)
    if work.state not in (Work.State.ADMITTED, Work.State.GRADED) or not work.questions:
        raise NotAllowedError(_("Draw the questions first."))
    work.questions = tuple(
        Asked(one.question, mark) for one, mark in zip(work.questions, marks, strict=True)
    )
    work.state, work.graded_at = Work.State.GRADED, work.graded_at or timezone.now()
    grades.record_five_point(work.attempt, grade)
    history.record(work, author, lambda: _("The grade is %(grade)s") % {"grade": grade}, comment)
