"""An uploaded file on its way into the bank: its rows, and the repairs made in its preview."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from questions.models.bank import Question, audience_field
from questions.models.drafts import Draft


class ImportStage(models.TextChoices):
    READING = "reading", _("Reading the file")
    CHECKING = "checking", _("Checking the questions")
    READY = "ready", _("Waiting for you")
    STORING = "storing", _("Storing the questions")
    DONE = "done", _("Imported")
    FAILED = "failed", _("Could not be imported")


class ImportOutcome(models.TextChoices):
    NEW = "new", _("New")
    DRAFT = "draft", _("Draft")
    DUPLICATE = "duplicate", _("Already there")
    SKIPPED = "skipped", _("Left out")


class RowKind(models.TextChoices):
    QUESTION = "question", _("Question")
    TEXT = "text", _("Text of no question")
    GAP = "gap", _("Gap in the numbering")
    ASIDE = "aside", _("Outside the text")
    DROPPED = "dropped", _("Left out")


class RepairAction(models.TextChoices):
    SPLIT = "split", _("Split in two")
    JOIN_ABOVE = "join-above", _("Joined to the part above")
    JOIN_BELOW = "join-below", _("Joined to the part below")
    READ = "read", _("Read as a question")
    EDIT = "edit", _("Wording fixed")
    KEY = "key", _("Key chosen")
    PASTE = "paste", _("Whole key pasted")
    ACCEPT = "accept", _("Compared with the source")
    DROP = "drop", _("Left out")


class ImportJob(models.Model):
    WORKING = (ImportStage.READING, ImportStage.CHECKING, ImportStage.STORING)

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="imports")
    name = models.CharField(max_length=255)
    content = models.BinaryField(help_text="Emptied once it has been read.")
    booklet = models.TextField(default="", db_default="", help_text="Its source lines, as JSON.")
    stage = models.CharField(max_length=10, choices=ImportStage, default=ImportStage.READING)
    audience = audience_field("That of the questions which it adds.")
    format = models.CharField(max_length=40, blank=True)
    total = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0, help_text="Rows finished in this stage.")
    tries = models.PositiveSmallIntegerField(default=0, help_text="Since the last progress.")
    error = models.JSONField(default=dict)
    created_at = models.DateTimeField(default=timezone.now)
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_working(self) -> bool:
        return self.stage in self.WORKING


class ImportRepair(models.Model):
    job = models.ForeignKey(ImportJob, models.CASCADE, related_name="repairs")
    action = models.CharField(max_length=10, choices=RepairAction)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.action} in import {self.job_id}"


class StandingRows(models.Manager["ImportRow"]):
    def get_queryset(self) -> models.QuerySet["ImportRow"]:
        return super().get_queryset().filter(replaced_by=None)


class ImportRow(models.Model):
    """One question of an uploaded file, or one place that could not be read as a question."""

    job = models.ForeignKey(ImportJob, models.CASCADE, related_name="rows", db_index=False)
    position = models.PositiveIntegerField()
    where = models.JSONField()
    source = models.TextField(blank=True, help_text="JSON as text; empty if it was skipped.")
    outcome = models.CharField(max_length=10, choices=ImportOutcome, blank=True)
    notes = models.JSONField(default=list, help_text="The reader's.")
    remarks = models.JSONField(default=list, help_text="Findings, and the outcome's reason.")
    shown = models.JSONField(default=dict, help_text="A variant and its key, by language.")
    draft = models.ForeignKey(Draft, models.SET_NULL, null=True, related_name="+")
    question = models.ForeignKey(Question, models.SET_NULL, null=True, related_name="+")
    kind = models.CharField(
        max_length=10, choices=RowKind, default=RowKind.QUESTION, db_default=RowKind.QUESTION
    )
    number = models.PositiveIntegerField(null=True, help_text="As printed in the file.")
    start = models.PositiveIntegerField(null=True, help_text="Its first line in the booklet.")
    stop = models.PositiveIntegerField(null=True, help_text="The line after its last.")
    also = models.JSONField(default=list, db_default=[], help_text="Ranges taken from elsewhere.")
    partial = models.TextField(
        default="", db_default="", help_text="JSON of what was read before it was skipped."
    )
    made_by = models.ForeignKey(ImportRepair, models.CASCADE, null=True, related_name="rows")
    replaced_by = models.ForeignKey(ImportRepair, models.SET_NULL, null=True, related_name="+")

    objects = StandingRows()
    every = models.Manager["ImportRow"]()  # Also those that a repair has replaced.

    class Meta:
        ordering = ["position"]
        indexes = [models.Index(fields=["job", "position"], name="import_row_place")]

    def __str__(self) -> str:
        return f"row {self.position} of import {self.job_id}"

    @property
    def span(self) -> range:
        return range(self.start or 0, self.stop or 0)
