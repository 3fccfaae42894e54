"""Telling a candidate what a regrade changed, and why."""

from collections.abc import Collection, Sequence

from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification
from mabhas.exams.models import Attempt, Grade, KeyRevision, Paper
from mabhas.wording import LANGUAGES
from solver.texts import localize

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


def notice_of(paper: Paper, attempt: Attempt, old: Grade, new: Grade) -> Notification:
    plain = UNCHANGED if old.exact_percent == new.exact_percent else CHANGED
    return Notification(
        user_id=attempt.candidate_id,
        message=MESSAGES.get((old.passed, new.passed), plain),
        values={"paper": paper.title, "old": old.percent, "new": new.percent, "reason": new.reason},
        link=attempt.get_absolute_url(),
    )
