from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.core.wording import localized, number
from mabhas.exams.models.marking_rule import MarkingRule
from questions.index.citations import Citation, with_deeper
from questions.models import Clause


class Sitting(MarkingRule):
    """An official paper. Its questions are numbered as in the key; booklets reorder them."""

    title = models.JSONField()
    description = models.JSONField(default=dict)
    question_count = models.PositiveSmallIntegerField()
    option_count = models.PositiveSmallIntegerField(default=4)
    objections_until = models.DateField(null=True, help_text="The last day. Empty: no limit.")
    is_sample = models.BooleanField(default=False)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return localized(self.title)

    def get_absolute_url(self) -> str:
        return reverse("appeals:sitting", args=[self.pk])


class PrintedQuestion(models.Model):
    """There is one for every number; `source` is empty where only the number is known."""

    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="questions")
    number = models.PositiveSmallIntegerField()
    source = models.TextField(blank=True, help_text="A question file without its key, as JSON.")
    pinned = models.JSONField(default=dict)
    clauses = models.ManyToManyField(Clause, related_name="+", help_text="Given with its box.")
    deeper = models.JSONField(
        default=list, db_default=[], help_text="Cited below the tree; `clauses` has the nearest."
    )

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["sitting", "number"], name="printed_once")]

    def __str__(self) -> str:
        return _("Question %(number)s") % {"number": number(self.number)}

    def get_absolute_url(self) -> str:
        return reverse("appeals:printed", args=[self.sitting_id, self.number])

    @property
    def citations(self) -> list[Citation]:
        return with_deeper(self.clauses.all(), self.deeper)


class Booklet(models.Model):
    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="booklets")
    name = models.CharField(max_length=40)
    order = ArrayField(
        models.PositiveSmallIntegerField(), help_text="Each place's number in the key."
    )

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["sitting", "name"], name="booklet_once")]

    def __str__(self) -> str:
        return self.name


class OfficialKey(models.Model):
    """The ministry's first key, or a revision of it. The newest holds. Append-only."""

    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="keys")
    number = models.PositiveSmallIntegerField()
    answers = models.JSONField(help_text="The right options of each question; none if void.")
    note = models.JSONField(default=dict)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["sitting", "number"], name="key_once")]

    def __str__(self) -> str:
        return _("Key %(number)s") % {"number": number(self.number)}


class AnswerSheet(models.Model):
    """What a candidate says that they marked."""

    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="sheets")
    candidate = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    booklet = models.ForeignKey(Booklet, models.PROTECT, null=True, related_name="sheets")
    text = models.TextField(help_text="As it was typed.")
    marks = models.JSONField(help_text="The options marked, in the booklet's order.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sitting", "candidate"], name="sheet_once")]

    def __str__(self) -> str:
        return f"sheet {self.pk}"

    @property
    def numbers(self) -> list[int]:
        """The number in the key of each answer."""
        return self.booklet.order if self.booklet else list(range(1, len(self.marks) + 1))
