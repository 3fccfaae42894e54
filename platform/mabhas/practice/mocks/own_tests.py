"""A test that a candidate builds. It is a paper of their own, sat and marked like any other."""

import random
from collections import Counter
from collections.abc import Sequence
from itertools import chain, zip_longest
from math import ceil
from typing import NamedTuple

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import in_each_language, localized, number
from mabhas.exams.attempts import deadlines, opening, standing
from mabhas.exams.attempts.submission import submit_overdue
from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper, PaperStatus
from mabhas.exams.papers.blueprints import Entry, fitting, pool_size_for
from mabhas.exams.rulings.fair_pool import fair_variants
from mabhas.exams.secrecy import kept_from_practice
from mabhas.practice.exercises.resting import resting_question_ids
from mabhas.practice.exercises.scopes import Scope, find_part
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.learner.learner_state import refresh, standing_of
from mabhas.practice.models import Drill, Evidence, Exercise
from mabhas.psychometrics.scoring import Outcome
from questions.bank import variant_pool
from questions.models import Code

LENGTHS = (5, 10, 20, 30, 60)  # those that the page offers
DEFAULT_LENGTH, LONGEST = 10, 60
MOST_SUBJECTS = 50
NAMED_SUBJECTS = 3
# For an installation without the exam's paper.
MINUTES_EACH = 4.5


class Source(models.TextChoices):
    ANY = "any", _("Any question")
    UNSEEN = "unseen", _("Not yet seen")
    MISSED = "missed", _("Missed last time")


class Supply(NamedTuple):
    """How many questions a subject has of each source."""

    code: Code
    any: int
    unseen: int
    missed: int


def running(user: User) -> Attempt | None:
    own = Attempt.objects.filter(candidate=user, status=AttemptStatus.OPEN, paper__built_by=user)
    submit_overdue(own)
    return own.select_related("paper").first()


def supply_for(user: User) -> list[Supply]:
    catalogue = refresh(user.pk).catalogue
    entries = _examined(catalogue, kept_from_practice(user))
    counts = [
        Counter(entry.subject.partition(":")[0] for entry in _from(source, user, entries))
        for source in Source
    ]
    codes = Code.objects.filter(pk__in=counts[0])
    return [
        Supply(code, *(count[code.pk] for count in counts))
        for code in sorted(codes, key=lambda code: code.sort_key)
    ]


def build(
    user: User,
    subjects: Sequence[str] = (),
    length: int = DEFAULT_LENGTH,
    source: str = Source.ANY,
    minutes: int | None = None,
) -> tuple[Attempt, bool]:
    """The attempt, and whether it is new: a test that is still running is given back instead.

    No subjects means the whole exam. With too few questions, the test is shorter.
    """
    if not 1 <= length <= LONGEST:
        message = gettext("A test has from 1 to %(most)s questions.") % {"most": number(LONGEST)}
        raise Refused(message, "length")
    scopes = [find_part(subject) for subject in dict.fromkeys(subjects)]
    with standing_of(user.pk, read_only=True) as standing:
        if attempt := running(user):
            return attempt, False
        catalogue = standing.catalogue
        variants = _variants(user, catalogue, _in_turn(user, catalogue, scopes, source), length)
        paper = Paper.objects.create(
            title=in_each_language(lambda: _title(scopes)),
            built_by=user,
            # So that it is offered to nobody, and no variants are prepared for it.
            status=PaperStatus.ARCHIVED,
            question_count=len(variants),
            minutes=minutes or ceil(len(variants) * _minutes_each(catalogue.exam)),
        )
        now = timezone.now()
        deadline = deadlines.deadline_for(paper, now, 0)
        return opening.create_attempt(paper, user.pk, variants, now, deadline), True


def _examined(catalogue: Catalogue, withheld: set[int]) -> list[Entry]:
    entries = (catalogue.entries[item] for item in catalogue.examined.items)
    return [entry for entry in entries if entry.question_id not in withheld]


def _from(source: str, user: User, entries: Sequence[Entry]) -> list[Entry]:
    if source == Source.UNSEEN:
        seen = _seen(user)
        return [entry for entry in entries if entry.question_id not in seen]
    if source == Source.MISSED:
        last = dict(Evidence.objects.filter(user=user).values_list("question", "outcome"))
        return [e for e in entries if last.get(e.question_id, Outcome.RIGHT) != Outcome.RIGHT]
    return list(entries)


def _seen(user: User) -> set[int]:
    """Every question that has been put to them, answered or not."""
    put = (
        Exercise.objects.filter(user=user).values_list("version__question"),
        Drill.objects.filter(user=user).values_list("version__question"),
        Item.objects.filter(attempt__candidate=user).values_list("variant__version__question"),
    )
    return {question for rows in put for (question,) in rows.order_by().distinct()}


def _in_turn(user: User, catalogue: Catalogue, scopes: Sequence[Scope], source: str) -> list[Entry]:
    """In the order of drawing. Chosen subjects take turns; the whole exam keeps its proportions."""
    withheld = kept_from_practice(user)
    if not scopes:
        entries = _from(source, user, _examined(catalogue, withheld))
        skills = {entry: catalogue.skill_of[str(entry.question_id)] for entry in entries}
        sizes = Counter(skills.values())

        def wait(entry: Entry) -> float:
            weight = catalogue.blueprint.get(skills[entry], 0) / sizes[skills[entry]]
            return random.expovariate(weight) if weight else float("inf")

        return sorted(random.sample(entries, len(entries)), key=wait)
    allowed = [e for e in catalogue.entries.values() if e.question_id not in withheld]
    entries = _from(source, user, allowed)
    random.shuffle(entries)
    shelves = []
    for scope in random.sample(scopes, len(scopes)):
        barred = scope.barred(catalogue)
        fit = fitting({"from": [scope.reference]}, entries)
        shelves.append([entry for entry in fit if str(entry.question_id) not in barred])
    return list(dict.fromkeys(filter(None, chain.from_iterable(zip_longest(*shelves)))))


def _variants(
    user: User, catalogue: Catalogue, entries: Sequence[Entry], length: int
) -> list[variant_pool.Prepared]:
    resting = resting_question_ids()
    versions = [entry.version_id for entry in entries if entry.question_id not in resting]
    met = standing.slots_met(user.pk)
    size = pool_size_for([list(catalogue.entries.values())])
    while chosen := versions[:length]:
        try:
            random.shuffle(chosen)
            return fair_variants(None, chosen, variant_pool.choose(chosen, met, size))
        except variant_pool.Undrawable as error:
            versions.remove(error.version_id)
    message = gettext("No question fits that. Choose more subjects, or other questions.")
    raise Conflict(message, "no-question")


def _minutes_each(exam: str) -> float:
    paper = Paper.objects.filter(slug=exam, question_count__gt=0).first()
    return paper.minutes / paper.question_count if paper else MINUTES_EACH


def _title(scopes: Sequence[Scope]) -> str:
    codes = dict.fromkeys(localized(scope.code.short_title) for scope in scopes if scope.code)
    if not 0 < len(codes) <= NAMED_SUBJECTS:
        return gettext("Custom test")
    return f"{gettext('Custom test')}: {' + '.join(codes)}"
