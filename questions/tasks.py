from celery import shared_task

from mabhas.celery import hint, periodic
from questions import import_jobs
from questions.amendments import working
from questions.index import terms


@shared_task
def advance_import(job_id: int) -> None:
    import_jobs.advance(job_id)


@periodic(20)
def sweep_imports() -> None:
    import_jobs.sweep()


@periodic(30)
def work_on_amendments() -> None:
    """In short turns, so that grading never waits long behind it."""
    working.find_stragglers()
    if not working.work(working.unfinished(), seconds=1):
        hint(work_on_amendments)


@periodic(3600)
def index_questions() -> None:
    if not terms.catch_up(seconds=1):
        hint(index_questions)
