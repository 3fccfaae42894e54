"""The studio's tables: work in progress, and what the bank's list needs to stay quick."""

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from questions.models.bank import Question, QuestionVersion, Status, audience_field


class Draft(models.Model):
    """A question being written, or an edit of a published one. Publishing deletes it."""

    author = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="drafts",
        help_text="Empty after an import that named no author.",
    )
    question = models.ForeignKey(Question, models.PROTECT, null=True, related_name="drafts")
    base = models.ForeignKey(
        QuestionVersion,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="The version that an edit began from.",
    )
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    audience = audience_field("That of the new question which it will become.")
    text = models.TextField(help_text="YAML as it was left, valid or not, without the images.")
    images = models.JSONField(default=dict, help_text="The digest of each Image, by file name.")
    revision = models.PositiveIntegerField(default=1, help_text="Rises with each change of text.")
    note = models.JSONField(default=dict, help_text="From a reviewer, an import or a merge.")
    fingerprint = models.CharField(
        max_length=64, blank=True, db_index=True, help_text="Of the document as it was imported."
    )
    # These three are copied from the text, for the list.
    title = models.JSONField(default=dict)
    words = models.TextField(blank=True)
    clauses = ArrayField(models.TextField(), default=list)
    saved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    saved_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"draft {self.pk}"

    @property
    def is_stale(self) -> bool:
        """Another version has been published since this edit began."""
        return self.question is not None and self.question.current_id != self.base_id


class Listing(models.Model):
    question = models.OneToOneField(
        Question, models.CASCADE, primary_key=True, related_name="listing"
    )
    words = models.TextField(blank=True, help_text="Id, title, stem and tags, folded for search.")
    tags = ArrayField(models.TextField(), default=list, db_default=[])
    facility = models.FloatField(null=True, help_text="The share of answers that are right.")
    fingerprint = models.CharField(max_length=64, blank=True, db_index=True)

    def __str__(self) -> str:
        return f"listing of question {self.question_id}"


class Action(models.TextChoices):
    APPROVED = "approved", _("Approved in review")
    RETIRED = "retired", _("Retired")
    RESTORED = "restored", _("Restored")


class Event(models.Model):
    """What happened to a question, besides its versions and sign-offs. Append-only."""

    question = models.ForeignKey(Question, models.PROTECT, related_name="events")
    action = models.CharField(max_length=10, choices=Action)
    note = models.TextField(blank=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"question {self.question_id} {self.action}"
