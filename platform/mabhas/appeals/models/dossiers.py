from django.db import models

from mabhas.appeals.models.objections import Attachment, Objection, Remedy
from mabhas.appeals.models.sittings import Sitting


class Letter(models.Model):
    """The first page of a sitting's dossier. An empty text gets the usual wording, or a blank."""

    sitting = models.OneToOneField(Sitting, models.CASCADE, related_name="letter")
    addressee = models.TextField(blank=True)
    sender = models.CharField(max_length=200, blank=True)
    capacity = models.CharField(max_length=200, blank=True, help_text="The sender's post or body.")
    contact = models.CharField(max_length=300, blank=True)
    reference = models.CharField(max_length=40, blank=True, help_text="The letter's own number.")
    date = models.DateField(null=True, blank=True, help_text="Empty: the day of printing.")
    subject = models.CharField(max_length=300, blank=True)
    opening = models.TextField(blank=True)
    closing = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"letter of sitting {self.sitting_id}"


class Entry(models.Model):
    """How a reviewer wants an objection to go in the dossier. The objection itself never changes.

    What is empty or null here is as the objection has it.
    """

    objection = models.OneToOneField(Objection, models.CASCADE, related_name="entry")
    included = models.BooleanField(null=True)
    position = models.PositiveIntegerField(null=True)
    heading = models.CharField(max_length=200, blank=True)
    argument = models.TextField(blank=True)
    request_text = models.TextField(blank=True)
    # Null follows the filer, and an empty string asks for no alternative.
    alternative = models.CharField(max_length=10, choices=Remedy, null=True, blank=True)  # noqa: DJ001
    with_solution = models.BooleanField(default=True)

    def __str__(self) -> str:
        return f"entry of objection {self.objection_id}"


class Enclosure(models.Model):
    """An attachment that a reviewer has put in the dossier. The worker makes its pictures."""

    attachment = models.OneToOneField(Attachment, models.CASCADE, related_name="enclosure")
    caption = models.CharField(max_length=200, blank=True)
    pages = models.CharField(max_length=60, blank=True, help_text="Of a PDF. Empty: all.")
    tries = models.PositiveSmallIntegerField(default=0)
    tried_at = models.DateTimeField(null=True)
    is_ready = models.BooleanField(default=False)
    failure = models.JSONField(default=dict, help_text="Why it cannot be printed.")

    class Meta:
        ordering = ["attachment_id"]

    def __str__(self) -> str:
        return f"enclosure of attachment {self.attachment_id}"


class EnclosedPicture(models.Model):
    """An enclosed image, or one page of an enclosed PDF."""

    enclosure = models.ForeignKey(Enclosure, models.CASCADE, related_name="pictures")
    page = models.PositiveSmallIntegerField()
    width = models.PositiveSmallIntegerField()
    height = models.PositiveSmallIntegerField()
    content = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"page {self.page} of enclosure {self.enclosure_id}"
