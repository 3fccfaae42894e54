from typing import Any

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from mabhas.core.wording import language
from mabhas.exams.models import Attempt, Grade, Item
from questions.models import Exam, Question, QuestionVersion

DEFAULT_MINUTES = 90


class Mode(models.TextChoices):
    OPTIONS = "options", _("Choose an option")
    TYPED = "typed", _("Type the answer")


class Why(models.TextChoices):
    """The policy's reasons (`selection.Reason`), and the candidate's own wish."""

    DUE = "due", _("Due for review")
    MISTAKE = "mistake", _("A mistake you made before")
    WEAK = "weak", _("Weak chapter")
    HEAVY = "heavy", _("Heavy in the exam")
    UNEXPLORED = "unexplored", _("Little practised yet")
    UPKEEP = "upkeep", _("Keeping it fresh")
    ASKED = "asked", _("Your own choice")


class Stage(models.TextChoices):
    OPEN = "open"
    SKIPPED = "skipped"
    RIGHT = "right"
    WRONG = "wrong"
    REVEALED = "revealed"
    VOID = "void"  # by a ruling


class Search(models.TextChoices):
    OPEN = "open", _("In progress")
    FOUND = "found", _("You found it")
    SECTION = "section", _("Right section: half credit")
    NEAR = "near", _("Right chapter, but not the clause")
    MISSED = "missed", _("Not this clause")
    LATE = "late", _("Time ran out")


class Learner(models.Model):
    """A user's goal and model state. Its row lock orders everything that they do in practice."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+"
    )
    state = models.JSONField(default=dict, help_text="Derived from the evidence.")
    fit_number = models.BigIntegerField(default=0, help_text="The fit that the state was made by.")
    ruling_seen = models.BigIntegerField(
        default=0, db_default=0, help_text="The newest key ruling that the exercises reflect."
    )
    mode = models.CharField(max_length=8, choices=Mode, default=Mode.OPTIONS)
    exam = models.CharField(max_length=16, choices=Exam, default=Exam.DESIGN)
    exam_date = models.DateField(null=True)
    minutes = models.PositiveSmallIntegerField(default=DEFAULT_MINUTES, help_text="A day.")
    welcomed = models.BooleanField(default=False, help_text="Has set a goal, or declined to.")

    def __str__(self) -> str:
        return f"learner {self.pk}"


class Round(models.Model):
    """So many exercises in a row, and then a summary."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    exam = models.CharField(max_length=16, choices=Exam, help_text="The learner's, at the time.")
    placement = models.BooleanField(default=False)
    scope = models.CharField(max_length=140, blank=True)
    mode = models.CharField(max_length=8, choices=Mode)
    length = models.PositiveSmallIntegerField()
    started_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["user", "-id"], name="rounds_by_user")]

    def __str__(self) -> str:
        return f"round {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("practice:round", args=[self.pk])

    @property
    def done(self) -> int:
        answered = self.exercises.exclude(stage__in=(Stage.OPEN, Stage.SKIPPED))
        return min(answered.count(), self.length)

    @property
    def awaits_summary(self) -> bool:
        return self.ended_at is None and self.done == self.length


class Posed(models.Model):
    """A question put to one user, in the very words that they saw."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="+", db_index=False)
    scope = models.CharField(max_length=140, blank=True)
    shown_fa = models.JSONField()
    shown_en = models.JSONField()
    served_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @property
    def shown(self) -> dict[str, Any]:
        return dict(self.shown_en if language() == "en" else self.shown_fa)

    @property
    def seconds(self) -> int | None:
        return round((self.closed_at - self.served_at).total_seconds()) if self.closed_at else None


class Exercise(Posed):
    round = models.ForeignKey(Round, models.SET_NULL, null=True, related_name="exercises")
    data = models.JSONField(help_text="Seed, values and options. Secret until it is answered.")
    mode = models.CharField(max_length=8, choices=Mode, help_text="What the user asked for.")
    typed = models.BooleanField(help_text="How it is in fact answered.")
    reason = models.CharField(max_length=12, choices=Why)
    stage = models.CharField(max_length=8, choices=Stage, default=Stage.OPEN)
    hints = models.PositiveSmallIntegerField(default=0)
    option = models.PositiveSmallIntegerField(null=True)
    entries = ArrayField(models.TextField(), default=list)
    guessed = models.BooleanField(default=False)
    verdict = models.JSONField(default=dict, help_text="Of a typed answer: message and read_as.")
    first_try = ArrayField(
        models.TextField(), default=list, db_default=[], help_text="The entries of a near miss."
    )
    walkthrough = models.JSONField(
        default=dict, db_default={}, help_text="The entries for each step asked so far, by name."
    )
    departures = models.JSONField(
        default=list, db_default=[], help_text="What the walkthrough found."
    )

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["user", "-id"], name="exercises_by_user"),
            models.Index(fields=["user", "version"], name="exercises_by_version"),
            models.Index(
                fields=["user", "-id"],
                condition=models.Q(stage__in=["open", "skipped"]),
                name="exercises_unanswered",
            ),
        ]

    def __str__(self) -> str:
        return f"exercise {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("practice:exercise", args=[self.pk])

    @property
    def answered(self) -> bool:
        return self.stage not in (Stage.OPEN, Stage.SKIPPED)


class Drill(Posed):
    """One question whose clause is to be found against the clock."""

    entry = models.TextField(blank=True)
    result = models.CharField(max_length=8, choices=Search, default=Search.OPEN)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["user", "-id"], name="drills_by_user")]

    def __str__(self) -> str:
        return f"drill {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("practice:drill", args=[self.pk])


class Evidence(models.Model):
    """One answer as the model sees it, from an exercise or an exam. A regrade rewrites it."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    question = models.ForeignKey(Question, models.PROTECT, related_name="+", db_index=False)
    exercise = models.ForeignKey(
        Exercise, models.CASCADE, null=True, related_name="+", db_index=False
    )
    item = models.ForeignKey(Item, models.PROTECT, null=True, related_name="+", db_index=False)
    skill = models.CharField(max_length=140, blank=True, help_text="The chapter, at the time.")
    outcome = models.CharField(max_length=1, help_text="See scoring.Outcome; never void.")
    hints = models.PositiveSmallIntegerField(default=0)
    guessed = models.BooleanField(default=False)
    flagged = models.BooleanField(default=False, help_text="Handed in still marked for review.")
    mistake = models.TextField(blank=True)
    seconds = models.PositiveIntegerField(null=True)
    at = models.DateTimeField()

    class Meta:
        ordering = ["at", "id"]
        indexes = [models.Index(fields=["user", "at", "id"], name="evidence_by_user")]

    def __str__(self) -> str:
        return f"evidence {self.pk}"


class Intake(models.Model):
    """The grade of an attempt that the evidence now reflects."""

    attempt = models.OneToOneField(Attempt, models.PROTECT, primary_key=True, related_name="intake")
    grade = models.ForeignKey(Grade, models.PROTECT, related_name="+", db_index=False)

    def __str__(self) -> str:
        return f"intake of attempt {self.pk}"


class Review(models.Model):
    """The FSRS card of a question that was missed. Derived from the evidence."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    question = models.ForeignKey(Question, models.PROTECT, related_name="+", db_index=False)
    stability = models.FloatField()
    difficulty = models.FloatField()
    last = models.DateField()
    due = models.DateField()
    mistaken = models.BooleanField(default=False, help_text="A named mistake is not yet put right.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "question"], name="review_once")]

    def __str__(self) -> str:
        return f"review of question {self.question_id}"


class Bookmark(models.Model):
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    question = models.ForeignKey(Question, models.PROTECT, related_name="+", db_index=False)
    note = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["user", "question"], name="bookmark_once")]

    def __str__(self) -> str:
        return f"bookmark on question {self.question_id}"


class Fit(models.Model):
    """The learner model's shared weights. Only the newest is kept."""

    weights = models.JSONField()
    answers = models.BigIntegerField()
    newest_evidence = models.BigIntegerField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"fit {self.pk}"
