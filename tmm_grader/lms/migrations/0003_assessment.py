from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("lms", "0002_keys_pauses_and_teachers"), ("exams", "0005_assessment")]

    operations = [
        migrations.RenameField("link", "exam", "assessment"),
        migrations.RenameField("context", "exams", "assessments"),
    ]
