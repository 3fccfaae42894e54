from datetime import date, timedelta

import django.contrib.postgres.fields
import django.db.models.deletion
import django.utils.timezone
import jdatetime
from django.apps.registry import Apps
from django.conf import settings
from django.db import migrations, models


def mend_last_days(apps: Apps, schema_editor: object) -> None:
    """The API took a Jalali date for a Gregorian one, and no page could show the result."""
    sittings = apps.get_model("appeals", "Sitting").objects.exclude(objections_until=None)
    for sitting in sittings.exclude(objections_until__year__range=(2000, 2099)):
        meant: date | None
        typed = sitting.objections_until
        year = typed.year + 1000 if typed.year < 1000 else typed.year  # 405 is short for 1405.
        if 1379 <= year <= 1477:
            first = jdatetime.date(year, typed.month, 1)
            longest = 31 if typed.month <= 6 else 30 if typed.month < 12 or first.isleap() else 29
            meant = first.replace(day=min(typed.day, longest)).togregorian()
        else:  # A window that was shut stays shut, and one that was open stays open.
            meant = sitting.created_at.date() - timedelta(days=1) if year < 2000 else None
        sittings.filter(pk=sitting.pk).update(objections_until=meant)


class Migration(migrations.Migration):
    dependencies = [
        ("appeals", "0004_objections_from_practice"),
        ("questions", "0006_variants_outside_the_pool"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="printedquestion",
            name="clauses",
            field=models.ManyToManyField(
                help_text="Given with its box.", related_name="+", to="questions.clause"
            ),
        ),
        migrations.AddField(
            model_name="printedquestion",
            name="deeper",
            field=models.JSONField(
                db_default=[],
                default=list,
                help_text="Cited below the tree; `clauses` has the nearest.",
            ),
        ),
        migrations.CreateModel(
            name="BookletPdf",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("minutes", models.PositiveSmallIntegerField()),
                ("name", models.CharField(max_length=120)),
                ("content", models.BinaryField(help_text="Emptied once it has been rendered.")),
                (
                    "rotation",
                    models.PositiveSmallIntegerField(default=0, help_text="Clockwise, in degrees."),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("rendering", "Rendering"),
                            ("failed", "Failed"),
                            ("ready", "Ready"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="rendering",
                        max_length=10,
                    ),
                ),
                ("failure", models.CharField(blank=True, max_length=20)),
                ("page_count", models.PositiveSmallIntegerField(default=0)),
                ("pages_done", models.PositiveSmallIntegerField(default=0)),
                (
                    "seconds",
                    models.FloatField(default=0, help_text="Spent on rendering it so far."),
                ),
                (
                    "busy_until",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="A worker has it until then."
                    ),
                ),
                (
                    "booklet",
                    models.ForeignKey(
                        help_text="Empty: the key's order.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="pdfs",
                        to="appeals.booklet",
                    ),
                ),
                (
                    "sitting",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="pdfs",
                        to="appeals.sitting",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Page",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                ("digest", models.CharField(db_index=True, max_length=64)),
                ("width", models.PositiveSmallIntegerField()),
                ("height", models.PositiveSmallIntegerField()),
                ("number", models.PositiveSmallIntegerField()),
                (
                    "hidden",
                    models.BooleanField(
                        default=False, help_text="Such as a page that prints the key."
                    ),
                ),
                (
                    "pdf",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pages",
                        to="appeals.bookletpdf",
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.CreateModel(
            name="PastAttempt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("open", "In progress"),
                            ("submitted", "Submitted"),
                            ("graded", "Graded"),
                        ],
                        default="open",
                        max_length=10,
                    ),
                ),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("deadline", models.DateTimeField()),
                ("cutoff", models.DateTimeField(help_text="The deadline plus the grace period.")),
                ("submitted_at", models.DateTimeField(null=True)),
                (
                    "candidate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "pdf",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempts",
                        to="appeals.bookletpdf",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="PastItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField(help_text="In the booklet.")),
                ("option_count", models.PositiveSmallIntegerField()),
                ("answer", models.PositiveSmallIntegerField(null=True)),
                ("seq", models.BigIntegerField(null=True)),
                ("answered_at", models.DateTimeField(null=True)),
                ("flagged", models.BooleanField(default=False)),
                (
                    "struck",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(), default=list, size=None
                    ),
                ),
                ("seconds", models.PositiveIntegerField(default=0)),
                (
                    "late_answer",
                    models.PositiveSmallIntegerField(help_text="Shown, but not marked.", null=True),
                ),
                (
                    "attempt",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="items",
                        to="appeals.pastattempt",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Picture",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                ("digest", models.CharField(db_index=True, max_length=64)),
                ("width", models.PositiveSmallIntegerField()),
                ("height", models.PositiveSmallIntegerField()),
                (
                    "edges",
                    models.JSONField(
                        help_text="Left, top, right and bottom, from 0 to 1.", null=True
                    ),
                ),
                (
                    "page",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pictures",
                        to="appeals.page",
                    ),
                ),
                (
                    "printed",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pictures",
                        to="appeals.printedquestion",
                    ),
                ),
            ],
            options={
                "ordering": [models.OrderBy(models.F("page_id"), nulls_last=True), "id"],
            },
        ),
        migrations.AddConstraint(
            model_name="bookletpdf",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "ready")), fields=("sitting",), name="one_ready_pdf"
            ),
        ),
        migrations.AddConstraint(
            model_name="page",
            constraint=models.UniqueConstraint(fields=("pdf", "number"), name="page_once"),
        ),
        migrations.AddConstraint(
            model_name="pastattempt",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "open")),
                fields=("candidate", "pdf"),
                name="one_open_past_attempt",
            ),
        ),
        migrations.AddConstraint(
            model_name="pastitem",
            constraint=models.UniqueConstraint(
                fields=("attempt", "position"), name="past_item_once"
            ),
        ),
        migrations.RunPython(mend_last_days, migrations.RunPython.noop),
    ]
