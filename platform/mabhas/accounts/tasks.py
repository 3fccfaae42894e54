from celery import shared_task
from django.core.management import call_command

from mabhas.accounts import outbox, rate_limits, receipts
from mabhas.core.queue import enqueue, periodic


@periodic(3600)
def tidy() -> None:
    rate_limits.forget_expired()
    receipts.forget_expired()
    outbox.forget_old()
    call_command("clearsessions")


@periodic(15)
def send_mail() -> None:
    if not outbox.send_due():
        enqueue(send_mail)


@shared_task
def mail_reset_link(username: str, site: str, lang: str) -> None:
    """For messages that release 0.1.0 left in the queue."""
    outbox.add_reset_mail(username, site, lang)
