"""A simulated class sitting a paper, for tests of item analysis."""

import math
import random

import pytest

from mabhas.exams.grading.grades import grade_attempts
from mabhas.exams.models import AttemptStatus, Item
from questions.bank import variant_pool
from tests.support.factories import start


@pytest.fixture
def small_pools(monkeypatch):
    """For an analysis that is not about numbers: a cohort would draw most of every pool."""
    monkeypatch.setattr(variant_pool, "POOL_SIZE", 8)


def sit_cohort(paper, size, choose=None, seed=1):
    """Abler candidates answer rightly more often. `choose(item, knows)` may override an answer."""
    dice, items = random.Random(seed), []
    for _ in range(size):
        ability = dice.gauss(0, 2)
        for item in start(paper).items.select_related("variant").order_by("variant__version"):
            knows, right = dice.random() < 1 / (1 + math.exp(-ability)), item.variant.key[0]
            usual = right if knows else dice.choice([n for n in range(1, 5) if n != right])
            item.answer = (choose and choose(item, knows)) or usual
            item.seconds = dice.randint(60, 300)
            items.append(item)
    Item.objects.bulk_update(items, ["answer", "seconds"], batch_size=200)
    paper.attempts.update(status=AttemptStatus.SUBMITTED)
    grade_attempts(paper.attempts.all())


def place_of(item, **wanted):
    """The place of the option with these stored properties, if it was offered."""
    options = enumerate(item.variant.data["options"], 1)
    return next((place for place, option in options if wanted.items() <= option.items()), None)
