from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("grading", "0006_marks_of_submissions"),
    ]

    operations = [
        migrations.AddField(
            model_name="override",
            name="follows_ticks",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="override",
            name="ticks",
            field=models.JSONField(default=list),
        ),
    ]
