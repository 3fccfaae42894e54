from typing import Any

import django.contrib.postgres.fields
from django.apps.registry import Apps
from django.db import migrations, models


def set_standby(apps: Apps, _editor: object) -> None:
    """Each published blueprint keeps enough of the tutors' questions that it could draw so far."""
    papers = apps.get_model("exams", "Paper").objects
    held = apps.get_model("exams", "PaperQuestion").objects.filter(
        paper__release="after_closing", paper__released_at=None
    )
    written = (
        apps.get_model("questions", "Question")
        .objects.filter(status="published", author__isnull=False)
        .exclude(pk__in=held.filter(question__author=models.F("paper__owner")).values("question"))
    )
    for paper in papers.filter(status="published", picks=None).exclude(blueprint=[]):
        usable = written
        if paper.licensure:
            usable = written.exclude(current__clauses__code__superseded=True)
        for part in paper.blueprint:
            fitting = usable.filter(_fits(part)).order_by("pk").values_list("pk", flat=True)
            paper.standby += fitting[: paper.question_count]
        paper.save(update_fields=["standby"])


def _fits(part: dict[str, Any]) -> models.Q:
    fits = models.Q(pk=None)
    for scope in part["from"]:
        below = f"{scope}-" if ":" in scope else f"{scope}:"
        fits |= models.Q(current__subject=scope) | models.Q(current__subject__startswith=below)
    if "kind" in part:
        fits &= models.Q(current__kind=part["kind"])
    if "exam" in part:
        named = models.Q(current__exams__contains=[part["exam"]])
        fits &= named | models.Q(current__exams=[]) if part["exam"] == "design" else named
    return fits


class Migration(migrations.Migration):
    dependencies = [
        ("exams", "0004_key_rulings"),
        ("questions", "0007_audiences"),
    ]

    operations = [
        migrations.AddField(
            model_name="paper",
            name="in_order",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="Picked questions keep their order for everyone.",
            ),
        ),
        migrations.AddField(
            model_name="paper",
            name="standby",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.BigIntegerField(),
                db_default=[],
                default=list,
                help_text="Question ids: a draw of the blueprint, for when too many have become secret.",
                size=None,
            ),
        ),
        migrations.RunPython(set_standby, migrations.RunPython.noop),
    ]
