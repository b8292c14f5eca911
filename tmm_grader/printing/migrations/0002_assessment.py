from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("printing", "0001_initial"), ("exams", "0005_assessment")]

    operations = [
        migrations.RemoveConstraint("document", "one_document_of_a_kind"),
        migrations.RenameField("document", "exam", "assessment"),
        migrations.AddConstraint(
            "document",
            models.UniqueConstraint(fields=("assessment", "kind"), name="one_document_of_a_kind"),
        ),
    ]
