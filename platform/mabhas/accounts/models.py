import re
from collections.abc import Collection
from typing import Any, ClassVar

from django.contrib.auth.models import AbstractUser
from django.contrib.auth.models import UserManager as DjangoUserManager
from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

# Phones and old keyboards type Arabic letters and Persian digits for the same name.
SAME_LETTERS = str.maketrans("يىك۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩", "ییک01234567890123456789")


class Role(models.TextChoices):
    CANDIDATE = "candidate", _("Candidate")
    TUTOR = "tutor", _("Tutor")
    REVIEWER = "reviewer", _("Reviewer")
    ADMIN = "admin", _("Admin")


class UserManager(DjangoUserManager["User"]):
    def named(self, username: str) -> models.QuerySet["User"]:
        wanted = models.Value(User.normalize_username(username))
        return self.alias(folded=Lower("username")).filter(folded=Lower(wanted))

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.named(username or "").get()

    def create_superuser(
        self, username: str, email: str | None = None, password: str | None = None, **extra: Any
    ) -> "User":
        return super().create_superuser(username, email, password, role=Role.ADMIN, **extra)


class User(AbstractUser):
    name = models.CharField(_("Name"), max_length=150, blank=True)
    role = models.CharField(_("Role"), max_length=12, choices=Role, default=Role.CANDIDATE)
    enrolled_by = models.ForeignKey(
        "self",
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        help_text="The tutor whose roster made the account, and who may reissue its password.",
    )

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        constraints = [models.UniqueConstraint(Lower("username"), name="username_any_case")]

    def __str__(self) -> str:
        return self.name or self.username

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        # The usual fault is a half-space, which cannot be seen and Django's message does not name.
        if re.search(r"[\s\u200c]", self.username):
            raise ValidationError(
                {"username": _("A username cannot have a space or a half-space.")}
            )
        super().clean_fields(exclude)

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).translate(SAME_LETTERS)


class Token(models.Model):
    """Only a digest is kept, so a leaked database gives nobody a way in."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    prefix = models.CharField(max_length=8)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.prefix}…"


class Notification(models.Model):
    """`message` is a catalogue entry, filled with `values` in the language of whoever reads it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="notifications")
    message = models.TextField()
    values = models.JSONField(default=dict)
    link = models.CharField(max_length=200, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.message


class Mail(models.Model):
    """A reset link that is still to be sent. The link is made as it leaves, and never stored."""

    # None if the name that was given has no address.
    user = models.ForeignKey(User, models.CASCADE, null=True, related_name="mails")
    site = models.TextField()
    language = models.CharField(max_length=8)
    created_at = models.DateTimeField(default=timezone.now)
    tries = models.PositiveIntegerField(default=0)
    next_try_at = models.DateTimeField(default=timezone.now, null=True)  # None once given up.
    error = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Mail to {self.user}"


class ThrottleCount(models.Model):
    """In the database, so that every web process counts together."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField()
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.key


class Receipt(models.Model):
    """The outcome of a request, kept for its repeats. See receipts.py."""

    key = models.CharField(max_length=64, primary_key=True)
    sender = models.CharField(max_length=64, db_index=True)
    pages = ArrayField(models.CharField(max_length=16))
    sealed = models.BinaryField()
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.key
