from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("attempts", "0004_submission")]

    operations = [
        migrations.AddField("submission", "at_closing", models.BooleanField(default=False)),
    ]
