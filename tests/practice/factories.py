"""One for each of practice's models, through the real use cases."""

from mabhas.practice import drills
from mabhas.practice.exercises import answers, selection
from mabhas.practice.models import Fit
from mabhas.practice.notebook import bookmarks
from mabhas.practice.rounds import course
from mabhas.psychometrics.model import Model
from tests.support.factories import make_user, make_version
from tests.support.factories import reserve as reserve


def make_exercise(user=None, version=None, mode="options"):
    return selection.exercise_on(
        user or make_user(), (version or make_version()).question, mode=mode
    )


def option_where(exercise, **wanted):
    options = enumerate(exercise.data["options"], 1)
    return next(place for place, option in options if wanted.items() <= option.items())


def moment_of(exercise, factor=1.6):
    """The answer to `computed_data`, worked out here."""
    params = exercise.data["params"]
    return factor * params["q"] * params["L"] ** 2 / 8


def answered(user=None, version=None, right=True, guessed=False):
    exercise = make_exercise(user, version)
    answers.answer(exercise, option_where(exercise, correct=right), guessed=guessed)
    return exercise


def mistaken(user, version):
    """Leaves the load factor out."""
    exercise = make_exercise(user, version, "typed")
    answers.answer(exercise, entries=[str(moment_of(exercise, factor=1))])
    return exercise


def make_bookmark(user=None, version=None, note="Mind the load factor."):
    return bookmarks.keep(user or make_user(), (version or make_version()).question, note)


def make_drill(user=None):
    make_version()
    return drills.start(user or make_user())


def make_round(user, length=5, scope=""):
    """With its first question answered wrongly."""
    started = course.start(user, length, scope, "options")
    exercise = course.advance(started)
    answers.answer(exercise, option_where(exercise, correct=False))
    return started


def make_fit(model=None):
    return Fit.objects.create(weights=(model or Model()).to_data(), answers=0, newest_evidence=0)
