"""All mail leaves from here. It waits in the database, and is tried again until it is taken."""

import logging
import smtplib
import time
from datetime import timedelta

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone, translation

from mabhas.accounts import passwords
from mabhas.accounts.models import Mail, User
from mabhas.core.queue import enqueue

FIRST_PAUSE, LONGEST_PAUSE = timedelta(seconds=30), timedelta(minutes=15)
GIVE_UP_AFTER = timedelta(days=1)
FORGET_AFTER = timedelta(days=7)
STUCK_AFTER = timedelta(minutes=2)
TURN_SECONDS = 2
ERROR_LENGTH = 300
# One sender at a time: none sends twice, and a silent server holds up one process, not grading.
TRY_LOCK = "SELECT pg_try_advisory_xact_lock(hashtext('mabhas.mail'))"

logger = logging.getLogger(__name__)


@transaction.atomic
def add_reset_mail(username: str, site: str, language: str) -> None:
    """The same work whether or not the account exists, so that the time taken tells nothing."""
    user = passwords.mailable(username)
    Mail.objects.filter(user=user).delete()
    Mail.objects.create(user=user, site=site, language=language)
    enqueue("mabhas.accounts.tasks.send_mail")


def send_due() -> bool:
    """For one turn. True when it leaves nothing for another."""
    stop = time.monotonic() + TURN_SECONDS
    while _send_next():
        if time.monotonic() > stop:
            return False
    return True


def stuck() -> QuerySet[Mail]:
    """What has failed, or has not even been tried."""
    late = Q(tries__gt=0) | Q(created_at__lt=timezone.now() - STUCK_AFTER)
    return Mail.objects.filter(late).exclude(user=None).select_related("user").order_by("-pk")


def forget_old() -> None:
    Mail.objects.filter(created_at__lt=timezone.now() - FORGET_AFTER).delete()


@transaction.atomic
def _send_next() -> bool:
    with connection.cursor() as cursor:
        cursor.execute(TRY_LOCK)
        if cursor.fetchone() != (True,):
            return False
    due = Mail.objects.filter(next_try_at__lte=timezone.now()).order_by("next_try_at")
    if (mail := due.first()) is None:
        return False
    try:
        if mail.user:
            _send(mail, mail.user)
    except smtplib.SMTPRecipientsRefused as error:
        ((code, _words),) = error.recipients.values()
        _note_failure(mail, error, final=code >= 500)
    except (smtplib.SMTPDataError, ValueError) as error:
        _note_failure(mail, error)
    except OSError as error:
        # The fault is the server's, so the others need not wait for it in turn.
        for each in due:
            _note_failure(each, error)
    else:
        mail.delete()
    return True


def _send(mail: Mail, user: User) -> None:
    if not settings.EMAIL_CONFIGURED:
        raise smtplib.SMTPException("MABHAS_EMAIL_URL is not set for the worker")
    with translation.override(mail.language):
        passwords.mail_reset_link(user.username, mail.site)


def _note_failure(mail: Mail, error: Exception, final: bool = False) -> None:
    now, reason = timezone.now(), f"{type(error).__name__}: {error}".replace("\0", "")
    pause = min(FIRST_PAUSE * 2 ** min(mail.tries, 10), LONGEST_PAUSE)
    gives_up = final or now - mail.created_at >= GIVE_UP_AFTER
    Mail.objects.filter(pk=mail.pk).update(
        tries=mail.tries + 1,
        error=reason[:ERROR_LENGTH],
        next_try_at=None if gives_up else now + pause,
    )
    logger.warning("Could not send mail %s: %s", mail.pk, reason)
