import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import tmm_grader.attempts.models


class Migration(migrations.Migration):
    dependencies = [
        ("attempts", "0003_assessment"),
        ("exams", "0008_no_blueprint"),
    ]

    operations = [
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("stage", models.CharField(blank=True, max_length=40)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("responses", models.JSONField(default=dict)),
                ("wrong_key", models.CharField(blank=True, max_length=60)),
                ("feedback_json", models.JSONField(null=True)),
                ("is_free", models.BooleanField(default=False)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.RemoveConstraint(
            model_name="attempt",
            name="one_running_attempt",
        ),
        migrations.AddField(
            model_name="attempt",
            name="extra_tries_json",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="seat",
            name="schedule",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="seats",
                to="exams.schedule",
            ),
        ),
        migrations.AlterField(
            model_name="answer",
            name="variant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT, related_name="+", to="exams.variant"
            ),
        ),
        migrations.AlterField(
            model_name="attempt",
            name="seat",
            field=models.ForeignKey(
                on_delete=tmm_grader.attempts.models.protect_graded_work,
                related_name="attempts",
                to="attempts.seat",
            ),
        ),
        migrations.AlterField(
            model_name="attempt",
            name="ticket",
            field=models.OneToOneField(
                on_delete=tmm_grader.attempts.models.protect_graded_work,
                related_name="attempt",
                to="exams.ticket",
            ),
        ),
        migrations.AlterField(
            model_name="seat",
            name="student",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="seats",
                to="courses.student",
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="attempt",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="submissions",
                to="attempts.attempt",
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="variant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT, related_name="+", to="exams.variant"
            ),
        ),
    ]
