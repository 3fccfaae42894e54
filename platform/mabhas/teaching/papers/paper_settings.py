"""Making a paper and changing its settings."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.dates import require_plausible
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import LANGUAGES, language, localized
from mabhas.exams.attempts import start
from mabhas.exams.models import AttemptStatus, Paper, PaperStatus, Release
from mabhas.exams.papers.rule_input import read_pass_percent, read_penalty
from mabhas.exams.rules import papers_managed_by
from mabhas.teaching import rules
from mabhas.teaching.invigilation import extra_time
from mabhas.teaching.papers import question_choice
from solver.text.languages import Text

TITLE_LENGTH = 150
DESCRIPTION_LENGTH = 1000
DEFAULT_MINUTES = 60
# The least and the most of each whole number, for the form and the API alike.
RANGES = {
    "minutes": (1, 7 * 24 * 60),
    "grace_seconds": (0, 3600),
    "max_attempts": (1, 100),
    "objection_days": (0, 365),
}
ALWAYS_EDITABLE = ("title", "description", "objection_days")
EDITABLE_UNTIL_RELEASED = ("opens_at", "closes_at", "max_attempts")
EDITABLE_UNTIL_USED = (
    "classroom",
    "minutes",
    "penalty",
    "pass_percent",
    "void_rule",
    "open_book",
    "licensure",
    "grace_seconds",
    "release",
    "in_order",
)
SETTINGS = (*ALWAYS_EDITABLE, *EDITABLE_UNTIL_RELEASED, *EDITABLE_UNTIL_USED)


def listed_papers(user: User) -> QuerySet[Paper]:
    """Newest first, each with its `attempt_count` and `sitting_count`."""
    return (
        papers_managed_by(user)
        .annotate(
            attempt_count=Count("attempts"),
            sitting_count=Count("attempts", filter=Q(attempts__status=AttemptStatus.OPEN)),
        )
        .select_related("classroom")
        .order_by("-pk")
    )


def locked_settings(paper: Paper) -> tuple[str, ...]:
    """What stays as it is, so that all who sit a paper sit the same one."""
    if not rules.is_in_use(paper):
        return ()
    return EDITABLE_UNTIL_USED + (EDITABLE_UNTIL_RELEASED if paper.released_at else ())


def create_paper(by: User, **settings: Any) -> Paper:
    paper = Paper(owner=by, title="", minutes=DEFAULT_MINUTES, question_count=0)
    _apply(paper, _stored(paper, settings))
    rules.require_classroom(paper.classroom, by)
    paper.save()
    return paper


@transaction.atomic
def change_paper(paper: Paper, by: User, **settings: Any) -> Paper:
    paper = rules.lock_to_change(paper, by)
    stored = _stored(paper, settings)
    changes = {name: value for name, value in stored.items() if value != getattr(paper, name)}
    if changes.keys() & set(locked_settings(paper)):
        rules.require_unused(paper)
    if "classroom" in changes:
        rules.require_classroom(changes["classroom"], by)
        paper.extra_times.all().delete()
    _apply(paper, changes)
    if changes.keys() & {"release", "closes_at"} and paper.status != PaperStatus.ARCHIVED:
        paper.released_at = None  # Set only where the paper closed with nobody having sat it.
    paper.save()
    if paper.status == PaperStatus.PUBLISHED and changes.keys() & {"release", "licensure"}:
        question_choice.make_ready(paper)
    if "closes_at" in changes:
        extra_time.move_running(paper)
    return paper


def _stored(paper: Paper, settings: Mapping[str, Any]) -> dict[str, Any]:
    stored = {name: settings[name] for name in SETTINGS if name in settings}
    for name, read in (("penalty", read_penalty), ("pass_percent", read_pass_percent)):
        if name in stored:
            stored[name] = read(stored[name])
    for name in {"title", "description"} & stored.keys():
        stored[name] = _reworded(getattr(paper, name), stored[name])
    return stored


def _reworded(old: Text, new: str) -> Text:
    """Of a text in both languages, only the writer's is replaced."""
    if new == localized(old):
        return old
    if new and isinstance(old, Mapping) and all(lang in old for lang in LANGUAGES):
        return {**old, language(): new}
    return new


def _apply(paper: Paper, changes: Mapping[str, Any]) -> None:
    for name, value in changes.items():
        setattr(paper, name, value)
    require_plausible(paper.opens_at, paper.closes_at)
    if paper.opens_at and paper.closes_at and paper.closes_at <= paper.opens_at:
        raise Refused(_("The paper must close after it opens."), "window")
    if paper.release == Release.AFTER_CLOSING:
        if paper.closes_at is None:
            raise Refused(_("Results that come out after closing need a closing time."), "window")
        paper.max_attempts = paper.max_attempts or 1


@transaction.atomic
def copy_paper(paper: Paper, by: User) -> Paper:
    """A new draft, without the old window. Its results come at once until it is given another."""
    rules.require_paper(paper, by)
    rules.require_classroom(paper.classroom, by)
    left_out = ("title", "opens_at", "closes_at", "release")
    copy = Paper.objects.create(
        owner=by,
        title=(_("Copy of %(title)s") % {"title": paper})[:TITLE_LENGTH],
        blueprint=paper.blueprint,
        question_count=paper.question_count,
        **{name: getattr(paper, name) for name in SETTINGS if name not in left_out},
    )
    if not paper.blueprint:
        question_choice.copy_picks(paper, copy)
    return copy


@transaction.atomic
def delete_paper(paper: Paper, by: User) -> None:
    paper = rules.lock_to_change(paper, by)
    if paper.slug or paper.key_revision or rules.is_in_use(paper):
        raise Conflict(_("This paper cannot be deleted. Archive it instead."), "in-use")
    paper.delete()


def state_of(paper: Paper) -> str:
    """`draft`, `archived`, `upcoming`, `open` or `closed`, for a candidate with no extra time."""
    if paper.status != PaperStatus.PUBLISHED:
        return paper.status
    obstacle = start.obstacle(paper, extra_minutes=0, attempts_used=0)
    return {"not-open": "upcoming", "closed": "closed"}[obstacle.code] if obstacle else "open"
