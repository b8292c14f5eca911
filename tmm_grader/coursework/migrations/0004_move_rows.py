"""Course work's own answers, checks, events, grades and documents go to the shared tables."""

from decimal import Decimal
from typing import Any

import msgspec
from django.db import migrations
from django.utils import timezone

from problems.marking.grades import grade
from problems.marking.rules import Rules
from problems.sheet.model import Sheet

_ANSWER = ("key", "text", "revision", "writer", "sequence", "saved_at")
_CHECK = ("stage", "at", "responses", "wrong_key", "feedback_json", "is_free")
_DOCUMENT = ("kind", "site_address", "file", "edition", "made_at")


def move(apps: Any, _schema_editor: Any) -> None:
    apps.get_model("attempts", "Answer")._meta.get_field("saved_at").auto_now = False
    jobs = apps.get_model("jobs", "Job").objects
    assessments, documents = {}, {}  # the new id, by the old
    for assignment in list(apps.get_model("coursework", "Assignment").objects.order_by("pk")):
        assessment = _assessment_for(apps, assignment)
        assessments[assignment.pk] = assessment.pk
        for number, pk in enumerate(
            assignment.works.order_by("pk").values_list("pk", flat=True), 1
        ):
            _move_work(apps, assignment.works.get(pk=pk), assessment, number)
        for old in assignment.documents.order_by("pk"):
            attempt = old.work.attempt if old.work else None
            documents[old.pk] = assessment.documents.create(
                attempt=attempt, **{name: getattr(old, name) for name in _DOCUMENT}
            ).pk
    for old_task, task, ids in (
        ("issue_variants", "issue_variants", assessments),
        ("print_course_work", "print_document", documents),
    ):
        for job in list(jobs.filter(task=old_task)):
            job.task, job.subject = task, ids.get(job.subject, 0)  # 0 if it was deleted
            job.save()


def _assessment_for(apps: Any, assignment: Any) -> Any:
    has_checks = assignment.works.filter(checks__isnull=False).exists()
    assessment = assignment.assessment = apps.get_model("exams", "Assessment").objects.create(
        course_id=assignment.course_id,
        kind="course_work",
        title=assignment.title,
        language=assignment.language,
        closes_at=assignment.report_due_at,
        tries_allowed=assignment.checks_allowed,
        seed=assignment.seed,
        opened_at=assignment.opened_at,
        # A later regrade must find the checks as they were made.
        rules_json=msgspec.to_builtins(Rules(edition=1) if has_checks else Rules()),
    )
    assignment.save()
    assessment.schedules.create(group_id=assignment.group_id)
    issued = assignment.works.values_list("issued_sheet", flat=True).first()
    extras = ["table", "board"] if assignment.on_board else ["table"]
    assessment.items.create(
        position=1,
        source=assignment.family,
        points=Sheet.from_json(issued).max_points if issued else Decimal(100),
        settings_json={"level": "normal", "extras": extras, "own": []},
        stages_json=assignment.stages_json,
    )
    return assessment


def _move_work(apps: Any, work: Any, assessment: Any, number: int) -> None:
    ticket = assessment.tickets.create(number=number, is_personal=True)
    variant = ticket.variants.create(
        position=1,
        family=work.assignment.family,
        family_version=work.family_version,
        given=work.given,
        issued_sheet=work.issued_sheet,
        digest=work.digest,
    )
    seat = assessment.seats.create(student_id=work.student_id, schedule=assessment.schedules.get())
    is_with_student = work.state in ("working", "returned")
    attempt = work.attempt = seat.attempts.create(
        ticket=ticket,
        token=work.token,
        started_at=assessment.opened_at or timezone.now(),
        submitted_at=None if is_with_student else work.first_handed_in_at,
        extra_tries_json=work.extra_checks_json,
    )
    work.save(update_fields=["attempt"])
    for answer in work.answers.order_by("pk").values(*_ANSWER):
        attempt.answers.create(variant=variant, **answer)
    for check in work.checks.order_by("pk").values(*_CHECK):
        attempt.submissions.create(variant=variant, **check)
    for event in work.events.order_by("pk"):
        assessment.log.create(
            student_id=work.student_id,
            at=event.at,
            author=event.author,
            what_json=event.what_json,
            reason=event.comment,
            is_for_student=True,
        )
    if work.grade:
        points = Decimal(20 * work.grade)
        assessment.grades.create(
            student_id=work.student_id,
            attempt=attempt,
            points=points,
            total=int(points),
            band_json=msgspec.to_builtins(grade(points).band),
            is_final=True,
        )
    if work.checks.exists():  # the worker adds up its result, for statistics and appeals
        apps.get_model("jobs", "Job").objects.create(
            task="mark_attempt", subject=attempt.pk, lease_until=timezone.now()
        )


class Migration(migrations.Migration):
    dependencies = [("coursework", "0003_links")]

    operations = [migrations.RunPython(move)]
