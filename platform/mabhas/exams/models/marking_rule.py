from fractions import Fraction
from typing import Literal

from django.db import models
from django.utils.translation import gettext_lazy as _

from mabhas.psychometrics.scoring import LICENSURE, Rule


class VoidRule(models.TextChoices):
    CREDIT = "credit", _("Full credit for everyone")
    DROP = "drop", _("Left out of the total")


class MarkingRule(models.Model):
    """Fractions are stored as text ("1/3"), so that they stay exact."""

    penalty = models.CharField(max_length=20, default=str(LICENSURE.penalty))
    pass_percent = models.CharField(max_length=20, default=str(LICENSURE.pass_percent))
    void_rule = models.CharField(max_length=6, choices=VoidRule, default=VoidRule.CREDIT)

    class Meta:
        abstract = True

    @property
    def rule(self) -> Rule:
        void: Literal["credit", "drop"] = "drop" if self.void_rule == VoidRule.DROP else "credit"
        return Rule(Fraction(self.penalty), Fraction(self.pass_percent), void)
