from typing import Any

from django.db import migrations


def keep_the_first_edition(apps: Any, _schema_editor: Any) -> None:
    """Marks are derived again whenever a script is reviewed, and must come out the same."""
    exams = apps.get_model("exams", "Exam").objects
    marked = apps.get_model("grading", "Result").objects.values("attempt__seat__exam")
    for exam in exams.filter(pk__in=marked):
        exams.filter(pk=exam.pk).update(rules_json=exam.rules_json | {"edition": 1})


class Migration(migrations.Migration):
    dependencies = [("grading", "0001_initial")]

    operations = [migrations.RunPython(keep_the_first_edition, migrations.RunPython.noop)]
