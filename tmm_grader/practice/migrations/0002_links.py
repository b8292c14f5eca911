from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("practice", "0001_initial"), ("coursework", "0005_drop_copies")]

    operations = [
        migrations.AddField(
            "round",
            "attempt",
            models.OneToOneField(
                "attempts.attempt", models.CASCADE, null=True, related_name="round"
            ),
        ),
        migrations.AddField("round", "hints_json", models.JSONField(default=dict)),
        migrations.AddField(
            "outcome",
            "variant",
            models.ForeignKey("exams.variant", models.CASCADE, null=True, related_name="outcomes"),
        ),
    ]
