"""Messages shown in the app."""

from django.utils import timezone
from django.utils.translation import gettext

from mabhas.accounts.models import Notification, User
from mabhas.core.statements import Statement
from mabhas.core.wording import localized, number

# Every page asks.
UNREAD = Statement(
    "SELECT count(*) FROM accounts_notification WHERE user_id = %(user)s AND read_at IS NULL",
    user="bigint",
)


def text_of(notification: Notification) -> str:
    values = {
        name: number(value) if isinstance(value, int | float) else localized(value)
        for name, value in notification.values.items()
    }
    return gettext(notification.message) % values


def unread_count(user: User) -> int:
    return int(UNREAD.run({"user": user.pk}).rows[0][0])


def mark_read(user: User) -> None:
    user.notifications.filter(read_at=None).update(read_at=timezone.now())
