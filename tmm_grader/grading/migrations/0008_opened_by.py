from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("grading", "0007_ticks"),
    ]

    operations = [
        migrations.AddField(
            model_name="result",
            name="opened_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="result",
            name="opened_by",
            field=models.CharField(blank=True, max_length=310),
        ),
    ]
