from decimal import Decimal

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("attempts", "0004_submission"),
        ("grading", "0003_variant"),
    ]

    operations = [
        migrations.CreateModel(
            name="Grade",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "points",
                    models.DecimalField(decimal_places=2, default=Decimal("0"), max_digits=6),
                ),
                (
                    "possible",
                    models.DecimalField(decimal_places=2, default=Decimal("100"), max_digits=6),
                ),
                ("total", models.PositiveSmallIntegerField()),
                ("band_json", models.JSONField()),
                ("is_final", models.BooleanField()),
            ],
        ),
        migrations.AddField(
            model_name="result",
            name="late",
            field=models.DecimalField(decimal_places=2, default=Decimal("0"), max_digits=6),
        ),
        migrations.AddField(
            model_name="result",
            name="points",
            field=models.DecimalField(decimal_places=2, default=Decimal("0"), max_digits=6),
        ),
        migrations.AddField(
            model_name="result",
            name="possible",
            field=models.DecimalField(decimal_places=2, default=Decimal("100"), max_digits=6),
        ),
        migrations.AddField(
            model_name="stepmark",
            name="brief_json",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="stepmark",
            name="submission",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="marks",
                to="attempts.submission",
            ),
            preserve_default=False,
        ),
        migrations.AlterField(
            model_name="appeal",
            name="variant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT, related_name="+", to="exams.variant"
            ),
        ),
        migrations.AlterField(
            model_name="override",
            name="variant",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT, related_name="+", to="exams.variant"
            ),
        ),
        migrations.AlterField(
            model_name="result",
            name="submitted_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="grade",
            name="assessment",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="grades",
                to="exams.assessment",
            ),
        ),
        migrations.AddField(
            model_name="grade",
            name="attempt",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="grade",
                to="attempts.attempt",
            ),
        ),
        migrations.AddField(
            model_name="grade",
            name="student",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="grades",
                to="courses.student",
            ),
        ),
        migrations.AddConstraint(
            model_name="grade",
            constraint=models.UniqueConstraint(
                fields=("assessment", "student"), name="one_grade_a_student"
            ),
        ),
    ]
