"""Ending objections on the strength of another's ruling, and reopening them."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import (
    DECIDED,
    PENDING,
    SETTLED,
    Action,
    Objection,
    ObjectionStatus,
    Ruling,
)
from mabhas.appeals.objections.fates import SETTLES, Fate, under
from mabhas.appeals.objections.history import followers, record, tell
from mabhas.appeals.objections.submission import require_pending
from mabhas.core.errors import Conflict
from mabhas.core.wording import in_each_language
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings.record import record_of
from solver.text.languages import Text

NO_LONGER_IN_FORCE = gettext_lazy("The ruling that settled it is no longer in force.")


def _is_private(ruling: Ruling, other: Objection) -> bool:
    """Those on another paper must not learn that a class's or a held paper has the question."""
    paper = ruling.objection.paper
    return bool(paper and paper != other.paper and (paper.classroom_id or paper.holds_results))


def _tell_fate(fate: Fate, by: User, ruling: Ruling | None) -> None:
    other, note = fate.objection, in_each_language(fate.why.label.__str__)
    if fate.is_settled:
        other.status, other.settled_by, other.assignee = SETTLES[fate.why], ruling, None
        record(other, Action.SETTLED, by, note)
        tell(followers(other), other, SETTLES[fate.why].label, by)
    elif ruling and _is_private(ruling, other):
        record(other, Action.NOTED, by, note)
    else:
        record(other, Action.LEFT_OPEN, by, note)
        tell(followers(other), other, Action.LEFT_OPEN.label, by)


def settle(ruling: Ruling, fates: Sequence[Fate]) -> None:
    """Under the question's lock, in the ruling's transaction."""
    for fate in fates:
        _tell_fate(fate, ruling.reviewer, ruling)


def follow_tutor(change: KeyRuling) -> None:
    """After a tutor's ruling on their class paper, or its reversal.

    It may end an objection there only by granting it or voiding the question; a reviewer hears the
    rest. Those that it ends have no `settled_by`, and return once the key no longer serves them.
    """
    by, rulings = change.created_by, record_of(change.question_id)
    here = Objection.objects.filter(paper=change.paper_id, version__question=change.question_id)
    ended = Q(status__in=SETTLED, settled_by=None)
    for other in here.filter(ended | Q(status__in=PENDING)).order_by("pk"):
        assert other.version_id
        fate = Fate(other, under(rulings.key(other.version_id, other.paper_id), other))
        if other.is_pending and not change.undoes_id:
            _tell_fate(fate, by, None)
        elif not (other.is_pending or fate.is_settled):
            _reopen(other, by, in_each_language(NO_LONGER_IN_FORCE.__str__))


def _reopen(objection: Objection, by: User, why: Text) -> None:
    objection.status, objection.settled_by = objection.waiting_status, None
    record(objection, Action.REOPENED, by, why)
    tell(followers(objection), objection, Action.REOPENED.label, by)


def unsettle(ruling: Ruling, by: User) -> None:
    """The ruling was reversed or taken further, so what rested on it returns to the queue."""
    for other in Objection.objects.filter(settled_by=ruling).order_by("pk"):
        _reopen(other, by, in_each_language(NO_LONGER_IN_FORCE.__str__))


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
