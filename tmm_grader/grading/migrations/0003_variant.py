from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("grading", "0002_marking_edition"), ("exams", "0005_assessment")]

    operations = [
        migrations.RemoveConstraint("stepmark", "one_stepmark_a_step"),
        migrations.RenameField("stepmark", "problem", "variant"),
        migrations.AddConstraint(
            "stepmark",
            models.UniqueConstraint(
                fields=("attempt", "variant", "key"), name="one_stepmark_a_step"
            ),
        ),
        migrations.RemoveConstraint("override", "one_override_a_step"),
        migrations.RenameField("override", "problem", "variant"),
        migrations.AddConstraint(
            "override",
            models.UniqueConstraint(
                fields=("attempt", "variant", "key"), name="one_override_a_step"
            ),
        ),
        migrations.RemoveConstraint("appeal", "one_appeal_a_step"),
        migrations.RenameField("appeal", "problem", "variant"),
        migrations.AddConstraint(
            "appeal",
            models.UniqueConstraint(fields=("attempt", "variant", "key"), name="one_appeal_a_step"),
        ),
    ]
