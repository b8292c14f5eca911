from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("coursework", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="on_board",
            field=models.BooleanField(
                default=False, verbose_name="Plans are built on the drawing board"
            ),
        ),
        migrations.AddField(
            model_name="work",
            name="digest",
            field=models.CharField(db_index=True, default="", max_length=32),
        ),
    ]
