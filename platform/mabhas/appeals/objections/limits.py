"""How fast one account may write. Each objection costs a reviewer's time, and each file space."""

from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts import rate_limits
from mabhas.accounts.models import User
from mabhas.accounts.rules import can_review
from mabhas.core.errors import Throttled
from mabhas.core.wording import number

# In each `rate_limits.WINDOW`.
FILINGS = 10
DRAFT_SAVES = 60
COMMENTS = 20
ATTACHMENTS = 25

FILINGS_A_DAY = 30


def _spend(user: User, act: str, most: int, message: str) -> None:
    """Inside the act's own transaction, so that one which is refused is not counted."""
    if can_review(user):
        return
    try:
        rate_limits.spend([rate_limits.Limit((act, str(user.pk)), most)])
    except Throttled:
        raise Throttled(message % {"count": number(most)}, "throttled") from None


def count_filing(user: User) -> None:
    message = _("You may file %(count)s objections in ten minutes. Your draft is kept for later.")
    _spend(user, "objection", FILINGS, message)
    # That row stays locked until the commit, so simultaneous filings are counted in turn.
    today = user.objections.filter(filed_at__gt=timezone.now() - timedelta(days=1))
    if not can_review(user) and today.count() >= FILINGS_A_DAY:
        message = _("You may file %(count)s objections in a day. Your draft is kept for later.")
        raise Throttled(message % {"count": number(FILINGS_A_DAY)}, "throttled")


def count_draft_save(user: User) -> None:
    message = _("You may save drafts %(count)s times in ten minutes. Wait, then save it again.")
    _spend(user, "objection draft", DRAFT_SAVES, message)


def count_comment(user: User) -> None:
    message = _("You may send %(count)s comments in ten minutes. Wait, then send it again.")
    _spend(user, "objection comment", COMMENTS, message)


def count_attachment(user: User) -> None:
    message = _("You may attach %(count)s files in ten minutes. Wait, then attach it again.")
    _spend(user, "objection attachment", ATTACHMENTS, message)
