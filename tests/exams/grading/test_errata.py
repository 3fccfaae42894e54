import pytest

from mabhas.accounts.models import Role
from mabhas.core.errors import Conflict, Forbidden
from mabhas.exams.attempts.answers import save_answer
from mabhas.exams.grading import errata, grades
from mabhas.exams.grading.keys import revise_key
from questions.bank.compiled import drawn
from tests.questions.index.factories import accepted, make_erratum
from tests.support.factories import (
    computed_data,
    finish,
    make_paper,
    make_user,
    make_version,
    sit,
    start,
)

pytestmark = pytest.mark.django_db

# Under it, the result of the mistake `no-factor` is the right answer.
NO_FACTOR = "1 * q"


def sit_without_the_factor(paper):
    for _ in range(50):  # A variant need not offer every mistake.
        attempt = start(paper)
        mistakes = [option.mistake for option in drawn(attempt.items.get().variant).options]
        if "no-factor" in mistakes:
            save_answer(attempt.candidate_id, attempt.pk, 1, mistakes.index("no-factor") + 1, seq=1)
            return finish(attempt)
    raise AssertionError("No variant offers the mistake.")


def outcomes(*attempts):
    grades.grade_attempts(grades.awaiting_grade())
    for attempt in attempts:
        attempt.refresh_from_db()
    return [attempt.grade.passed for attempt in attempts]


@pytest.fixture
def reviewer():
    return make_user(Role.REVIEWER)


def test_a_sat_paper_keeps_its_marks_until_a_reviewer_regrades_it_as_previewed(reviewer):
    paper = make_paper(1)
    wronged = sit_without_the_factor(paper)
    erratum = accepted(make_erratum(NO_FACTOR))
    plan = errata.preview(erratum, paper, reviewer)
    assert (plan.effect.attempts, plan.effect.raised, plan.effect.lowered) == (1, 1, 0)
    assert outcomes(wronged) == [False]

    errata.regrade(erratum, paper, plan.seal, reviewer)
    assert outcomes(wronged) == [True]
    assert wronged.grade.reason["en"] == "A change to the code altered an answer."
    assert [sat.pending for sat in errata.papers_sat(erratum, reviewer)] == [False]
    with pytest.raises(Conflict):
        errata.regrade(erratum, paper, plan.seal, reviewer)


def test_only_the_chosen_paper_is_regraded(reviewer):
    version = make_version()
    papers = make_paper([version]), make_paper([version])
    attempts = [sit_without_the_factor(paper) for paper in papers]
    erratum = accepted(make_erratum(NO_FACTOR))
    errata.regrade(erratum, papers[0], errata.preview(erratum, papers[0], reviewer).seal, reviewer)
    assert outcomes(*attempts) == [True, False]


def test_a_regrade_is_refused_if_its_effect_is_no_longer_the_one_shown(reviewer):
    paper = make_paper(1)
    sit_without_the_factor(paper)
    late = sit_without_the_factor(paper)
    erratum = accepted(make_erratum(NO_FACTOR))
    seal = errata.preview(erratum, paper, reviewer).seal
    late.items.update(answer=None)
    with pytest.raises(Conflict) as refusal:
        errata.regrade(erratum, paper, seal, reviewer)
    assert refusal.value.code == "effect-changed"


def test_a_tutor_cannot_regrade():
    paper = sit("r").paper
    with pytest.raises(Forbidden):
        errata.regrade(accepted(make_erratum()), paper, "", make_user(Role.TUTOR))


def test_what_an_appeal_granted_stands_and_a_voided_question_stays_void(reviewer):
    granted, voided = make_version(), make_version()
    paper = sit("rr", make_paper([granted, voided])).paper
    mistake = {"kind": "mistake", "id": "cantilever"}
    revise_key(paper, granted, [{"kind": "key"}, mistake], "Two keys.", reviewer)
    revise_key(paper, voided, [], "Void.", reviewer)
    erratum = accepted(make_erratum())
    corrected = {"kind": "version", "id": erratum.impacts.get(old_version=granted).new_version_id}
    assert errata.preview(erratum, paper, reviewer).changes == {granted.pk: [corrected, mistake]}


def test_an_earlier_version_is_put_right_only_if_its_calculation_is_the_same():
    other_steps = computed_data()["steps"] | {"k": 10}
    make_version(computed_data(id="q", steps=other_steps))
    reworded, last = (make_version(computed_data(id="q", title=title)) for title in "AB")
    assert set(errata.corrections(accepted(make_erratum()))) == {reworded.pk, last.pk}
