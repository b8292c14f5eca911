from django.apps.registry import Apps
from django.db import migrations, models

from problems.families.family import fingerprint
from problems.sheet.model import Sheet
from tmm_grader.assessments.models import digest


def fill(apps: Apps, _schema_editor: object) -> None:
    problems = apps.get_model("exams", "Problem").objects
    for pk in list(problems.values_list("pk", flat=True)):
        row = problems.filter(pk=pk)
        row.update(digest=digest(fingerprint(Sheet.from_json(row.get().issued_sheet))))


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="problem",
            name="digest",
            field=models.CharField(db_index=True, default="", max_length=32),
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
