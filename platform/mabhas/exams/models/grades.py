from fractions import Fraction

from django.conf import settings
from django.db import models
from django.utils import timezone

from mabhas.exams.models.attempts import Attempt
from mabhas.exams.models.papers import Paper
from questions.models import QuestionVersion


class KeyRevision(models.Model):
    """Logs that a version's key changed on a paper, whose attempts are then regraded. Append-only.

    Options differ from one candidate to the next, so `accepted` lists readings, never positions;
    see `mabhas.exams.rulings.readings`.
    """

    paper = models.ForeignKey(Paper, models.PROTECT, related_name="key_revisions")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="+")
    accepted = models.JSONField()
    reason = models.JSONField(help_text="Told to the candidates.")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["paper", "number"], name="revision_once")]

    def __str__(self) -> str:
        return f"key revision {self.number} of paper {self.paper_id}"


class Grade(models.Model):
    """One grading of an attempt; `Attempt.grade` is the current one. Append-only."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="grades", db_index=False)
    number = models.PositiveIntegerField()
    right = models.PositiveSmallIntegerField()
    wrong = models.PositiveSmallIntegerField()
    blank = models.PositiveSmallIntegerField()
    exact_percent = models.CharField(max_length=60, help_text="A fraction, as text.")
    passed = models.BooleanField()
    outcomes = models.TextField(help_text="One letter an item: see scoring.Outcome.")
    keys = models.JSONField(help_text="The right options of each item; none where it is void.")
    reason = models.JSONField(default=dict, help_text="Why the grade before it was replaced.")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["attempt", "number"], name="grade_once")]

    def __str__(self) -> str:
        return f"grade {self.number} of attempt {self.attempt_id}"

    @property
    def percent(self) -> float:
        return float(Fraction(self.exact_percent))
