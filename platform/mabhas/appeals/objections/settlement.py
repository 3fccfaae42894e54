"""What a ruling does to its question's other objections: it settles each, or says why not."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from django.db import models, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import (
    DECIDED,
    SETTLED,
    Action,
    Objection,
    ObjectionStatus,
    Ruling,
    Verdict,
)
from mabhas.appeals.objections import requests, trials
from mabhas.appeals.objections.history import followers, record, tell
from mabhas.appeals.objections.submission import require_pending
from mabhas.appeals.official.printed_questions import current_key
from mabhas.appeals.rulings.key_in_force import amended
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import in_each_language
from mabhas.exams.grading.keys import Keyring
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.record import record_of
from solver.text.languages import Text


class Why(models.TextChoices):
    MET = "met", gettext_lazy("The ruling gives what this objection asks for.")
    ALTERNATIVE_MET = "alternative-met", gettext_lazy("The ruling gives its alternative request.")
    MOOT = "moot", gettext_lazy("The ruling voids the question, so nothing is left to ask for.")
    KEY_UPHELD = (
        "key-upheld",
        gettext_lazy("The key was upheld against another argument. This one gets its own hearing."),
    )
    ASKS_MORE = "asks-more", gettext_lazy("This objection asks for what the ruling does not give.")
    ONLY_ALTERNATIVE = (
        "only-alternative",
        gettext_lazy("The ruling gives only its alternative. Its first request is still to hear."),
    )
    NOT_IMPARTIAL = "not-impartial", gettext_lazy("It needs a different reviewer.")
    OTHER_PAPER = "other-paper", gettext_lazy("The ruling does not cover its paper.")
    OTHER_VERSION = "other-version", gettext_lazy("The ruling is on another version.")


SETTLES = {
    Why.MET: ObjectionStatus.MET,
    Why.ALTERNATIVE_MET: ObjectionStatus.MET,
    Why.MOOT: ObjectionStatus.MOOT,
}


@dataclass(frozen=True)
class Fate:
    objection: Objection
    why: Why
    is_readable: bool = True  # By whoever rules. A preview lists no others.

    @property
    def is_settled(self) -> bool:
        return self.why in SETTLES


def _wanted(other: Objection) -> list[requests.Request]:
    """One that names no option may still say which it means, by its steps."""
    reached: Sequence[int] = other.options
    if not reached and (other.reading or other.calculation):
        run = trials.run_reading if other.reading else trials.run_calculation
        with suppress(Refused):
            reached = run(trials.variant_of(other), other.reading or other.calculation).positions
    return [requests.request(each.remedy, reached) for each in requests.as_filed(other)]


def _corrects_it(ruling: Ruling, other: Objection) -> bool:
    """A correction made for one fault may well leave another."""
    return ruling.outcome == Verdict.CORRECTED and ruling.objection.ground == other.ground


def _under_key(ruling: Ruling, other: Objection, key: Sequence[int]) -> Why:
    met = [
        each.is_met_by(key)
        or (requests.GRANTED[each.remedy] == Verdict.CORRECTED and _corrects_it(ruling, other))
        for each in _wanted(other)
    ]
    if met[0] or (other.evidence and other.evidence["reading"] in ruling.readings):
        return Why.MET
    # A correction may void one candidate's numbers, and leave the question standing for the rest.
    if ruling.outcome == Verdict.VOIDED:
        return Why.ALTERNATIVE_MET if any(met) else Why.MOOT
    return Why.ONLY_ALTERNATIVE if any(met) else Why.ASKS_MORE


def _on_the_merits(ruling: Ruling, other: Objection, change: KeyRuling | None) -> Why:
    if ruling.outcome == Verdict.UPHELD:
        return Why.KEY_UPHELD
    if other.printed:
        key = amended(current_key(other.printed), ruling.outcome, ruling.options)
        return _under_key(ruling, other, key)
    assert change
    assert other.version_id
    assert other.variant_id
    if not change.covers(other.paper_id):
        return Why.OTHER_PAPER
    after = record_of(change.question_id).after(change)
    if not after.alike(other.version_id, change.version_id):
        return Why.OTHER_VERSION
    if other.paper is None and ruling.outcome == Verdict.CORRECTED:
        return Why.MET if _corrects_it(ruling, other) else Why.ASKS_MORE
    keyring = Keyring({other.version_id: after.key(other.version_id, other.paper_id).readings})
    keyring.learn([other.variant_id])
    return _under_key(ruling, other, keyring.keys[other.variant_id])


def foresee(ruling: Ruling, change: KeyRuling | None) -> list[Fate]:
    """For a ruling that may be unsaved, given what it does to the key of a question of ours."""
    others = Objection.objects.on_question_of(ruling.objection).pending()
    in_sight = set(others.filter(pk__in=rules.objections_readable_by(ruling.reviewer)).only("pk"))
    fates = []
    for other in others.exclude(pk=ruling.objection_id).listed().order_by("pk"):
        why = _on_the_merits(ruling, other, change)
        if why in SETTLES and rules.has_stake(ruling.reviewer, other):
            why = Why.NOT_IMPARTIAL
        fates.append(Fate(other, why, other in in_sight))
    return fates


def readable(fates: Sequence[Fate]) -> list[Fate]:
    return [fate for fate in fates if fate.is_readable]


def _is_private(ruling: Ruling, other: Objection) -> bool:
    """Those on another paper must not learn that a class's or a held paper has the question."""
    paper = ruling.objection.paper
    return bool(paper and paper != other.paper and (paper.classroom_id or paper.holds_results))


def settle(ruling: Ruling, fates: Sequence[Fate]) -> None:
    """Under the question's lock, in the ruling's transaction."""
    by = ruling.reviewer
    for fate in fates:
        other, note = fate.objection, in_each_language(fate.why.label.__str__)
        if fate.is_settled:
            other.status, other.settled_by, other.assignee = SETTLES[fate.why], ruling, None
            record(other, Action.SETTLED, by, note)
            tell(followers(other), other, SETTLES[fate.why].label, by)
        elif _is_private(ruling, other):
            record(other, Action.NOTED, by, note)
        else:
            record(other, Action.LEFT_OPEN, by, note)
            tell(followers(other), other, Action.LEFT_OPEN.label, by)


def _reopen(objection: Objection, by: User, why: Text) -> None:
    objection.status, objection.settled_by = objection.waiting_status, None
    record(objection, Action.REOPENED, by, why)
    tell(followers(objection), objection, Action.REOPENED.label, by)


def unsettle(ruling: Ruling, by: User) -> None:
    """The ruling was reversed or taken further, so what rested on it returns to the queue."""
    why = in_each_language(lambda: _("The ruling that settled it is no longer in force."))
    for other in Objection.objects.filter(settled_by=ruling).order_by("pk"):
        _reopen(other, by, why)


def standing_ruling(objection: Objection) -> Ruling | None:
    """The newest in force on another objection to its question, on its own paper if any is."""
    decided = Objection.objects.on_question_of(objection).exclude(pk=objection.pk)
    rulings = Ruling.objects.filter(settles__in=decided.filter(status__in=DECIDED))
    return rulings.filter(objection__paper=objection.paper_id).first() or rulings.first()


@transaction.atomic
def close(objection: Objection, by: User, why: Text) -> None:
    """For one that a ruling left open, though it leaves nothing to decide."""
    lock_subject(objection)
    rules.require_impartial(by, objection)
    require_pending(objection)
    ruling = standing_ruling(objection)
    if ruling is None:
        raise Conflict(
            _("No ruling on this question is in force, so this objection needs its own."),
            "no-ruling",
        )
    objection.status, objection.settled_by = ObjectionStatus.CLOSED, ruling
    objection.assignee = None
    record(objection, Action.CLOSED, by, why)
    tell(followers(objection), objection, ObjectionStatus.CLOSED.label, by)


@transaction.atomic
def reopen(objection: Objection, by: User, why: Text) -> None:
    """For a settled or closed one that deserves its own hearing after all."""
    lock_subject(objection)
    rules.require_impartial(by, objection)
    if objection.status not in SETTLED:
        raise Conflict(_("Only a settled or closed objection can be reopened."), "not-settled")
    _reopen(objection, by, why)
