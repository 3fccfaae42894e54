import django.contrib.postgres.fields
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

from mabhas.db import append_only


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0003_cohorts_and_own_tests"),
        ("questions", "0006_variants_outside_the_pool"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="KeyRuling",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("rekeyed", "Key changed"),
                            ("several", "Several options accepted"),
                            ("voided", "Question voided"),
                            ("corrected", "Template corrected"),
                            ("erratum", "Regraded under an amendment"),
                            ("reversed", "Ruling reversed"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "readings",
                    models.JSONField(
                        default=list,
                        help_text="An erratum's each name the version that they take the place `of`.",
                    ),
                ),
                (
                    "spared",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(),
                        default=list,
                        help_text="Sat papers that it does not cover.",
                        size=None,
                    ),
                ),
                (
                    "first_number",
                    models.PositiveIntegerField(
                        default=1, help_text="Of the oldest version that it covers."
                    ),
                ),
                ("objection_id", models.BigIntegerField(null=True)),
                ("reason", models.JSONField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "paper",
                    models.ForeignKey(
                        help_text="Empty if it follows the question.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="key_rulings",
                        to="exams.paper",
                    ),
                ),
                (
                    "question",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="key_rulings",
                        to="questions.question",
                    ),
                ),
                (
                    "replaced",
                    models.ForeignKey(
                        help_text="The bank's version before a correction.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="questions.questionversion",
                    ),
                ),
                (
                    "undoes",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="exams.keyruling",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        help_text="The one ruled on. For a reversal, the bank's at the time.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="questions.questionversion",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="RulingAnswer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("met", models.BooleanField()),
                (
                    "kept_on",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(),
                        default=list,
                        help_text="Papers on which it stays void even so.",
                        size=None,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "ruling",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="answers",
                        to="exams.keyruling",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="questions.questionversion",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        append_only("exams_keyruling"),
        append_only("exams_rulinganswer"),
    ]
