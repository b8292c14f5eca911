from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("printing", "0002_assessment"), ("attempts", "0004_submission")]

    operations = [
        migrations.RemoveConstraint("document", "one_document_of_a_kind"),
        migrations.AddField(
            "document",
            "attempt",
            models.ForeignKey("attempts.attempt", models.CASCADE, null=True, related_name="+"),
        ),
        migrations.AlterField("document", "kind", models.CharField(max_length=20)),
        migrations.AddConstraint(
            "document",
            models.UniqueConstraint(
                fields=("assessment", "kind"),
                condition=models.Q(attempt=None),
                name="one_document_of_a_kind",
            ),
        ),
        migrations.AddConstraint(
            "document",
            models.UniqueConstraint(fields=("attempt", "kind"), name="one_document_for_an_attempt"),
        ),
    ]
