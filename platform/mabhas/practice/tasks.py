from mabhas.celery import periodic
from mabhas.practice import learning, refitting


@periodic(10)
def take_in_grades() -> None:
    """Unhurried: whoever opens practice or the dashboard has their own taken in at once."""
    learning.sweep(seconds=1)


@periodic(3600)
def refit() -> None:
    refitting.refit_if_due()
