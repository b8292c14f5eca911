from collections import defaultdict
from typing import Any

from django.db import migrations
from django.db.models import OuterRef, Subquery


def give_seats_their_schedules(apps: Any, _schema_editor: Any) -> None:
    schedules = apps.get_model("exams", "Schedule").objects
    own = schedules.filter(assessment=OuterRef("assessment")).values("pk")
    apps.get_model("attempts", "Seat").objects.update(schedule=Subquery(own))


def make_submissions(apps: Any, _schema_editor: Any) -> None:
    """Each marked variant gets a submission, which its marks then belong to."""
    marks = apps.get_model("grading", "StepMark").objects
    results = apps.get_model("grading", "Result").objects.select_related("attempt")
    for result in results.order_by("pk"):
        attempt = result.attempt
        result.points = max(0, result.earned - result.deducted)
        result.save(update_fields=["points"])
        for variant in attempt.ticket.variants.order_by("position").values_list("pk", flat=True):
            typed = dict(attempt.answers.filter(variant=variant).values_list("key", "text"))
            submission = attempt.submissions.create(
                variant_id=variant, at=result.submitted_at, responses=typed
            )
            marks.filter(attempt=attempt, variant=variant).update(submission=submission)


def make_grades(apps: Any, _schema_editor: Any) -> None:
    """The best attempt counts, as it did. Of equal totals, the one on the lowest ticket."""
    by_seat = defaultdict(list)
    attempts = apps.get_model("attempts", "Attempt").objects.select_related("seat", "result")
    for attempt in attempts.order_by("ticket__number"):
        by_seat[attempt.seat].append((attempt, getattr(attempt, "result", None)))
    for seat, own in by_seat.items():
        results = [result for _attempt, result in own if result]
        if not results:
            continue
        best = max(results, key=lambda result: result.total)
        apps.get_model("grading", "Grade").objects.create(
            assessment_id=seat.assessment_id,
            student_id=seat.student_id,
            attempt_id=best.attempt_id,
            points=best.points,
            total=best.total,
            band_json=best.band_json,
            is_final=all(
                result and result.is_final and result.submitted_at == attempt.submitted_at
                for attempt, result in own
            ),
        )


class Migration(migrations.Migration):
    dependencies = [("grading", "0004_grade")]

    operations = [
        migrations.RunPython(give_seats_their_schedules),
        migrations.RunPython(make_submissions),
        migrations.RunPython(make_grades),
    ]
