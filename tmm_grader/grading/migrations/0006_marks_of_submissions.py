import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("grading", "0005_fill_grades"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="stepmark",
            name="one_stepmark_a_step",
        ),
        migrations.RemoveField(
            model_name="stepmark",
            name="attempt",
        ),
        migrations.RemoveField(
            model_name="stepmark",
            name="variant",
        ),
        migrations.AlterField(
            model_name="stepmark",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="marks",
                to="attempts.submission",
            ),
        ),
        migrations.AddConstraint(
            model_name="stepmark",
            constraint=models.UniqueConstraint(
                fields=("submission", "key"), name="one_stepmark_a_step"
            ),
        ),
    ]
