"""Answers written on paper and typed in by the instructor. They are marked by the same rules."""

from collections.abc import Mapping
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.text import join
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.models import Ticket
from tmm_grader.attempts import answers, proctoring, seating
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Student
from tmm_grader.grading import grades, marks, review
from tmm_grader.grading.models import Override, Result
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.sheets import field_name


@transaction.atomic
def enter(
    ticket: Ticket,
    student: Student,
    texts: Mapping[str, str],
    prose_points: Mapping[str, Decimal | None],
    revision: int,
    author: Instructor,
) -> Result:
    """`revision` is that of the ticket's result when the page was opened, or 0 if it had none."""
    assessment, now = lifecycle.locked(ticket.assessment), timezone.now()
    if assessment.tickets.filter(pk=ticket.pk, is_retired=True).exists():
        raise NotAllowedError(_("This ticket was used by a student whose data has been erased."))
    seat = seating.stored_seat_of(assessment, student)
    if tickets.is_shared(ticket):
        ticket = tickets.copy_of(ticket)
    attempt, is_new = Attempt.objects.select_for_update().get_or_create(
        ticket=ticket,
        defaults={"seat": seat, "on_paper": True, "started_at": now, "submitted_at": now},
    )
    if not attempt.on_paper:
        raise NotAllowedError(_("This ticket was given to a student online."))
    if revision != (0 if is_new else attempt.result.revision):
        raise review.ChangedMeanwhileError
    log = proctoring.log_of(attempt, author)
    if is_new:
        log.event(_("Paper answers entered"), after=ticket)
    elif attempt.seat != seat:
        log.event(_("Ticket moved to another student"), attempt.seat.student, student)
        former, attempt.seat = attempt.seat, seat
        attempt.save(update_fields=["seat"])
        grades.refresh(former)
    for name, field in answers.fields(ticket, attempt).items():
        if (text := texts.get(name, field.answer.text)) != field.answer.text:
            if not is_new:
                log.event(
                    join([field.variant.sheet.title, field.step.label or name], ": "),
                    field.answer.text,
                    text,
                )
            field.answer.rewrite(text)
    marks.mark_attempt(attempt.pk, author)
    given = {
        field_name(row.variant.position, row.key): row
        for row in Override.objects.filter(attempt=attempt)
    }
    decisions = {}
    for name, points in prose_points.items():
        old = given.get(name)
        if old is None or points is None:
            decisions[name] = review.Decision(points)
        elif points != old.points:  # a mark that is left as it is goes on following its ticks
            decisions[name] = review.Decision(points, old.reason, old.ticks)
    review.save(
        attempt.pk, review.Review(Result.objects.get(attempt=attempt).revision, decisions), author
    )
    return Result.objects.get(attempt=attempt)


@transaction.atomic
def delete(attempt: Attempt, author: Instructor) -> None:
    lifecycle.locked(attempt.seat.assessment)
    what = _("Paper answers deleted")
    proctoring.log_of(attempt, author).event(what, f"{attempt.ticket}: {attempt.result}")
    attempt.delete()
    grades.refresh(attempt.seat)
