"""Showing students their results, and taking their appeals."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.log import Log
from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts import proctoring
from tmm_grader.attempts.models import Attempt
from tmm_grader.grading.models import Appeal
from tmm_grader.grading.script import Line
from tmm_grader.pages.errors import NotAllowedError


def appeal(attempt: Attempt, line: Line, text: str) -> None:
    _appeal, is_new = Appeal.objects.get_or_create(
        attempt=attempt, variant=line.variant, key=line.step.key, defaults={"text": text}
    )
    if not is_new:
        raise NotAllowedError(_("You have already appealed this step."))


@transaction.atomic
def release_results(assessment: Assessment, author: Instructor) -> None:
    proctoring.close_to_students(assessment, author)
    assessment = lifecycle.locked(assessment)
    if not assessment.released_at:
        assessment.released_at = timezone.now()
        assessment.save(update_fields=["released_at"])
        Log(assessment, author).event(_("Results released"))
