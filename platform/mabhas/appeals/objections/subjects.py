"""What a user may object to, and until when. Each function gives the draft to write in."""

from datetime import datetime, time, timedelta

from django.db.models import Max, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_review
from mabhas.appeals import rules
from mabhas.appeals.models import Objection, ObjectionStatus, PrintedQuestion
from mabhas.appeals.official.printed_questions import current_key
from mabhas.core.errors import Conflict, Forbidden
from mabhas.core.wording import LANGUAGES, moment
from mabhas.exams.grading.keys import PaperKeyring
from mabhas.exams.models import Item, Paper
from mabhas.exams.papers.blueprints import possible_versions
from mabhas.exams.secrecy import withheld_from, withheld_though_met
from mabhas.practice.exercises.variants import ruled_variant, variant_of
from mabhas.practice.models import Exercise
from mabhas.practice.rules import require_not_withheld
from questions.bank import variant_pool
from questions.models import QuestionVersion, Variant


def kept_or(blank: Objection) -> Objection:
    drafts = Objection.objects.filter(filer=blank.filer, status=ObjectionStatus.DRAFT)
    return drafts.beside(blank).first() or blank


def about_variant(paper: Paper, variant: Variant, filer: User | None) -> Objection:
    keyring = PaperKeyring(paper.pk)
    keyring.learn([variant.pk])
    keyed = keyring.keys[variant.pk]
    return Objection(
        paper=paper, version=variant.version, variant=variant, keyed=keyed, filer=filer
    )


def a_variant_of(paper: Paper, version: QuestionVersion) -> Variant:
    """One that was sat on this paper, if any was."""
    if sat := version.variants.filter(items__attempt__paper=paper).order_by("pk").first():
        return sat
    slot = variant_pool.Slot(version.pk, 0)
    return Variant.objects.get(pk=variant_pool.fetch([slot])[slot].variant_id)


def draft_on_item(user: User, item: Item) -> Objection:
    """A candidate's, from their result."""
    released = rules.released_items(user).filter(pk=item.pk).exists()
    if not released or withheld_though_met(user).contains(item.variant.version.question):
        raise Forbidden(
            _("This question is in a paper whose result is not out. You can object once it is."),
            "not-released",
        )
    return kept_or(about_variant(item.attempt.paper, item.variant, user))


def draft_on_exercise(user: User, exercise: Exercise) -> Objection:
    """A candidate's, from practice. Its numbers are stored with the draft, and are in no pool."""
    require_not_withheld(user, exercise.version.question_id)
    if not exercise.answered:
        raise Conflict(_("You can object to this question once you have answered it."), "open")
    drawn = variant_of(exercise)
    # With its options even if it was typed, since readings are tried against them.
    shown = {f"shown_{lang}": variant_pool.shown_in(drawn, lang) for lang in LANGUAGES}
    if not exercise.typed:
        shown = {name: getattr(exercise, name) for name in shown}
    version, key = exercise.version, list(drawn.key)
    variant = Variant(
        version=version, data=exercise.data, key=key, option_count=len(drawn.options), **shown
    )
    keyed = ruled_variant(exercise).key
    return kept_or(Objection(version=version, variant=variant, keyed=keyed, filer=user))


def versions_of(paper: Paper, reviewer: User) -> QuerySet[QuestionVersion]:
    """Those that were sat on this paper, or that it can draw."""
    rules.require(can_review(reviewer))
    sat = Item.objects.filter(attempt__paper=paper).values("variant__version")
    return (
        QuestionVersion.objects.filter(Q(pk__in=sat) | Q(pk__in=possible_versions(paper)))
        .exclude(question__in=withheld_from(reviewer))
        .select_related("question")
        .order_by("question__slug", "number")
    )


def draft_on_version(reviewer: User, paper: Paper, version_id: int) -> Objection:
    """A reviewer's, who needs no attempt."""
    version = versions_of(paper, reviewer).filter(pk=version_id).first()
    if version is None:
        raise Forbidden(_("That question is not one of this paper's."), "not-in-paper")
    return kept_or(about_variant(paper, a_variant_of(paper, version), reviewer))


def draft_on_printed(user: User, printed: PrintedQuestion) -> Objection:
    return kept_or(Objection(printed=printed, keyed=current_key(printed), filer=user))


def closing_time(objection: Objection) -> datetime | None:
    """A paper's window runs from the filer's result; a reviewer's, from the last result."""
    if objection.printed:
        last = objection.printed.sitting.objections_until
        return timezone.make_aware(datetime.combine(last, time.max)) if last else None
    paper, filer = objection.paper, objection.filer
    if paper is None:  # Practice never closes.
        return None
    attempts = paper.attempts.all()
    if filer and not can_review(filer):
        attempts = attempts.filter(candidate=filer, items__variant__version=objection.version)
    ended = attempts.aggregate(last=Max("submitted_at"))["last"]
    if ended is None or paper.holds_results:
        return None
    released: datetime = max(ended, paper.released_at or ended)
    return released + timedelta(days=paper.objection_days)


def obstacle(objection: Objection) -> Conflict | None:
    """Why it cannot be filed now, if anything stands in the way."""
    if objection.printed and not objection.printed.sitting.keys.exists():
        return Conflict(_("This sitting has no key yet."), "no-key")
    closing = closing_time(objection)
    if closing and timezone.now() > closing:
        message = _("The time for objections ended on %(time)s.") % {"time": moment(closing)}
        return Conflict(message, "window-closed")
    return None
