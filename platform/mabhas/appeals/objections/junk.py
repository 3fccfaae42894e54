"""Hiding junk. Nothing is deleted: its filer and the reviewers still see it, and it can return."""

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import Action, Objection, ObjectionStatus
from mabhas.appeals.objections.history import followers, record, tell
from mabhas.core.errors import Conflict
from mabhas.core.wording import in_each_language
from solver.text.languages import Text


def can_be_hidden(objection: Objection) -> bool:
    """One that was accepted is no junk, and marks may rest on it."""
    kept = (ObjectionStatus.DRAFT, ObjectionStatus.ACCEPTED, ObjectionStatus.HIDDEN)
    return objection.status not in kept


@transaction.atomic
def hide(objection: Objection, by: User, why: Text) -> None:
    lock_subject(objection)
    rules.require_impartial(by, objection)
    if not can_be_hidden(objection):
        raise Conflict(_("An accepted or hidden objection cannot be hidden."), "not-hideable")
    if objection.merged_into:
        objection.merged_into.supports.filter(user=objection.filer_id).delete()
    objection.status = ObjectionStatus.HIDDEN
    objection.assignee = objection.settled_by = objection.merged_into = None
    record(objection, Action.HIDDEN, by, why)
    tell([objection.filer_id], objection, Action.HIDDEN.label, by)
    # Others' objections must not vanish with it.
    note = in_each_language(lambda: _("The objection that it was merged into is hidden."))
    for other in objection.merged.order_by("pk"):
        other.status, other.merged_into = other.waiting_status, None
        record(other, Action.REOPENED, by, note)
        tell(followers(other) - {objection.filer_id}, other, Action.REOPENED.label, by)


@transaction.atomic
def restore(objection: Objection, by: User) -> None:
    lock_subject(objection)
    rules.require_impartial(by, objection)
    if objection.status != ObjectionStatus.HIDDEN:
        raise Conflict(_("This objection is not hidden."), "not-hidden")
    rejected = objection.ruling_id is not None
    objection.status = ObjectionStatus.REJECTED if rejected else objection.waiting_status
    record(objection, Action.RESTORED, by)
    tell([objection.filer_id], objection, Action.RESTORED.label, by)


def of_its_filer(objection: Objection, by: User) -> list[Objection]:
    """Those that this reviewer may rule on."""
    rules.require_impartial(by, objection)
    if objection.filer_id is None:
        return [objection]
    filed = rules.objections_readable_by(by).filter(filer=objection.filer_id).listed()
    filed = filed.select_related("version__question").prefetch_related("merged")
    return [each for each in filed if not rules.bar_to_ruling(by, each)]


def hide_all(objection: Objection, by: User, why: Text) -> int:
    """Every objection of this one's filer that can be hidden. Returns how many.

    Each has a transaction of its own: holding several questions' locks at once could deadlock.
    """
    hideable = [each for each in of_its_filer(objection, by) if can_be_hidden(each)]
    for each in hideable:
        hide(each, by, why)
    return len(hideable)


def restore_all(objection: Objection, by: User) -> int:
    hidden = [e for e in of_its_filer(objection, by) if e.status == ObjectionStatus.HIDDEN]
    for each in hidden:
        restore(each, by)
    return len(hidden)
