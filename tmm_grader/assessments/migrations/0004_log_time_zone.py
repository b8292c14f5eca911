from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0003_retired_ticket"),
    ]

    operations = [
        migrations.AddField(
            model_name="logentry",
            name="time_zone",
            field=models.CharField(default="", max_length=60),
        ),
    ]
