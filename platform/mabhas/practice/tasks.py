from mabhas.core.queue import periodic
from mabhas.exams.rush import is_rush
from mabhas.practice.learner import learner_state
from mabhas.practice.learner.refit import refit_if_due


@periodic(10)
def take_in_grades() -> None:
    """Unhurried: whoever opens practice or the dashboard has their own taken in at once."""
    if not is_rush():
        learner_state.sweep(seconds=1)


@periodic(3600)
def refit() -> None:
    refit_if_due()
