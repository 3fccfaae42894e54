from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("practice", "0007_departures"),
    ]

    operations = [
        migrations.AddField(
            model_name="learner",
            name="ruling_seen",
            field=models.BigIntegerField(
                db_default=0,
                default=0,
                help_text="The newest key ruling that the exercises reflect.",
            ),
        ),
        migrations.AlterField(
            model_name="exercise",
            name="stage",
            field=models.CharField(
                choices=[
                    ("open", "Open"),
                    ("skipped", "Skipped"),
                    ("right", "Right"),
                    ("wrong", "Wrong"),
                    ("revealed", "Revealed"),
                    ("void", "Void"),
                ],
                default="open",
                max_length=8,
            ),
        ),
    ]
