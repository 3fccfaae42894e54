"""Telling a candidate what a regrade changed, and why."""

from collections.abc import Collection, Sequence

from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification
from mabhas.core.wording import LANGUAGES
from mabhas.exams.models import Attempt, Grade, KeyRevision, Paper
from mabhas.exams.secrecy import awaited_items, betrays_another, sealed_question_ids
from questions.models import QuestionVersion
from solver.text.languages import Text, localize

# By whether the attempt passed before, and whether it does now.
MESSAGES = {
    (False, True): gettext_noop(
        "Your mark in “%(paper)s” went from %(old)s to %(new)s percent: you now pass. %(reason)s"
    ),
    (True, False): gettext_noop(
        "Your mark in “%(paper)s” went from %(old)s to %(new)s percent: "
        "you no longer pass. %(reason)s"
    ),
}
CHANGED = gettext_noop("Your mark in “%(paper)s” went from %(old)s to %(new)s percent. %(reason)s")
UNCHANGED = gettext_noop("“%(paper)s” was regraded; your mark stays at %(new)s percent. %(reason)s")


def reason_for(revisions: Sequence[KeyRevision], version_ids: Collection[int]) -> dict[str, str]:
    """The reasons of those revisions that touch the attempt's questions."""
    newest = {r.version_id: r.reason for r in revisions if r.version_id in version_ids}
    return {lang: " ".join(localize(why, lang) for why in newest.values()) for lang in LANGUAGES}


def notices_of(
    paper: Paper, changes: Sequence[tuple[Attempt, Grade, Grade]], revisions: Sequence[KeyRevision]
) -> list[Notification]:
    """`changes` are attempts with their old and new grades. No notice gives away a secret."""
    if paper.holds_results or not changes:
        return []
    attempts = Attempt.objects.filter(pk__in=[attempt.pk for attempt, _old, _new in changes])
    unseen = set(attempts.filter(betrays_another()).values_list("pk", flat=True))
    unexplained = _kept_from_reasons({attempt.candidate_id for attempt, *_ in changes}, revisions)
    return [
        _notice(paper, attempt, old, new, "" if attempt.candidate_id in unexplained else new.reason)
        for attempt, old, new in changes
        if attempt.pk not in unseen
    ]


def _kept_from_reasons(candidates: set[int], revisions: Sequence[KeyRevision]) -> set[int]:
    """A ruling's reason may name the key of a question that is on another paper."""
    versions = QuestionVersion.objects.filter(pk__in={each.version_id for each in revisions})
    questions = set(versions.values_list("question_id", flat=True))
    if questions & sealed_question_ids():
        return candidates
    items = awaited_items().filter(
        attempt__candidate__in=candidates, variant__version__question__in=questions
    )
    return set(items.values_list("attempt__candidate", flat=True))


def _notice(paper: Paper, attempt: Attempt, old: Grade, new: Grade, reason: Text) -> Notification:
    plain = UNCHANGED if old.exact_percent == new.exact_percent else CHANGED
    return Notification(
        user_id=attempt.candidate_id,
        message=MESSAGES.get((old.passed, new.passed), plain),
        values={"paper": paper.title, "old": old.percent, "new": new.percent, "reason": reason},
        link=attempt.get_absolute_url(),
    )
