import pytest

from mabhas.accounts.models import Role
from mabhas.exams import rules, secrecy
from mabhas.exams.models import Release
from mabhas.exams.papers.blueprints import eligible
from mabhas.exams.papers.result_release import release
from questions import rules as bank_rules
from tests.support.factories import (
    conceptual_data,
    finish,
    make_paper,
    make_user,
    make_version,
    reserve,
    sit,
    start,
)

pytestmark = pytest.mark.django_db
HELD = {"release": Release.AFTER_CLOSING}


def test_without_a_secrecy_rule_the_bank_shows_nothing(settings):
    tutor, version = make_user(Role.TUTOR), make_version()
    assert list(bank_rules.questions_visible_to(tutor)) == [version.question]
    # First, since only a change makes the compiled rules forget, and a deletion does not.
    settings.SECRECY_RULE = ""
    with pytest.raises(ValueError, match="Empty module name"):
        bank_rules.questions_visible_to(tutor)
    del settings.SECRECY_RULE
    with pytest.raises(AttributeError):
        bank_rules.questions_visible_to(tutor)


def test_even_an_author_is_kept_from_a_question_until_their_own_result_is_out():
    version, tutor = make_version(), make_user(Role.TUTOR)
    attempt = start(make_paper([version], **HELD), tutor)
    assert bank_rules.withheld_question_ids(tutor) == {version.question_id}
    finish(attempt)
    assert bank_rules.withheld_question_ids(tutor) == {version.question_id}
    release(attempt.paper)
    assert bank_rules.withheld_question_ids(tutor) == set()


def test_a_tutor_cannot_read_an_attempt_under_way():
    tutor = make_user(Role.TUTOR)
    attempt = start(make_paper(1, owner=tutor))
    assert list(rules.attempts_readable_by(tutor)) == []
    finish(attempt)
    assert list(rules.attempts_readable_by(tutor)) == [attempt]


def test_nobody_else_analyses_a_paper_whose_results_are_held():
    paper, reviewer = make_paper(1, **HELD), make_user(Role.REVIEWER)
    assert list(rules.papers_analysable_by(reviewer)) == []
    release(paper)
    assert list(rules.papers_analysable_by(reviewer)) == [paper]


@pytest.mark.parametrize("at_stake", [HELD, {"max_attempts": 1}])
def test_a_mark_is_hidden_only_while_it_could_try_out_answers_to_another_paper(at_stake):
    version, candidate = make_version(conceptual_data()), make_user()
    mock = make_paper([version])
    before = sit("r", mock, candidate)
    start(make_paper([version], **at_stake), candidate)
    during = sit("r", mock, candidate)
    assert [rules.result_is_visible(each, candidate) for each in (before, during)] == [True, False]


def test_a_reserved_question_leaves_other_papers_and_earlier_results():
    shown, secret = make_version(), make_version()
    attempt = sit("rr", make_paper([shown, secret]))
    reserve(secret)
    place = attempt.items.get(variant__version=secret).position
    drawn = make_paper([], blueprint=[{"from": ["t1"], "count": 1}])

    assert secrecy.withheld_positions(attempt, attempt.candidate) == {place}
    assert [entry.version_id for entry in eligible(drawn)] == [shown.pk]
