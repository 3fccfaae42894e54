from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    operations = [
        migrations.CreateModel(
            name="PeriodicRun",
            fields=[
                ("task", models.TextField(primary_key=True, serialize=False)),
                ("sent_at", models.DateTimeField(null=True)),
                ("started_at", models.DateTimeField(null=True)),
            ],
        ),
    ]
