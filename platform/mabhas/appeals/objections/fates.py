"""Whether a ruling settles another objection to its question, and if not, why not."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from mabhas.appeals import rules
from mabhas.appeals.models import Objection, ObjectionStatus, Remedy, Ruling, Verdict
from mabhas.appeals.objections import requests, trials
from mabhas.appeals.official.printed_questions import current_key
from mabhas.appeals.rulings.key_in_force import amended
from mabhas.core.errors import Refused
from mabhas.exams.grading.keys import Keyring
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.record import Key, Record, record_of


class Why(models.TextChoices):
    MET = "met", _("The ruling gives what this objection asks for.")
    ALTERNATIVE_MET = "alternative-met", _("The ruling gives its alternative request.")
    MOOT = "moot", _("The ruling voids the question, so nothing is left to ask for.")
    KEY_UPHELD = (
        "key-upheld",
        _("The key was upheld against another argument. This one gets its own hearing."),
    )
    ASKS_MORE = "asks-more", _("This objection asks for what the ruling does not give.")
    ONLY_ALTERNATIVE = (
        "only-alternative",
        _("The ruling gives only its alternative. Its first request is still to hear."),
    )
    NOT_IMPARTIAL = "not-impartial", _("It needs a different reviewer.")
    OTHER_PAPER = "other-paper", _("The ruling does not cover its paper.")
    OTHER_VERSION = "other-version", _("The ruling is on a version with another calculation.")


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


def _under_key(other: Objection, key: Sequence[int], is_void: bool, corrects: bool = False) -> Why:
    """`is_void` is for everyone: an empty key may be only the filer's numbers."""
    met = [e.is_met_by(key) or (corrects and e.remedy == Remedy.CORRECT) for e in _wanted(other)]
    if met[0]:
        return Why.MET
    if is_void:
        return Why.ALTERNATIVE_MET if any(met) else Why.MOOT
    return Why.ONLY_ALTERNATIVE if any(met) else Why.ASKS_MORE


def under(key: Key, other: Objection, corrects: bool = False) -> Why:
    """For one of our own questions, whose request is judged on the filer's own options."""
    if other.evidence and other.evidence["reading"] in key.readings:
        return Why.MET
    assert other.version_id
    assert other.variant_id
    keyring = Keyring({other.version_id: key.readings})
    keyring.learn([other.variant_id])
    return _under_key(other, keyring.keys[other.variant_id], not key.readings, corrects)


def _on_the_merits(ruling: Ruling, other: Objection, record: Record) -> Why:
    """`record` ends in the ruling's own change of key, unless the question is an official one."""
    if ruling.outcome == Verdict.UPHELD:
        return Why.KEY_UPHELD
    if other.printed:
        options = amended(current_key(other.printed), ruling.outcome, ruling.options)
        return _under_key(other, options, is_void=not options)
    assert other.version_id
    change, key = record.rulings[-1], record.key(other.version_id, other.paper_id)
    if not change.covers(other.paper_id):
        return Why.OTHER_PAPER
    # A version with another calculation may have a fault of its own, which nobody has heard.
    if not record.alike(other.version_id, change.version_id):
        return Why.OTHER_VERSION
    # So may a corrected one.
    corrects = ruling.outcome == Verdict.CORRECTED and ruling.objection.ground == other.ground
    return under(key, other, corrects)


def foresee(ruling: Ruling, change: KeyRuling | None) -> list[Fate]:
    """For a ruling and its change of key, before either is saved."""
    others = Objection.objects.on_question_of(ruling.objection).exclude(pk=ruling.objection_id)
    if not others.pending().exists():
        return []
    pending = list(others.pending().listed().order_by("pk"))
    record = record_of(change.question_id).after(change) if change else Record()
    in_sight = set(others.filter(pk__in=rules.objections_readable_by(ruling.reviewer)).only("pk"))
    fates = []
    for other in pending:
        why = _on_the_merits(ruling, other, record)
        if why in SETTLES and rules.bar_to_ruling(ruling.reviewer, other):
            why = Why.NOT_IMPARTIAL
        fates.append(Fate(other, why, other in in_sight))
    return fates


def foresee_for_tutor(change: KeyRuling) -> list[Fate]:
    """For a ruling on a class paper, before it is saved."""
    here = Objection.objects.filter(paper=change.paper_id, version__question=change.question_id)
    if not (pending := list(here.pending().order_by("pk"))):
        return []
    record, fates = record_of(change.question_id).after(change), []
    in_sight = set(here.filter(pk__in=rules.objections_readable_by(change.created_by)).only("pk"))
    for other in pending:
        assert other.version_id
        why = under(record.key(other.version_id, other.paper_id), other)
        fates.append(Fate(other, why, other in in_sight))
    return fates


def readable(fates: Sequence[Fate]) -> list[Fate]:
    return [fate for fate in fates if fate.is_readable]
