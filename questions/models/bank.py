import json
from typing import Any

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from questions.models.codes import Clause


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    REVIEW = "review", _("In review")
    PUBLISHED = "published", _("Published")
    RETIRED = "retired", _("Retired")


class Exam(models.TextChoices):
    """The ministry's three papers for civil engineers."""

    DESIGN = "design", _("Design paper")
    SUPERVISION = "supervision", _("Supervision paper")
    CONSTRUCTION = "construction", _("Construction paper")


class Audience(models.TextChoices):
    """Whom an author lets see a question. `exams/secrecy.py` has the rules."""

    PUBLIC = "public", _("Public")
    CLASSES = "classes", _("Own classes only")
    EXAMS = "exams", _("Exams only")


def audience_field(help_text: str = "") -> "models.CharField[str, str]":
    return models.CharField(
        max_length=10,
        choices=Audience,
        default=Audience.PUBLIC,
        db_default=Audience.PUBLIC.value,
        help_text=help_text,
    )


class QuestionSet(models.QuerySet["Question"]):
    def published(self) -> "QuestionSet":
        return self.filter(status=Status.PUBLISHED)


class Question(models.Model):
    """The lasting identity of a question; its content is in its versions."""

    slug = models.SlugField(max_length=100, unique=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="questions",
        help_text="Empty for a shipped question.",
    )
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    audience = audience_field()
    current = models.OneToOneField(
        "QuestionVersion", models.PROTECT, null=True, related_name="current_of"
    )
    created_at = models.DateTimeField(default=timezone.now)

    objects = QuestionSet.as_manager()

    def __str__(self) -> str:
        return self.slug


class QuestionVersion(models.Model):
    """A question as it was published. Append-only."""

    question = models.ForeignKey(Question, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    source = models.TextField(help_text="JSON as text, since jsonb would reorder the steps.")
    pinned = models.JSONField(help_text="The provisions and table rows in force when published.")
    digest = models.CharField(max_length=64)
    title = models.JSONField()
    kind = models.CharField(max_length=12)
    provenance = models.CharField(max_length=20)
    compared = ArrayField(
        models.TextField(), default=list, help_text="The witnesses of the values that decide it."
    )
    exams = ArrayField(models.TextField(), default=list, help_text="Empty counts as design.")
    provisions = ArrayField(models.TextField(), default=list)
    clauses = models.ManyToManyField(Clause, related_name="versions")
    subject = models.CharField(
        max_length=140, blank=True, help_text="The first clause cited: what the question is about."
    )
    chapter = models.ForeignKey(
        Clause, models.PROTECT, null=True, related_name="+", help_text="The subject's chapter."
    )
    note = models.TextField(blank=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["question", "number"], name="version_once")]

    def __str__(self) -> str:
        return f"{self.question_id} v{self.number}"

    @property
    def data(self) -> dict[str, Any]:
        return dict(json.loads(self.source))


class SignOff(models.Model):
    """A reviewer has compared this version with the printed code. Append-only."""

    version = models.OneToOneField(QuestionVersion, models.PROTECT, related_name="sign_off")
    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    note = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"sign-off of version {self.version_id}"


class Variant(models.Model):
    """One draw of a version, with the very words that candidates see. Append-only."""

    version = models.ForeignKey(
        QuestionVersion, models.PROTECT, related_name="variants", db_index=False
    )
    slot = models.PositiveIntegerField(
        null=True, help_text="Empty for a draw from practice, which is kept for an objection."
    )
    data = models.JSONField(help_text="Seed, values and options. Secret until results are out.")
    key = ArrayField(models.PositiveSmallIntegerField())
    option_count = models.PositiveSmallIntegerField()
    shown_fa = models.JSONField()
    shown_en = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "slot"], name="slot_once")]

    def __str__(self) -> str:
        return f"slot {self.slot} of version {self.version_id}"

    def shown(self, lang: str) -> dict[str, Any]:
        """stem, stem_html, figure_html, options and options_html; nothing of the key."""
        return dict(self.shown_en if lang == "en" else self.shown_fa)


class Image(models.Model):
    """Kept in the database, so that web processes have no local state and a backup is whole."""

    digest = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()
    questions = models.ManyToManyField(
        Question, related_name="+", help_text="Those with a version that shows it."
    )

    def __str__(self) -> str:
        return self.digest
