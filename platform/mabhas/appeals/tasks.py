from celery import shared_task

from mabhas.appeals.models import PastAttempt
from mabhas.appeals.objections import suspect_keys
from mabhas.appeals.official import enclosure_rendering, past_attempts
from mabhas.appeals.official.pdfs import rendering
from mabhas.core.queue import enqueue, periodic
from mabhas.exams.rush import is_rush

SCAN_SECONDS = 300
SWEEP_SECONDS = 30


@periodic(SCAN_SECONDS)
def scan_for_suspect_keys() -> None:
    if not is_rush():
        suspect_keys.scan_papers()


@shared_task
def render_booklet(pdf_id: int) -> None:
    if rendering.take_turn(pdf_id):
        enqueue(render_booklet, pdf_id)


@periodic(SWEEP_SECONDS)
def sweep_past_papers() -> None:
    """Ends attempts whose time is up, and takes up booklets whose message or worker was lost."""
    past_attempts.submit_overdue(PastAttempt.objects.all())
    for pdf_id in rendering.waiting().values_list("pk", flat=True):
        enqueue(render_booklet, pdf_id)


@shared_task
def render_enclosure(enclosure_id: int) -> None:
    if enclosure_rendering.take_turn(enclosure_id):
        enqueue(render_enclosure, enclosure_id)


@periodic(SWEEP_SECONDS)
def sweep_enclosures() -> None:
    for enclosure_id in enclosure_rendering.waiting().values_list("pk", flat=True):
        enqueue(render_enclosure, enclosure_id)
