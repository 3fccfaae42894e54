"""A reviewer's choice, order and wording of the dossier, and the letter that it goes under."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_review
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_sitting, lock_subject
from mabhas.appeals.models import Action, Entry, Letter, Objection, Remedy, Sitting
from mabhas.appeals.objections.history import record, tell
from mabhas.appeals.official import dossier
from mabhas.core.dates import require_plausible
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import LANGUAGES, in_each_language
from solver.text.languages import localize

MAX_PARAGRAPH = 2_000
ALTERNATIVES = (Remedy.VOID, Remedy.REKEY, Remedy.SEVERAL)
ORIGINAL_WORDING = {"heading": "", "argument": "", "request_text": "", "alternative": None}


@transaction.atomic
def write_letter(sitting: Sitting, by: User, **fields: Any) -> Letter:
    """Fields that are left out stay as they are."""
    rules.require(rules.can_edit_sitting(by, sitting))
    require_plausible(fields.get("date"))
    lock_sitting(sitting.pk)
    return Letter.objects.update_or_create(sitting=sitting, defaults=fields)[0]


def lock_entry(objection: Objection, by: User) -> Entry:
    rules.require(can_review(by))
    lock_subject(objection)
    printed = objection.printed
    if not (printed and dossier.eligible(printed.sitting).filter(pk=objection.pk).exists()):
        raise Conflict(_("This objection cannot go in the dossier."), "not-eligible")
    objection.entry = Entry.objects.get_or_create(objection=objection)[0]
    return objection.entry


@transaction.atomic
def choose(objection: Objection, by: User, included: bool) -> None:
    entry = lock_entry(objection, by)
    if dossier.is_included(objection) == included:
        return
    entry.included = included
    entry.save()
    news = in_each_language(
        lambda: _("Put in the dossier") if included else _("Left out of the dossier")
    )
    record(objection, Action.EDITED, by, news)
    tell([objection.filer_id], objection, Action.EDITED.label, by)


def _is_as_filed(text: str, objection: Objection) -> bool:
    """Browsers send a text back with other line ends."""
    filed = (localize(objection.argument, lang) for lang in LANGUAGES)
    return any(text.splitlines() == each.strip().splitlines() for each in filed)


@transaction.atomic
def reword(objection: Objection, by: User, **fields: Any) -> None:
    """Takes the keys of ORIGINAL_WORDING and `with_solution`. The others stay as they are."""
    entry = lock_entry(objection, by)
    if _is_as_filed(fields.get("argument", ""), objection):
        fields["argument"] = ""
    first, alternative = dossier.request_of(objection), fields.get("alternative")
    if alternative == first.remedy:
        raise Refused(_("The alternative must differ from the first request."))
    if alternative and alternative != Remedy.VOID and not (first.options or objection.options):
        raise Refused(_("Neither the objection nor its ruling names an option to ask for."))
    if changed := {name: new for name, new in fields.items() if getattr(entry, name) != new}:
        for name, new in changed.items():
            setattr(entry, name, new)
        entry.save()
        news = in_each_language(
            lambda: _("Reworded") if is_reworded(entry) else _("As it was filed")
        )
        record(objection, Action.EDITED, by, news)


def is_reworded(entry: Entry) -> bool:
    return any(getattr(entry, name) != value for name, value in ORIGINAL_WORDING.items())


def restore_wording(objection: Objection, by: User) -> None:
    reword(objection, by, **ORIGINAL_WORDING)


@transaction.atomic
def put_in_order(sitting: Sitting, by: User, ids: Sequence[int]) -> None:
    """These come first, and the rest follow by question number."""
    rules.require(can_review(by))
    lock_sitting(sitting.pk)
    known = set(dossier.eligible(sitting).values_list("pk", flat=True))
    if len(set(ids)) != len(ids) or not known.issuperset(ids):
        raise Refused(_("Name each objection once, and only those that can go in this dossier."))
    Entry.objects.filter(objection__printed__sitting=sitting).update(position=None)
    Entry.objects.bulk_create(
        [Entry(objection_id=pk, position=place) for place, pk in enumerate(ids, 1)],
        update_conflicts=True,
        update_fields=["position"],
        unique_fields=["objection"],
    )


@transaction.atomic
def move(objection: Objection, by: User, place: int) -> None:
    """To this place among those that go in, counted from 1."""
    lock_entry(objection, by)
    assert objection.printed
    sitting = objection.printed.sitting
    ids = list(dossier.entries(sitting).exclude(pk=objection.pk).values_list("pk", flat=True))
    ids.insert(max(place, 1) - 1, objection.pk)
    put_in_order(sitting, by, ids)
