import django.db.models.deletion
from django.db import migrations, models

from mabhas.core.triggers import refers_to


class Migration(migrations.Migration):
    dependencies = [("exams", "0006_members")]

    operations = [
        migrations.AlterField(
            model_name="item",
            name="variant",
            field=models.ForeignKey(
                db_constraint=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="items",
                to="questions.variant",
            ),
        ),
        migrations.AlterField(
            model_name="item",
            name="attempt",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="items",
                to="exams.attempt",
            ),
        ),
        refers_to("exams_item", "attempt_id", "exams_attempt"),
        refers_to("exams_item", "variant_id", "questions_variant", lock=False),
        migrations.CreateModel(
            name="PackedWording",
            fields=[
                (
                    "variant",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="packed",
                        serialize=False,
                        to="questions.variant",
                    ),
                ),
                ("blocks", models.BinaryField()),
                ("length", models.PositiveIntegerField()),
                ("crc", models.BigIntegerField()),
            ],
        ),
    ]
