from django.db import migrations, models

MOVED = ("course", "student", "is_mock", "token", "started_at")


class Migration(migrations.Migration):
    dependencies = [("practice", "0003_move_rows")]

    operations = [
        migrations.RemoveConstraint("outcome", "one_outcome_a_step"),
        migrations.RemoveField("outcome", "task"),
        migrations.DeleteModel("Answer"),
        migrations.DeleteModel("Task"),
        *(migrations.RemoveField("round", name) for name in MOVED),
        migrations.AlterField(
            "round",
            "attempt",
            models.OneToOneField("attempts.attempt", models.CASCADE, related_name="round"),
        ),
        migrations.AlterField(
            "outcome",
            "variant",
            models.ForeignKey("exams.variant", models.CASCADE, related_name="outcomes"),
        ),
        migrations.AddConstraint(
            "outcome", models.UniqueConstraint(fields=("variant", "key"), name="one_outcome_a_step")
        ),
    ]
