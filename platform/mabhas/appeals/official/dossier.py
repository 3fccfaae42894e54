"""A sitting's objections, gathered for the ministry."""

from collections.abc import Sequence

from django.db.models import F, Q

from mabhas.appeals.models import PENDING, Entry, Letter, Objection, ObjectionStatus, Sitting
from mabhas.appeals.models.objections import ObjectionSet
from mabhas.appeals.objections.requests import GRANTED, Request, request
from mabhas.appeals.rulings.key_in_force import amended

ASKED_BY = {verdict.value: remedy for remedy, verdict in GRANTED.items()}
IN_UNLESS_LEFT_OUT = (ObjectionStatus.ACCEPTED, *PENDING)


def eligible(sitting: Sitting) -> ObjectionSet:
    """All that may go in, in the reviewers' order; those that they have not placed come last.

    Rejected ones may not, and merged ones are spoken for. One that another's ruling met may add
    a second argument for the same request.
    """
    statuses = [*IN_UNLESS_LEFT_OUT, ObjectionStatus.MET]
    return (
        Objection.objects.filter(printed__sitting=sitting, status__in=statuses)
        .listed()
        .select_related("ruling", "settled_by", "entry")
        .prefetch_related("clauses__code")
        .order_by(F("entry__position").asc(nulls_last=True), "printed__number", "pk")
    )


def entries(sitting: Sitting, *, recommended_only: bool = False) -> ObjectionSet:
    by_default = Q(entry__included=None, status__in=IN_UNLESS_LEFT_OUT)
    chosen = eligible(sitting).filter(by_default | Q(entry__included=True))
    return chosen.exclude(status__in=PENDING) if recommended_only else chosen


def entry_of(objection: Objection) -> Entry:
    """Unsaved until a reviewer changes something."""
    return objection.entry if hasattr(objection, "entry") else Entry(objection_id=objection.pk)


def letter_of(sitting: Sitting) -> Letter:
    return Letter.objects.filter(sitting=sitting).first() or Letter(sitting=sitting)


def is_included(objection: Objection) -> bool:
    chosen = entry_of(objection).included
    return objection.status in IN_UNLESS_LEFT_OUT if chosen is None else chosen


def is_granted(objection: Objection, key: Sequence[int]) -> bool:
    remedy, options = request_of(objection)
    return set(amended(key, GRANTED[remedy], options)) == set(key)


def request_of(objection: Objection) -> Request:
    """What is asked of the ministry, with its options: our recommendation, or else the filer's."""
    ruling = objection.ruling or objection.settled_by
    if ruling and ruling.outcome in ASKED_BY:
        return request(ASKED_BY[ruling.outcome], ruling.options)
    return request(objection.remedy, objection.options)


def requests_of(objection: Objection) -> list[Request]:
    """With the alternative, if there is one. The filer's goes only with the filer's own request."""
    first, alternative = request_of(objection), entry_of(objection).alternative
    if alternative is None:
        alternative = objection.alternative if first.remedy == objection.remedy else ""
    if alternative in ("", first.remedy):
        return [first]
    return [first, request(alternative, first.options or objection.options)]
