from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Count, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from mabhas.appeals.models.sittings import PrintedQuestion
from mabhas.core.wording import localized
from mabhas.exams.models import Paper
from questions.index.citations import Citation, with_deeper
from questions.models import Clause, QuestionVersion, Variant


class Ground(models.TextChoices):
    WRONG_KEY = "wrong_key", _("The key is wrong")
    NO_RIGHT_OPTION = "no_right_option", _("No option is right")
    SEVERAL_RIGHT = "several_right", _("Several options are right")
    DATA_MISSING = "data_missing", _("Data is missing")
    WRONG_UNIT = "wrong_unit", _("A unit is wrong")
    AMBIGUOUS = "ambiguous", _("The wording is ambiguous")
    UNSAFE_ROUNDING = "unsafe_rounding", _("The rounding is unsafe")
    OUTDATED_EDITION = "outdated_edition", _("The edition is outdated")


class Remedy(models.TextChoices):
    VOID = "void", _("Void the question")
    REKEY = "rekey", _("Change the key")
    SEVERAL = "several", _("Accept another option too")
    CORRECT = "correct", _("Correct the template")


class ObjectionStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    OPEN = "open", _("Awaiting a ruling")
    APPEALED = "appealed", _("Awaiting a second ruling")
    ACCEPTED = "accepted", _("Objection accepted")
    REJECTED = "rejected", _("Objection rejected")
    MERGED = "merged", _("Merged")
    MET = "met", _("Met by another ruling")
    MOOT = "moot", _("Made moot by another ruling")
    CLOSED = "closed", _("Closed after another ruling")
    HIDDEN = "hidden", _("Hidden as junk")


PENDING = (ObjectionStatus.OPEN, ObjectionStatus.APPEALED)
DECIDED = (ObjectionStatus.ACCEPTED, ObjectionStatus.REJECTED)
SETTLED = (ObjectionStatus.MET, ObjectionStatus.MOOT, ObjectionStatus.CLOSED)


class ObjectionSet(models.QuerySet["Objection"]):
    def pending(self) -> "ObjectionSet":
        return self.filter(status__in=PENDING)

    def beside(self, objection: "Objection") -> "ObjectionSet":
        """Those to the same question of the same paper or sitting, or in practice."""
        return self.filter(
            paper=objection.paper_id, version=objection.version_id, printed=objection.printed_id
        )

    def on_question_of(self, objection: "Objection") -> "ObjectionSet":
        """As `beside`, but on any paper and to any version."""
        if objection.version:
            return self.filter(version__question=objection.version.question_id)
        return self.filter(printed=objection.printed_id)

    def listed(self) -> "ObjectionSet":
        """With all that a list shows; the best supported first, and then the oldest."""
        supports = Support.objects.filter(objection=OuterRef("pk")).values("objection")
        count = Subquery(supports.annotate(count=Count("pk")).values("count"))
        return (
            self.select_related("paper", "version", "printed__sitting", "assignee")
            .annotate(support_count=Coalesce(count, 0))
            .order_by("-support_count", "filed_at", "pk")
        )


class Objection(models.Model):
    """To a question version on one of our papers or in practice, or to a sitting's question."""

    paper = models.ForeignKey(Paper, models.PROTECT, null=True, related_name="objections")
    version = models.ForeignKey(QuestionVersion, models.PROTECT, null=True, related_name="+")
    variant = models.ForeignKey(
        Variant, models.PROTECT, null=True, related_name="+", help_text="The numbers argued on."
    )
    printed = models.ForeignKey(
        PrintedQuestion, models.PROTECT, null=True, related_name="objections"
    )
    keyed = ArrayField(
        models.PositiveSmallIntegerField(), default=list, help_text="The key objected to."
    )
    filer = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="objections",
        help_text="Empty where the answers' statistics raised it.",
    )
    status = models.CharField(max_length=10, choices=ObjectionStatus, default=ObjectionStatus.DRAFT)
    ground = models.CharField(max_length=20, choices=Ground, blank=True)
    clauses = models.ManyToManyField(Clause, related_name="+")
    deeper = models.JSONField(
        default=list, db_default=[], help_text="Cited below the tree; `clauses` has the nearest."
    )
    argument = models.JSONField(default=dict)
    remedy = models.CharField(max_length=10, choices=Remedy, blank=True)
    alternative = models.CharField(
        max_length=10,
        choices=Remedy,
        blank=True,
        db_default="",
        default="",
        help_text="Asked for if the remedy is refused.",
    )
    options = ArrayField(
        models.PositiveSmallIntegerField(), default=list, help_text="Those held to be right."
    )
    reading = models.TextField(blank=True, help_text="Replaced steps, one a line.")
    calculation = models.TextField(blank=True, help_text="The filer's own steps, one a line.")
    evidence = models.JSONField(default=dict, help_text="The statistics of a suspect key.")
    assignee = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    first_reviewer = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="Whose rejection was taken to a second reviewer.",
    )
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, related_name="merged")
    ruling = models.OneToOneField(
        "Ruling", models.PROTECT, null=True, related_name="settles", help_text="The one in force."
    )
    settled_by = models.ForeignKey(
        "Ruling",
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="Another objection's ruling, which left this one nothing to decide.",
    )
    filed_at = models.DateTimeField(null=True)

    objects = ObjectionSet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(printed=None, version__isnull=False)
                | Q(printed__isnull=False, paper=None, version=None),
                name="objection_has_one_subject",
            ),
            models.UniqueConstraint(
                fields=["paper", "version"], condition=Q(filer=None), name="suspect_once"
            ),
        ]
        indexes = [models.Index(fields=["status", "filed_at"], name="objection_queue")]

    def __str__(self) -> str:
        return localized(self.version.title) if self.version else str(self.printed)

    def get_absolute_url(self) -> str:
        return reverse("appeals:objection", args=[self.pk])

    @property
    def setting(self) -> str:
        """The title of the paper or sitting."""
        return str(self.printed.sitting if self.printed else self.paper or _("Practice"))

    @property
    def from_practice(self) -> bool:
        return self.paper_id is None and self.printed_id is None

    @property
    def citations(self) -> list[Citation]:
        return with_deeper(self.clauses.all(), self.deeper)

    @property
    def is_pending(self) -> bool:
        return self.status in PENDING

    @property
    def waiting_status(self) -> ObjectionStatus:
        """The one that it has on returning to the queue."""
        return ObjectionStatus.APPEALED if self.first_reviewer_id else ObjectionStatus.OPEN


class Support(models.Model):
    objection = models.ForeignKey(Objection, models.CASCADE, related_name="supports")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["objection", "user"], name="support_once")]

    def __str__(self) -> str:
        return f"support of objection {self.objection_id}"


class Attachment(models.Model):
    objection = models.ForeignKey(Objection, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=120)
    media_type = models.CharField(max_length=30)
    size = models.PositiveIntegerField()
    content = models.BinaryField()
    may_be_enclosed = models.BooleanField(
        default=False, db_default=False, help_text="Its filer knows that it may go in the dossier."
    )

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_pdf(self) -> bool:
        return self.media_type == "application/pdf"


class Action(models.TextChoices):
    FILED = "filed", _("Filed")
    COMMENTED = "commented", _("Comment")
    ASSIGNED = "assigned", _("Assigned to a reviewer")
    UNASSIGNED = "unassigned", _("Returned to the queue")
    MERGED = "merged", _("Merged into another objection")
    JOINED = "joined", _("Another objection was merged into this one")
    RULED = "ruled", _("Ruling given")
    APPEALED = "appealed", _("Taken to a second reviewer")
    REVERSED = "reversed", _("Ruling reversed")
    SETTLED = "settled", _("Settled by another ruling on this question")
    LEFT_OPEN = "left_open", _("Still open after another ruling on this question")
    NOTED = "noted", _("Still open after a ruling on a private paper")  # For reviewers only.
    CLOSED = "closed", _("Closed after another ruling")
    REOPENED = "reopened", _("Reopened")
    HIDDEN = "hidden", _("Hidden as junk")
    RESTORED = "restored", _("No longer hidden")
    EDITED = "edited", _("Its entry in the dossier was changed")


class Event(models.Model):
    """One line of an objection's log, which also holds its discussion. Append-only."""

    objection = models.ForeignKey(Objection, models.PROTECT, related_name="events")
    action = models.CharField(max_length=12, choices=Action)
    status = models.CharField(max_length=10, choices=ObjectionStatus, help_text="Afterwards.")
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    note = models.JSONField(default=dict)
    for_tutors = models.BooleanField(
        default=True,
        db_default=False,
        help_text="False for comments written on the promise that no tutor would read them.",
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.action}: objection {self.objection_id}"
