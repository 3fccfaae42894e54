"""The placement test: a round that samples the exam's subjects, and shows no answer on the way."""

import secrets
from collections import Counter, defaultdict
from collections.abc import Sequence

from django.utils import timezone

from mabhas.accounts.models import User
from mabhas.exams.secrecy import kept_from_practice, unpractisable
from mabhas.practice.exercises import selection
from mabhas.practice.exercises.resting import resting_question_ids
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.learner.learner_state import Standing, standing_of
from mabhas.practice.models import Evidence, Exercise, Mode, Round, Stage, Why
from questions.bank.variant_pool import Undrawable
from questions.models import QuestionVersion, Status

LENGTH = 12


def latest(user: User, exam: str) -> Round | None:
    return Round.objects.filter(user=user, placement=True, exam=exam).first()


def length_for(user: User, catalogue: Catalogue) -> int:
    return min(LENGTH, len(_askable(user, catalogue)))


def start(user: User) -> Round:
    """For the learner's exam; or the test that they have yet to finish."""
    with standing_of(user.pk, read_only=True) as standing:
        exam = standing.learner.exam
        if (before := latest(user, exam)) and not before.ended_at:
            return before
        abandoned = Round.objects.filter(user=user, placement=True, ended_at=None)
        abandoned.update(ended_at=timezone.now())
        length = length_for(user, standing.catalogue)
        test = Round.objects.create(
            user=user, exam=exam, placement=True, mode=Mode.OPTIONS, length=length
        )
        next_exercise(test, standing)
        return test


def waiting(test: Round) -> Exercise | None:
    """The question that has been put and can still be answered."""
    put = test.exercises.filter(stage=Stage.OPEN, version__current_of__status=Status.PUBLISHED)
    return put.exclude(version__question__in=unpractisable(test.user)).first()


def next_exercise(test: Round, standing: Standing) -> Exercise:
    """By lot, and not by what would teach most: an estimate needs a fair sample."""
    if exercise := waiting(test):
        return exercise
    catalogue = standing.catalogue.for_exam(test.exam)
    asked = {str(pk) for pk in test.exercises.values_list("version__question_id", flat=True)}
    answered = Evidence.objects.filter(user=test.user).values_list("question_id", flat=True)
    seen = set(map(str, answered.distinct()))
    left = _askable(test.user, catalogue) - asked
    while left:
        item = _draw(catalogue, left - seen or left, asked)
        version = QuestionVersion.objects.get(pk=catalogue.entries[item].version_id)
        try:
            exercise = selection.serve(test.user, version, "", test.mode, Why.UNEXPLORED)
        except Undrawable:
            left.remove(item)
        else:
            test.exercises.add(exercise)
            return exercise
    raise selection.nothing_to_ask()


def _askable(user: User, catalogue: Catalogue) -> set[str]:
    examined = (item for _, items in _subjects(catalogue) for item in items)
    return set(examined) - set(map(str, kept_from_practice(user) | resting_question_ids()))


def _subjects(catalogue: Catalogue) -> Sequence[tuple[float, list[str]]]:
    """Each one's weight and items: the parts of the exam's paper, or else the bank's codes."""
    if shelves := [shelf for shelf in catalogue.shelves if shelf.items]:
        return shelves
    by_code = defaultdict(list)
    for item in catalogue.examined.items:
        by_code[catalogue.skill_of[item].partition(":")[0]].append(item)
    return [(len(items), items) for items in by_code.values()]


def _draw(catalogue: Catalogue, allowed: set[str], asked: set[str]) -> str:
    """Every subject once, the heaviest first; then in proportion. Chapters take turns."""

    def claim(subject: tuple[float, list[str]]) -> tuple[bool, float]:
        weight, items = subject
        times = len(asked.intersection(items))
        return not times, weight / (2 * times + 1)

    _, items = max((s for s in _subjects(catalogue) if allowed.intersection(s[1])), key=claim)
    chapters = Counter(catalogue.skill_of.get(item) for item in asked)
    choices = [item for item in items if item in allowed]
    fresh = [item for item in choices if not chapters[catalogue.skill_of[item]]]
    return secrets.choice(fresh or choices)
