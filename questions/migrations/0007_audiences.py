import base64
import hashlib
import json

import django.contrib.postgres.fields
from django.apps.registry import Apps
from django.db import migrations, models


def list_tags(apps: Apps, _editor: object) -> None:
    listing = apps.get_model("questions", "Listing")
    tagged = listing.objects.filter(question__current__source__contains='"tags"')
    rows = [
        listing(pk=pk, tags=list(dict.fromkeys(map(str, json.loads(source).get("tags") or []))))
        for pk, source in tagged.values_list("pk", "question__current__source").iterator(200)
    ]
    listing.objects.bulk_create(
        rows, 1000, update_conflicts=True, unique_fields=["question"], update_fields=["tags"]
    )


def link_images(apps: Apps, _editor: object) -> None:
    image = apps.get_model("questions", "Image")
    versions = apps.get_model("questions", "QuestionVersion").objects
    illustrated = versions.filter(source__contains='"images"').values_list("question", "source")
    stored, link = set(image.objects.values_list("pk", flat=True)), image.questions.through
    pairs = {
        (hashlib.sha256(base64.b64decode(content)).hexdigest(), question)
        for question, source in illustrated.iterator(20)
        for content in (json.loads(source).get("images") or {}).values()
    }
    link.objects.bulk_create(
        link(image_id=digest, question_id=pk) for digest, pk in pairs if digest in stored
    )


class Migration(migrations.Migration):
    dependencies = [
        ("questions", "0006_variants_outside_the_pool"),
    ]

    operations = [
        migrations.AddField(
            model_name="draft",
            name="audience",
            field=models.CharField(
                choices=[
                    ("public", "Public"),
                    ("classes", "Own classes only"),
                    ("exams", "Exams only"),
                ],
                db_default="public",
                default="public",
                help_text="That of the new question which it will become.",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="image",
            name="questions",
            field=models.ManyToManyField(
                help_text="Those with a version that shows it.",
                related_name="+",
                to="questions.question",
            ),
        ),
        migrations.AddField(
            model_name="importjob",
            name="audience",
            field=models.CharField(
                choices=[
                    ("public", "Public"),
                    ("classes", "Own classes only"),
                    ("exams", "Exams only"),
                ],
                db_default="public",
                default="public",
                help_text="That of the questions which it adds.",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="listing",
            name="tags",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.TextField(), db_default=[], default=list, size=None
            ),
        ),
        migrations.AddField(
            model_name="question",
            name="audience",
            field=models.CharField(
                choices=[
                    ("public", "Public"),
                    ("classes", "Own classes only"),
                    ("exams", "Exams only"),
                ],
                db_default="public",
                default="public",
                max_length=10,
            ),
        ),
        migrations.RunPython(list_tags, migrations.RunPython.noop),
        migrations.RunPython(link_images, migrations.RunPython.noop),
    ]
