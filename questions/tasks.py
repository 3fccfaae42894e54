from celery import shared_task

from mabhas.core.queue import enqueue, periodic
from questions.amendments import impacts
from questions.index import question_terms
from questions.transfer import import_jobs


@shared_task
def advance_import(job_id: int) -> None:
    import_jobs.advance(job_id)


@periodic(20)
def sweep_imports() -> None:
    import_jobs.sweep()


@periodic(30)
def work_on_amendments() -> None:
    """In short turns, so that grading never waits long behind it."""
    impacts.find_stragglers()
    if not impacts.work(impacts.unfinished(), seconds=1):
        enqueue(work_on_amendments)


@periodic(60, urgent=True)
def index_questions() -> None:
    """A first start leaves the shipped bank to this, and search finds none of it until then."""
    # Long enough for that bank, or its rest would wait behind every other first run.
    if not question_terms.index_missing(seconds=5):
        enqueue(index_questions)
