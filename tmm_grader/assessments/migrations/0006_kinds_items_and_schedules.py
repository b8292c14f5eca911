import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0005_assessment"),
    ]

    operations = [
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("source", models.CharField(max_length=40)),
                ("points", models.DecimalField(decimal_places=2, max_digits=6)),
                ("settings_json", models.JSONField(default=dict)),
                ("stages_json", models.JSONField(default=list)),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Schedule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("opens_at", models.DateTimeField(null=True)),
                ("closes_at", models.DateTimeField(null=True)),
                ("dates_json", models.JSONField(default=dict)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.RemoveConstraint(
            model_name="ticket",
            name="one_ticket_of_a_number",
        ),
        migrations.AddField(
            model_name="assessment",
            name="by_last_digit",
            field=models.BooleanField(
                default=False, verbose_name="Ten variants, by the last digit of the record book"
            ),
        ),
        migrations.AddField(
            model_name="assessment",
            name="kind",
            field=models.CharField(
                choices=[
                    ("exam", "Exam"),
                    ("test", "Test"),
                    ("homework", "Homework"),
                    ("course_work", "Course work"),
                    ("practice", "Practice"),
                    ("mock_exam", "Mock exam"),
                ],
                default="exam",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="assessment",
            name="late_days",
            field=models.PositiveSmallIntegerField(default=0, verbose_name="Days for late work"),
        ),
        migrations.AddField(
            model_name="assessment",
            name="late_penalty",
            field=models.PositiveSmallIntegerField(
                default=0, verbose_name="Penalty, per cent a day"
            ),
        ),
        migrations.AddField(
            model_name="assessment",
            name="tries_allowed",
            field=models.PositiveSmallIntegerField(default=1, verbose_name="Checks of each task"),
        ),
        migrations.AddField(
            model_name="event",
            name="is_for_student",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="ticket",
            name="is_personal",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="variant",
            name="revealed_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AlterField(
            model_name="assessment",
            name="results_shown",
            field=models.CharField(
                choices=[
                    ("release", "When I release them"),
                    ("close", "When it closes"),
                    ("submission", "As soon as the student submits"),
                ],
                default="release",
                max_length=10,
                verbose_name="Students see results",
            ),
        ),
        migrations.AddConstraint(
            model_name="ticket",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_personal", False)),
                fields=("assessment", "number"),
                name="one_ticket_of_a_number",
            ),
        ),
        migrations.AddField(
            model_name="item",
            name="assessment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="items",
                to="exams.assessment",
            ),
        ),
        migrations.AddField(
            model_name="schedule",
            name="assessment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="schedules",
                to="exams.assessment",
            ),
        ),
        migrations.AddField(
            model_name="schedule",
            name="group",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="schedules",
                to="courses.group",
            ),
        ),
        migrations.AlterConstraint(
            model_name="assessment",
            name="exam_opens_before_it_closes",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("opens_at", None),
                    ("closes_at", None),
                    ("opens_at__lt", models.F("closes_at")),
                    _connector="OR",
                ),
                name="exam_opens_before_it_closes",
                violation_error_message="The window must open before it closes.",
            ),
        ),
        migrations.AddConstraint(
            model_name="item",
            constraint=models.UniqueConstraint(
                fields=("assessment", "position"), name="one_item_a_position"
            ),
        ),
        migrations.AddConstraint(
            model_name="schedule",
            constraint=models.UniqueConstraint(
                fields=("assessment", "group"), name="one_schedule_a_group"
            ),
        ),
    ]
