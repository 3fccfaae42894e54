import json
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone


class Code(models.Model):
    """One edition of a building code."""

    id = models.SlugField(primary_key=True)
    family = models.SlugField()
    title = models.JSONField()
    short_title = models.JSONField()
    superseded = models.BooleanField(default=False)

    class Meta:
        ordering = ["superseded", "id"]

    def __str__(self) -> str:
        return self.id


class Clause(models.Model):
    code = models.ForeignKey(Code, models.PROTECT, related_name="clauses")
    number = models.CharField(max_length=80)
    parent = models.ForeignKey("self", models.PROTECT, null=True, related_name="children")
    chapter = models.ForeignKey(
        "self", models.PROTECT, null=True, related_name="+", help_text="Itself, for a chapter."
    )
    position = models.PositiveIntegerField(default=0, help_text="Reading order within the code.")
    title = models.JSONField()
    summary = models.JSONField(default=dict)
    keywords = models.JSONField(default=dict)
    counterparts = models.JSONField(default=list)

    class Meta:
        ordering = ["code_id", "position"]
        constraints = [models.UniqueConstraint(fields=["code", "number"], name="clause_once")]

    def __str__(self) -> str:
        return self.reference

    @property
    def reference(self) -> str:
        return f"{self.code_id}:{self.number}"


class Provision(models.Model):
    """One revision of a named formula. The newest revision of a name is in force. Append-only."""

    code = models.ForeignKey(Code, models.PROTECT, related_name="provisions")
    name = models.CharField(max_length=80)
    source = models.TextField(help_text="JSON as text, since jsonb would reorder the arguments.")
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.code_id}:{self.name}"

    @property
    def definition(self) -> dict[str, Any]:
        return dict(json.loads(self.source))
