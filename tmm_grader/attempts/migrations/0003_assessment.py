from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("attempts", "0002_miss"), ("exams", "0005_assessment")]

    operations = [
        migrations.RemoveConstraint("seat", "one_seat_a_student"),
        migrations.RenameField("seat", "exam", "assessment"),
        migrations.AddConstraint(
            "seat",
            models.UniqueConstraint(fields=("assessment", "student"), name="one_seat_a_student"),
        ),
        migrations.RemoveConstraint("answer", "one_answer_a_step"),
        migrations.RenameField("answer", "problem", "variant"),
        migrations.AddConstraint(
            "answer",
            models.UniqueConstraint(fields=("attempt", "variant", "key"), name="one_answer_a_step"),
        ),
        migrations.RenameModel("Miss", "FailedCodeEntry"),
    ]
