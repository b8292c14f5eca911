from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0002_digest"),
    ]

    operations = [
        migrations.AddField(
            model_name="ticket",
            name="is_retired",
            field=models.BooleanField(default=False),
        ),
    ]
