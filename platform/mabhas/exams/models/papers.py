from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from mabhas.core.wording import localized
from mabhas.exams.models.marking_rule import MarkingRule
from questions.models import Question

DEFAULT_GRACE_SECONDS = 120
DEFAULT_OBJECTION_DAYS = 14


class Classroom(models.Model):
    name = models.CharField(max_length=150)
    tutor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="classrooms")
    join_code = models.CharField(max_length=12, unique=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="memberships")
    candidate = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships"
    )
    joined_at = models.DateTimeField(default=timezone.now)
    shares_practice = models.BooleanField(
        default=True, db_default=False, help_text="The tutor sees a summary of their practice."
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["classroom", "candidate"], name="member_once")
        ]

    def __str__(self) -> str:
        return f"{self.candidate_id} in {self.classroom_id}"


class PaperStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    PUBLISHED = "published", _("Published")
    ARCHIVED = "archived", _("Archived")


class Release(models.TextChoices):
    AT_ONCE = "at_once", _("As soon as it is graded")
    AFTER_CLOSING = "after_closing", _("After the paper closes")


class Paper(MarkingRule):
    """Its questions are the hand-picked ones, or else are drawn by blueprint."""

    slug = models.SlugField(blank=True, help_text="Set on shipped papers only.")
    title = models.JSONField()
    description = models.JSONField(default=dict)
    status = models.CharField(max_length=10, choices=PaperStatus, default=PaperStatus.DRAFT)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="papers"
    )
    classroom = models.ForeignKey(
        Classroom, models.PROTECT, null=True, related_name="papers", help_text="Empty: for all."
    )
    built_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="The candidate whose own test this is. Nobody else sits, manages or analyses it.",
    )
    blueprint = models.JSONField(default=list, help_text='[{"from": [scope, …], "count": n}, …]')
    standby = ArrayField(
        models.BigIntegerField(),
        default=list,
        db_default=[],
        help_text="Question ids: a draw of the blueprint, for when too many have become secret.",
    )
    in_order = models.BooleanField(
        default=False, db_default=False, help_text="Picked questions keep their order for everyone."
    )
    question_count = models.PositiveSmallIntegerField()
    licensure = models.BooleanField(default=True, help_text="Keeps superseded editions out.")
    open_book = models.BooleanField(default=True)
    minutes = models.PositiveIntegerField()
    extension_minutes = models.PositiveIntegerField(default=0, help_text="Added for everyone.")
    grace_seconds = models.PositiveIntegerField(default=DEFAULT_GRACE_SECONDS)
    opens_at = models.DateTimeField(null=True)
    closes_at = models.DateTimeField(null=True)
    max_attempts = models.PositiveSmallIntegerField(null=True)
    release = models.CharField(max_length=14, choices=Release, default=Release.AT_ONCE)
    released_at = models.DateTimeField(null=True, help_text="When held results came out.")
    objection_days = models.PositiveSmallIntegerField(default=DEFAULT_OBJECTION_DAYS)
    key_revision = models.PositiveIntegerField(default=0, help_text="The newest one's number.")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["slug"], condition=~models.Q(slug=""), name="paper_slug_once"
            )
        ]

    def __str__(self) -> str:
        return localized(self.title)

    @property
    def keeps_order(self) -> bool:
        return self.in_order and not self.blueprint

    @property
    def holds_results(self) -> bool:
        return self.release == Release.AFTER_CLOSING and self.released_at is None


class PaperQuestion(models.Model):
    paper = models.ForeignKey(Paper, models.CASCADE, related_name="picks")
    question = models.ForeignKey(Question, models.PROTECT, related_name="picks")
    position = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"question {self.position} of paper {self.paper_id}"


class ExtraTime(models.Model):
    paper = models.ForeignKey(Paper, models.CASCADE, related_name="extra_times")
    candidate = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    minutes = models.PositiveIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["paper", "candidate"], name="extra_time_once")
        ]

    def __str__(self) -> str:
        return f"{self.minutes} min"
