from mabhas.appeals import suspects
from mabhas.celery import periodic

SCAN_SECONDS = 300


@periodic(SCAN_SECONDS)
def scan_for_suspect_keys() -> None:
    suspects.scan_papers()
