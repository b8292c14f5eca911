from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("coursework", "0002_board_and_digest"),
        ("grading", "0006_marks_of_submissions"),
        ("printing", "0003_one_registry"),
        ("jobs", "0002_worker"),
    ]

    operations = [
        migrations.AddField(
            "assignment",
            "assessment",
            models.OneToOneField(
                "exams.assessment", models.CASCADE, null=True, related_name="assignment"
            ),
        ),
        migrations.AddField(
            "work",
            "attempt",
            models.OneToOneField(
                "attempts.attempt", models.CASCADE, null=True, related_name="work"
            ),
        ),
    ]
