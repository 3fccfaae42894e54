from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from mabhas.exams.models.papers import Paper
from questions.models import Question, QuestionVersion


class KeyOutcome(models.TextChoices):
    REKEYED = "rekeyed", _("Key changed")
    SEVERAL = "several", _("Several options accepted")
    VOIDED = "voided", _("Question voided")
    CORRECTED = "corrected", _("Template corrected")
    ERRATUM = "erratum", _("Regraded under an amendment")
    REVERSED = "reversed", _("Ruling reversed")


class KeyRuling(models.Model):
    """What a reviewer, a tutor or an erratum did to a question's key. Append-only.

    Every key is worked out from these rows; see `mabhas.exams.rulings.record`.
    """

    question = models.ForeignKey(Question, models.PROTECT, related_name="key_rulings")
    version = models.ForeignKey(
        QuestionVersion,
        models.PROTECT,
        related_name="+",
        help_text="The one ruled on. For a reversal, the bank's at the time.",
    )
    outcome = models.CharField(max_length=10, choices=KeyOutcome)
    readings = models.JSONField(
        default=list, help_text="An erratum's each name the version that they take the place `of`."
    )
    replaced = models.ForeignKey(
        QuestionVersion,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="The bank's version before a correction.",
    )
    paper = models.ForeignKey(
        Paper,
        models.PROTECT,
        null=True,
        related_name="key_rulings",
        help_text="Empty if it follows the question.",
    )
    spared = ArrayField(
        models.BigIntegerField(), default=list, help_text="Sat papers that it does not cover."
    )
    first_number = models.PositiveIntegerField(
        default=1, help_text="Of the oldest version that it covers."
    )
    undoes = models.OneToOneField("self", models.PROTECT, null=True, related_name="+")
    # No foreign key, since exams cannot import appeals.
    objection_id = models.BigIntegerField(null=True)
    reason = models.JSONField()
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"key ruling {self.pk}"

    def covers(self, paper_id: int | None) -> bool:
        """No paper stands for practice and the bank."""
        return self.paper_id == paper_id if self.paper_id else paper_id not in self.spared


class RulingAnswer(models.Model):
    """Whether a version meets a ruling, in the word of whoever published it. Append-only."""

    ruling = models.ForeignKey(KeyRuling, models.PROTECT, related_name="answers")
    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="+")
    met = models.BooleanField()
    kept_on = ArrayField(
        models.BigIntegerField(), default=list, help_text="Papers on which it stays void even so."
    )
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"answer to key ruling {self.ruling_id}"
