"""The table of a course's instructors gets a model and a role. All who are in it become owners."""

from django.conf import settings
from django.db import migrations, models

import tmm_grader.courses.models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.CreateModel(
                    name="StaffMember",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "course",
                            models.ForeignKey(
                                on_delete=models.CASCADE, related_name="staff", to="courses.course"
                            ),
                        ),
                        (
                            "instructor",
                            models.ForeignKey(
                                on_delete=tmm_grader.courses.models.protect_last_owner,
                                related_name="posts",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "db_table": "courses_course_instructors",
                        "ordering": ["pk"],
                        "unique_together": {("course", "instructor")},
                    },
                ),
                migrations.AlterField(
                    model_name="course",
                    name="instructors",
                    field=models.ManyToManyField(
                        related_name="courses",
                        through="courses.StaffMember",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ]
        ),
        migrations.AddField(
            model_name="staffmember",
            name="role",
            field=models.CharField(
                choices=[("owner", "Owner"), ("instructor", "Instructor"), ("marker", "Marker")],
                default="owner",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="course", name="archived_at", field=models.DateTimeField(null=True)
        ),
    ]
