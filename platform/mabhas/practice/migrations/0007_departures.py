from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("practice", "0006_walkthroughs"),
    ]

    operations = [
        migrations.AddField(
            model_name="exercise",
            name="departures",
            field=models.JSONField(
                db_default=[], default=list, help_text="What the walkthrough found."
            ),
        ),
    ]
