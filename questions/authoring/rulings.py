"""A question's rulings, for its author. The bank cannot import the exams that keep them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from importlib import import_module
from typing import Protocol, cast

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from mabhas.accounts.models import User
from questions.bank.content import Content
from questions.formats.moodle.exported_variants import Rekey
from questions.models import QuestionVersion
from solver.text.languages import Text


class RulingState(models.TextChoices):
    APPLIES = "applies", _("In force")
    UNANSWERED = "unanswered", _("In force; the calculation has changed since")
    MET = "met", _("Met")
    OVERRULED = "overruled", _("Replaced by a later ruling")
    REVERSED = "reversed", _("Reversed")


@dataclass(frozen=True)
class Ruled:
    id: int
    outcome: str
    label: str
    reason: Text
    accepted: list[str]  # Markdown
    objection: int | None
    version: int  # the number of the one ruled on
    at: datetime
    state: RulingState
    can_be_met: bool  # The version differs from the one ruled on, and does not meet it yet.
    seems_met: bool  # Its own key is what was ruled.
    voids: bool  # It cannot be carried to this version, which is therefore void unless it is met.


class Keeper(Protocol):
    def rulings_on(self, version: QuestionVersion) -> list[Ruled]:
        """Those that follow the question, newest first."""

    def to_answer(self, current: QuestionVersion, edit: Content) -> list[Ruled]:
        """Those that an edit of the calculation raises, as they would stand on it."""

    def answer(self, version: QuestionVersion, met: Mapping[int, bool], by: User) -> None:
        """For a version made in this transaction, so that no sat mark can move."""

    def ask_later(self, versions: Sequence[QuestionVersion]) -> None:
        """Tell somebody of each ruling that these new versions leave unanswered."""

    def rekeys(self, versions: Sequence[QuestionVersion]) -> dict[str, Rekey]:
        """For an export, of those whose key a ruling has moved. Refuses one that rests."""


def keeper() -> Keeper:
    return cast(Keeper, import_module(settings.RULINGS_KEEPER))
