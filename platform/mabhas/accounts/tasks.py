from celery import shared_task
from django.core.management import call_command
from django.utils import translation

from mabhas.accounts import passwords, rate_limits, receipts
from mabhas.core.queue import periodic


@periodic(3600)
def tidy() -> None:
    rate_limits.forget_expired()
    receipts.forget_expired()
    call_command("clearsessions")


@shared_task
def mail_reset_link(username: str, site: str, lang: str) -> None:
    """A task, so that the page answers alike, and as fast, whether or not the account exists."""
    with translation.override(lang):
        passwords.mail_reset_link(username, site)
