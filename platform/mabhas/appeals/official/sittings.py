"""Entering an official sitting: its keys and booklets."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification, User
from mabhas.accounts.rules import can_author
from mabhas.appeals import rules, typed_input
from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import Booklet, Objection, OfficialKey, PrintedQuestion, Sitting, Support
from mabhas.appeals.official import past_results
from mabhas.appeals.official.answer_sheets import mark
from mabhas.appeals.official.pdfs import renumbering
from mabhas.core.dates import require_plausible
from mabhas.core.errors import Conflict
from mabhas.exams.papers.rule_input import read_pass_percent, read_penalty
from solver.text.languages import Text

MAX_QUESTIONS = 200
MAX_OPTIONS = 8
MAX_PASTED = 10_000

NEW_KEY = gettext_noop("A new official key of “%(paper)s” was recorded.")
NEW_MARK = gettext_noop(
    "Under the new official key of “%(paper)s”, your mark goes from %(old)s to %(new)s percent."
)


@transaction.atomic
def create_sitting(by: User, key: str = "", **fields: Any) -> Sitting:
    rules.require(can_author(by))
    sitting = Sitting(created_by=by)
    edit_sitting(sitting, by, **fields)
    PrintedQuestion.objects.bulk_create(
        PrintedQuestion(sitting=sitting, number=n) for n in range(1, sitting.question_count + 1)
    )
    if key.strip():
        record_key(sitting, by, key)
    return sitting


def edit_sitting(sitting: Sitting, by: User, **fields: Any) -> None:
    rules.require(rules.can_edit_sitting(by, sitting))
    for name, value in fields.items():
        setattr(sitting, name, value)
    require_plausible(sitting.objections_until)
    sitting.penalty = read_penalty(sitting.penalty)
    sitting.pass_percent = read_pass_percent(sitting.pass_percent)
    sitting.save()


@transaction.atomic
def record_key(sitting: Sitting, by: User, text: str, note: Text = "") -> OfficialKey:
    """The first key, or the ministry's answer. A revision need name only what it changes."""
    rules.require(rules.can_edit_sitting(by, sitting))
    lock_sitting(sitting.pk)
    old = sitting.keys.last()
    answers = typed_input.read_official_key(
        text, sitting.question_count, sitting.option_count, old.answers if old else ()
    )
    new = OfficialKey(sitting=sitting, number=1, answers=answers, note=note, created_by=by)
    if old:
        # An unchanged key is the ministry's no, which needs saying; without a note it is a slip.
        if answers == old.answers and note in ("", old.note):
            raise Conflict(
                _("This key changes nothing. To record that the key was kept, say so in the note."),
                "same-key",
            )
        new.number = old.number + 1
        _announce(sitting, old, new)
    new.save()
    return new


def _announce(sitting: Sitting, old: OfficialKey, new: OfficialKey) -> None:
    objections = Objection.objects.filter(printed__sitting=sitting).exclude(filed_at=None)
    supports = Support.objects.filter(objection__in=objections)
    told: dict[int, tuple[str, dict[str, float]]] = {
        user_id: (NEW_KEY, {})
        for user_id in objections.values_list("filer", flat=True).union(supports.values("user"))
    }
    # A typed sheet comes last: it is of the real exam, so its mark is the one to tell.
    for sheet in (*past_results.latest_sheets(sitting), *sitting.sheets.select_related("booklet")):
        before, after = (float(mark(sheet, key.answers).percent) for key in (old, new))
        changed = (NEW_MARK, {"old": before, "new": after})
        told[sheet.candidate_id] = (NEW_KEY, {}) if before == after else changed
    Notification.objects.bulk_create(
        Notification(
            user_id=user_id,
            message=message,
            values={"paper": sitting.title, **values},
            link=sitting.get_absolute_url(),
        )
        for user_id, (message, values) in told.items()
    )


@transaction.atomic
def save_booklet(sitting: Sitting, by: User, name: str, order: str) -> Booklet:
    """A name already there has its order corrected."""
    rules.require(rules.can_edit_sitting(by, sitting))
    numbers = typed_input.read_order(order, sitting.question_count)
    lock_sitting(sitting.pk)
    with renumbering.boxes_following(sitting):
        return sitting.booklets.update_or_create(name=name, defaults={"order": numbers})[0]


@transaction.atomic
def remove_booklet(booklet: Booklet, by: User) -> None:
    rules.require(rules.can_edit_sitting(by, booklet.sitting))
    lock_sitting(booklet.sitting_id)
    if booklet.sheets.exists():
        raise Conflict(_("Answer sheets use this booklet, so it can only be corrected."), "in-use")
    if booklet.pdfs.exists():
        raise Conflict(_("A past paper uses this booklet, so it can only be corrected."), "in-use")
    booklet.delete()
