"""Between filing and ruling: the queue, assignment, discussion, merging and the second hearing."""

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from mabhas.accounts.models import Role, User
from mabhas.accounts.rules import can_review
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import (
    DECIDED,
    PENDING,
    SETTLED,
    Action,
    Objection,
    ObjectionStatus,
    Support,
)
from mabhas.appeals.models.objections import ObjectionSet
from mabhas.appeals.objections import limits, settlement
from mabhas.appeals.objections.history import followers, record, tell
from mabhas.appeals.objections.submission import require_pending
from mabhas.core.errors import Conflict, Refused
from mabhas.exams.rulings.record import record_of
from solver.text.languages import Text

VIEWS = ("pending", "assigned", "unassigned", "decided", "hidden", "own", "all")
ORDERS = ("support", "age", "newest")


def _in_view(readable: ObjectionSet, user: User, view: str) -> ObjectionSet:
    match view:
        case "assigned":
            return readable.pending().filter(assignee=user)
        case "unassigned":
            return readable.pending().filter(assignee=None)
        case "decided":
            return readable.filter(status__in=[*DECIDED, *SETTLED])
        case "hidden":
            return readable.filter(status=ObjectionStatus.HIDDEN)
        case "own":
            supported = Support.objects.filter(user=user).values("objection")
            tutors = Q() if can_review(user) else rules.concerning_tutor(user)
            return readable.filter(Q(filer=user) | Q(pk__in=supported) | tutors)
        case "all":
            return readable.exclude(status=ObjectionStatus.HIDDEN)
        case _:
            return readable.pending()


def queue(user: User, view: str = "pending", order: str = "support") -> ObjectionSet:
    rows = _in_view(rules.objections_readable_by(user).listed(), user, view)
    by_age = {"age": ("filed_at", "pk"), "newest": ("-filed_at", "-pk")}
    return rows.order_by(*by_age[order]) if order in by_age else rows


def others_on_question(objection: Objection, user: User) -> ObjectionSet:
    others = queue(user, "all").on_question_of(objection).exclude(pk=objection.pk)
    return others.exclude(filed_at=None)


def possible_reviewers(objection: Objection) -> list[User]:
    staff = User.objects.filter(role__in=[Role.REVIEWER, Role.ADMIN], is_active=True)
    return [user for user in staff.order_by("pk") if not rules.bar_to_ruling(user, objection)]


@transaction.atomic
def assign(objection: Objection, by: User, reviewer_id: int | None) -> None:
    """It tells the others who is working on it; it does not stop them from ruling."""
    rules.require(can_review(by))
    lock_subject(objection)
    require_pending(objection)
    reviewer = next((u for u in possible_reviewers(objection) if u.pk == reviewer_id), None)
    if reviewer_id and not reviewer:
        raise Refused(_("That person may not rule on this objection."), "not-impartial")
    if objection.assignee != reviewer:
        objection.assignee = reviewer
        action = Action.ASSIGNED if reviewer else Action.UNASSIGNED
        record(objection, action, by, str(reviewer or ""))
        tell([reviewer_id], objection, action.label, by)


@transaction.atomic
def comment(objection: Objection, by: User, text: Text) -> None:
    lock_subject(objection)
    rules.require(objection.filed_at is not None and rules.can_discuss(by, objection))
    limits.count_comment(by)
    record(objection, Action.COMMENTED, by, text)
    parties = [*rules.filer_ids(objection), *rules.tutor_ids(objection), objection.assignee_id]
    tell(parties, objection, Action.COMMENTED.label, by)


def merge_targets(objection: Objection) -> ObjectionSet:
    """On the same paper and calculation. A decided one too, unless this one's filer decided it."""
    others = Objection.objects.on_question_of(objection).filter(paper=objection.paper_id)
    others = others.filter(status__in=[*PENDING, *DECIDED])
    if version := objection.version:
        history = record_of(version.question_id)
        alike = [pk for pk in history.versions if history.alike(pk, version.pk)]
        others = others.filter(version__in=alike)
    filers = [pk for pk in rules.filer_ids(objection) if pk]
    return others.exclude(pk=objection.pk).exclude(ruling__reviewer__in=filers).listed()


@transaction.atomic
def merge(objection: Objection, by: User, into_id: int) -> Objection:
    """Its filer and supporters go over to the other, and share in its ruling."""
    lock_subject(objection)
    rules.require_impartial(by, objection)
    if objection.status != ObjectionStatus.OPEN:
        raise Conflict(_("Only an objection that awaits its first ruling can be merged."))
    into = merge_targets(objection).filter(pk=into_id).first()
    if into is None:
        raise Refused(_("Merge it into an open or decided objection to the same question."))
    moving = followers(objection) - {into.filer_id}
    Support.objects.bulk_create(
        [Support(objection=into, user_id=user_id) for user_id in moving], ignore_conflicts=True
    )
    objection.merged.update(merged_into=into)
    objection.status, objection.merged_into, objection.assignee = ObjectionStatus.MERGED, into, None
    record(objection, Action.MERGED, by, f"#{into.pk}")
    if into.assignee and rules.bar_to_ruling(into.assignee, into):
        into.assignee = None
    record(into, Action.JOINED, by, f"#{objection.pk}")
    tell(followers(objection), objection, Action.MERGED.label, by)
    return into


@transaction.atomic
def appeal(objection: Objection, by: User, why: Text) -> None:
    """Take a rejection or a closing to a different reviewer, whose ruling is final."""
    lock_subject(objection)
    rules.require(rules.is_party(by, objection))
    if not rules.can_appeal(by, objection):
        raise Conflict(
            _("Only a rejection can go to a second reviewer: once, and at its filer's wish."),
            "no-appeal",
        )
    if objection.ruling:
        objection.first_reviewer = objection.ruling.reviewer
        settlement.unsettle(objection.ruling, by)
    else:
        objection.first_reviewer = objection.events.filter(action=Action.CLOSED).latest("pk").actor
    objection.settled_by = None
    objection.status, objection.ruling, objection.assignee = ObjectionStatus.APPEALED, None, None
    record(objection, Action.APPEALED, by, why)
    tell(followers(objection), objection, Action.APPEALED.label, by)
