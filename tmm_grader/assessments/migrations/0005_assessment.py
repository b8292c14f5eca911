from django.db import migrations, models


class Migration(migrations.Migration):
    # Every migration that knows these models by their earlier names comes first.
    dependencies = [
        ("exams", "0004_log_time_zone"),
        ("attempts", "0002_miss"),
        ("grading", "0002_marking_edition"),
        ("printing", "0001_initial"),
        ("lms", "0002_keys_pauses_and_teachers"),
    ]

    operations = [
        migrations.RenameModel("Exam", "Assessment"),
        migrations.RenameModel("Problem", "Variant"),
        migrations.RenameModel("LogEntry", "Event"),
        migrations.RemoveConstraint("ticket", "one_ticket_of_a_number"),
        migrations.RenameField("ticket", "exam", "assessment"),
        migrations.RenameField("event", "exam", "assessment"),
        migrations.AddConstraint(
            "ticket",
            models.UniqueConstraint(fields=("assessment", "number"), name="one_ticket_of_a_number"),
        ),
        migrations.AlterField(
            "assessment",
            "course",
            models.ForeignKey("courses.course", models.CASCADE, related_name="assessments"),
        ),
        migrations.AlterField(
            "assessment",
            "group",
            models.ForeignKey(
                "courses.group", models.PROTECT, related_name="assessments", verbose_name="Group"
            ),
        ),
        migrations.AlterField(
            "variant",
            "ticket",
            models.ForeignKey("exams.ticket", models.CASCADE, related_name="variants"),
        ),
    ]
