"""Sitting a past paper. Fields are named as in a mock's attempt, whose SQL saves these too."""

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mabhas.appeals.models.booklet_pdfs import BookletPdf
from mabhas.appeals.models.sittings import Sitting
from mabhas.exams.models import AttemptStatus


def running_now() -> models.Q:
    return models.Q(status=AttemptStatus.OPEN, cutoff__gte=timezone.now())


class PastAttempt(models.Model):
    """Open, then graded. No mark is stored: it is worked out under each of the sitting's keys."""

    pdf = models.ForeignKey(BookletPdf, models.PROTECT, related_name="attempts")
    candidate = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    status = models.CharField(max_length=10, choices=AttemptStatus, default=AttemptStatus.OPEN)
    started_at = models.DateTimeField(default=timezone.now)
    deadline = models.DateTimeField()
    cutoff = models.DateTimeField(help_text="The deadline plus the grace period.")
    submitted_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["candidate", "pdf"],
                condition=models.Q(status="open"),
                name="one_open_past_attempt",
            )
        ]

    def __str__(self) -> str:
        return f"past attempt {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("appeals:past-attempt", args=[self.pk])

    @property
    def paper(self) -> Sitting:
        return self.pdf.sitting

    @property
    def is_open(self) -> bool:
        return self.status == AttemptStatus.OPEN


class PastItem(models.Model):
    attempt = models.ForeignKey(PastAttempt, models.CASCADE, related_name="items", db_index=False)
    position = models.PositiveSmallIntegerField(help_text="In the booklet.")
    option_count = models.PositiveSmallIntegerField()
    answer = models.PositiveSmallIntegerField(null=True)
    seq = models.BigIntegerField(null=True)
    answered_at = models.DateTimeField(null=True)
    flagged = models.BooleanField(default=False)
    struck = ArrayField(models.PositiveSmallIntegerField(), default=list)
    seconds = models.PositiveIntegerField(default=0)
    late_answer = models.PositiveSmallIntegerField(null=True, help_text="Shown, but not marked.")

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["attempt", "position"], name="past_item_once")
        ]

    def __str__(self) -> str:
        return f"item {self.position} of past attempt {self.attempt_id}"
