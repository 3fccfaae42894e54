"""A booklet's PDF, its pages, and the pictures of its questions.

Images are kept in the database, so that web processes have no local state and a backup is whole.
"""

from typing import TypeVar

from django.db import models
from django.urls import reverse
from django.utils import timezone

from mabhas.appeals.models.sittings import Booklet, PrintedQuestion, Sitting

Row = TypeVar("Row", bound=models.Model)


class WithoutContent(models.Manager[Row]):
    """The bytes are read only when they are asked for."""

    def get_queryset(self) -> models.QuerySet[Row]:
        return super().get_queryset().defer("content")


class PdfStatus(models.TextChoices):
    RENDERING = "rendering"
    FAILED = "failed"
    READY = "ready"
    WITHDRAWN = "withdrawn"  # No longer offered, but kept for those who sat it.


class BookletPdf(models.Model):
    """While it is ready, its sitting is a past paper."""

    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="pdfs")
    booklet = models.ForeignKey(
        Booklet, models.PROTECT, null=True, related_name="pdfs", help_text="Empty: the key's order."
    )
    minutes = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=120)
    content = models.BinaryField(help_text="Emptied once it has been rendered.")
    rotation = models.PositiveSmallIntegerField(default=0, help_text="Clockwise, in degrees.")
    status = models.CharField(max_length=10, choices=PdfStatus, default=PdfStatus.RENDERING)
    failure = models.CharField(max_length=20, blank=True)
    page_count = models.PositiveSmallIntegerField(default=0)
    pages_done = models.PositiveSmallIntegerField(default=0)
    seconds = models.FloatField(default=0, help_text="Spent on rendering it so far.")
    busy_until = models.DateTimeField(default=timezone.now, help_text="A worker has it until then.")

    objects = WithoutContent["BookletPdf"]()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["sitting"], condition=models.Q(status="ready"), name="one_ready_pdf"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def numbers(self) -> list[int]:
        """The number in the key of each of its questions."""
        if self.booklet:
            return self.booklet.order
        return list(range(1, self.sitting.question_count + 1))


class WebImage(models.Model):
    """A WebP image. Its address holds its digest, so that browsers may keep it for good."""

    content = models.BinaryField()
    digest = models.CharField(max_length=64, db_index=True)
    width = models.PositiveSmallIntegerField()
    height = models.PositiveSmallIntegerField()

    class Meta:
        abstract = True


class Page(WebImage):
    pdf = models.ForeignKey(BookletPdf, models.CASCADE, related_name="pages", db_index=False)
    number = models.PositiveSmallIntegerField()
    hidden = models.BooleanField(default=False, help_text="Such as a page that prints the key.")

    objects = WithoutContent["Page"]()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["pdf", "number"], name="page_once")]

    def __str__(self) -> str:
        return f"page {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("appeals:image", args=[self.pdf.sitting_id, self.digest])


class Picture(WebImage):
    """What a box around a printed question holds; or, with no page, a figure of that question."""

    printed = models.ForeignKey(PrintedQuestion, models.CASCADE, related_name="pictures")
    page = models.ForeignKey(Page, models.CASCADE, null=True, related_name="pictures")
    edges = models.JSONField(null=True, help_text="Left, top, right and bottom, from 0 to 1.")

    objects = WithoutContent["Picture"]()

    class Meta:
        ordering = [models.F("page_id").asc(nulls_last=True), "id"]

    def __str__(self) -> str:
        return f"picture {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("appeals:image", args=[self.printed.sitting_id, self.digest])

    @property
    def is_figure(self) -> bool:
        return self.page_id is None
