"""Showing students their results, and taking their appeals."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts import proctoring
from tmm_grader.attempts.models import Attempt
from tmm_grader.exams import lifecycle
from tmm_grader.exams.log import Log
from tmm_grader.exams.models import Exam
from tmm_grader.grading.models import Appeal
from tmm_grader.grading.script import Line
from tmm_grader.pages.errors import NotAllowedError


def appeal(attempt: Attempt, line: Line, text: str) -> None:
    _appeal, is_new = Appeal.objects.get_or_create(
        attempt=attempt, problem=line.problem, key=line.step.key, defaults={"text": text}
    )
    if not is_new:
        raise NotAllowedError(_("You have already appealed this step."))


@transaction.atomic
def release_results(exam: Exam, author: Instructor) -> None:
    proctoring.close_exam(exam, author)
    exam = lifecycle.locked(exam)
    if not exam.released_at:
        exam.released_at = timezone.now()
        exam.save(update_fields=["released_at"])
        Log(exam, author).event(_("Results released"))
