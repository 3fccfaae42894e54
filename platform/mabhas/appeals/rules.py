"""Who may see and do what with sittings, objections and rulings."""

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.compiled_rules import compiled_rule
from mabhas.accounts.models import Role, User
from mabhas.accounts.rules import Visitor, can_author, can_review
from mabhas.appeals.models import (
    Action,
    Attachment,
    Event,
    Objection,
    ObjectionStatus,
    OfficialKey,
    Page,
    PastAttempt,
    Picture,
    PrintedQuestion,
    Ruling,
    Sitting,
    Support,
)
from mabhas.appeals.models.objections import ObjectionSet
from mabhas.appeals.models.past_attempts import running_now
from mabhas.core.errors import Forbidden
from mabhas.exams.models import AttemptStatus, Item, Paper, PaperStatus
from mabhas.exams.rules import papers_managed_by
from mabhas.exams.secrecy import (
    papers_holding_results,
    secret_questions,
    withheld_though_met,
)
from mabhas.practice.models import Exercise, Stage


def require(allowed: bool) -> None:
    if not allowed:
        raise Forbidden(_("You may not do that."), "forbidden")


def sittings_shown_to(user: User) -> QuerySet[Sitting]:
    """Candidates see a sitting once it has a key."""
    if can_author(user):
        return Sitting.objects.all()
    return Sitting.objects.filter(Exists(OfficialKey.objects.filter(sitting=OuterRef("pk"))))


def sittings_being_sat(user: User) -> QuerySet[Sitting]:
    """As past papers. Their keys and objections are withheld from the user until they hand in."""
    running = PastAttempt.objects.filter(running_now(), candidate=user)
    return Sitting.objects.filter(pk__in=running.values("pdf__sitting"))


def with_dossiers_for(user: User) -> QuerySet[Sitting]:
    """A dossier prints keys and solutions."""
    require(can_author(user))
    return Sitting.objects.exclude(pk__in=sittings_being_sat(user))


def is_sitting(user: User, sitting: Sitting) -> bool:
    return sittings_being_sat(user).filter(pk=sitting.pk).exists()


def printed_for(user: User) -> QuerySet[PrintedQuestion]:
    shown = sittings_shown_to(user).exclude(pk__in=sittings_being_sat(user))
    return PrintedQuestion.objects.filter(sitting__in=shown).select_related("sitting")


def papers_open_to_review(user: User) -> QuerySet[Paper]:
    require(can_review(user))
    return Paper.objects.filter(built_by=None).exclude(status=PaperStatus.DRAFT)


def can_edit_sitting(user: User, sitting: Sitting) -> bool:
    return can_review(user) or (can_author(user) and sitting.created_by_id == user.pk)


@compiled_rule
def released_items(user: User) -> QuerySet[Item]:
    return Item.objects.filter(
        attempt__candidate=user, attempt__status=AttemptStatus.GRADED
    ).exclude(attempt__paper__in=papers_holding_results())


def sitting_image(user: User, sitting: Sitting, digest: str) -> Page | Picture | None:
    """A hidden page may print the key, so it is only for those who edit the sitting."""
    pages = Page.objects.filter(pdf__sitting=sitting, digest=digest)
    if not can_edit_sitting(user, sitting):
        pages = pages.filter(hidden=False)
    pictures = Picture.objects.filter(printed__sitting=sitting, digest=digest)
    return pages.defer(None).first() or pictures.defer(None).first()


def concerning_tutor(user: User) -> Q:
    """Objections on their papers, and to their questions unless another's paper would show."""
    managed = Q(paper__in=papers_managed_by(user))
    if not can_author(user):
        return managed
    wrote = Q(version__question__author=user) | Q(version__created_by=user)
    return managed | (wrote & ~Q(paper__in=papers_holding_results()))


def objections_readable_by(user: User) -> ObjectionSet:
    """An objection shows a key and a solution, so this is the one gate in front of it."""
    return _readable_unless_sitting(user).exclude(printed__sitting__in=sittings_being_sat(user))


@compiled_rule
def _readable_unless_sitting(user: User) -> ObjectionSet:
    readable = Objection.objects.filter(~Q(status=ObjectionStatus.DRAFT) | Q(filer=user)).exclude(
        version__question__in=withheld_though_met(user)
    )
    if can_review(user):
        return readable
    readable = readable.filter(~Q(status=ObjectionStatus.HIDDEN) | Q(filer=user))
    sat = released_items(user).filter(
        attempt__paper=OuterRef("paper"), variant__version=OuterRef("version")
    )
    practised = Exercise.objects.filter(user=user, version=OuterRef("version")).exclude(
        stage__in=[Stage.OPEN, Stage.SKIPPED]
    )
    # A merge can bring in those who had the same calculation in other words.
    merged = Objection.objects.filter(filer=user, merged_into=OuterRef("pk"))
    supported = Support.objects.filter(user=user, objection=OuterRef("pk"))
    return readable.filter(
        Q(printed__isnull=False)
        | Exists(merged)
        | Exists(supported)
        | concerning_tutor(user)
        | Exists(sat)
        | (Q(paper=None) & Exists(practised))
    )


def rulings_readable_by(user: User) -> QuerySet[Ruling]:
    return Ruling.objects.filter(objection__in=objections_readable_by(user))


def rulings_shown_to(visitor: Visitor) -> QuerySet[Ruling]:
    """`explained` says whether the reason, which may give the key away, can be shown as well."""
    readable = Q(objection__printed__isnull=False)
    if isinstance(visitor, User):
        readable &= ~Q(objection__printed__sitting__in=sittings_being_sat(visitor))
        readable |= Q(objection__in=objections_readable_by(visitor))
    public = (
        Q(objection__paper__classroom=None)
        & ~Q(objection__paper__in=papers_holding_results())
        & ~Q(objection__version__question__in=secret_questions())
    )
    explained = Ruling.objects.filter(readable, pk=OuterRef("pk"))
    return (
        Ruling.objects.filter(readable | public)
        .exclude(objection__status=ObjectionStatus.HIDDEN)
        .annotate(explained=Exists(explained))
        .select_related(
            "reversal", "objection__paper", "objection__version", "objection__printed__sitting"
        )
    )


def filer_ids(objection: Objection) -> set[int | None]:
    """Its filer, and those whose objections were merged into it."""
    return {objection.filer_id, *(merged.filer_id for merged in objection.merged.all())}


def is_party(user: User, objection: Objection) -> bool:
    return can_review(user) or user.pk in filer_ids(objection)


def is_its_tutor(user: User, objection: Objection) -> bool:
    """They wrote the question, or set the paper."""
    readable = objections_readable_by(user).filter(pk=objection.pk)
    return can_author(user) and readable.filter(concerning_tutor(user)).exists()


def tutor_ids(objection: Objection) -> set[int]:
    """Those of its tutors who may read it now."""
    version, paper = objection.version, objection.paper
    if version is None:
        return set()
    ids = [version.question.author_id, version.created_by_id, paper.owner_id if paper else None]
    tutors = User.objects.filter(pk__in=ids, role=Role.TUTOR)
    return {tutor.pk for tutor in tutors if is_its_tutor(tutor, objection)}


def can_discuss(user: User, objection: Objection) -> bool:
    """Only these see the discussion; only reviewers see who filed."""
    return is_party(user, objection) or is_its_tutor(user, objection)


def can_appeal(user: User, objection: Objection) -> bool:
    refused = objection.status in (ObjectionStatus.REJECTED, ObjectionStatus.CLOSED)
    rejected_once = refused and not objection.first_reviewer_id
    # A suspect key has no filer to speak for it, so any reviewer may.
    speaks = user.pk in filer_ids(objection) or (objection.filer_id is None and can_review(user))
    return rejected_once and speaks


def bar_to_ruling(user: User, objection: Objection) -> str:
    """Why this user may not rule on the objection or reverse its ruling; empty if they may."""
    version = objection.version
    if not can_review(user):
        return _("Only a reviewer may rule.")
    if user.pk in filer_ids(objection):
        return _("Nobody rules on an objection that they filed.")
    if version and user.pk in (version.created_by_id, version.question.author_id):
        return _("Nobody rules on a question that they wrote.")
    if user.pk == objection.first_reviewer_id:
        return _("A rejection that is taken further goes to a different reviewer.")
    return ""


def require_impartial(user: User, objection: Objection) -> None:
    if bar := bar_to_ruling(user, objection):
        raise Forbidden(bar, "not-impartial")


def events_shown_to(user: User, objection: Objection) -> QuerySet[Event]:
    events = objection.events.select_related("actor")
    if not can_review(user):
        events = events.exclude(action=Action.NOTED)
    if is_party(user, objection):
        return events
    # Why it was once hidden is between its filer and the reviewers.
    events = events.exclude(action__in=[Action.HIDDEN, Action.RESTORED])
    if is_its_tutor(user, objection):
        return events.exclude(action=Action.COMMENTED, for_tutors=False)
    return events.exclude(action=Action.COMMENTED)


def attachments_shown_to(user: User) -> QuerySet[Attachment]:
    """A scan may bear its owner's name, so other candidates do not get it."""
    objections = objections_readable_by(user)
    if not can_review(user):
        objections = objections.filter(filer=user)
    return Attachment.objects.filter(objection__in=objections).defer("content")
