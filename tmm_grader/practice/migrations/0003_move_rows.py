"""Practice's own problems and answers go to the shared tables."""

from typing import Any

from django.db import migrations

_ANSWER = ("key", "text", "revision", "writer", "sequence", "saved_at")


def move(apps: Any, _schema_editor: Any) -> None:
    apps.get_model("attempts", "Answer")._meta.get_field("saved_at").auto_now = False
    for round_ in list(apps.get_model("practice", "Round").objects.order_by("pk")):
        assessment, _created = apps.get_model("exams", "Assessment").objects.get_or_create(
            course_id=round_.course_id,
            kind="mock_exam" if round_.is_mock else "practice",
            defaults={"duration": 120, "opened_at": round_.started_at},
        )
        if round_.student_id:
            seat, _created = assessment.seats.get_or_create(student_id=round_.student_id)
        else:
            seat = assessment.seats.create()
        round_.attempt = seat.attempts.create(
            ticket=assessment.tickets.create(number=0, is_personal=True),
            token=round_.token,
            started_at=round_.started_at,
            submitted_at=round_.finished_at if round_.is_mock else None,
        )
        for task in round_.tasks.order_by("position"):
            _move_task(task, round_)
        round_.save()


def _move_task(task: Any, round_: Any) -> None:
    """Its givens and its family's version were not stored."""
    variant = round_.attempt.ticket.variants.create(
        position=task.position,
        family=task.family,
        family_version=0,
        given="{}",
        issued_sheet=task.issued_sheet,
    )
    for answer in task.answers.order_by("pk").values(*_ANSWER):
        round_.attempt.answers.create(variant=variant, **answer)
    task.outcomes.update(variant=variant)
    round_.hints_json |= {f"{task.position}-{key}": n for key, n in task.hints_json.items()}


class Migration(migrations.Migration):
    dependencies = [("practice", "0002_links")]

    operations = [migrations.RunPython(move)]
