import json
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from questions.models.bank import QuestionVersion
from questions.models.codes import Clause, Code


class AmendmentKind(models.TextChoices):
    ERRATUM = "erratum", _("Erratum")
    EDITION = "edition", _("New edition")


class AmendmentStatus(models.TextChoices):
    PROPOSED = "proposed", _("Awaiting a reviewer")
    ACCEPTED = "accepted", _("In force")
    DROPPED = "dropped", _("Dropped")


class Amendment(models.Model):
    """An erratum to a provision, or a clause's move to another edition."""

    kind = models.CharField(max_length=10, choices=AmendmentKind)
    status = models.CharField(
        max_length=10, choices=AmendmentStatus, default=AmendmentStatus.PROPOSED
    )
    slug = models.SlugField(blank=True, help_text="Set on shipped errata only.")
    code = models.ForeignKey(Code, models.PROTECT, related_name="amendments")
    clause = models.ForeignKey(Clause, models.PROTECT, null=True, related_name="amendments")
    target = models.ForeignKey(
        Clause, models.PROTECT, null=True, related_name="+", help_text="In the new edition."
    )
    provision = models.CharField(max_length=80, blank=True)
    old_source = models.TextField(blank=True, help_text="The provision before, as JSON.")
    formula = models.TextField(blank=True, help_text="The corrected formula.")
    reason = models.JSONField()
    proposed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    proposed_at = models.DateTimeField(default=timezone.now)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["slug"], condition=~models.Q(slug=""), name="amendment_slug_once"
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("codes:amendment", args=[self.pk])

    @property
    def old(self) -> dict[str, Any]:
        return dict(json.loads(self.old_source or "{}"))

    @property
    def new(self) -> dict[str, Any]:
        return self.old | {"formula": self.formula}


class ImpactStage(models.TextChoices):
    WAITING = "waiting", _("Being compared")
    COMPARED = "compared", _("Compared")
    PUBLISHED = "published", _("New version published")
    RETIRED = "retired", _("Retired until it is mended")
    LEFT = "left", _("Left as it was")


class Impact(models.Model):
    """What an amendment does to one question."""

    amendment = models.ForeignKey(Amendment, models.CASCADE, related_name="impacts", db_index=False)
    slug = models.SlugField(max_length=100, db_index=False)
    title = models.JSONField()
    old_version = models.ForeignKey(
        QuestionVersion,
        models.PROTECT,
        null=True,
        related_name="+",
        help_text="Empty under a shipped erratum: the wrong form was never published here.",
    )
    new_version = models.ForeignKey(QuestionVersion, models.PROTECT, null=True, related_name="+")
    stage = models.CharField(
        max_length=10, choices=ImpactStage, default=ImpactStage.WAITING, db_index=True
    )
    compared = models.PositiveSmallIntegerField(default=0, help_text="Distinct variants tried.")
    changed = models.PositiveSmallIntegerField(default=0, help_text="Those whose answer moves.")
    samples = models.JSONField(default=list, help_text="[{given, old, new}, …]")
    errors = models.JSONField(default=list, help_text="Texts: why it would fail `check`.")
    warnings = models.JSONField(default=list)
    stale_examples = models.JSONField(default=list, help_text="Texts, one for each mismatch.")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["amendment", "slug"], name="impact_once")]

    def __str__(self) -> str:
        return f"impact of amendment {self.amendment_id} on {self.slug}"
