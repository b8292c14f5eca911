from django.db import migrations, models

from tmm_grader.coursework.models import protect_handed_in

MOVED = {
    "assignment": (
        "course",
        "group",
        "title",
        "language",
        "family",
        "checks_allowed",
        "on_board",
        "report_due_at",
        "stages_json",
        "seed",
        "opened_at",
    ),
    "work": (
        "assignment",
        "student",
        "family_version",
        "given",
        "issued_sheet",
        "digest",
        "token",
        "extra_checks_json",
        "grade",
    ),
}


class Migration(migrations.Migration):
    dependencies = [("coursework", "0004_move_rows")]

    operations = [
        *(migrations.DeleteModel(name) for name in ("Answer", "Check", "Event", "Document")),
        migrations.RemoveConstraint("work", "one_work_a_student"),
        migrations.RemoveConstraint("work", "grade_on_the_five_point_scale"),
        *(migrations.RemoveField(model, name) for model, names in MOVED.items() for name in names),
        migrations.AlterField(
            "assignment",
            "assessment",
            models.OneToOneField("exams.assessment", models.CASCADE, related_name="assignment"),
        ),
        migrations.AlterField(
            "work",
            "attempt",
            models.OneToOneField("attempts.attempt", protect_handed_in, related_name="work"),
        ),
    ]
