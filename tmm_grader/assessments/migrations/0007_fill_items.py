from decimal import Decimal
from typing import Any

from django.db import migrations


def fill(apps: Any, _schema_editor: Any) -> None:
    """An exam's one group becomes a schedule, and each slot of its blueprint an item."""
    for exam in apps.get_model("exams", "Assessment").objects.order_by("pk"):
        exam.schedules.create(group_id=exam.group_id)
        slots = [
            (slot["family"], slot["points"], slot["settings"])
            for slot in exam.blueprint_json["problems"]
        ]
        if theory := exam.blueprint_json["theory"]:
            chosen = {"kind": theory["kind"], "sections": theory["sections"]}
            slots.insert(0, ("theory", theory["points"], chosen))
        for position, (source, points, settings) in enumerate(slots, 1):
            exam.items.create(
                position=position, source=source, points=Decimal(points), settings_json=settings
            )


class Migration(migrations.Migration):
    dependencies = [("exams", "0006_kinds_items_and_schedules")]

    operations = [migrations.RunPython(fill)]
