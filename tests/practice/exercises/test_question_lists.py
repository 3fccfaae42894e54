import pytest

from mabhas.core.errors import Refused
from mabhas.exams.models import Release
from mabhas.practice.exercises import selection
from mabhas.practice.models import Stage
from mabhas.practice.rounds import course
from tests.support.factories import make_paper, reserve, sit


def test_a_round_on_a_result_asks_each_of_its_questions_once_but_none_withheld(user):
    attempt = sit("rwbww", candidate=user)
    versions = [item.variant.version for item in attempt.items.all()]
    reserve(*versions[4:])
    round_, put = course.start(user, scope=f"@attempt:{attempt.pk}:missed"), []
    while exercise := course.advance(round_):
        put.append(exercise.version)
        exercise.stage = Stage.REVEALED
        exercise.save()
    assert (round_.length, put) == (3, versions[1:4])


def test_only_ones_own_released_result_can_be_practised(user):
    held = sit("w", make_paper(1, release=Release.AFTER_CLOSING), user)
    for pk in (held.pk, sit("w").pk, 10**17):
        with pytest.raises(Refused) as refusal:
            selection.next_exercise(user, f"@attempt:{pk}:wrong")
        assert refusal.value.code == "unknown-scope"
