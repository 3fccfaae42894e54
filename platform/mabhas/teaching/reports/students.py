"""One candidate's work at a class's papers, for its tutor."""

from typing import NamedTuple

from django.db.models import QuerySet

from mabhas.accounts.models import User
from mabhas.exams.models import Attempt, Classroom, Item, Paper, PaperStatus
from mabhas.exams.results.losses import Loss, kinds_by_version, loss_by
from mabhas.exams.rules import papers_managed_by
from mabhas.psychometrics.scoring import Outcome
from mabhas.teaching.reports import summaries
from mabhas.teaching.rules import attempts_to_report


class Mistake(NamedTuple):
    item: Item
    kind: Loss | None  # None where several options were marked.
    why_html: str


def attempts_of(student: User, classroom: Classroom, user: User) -> QuerySet[Attempt]:
    """Newest first."""
    attempts = attempts_to_report(classroom.papers.all(), user).filter(candidate=student)
    related = attempts.select_related("paper", "candidate", "grade", "printed_sheet__form")
    return related.defer("grade__keys").order_by("-pk")


def counted_attempts(student: User, classroom: Classroom, user: User) -> QuerySet[Attempt]:
    return summaries.counted_attempts(classroom.papers.all(), user).filter(candidate=student)


def not_sat(student: User, classroom: Classroom, user: User) -> QuerySet[Paper]:
    papers = papers_managed_by(user).filter(classroom=classroom, status=PaperStatus.PUBLISHED)
    return papers.exclude(pk__in=student.attempts.values("paper")).order_by("-pk")


def wrong_items(student: User, classroom: Classroom, user: User) -> QuerySet[Item]:
    """Of all their attempts, the newest attempt first."""
    attempts = attempts_to_report(classroom.papers.all(), user).filter(candidate=student)
    wrong: QuerySet[Item] = summaries.marked_items(attempts, user).filter(letter=Outcome.WRONG)
    related = wrong.select_related("attempt__paper", "variant__version__question")
    return related.order_by("-attempt_id", "position")


def describe(items: list[Item]) -> list[Mistake]:
    """For one page of `wrong_items`."""
    kinds = kinds_by_version({item.variant.version_id for item in items})
    mistakes = []
    for item in items:
        if not item.answer:
            mistakes.append(Mistake(item, None, ""))
            continue
        version, option = item.variant.version, item.variant.data["options"][item.answer - 1]
        kind = loss_by(option["mistake"] or "", version.kind, kinds[version.pk])
        mistakes.append(Mistake(item, kind, summaries.note_on(item)))
    return mistakes
