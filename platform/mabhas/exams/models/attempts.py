from datetime import UTC, datetime

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from mabhas.exams.models.marking_rule import MarkingRule
from mabhas.exams.models.papers import Paper
from questions.models import Variant

# Attempts whose grade their paper's `Cohort` has yet to take in.
UNCOUNTED = models.Q(grade__isnull=False) & (
    models.Q(counted_grade=None) | models.Q(counted_grade__lt=models.F("grade"))
)


class AttemptStatus(models.TextChoices):
    OPEN = "open", _("In progress")
    SUBMITTED = "submitted", _("Submitted")
    GRADED = "graded", _("Graded")


class Attempt(MarkingRule):
    """Keeps its own copy of the marking rule, so that editing the paper alters no sat attempt."""

    paper = models.ForeignKey(Paper, models.PROTECT, related_name="attempts", db_index=False)
    candidate = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="attempts")
    status = models.CharField(max_length=10, choices=AttemptStatus, default=AttemptStatus.OPEN)
    started_at = models.DateTimeField(default=timezone.now)
    deadline = models.DateTimeField()
    cutoff = models.DateTimeField(help_text="The deadline plus the grace period.")
    submitted_at = models.DateTimeField(null=True)
    grade = models.OneToOneField("Grade", models.PROTECT, null=True, related_name="current_of")
    key_revision = models.PositiveIntegerField(default=0, help_text="The one last graded under.")
    counted_grade = models.ForeignKey(
        "Grade", models.PROTECT, null=True, related_name="+", db_index=False
    )

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["paper", "candidate"],
                condition=models.Q(status="open"),
                name="one_open_attempt",
            )
        ]
        indexes = [
            models.Index(fields=["paper", "key_revision"], name="attempts_by_paper"),
            models.Index(
                fields=["status", "cutoff"],
                condition=~models.Q(status="graded"),
                name="attempts_unfinished",
            ),
            models.Index(fields=["id"], condition=UNCOUNTED, name="attempts_uncounted"),
        ]

    def __str__(self) -> str:
        return f"attempt {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("exam:attempt", args=[self.pk])


class Item(models.Model):
    """One question of one attempt, with the candidate's answer and notes."""

    # The answer of a printed sheet on which several bubbles are filled; it matches no key.
    SEVERAL = 0

    # Both keys are held by `core.triggers.refers_to`: constraints would run 120 queries a start.
    attempt = models.ForeignKey(
        Attempt, models.PROTECT, related_name="items", db_index=False, db_constraint=False
    )
    position = models.PositiveSmallIntegerField()
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="items", db_constraint=False)
    option_count = models.PositiveSmallIntegerField()
    answer = models.PositiveSmallIntegerField(null=True)
    seq = models.BigIntegerField(null=True)
    answered_at = models.DateTimeField(null=True)
    flagged = models.BooleanField(db_default=False, default=False)
    struck = ArrayField(models.PositiveSmallIntegerField(), db_default=[], default=list)
    seconds = models.PositiveIntegerField(db_default=0, default=0)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["attempt", "position"], name="item_once")]

    def __str__(self) -> str:
        return f"item {self.position} of attempt {self.attempt_id}"


class LateAnswer(models.Model):
    """An answer that arrived too late to count, kept for the tutor to accept."""

    item = models.ForeignKey(Item, models.PROTECT, related_name="late_answers")
    option = models.PositiveSmallIntegerField(null=True)
    seq = models.BigIntegerField()
    received_at = models.DateTimeField(default=timezone.now)
    accepted_at = models.DateTimeField(null=True)
    accepted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["item", "seq"], name="late_answer_once")]

    def __str__(self) -> str:
        return f"late answer to item {self.item_id}"

    @property
    def chosen_at(self) -> datetime | None:
        """The exam page's `seq` is the time of the choice. Another program's may be a mere count.

        It is the device's word, unlike `received_at`.
        """
        started, received = self.item.attempt.started_at, self.received_at
        if int(started.timestamp() * 1000) <= self.seq <= received.timestamp() * 1000:
            return datetime.fromtimestamp(self.seq / 1000, UTC)
        return None

    @property
    def chosen_in_time(self) -> bool | None:
        """Before the attempt ended; None where the device does not say."""
        attempt, chosen = self.item.attempt, self.chosen_at
        return chosen <= (attempt.submitted_at or attempt.deadline) if chosen else None
