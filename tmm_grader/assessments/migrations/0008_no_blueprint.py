from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0007_fill_items"),
    ]

    operations = [
        migrations.RemoveField(
            model_name="assessment",
            name="blueprint_json",
        ),
        migrations.RemoveField(
            model_name="assessment",
            name="group",
        ),
        migrations.AddField(
            model_name="assessment",
            name="groups",
            field=models.ManyToManyField(
                related_name="assessments", through="exams.Schedule", to="courses.group"
            ),
        ),
    ]
