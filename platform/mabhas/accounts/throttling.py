"""Limits on guessing passwords and making accounts.

A classroom shares one address, so only failed sign-ins are counted, and the tight limit is on one
name from one address: a neighbour's slips lock nobody else out.
"""

import hashlib
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import ThrottleCount, User
from mabhas.errors import Throttled

WINDOW = timedelta(minutes=10)
FAILURES_PER_NAME_AND_ADDRESS = 10
FAILURES_PER_NAME = 100
FAILURES_PER_ADDRESS = 1000
RESET_MAILS_PER_NAME = 3
RESET_MAILS_PER_ADDRESS = 100

COUNT_ONE = """
INSERT INTO accounts_throttlecount AS old (key, count, expires_at) VALUES (%(key)s, 1, %(expiry)s)
ON CONFLICT (key) DO UPDATE SET
    count = CASE WHEN old.expires_at > %(now)s THEN old.count + 1 ELSE 1 END,
    expires_at = CASE WHEN old.expires_at > %(now)s THEN old.expires_at ELSE %(expiry)s END
"""


@dataclass(frozen=True)
class Limit:
    subject: tuple[str, ...]
    most: int

    @property
    def key(self) -> str:
        return hashlib.sha256(ascii(self.subject).encode()).hexdigest()


def address_of(request: HttpRequest) -> str:
    """The client's address. Only the hops that our own proxies appended are believed."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if settings.PROXY_COUNT and len(forwarded) >= settings.PROXY_COUNT and forwarded[0]:
        return forwarded[-settings.PROXY_COUNT].strip()
    return str(request.META.get("REMOTE_ADDR", ""))


def sign_in_limits(username: str, address: str) -> list[Limit]:
    name = User.normalize_username(username).lower()
    return [
        Limit(("sign-in", name, address), FAILURES_PER_NAME_AND_ADDRESS),
        Limit(("sign-in name", name), FAILURES_PER_NAME),
        Limit(("sign-in address", address), FAILURES_PER_ADDRESS),
    ]


def sign_up_limits(address: str) -> list[Limit]:
    return [Limit(("sign-up", address), settings.SIGN_UPS_PER_ADDRESS)]


def reset_limits(username: str, address: str) -> list[Limit]:
    return [
        Limit(("reset", User.normalize_username(username).lower()), RESET_MAILS_PER_NAME),
        Limit(("reset address", address), RESET_MAILS_PER_ADDRESS),
    ]


def require_room(limits: list[Limit]) -> None:
    live = ThrottleCount.objects.filter(
        key__in=[limit.key for limit in limits], expires_at__gt=timezone.now()
    )
    counts = dict(live.values_list("key", "count"))
    if any(counts.get(limit.key, 0) >= limit.most for limit in limits):
        raise Throttled(_("Too many tries. Wait ten minutes, then try again."), "throttled")


def count(limits: list[Limit]) -> None:
    now = timezone.now()
    with connection.cursor() as cursor:
        for limit in limits:
            cursor.execute(COUNT_ONE, {"key": limit.key, "now": now, "expiry": now + WINDOW})


def spend(limits: list[Limit]) -> None:
    require_room(limits)
    count(limits)


def forget_expired() -> None:
    ThrottleCount.objects.filter(expires_at__lt=timezone.now()).delete()
