"""Keys that follow the numbers, and causes made of several mistakes, from exam to ruling."""

import pytest

from mabhas.accounts.models import Role
from mabhas.appeals.objections import trials
from mabhas.exams.analysis.item_analysis import analyse
from mabhas.exams.analysis.report import choices_of
from mabhas.exams.attempts.answers import save_answer
from mabhas.practice.exercises import answers
from mabhas.practice.notebook import groups, mistakes
from questions.bank.versions import Unsound, publish
from questions.formats.moodle.exported_variants import exported
from solver.documents.yaml_files import dump_yaml
from solver.loading.loader import load
from tests.appeals import factories as make
from tests.practice.factories import make_exercise
from tests.solver.factories import adequacy, with_verdict
from tests.support.factories import finish, make_paper, make_user, make_version, start

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "decision", [{"accept": ["mistake:nominal"]}, {"steps": "phi = 1"}], ids=["mistake", "steps"]
)
def test_a_ruling_on_a_moving_key_reaches_each_candidates_own_option(decision):
    version = make_version(adequacy(shuffle=True))
    paper = make_paper([version])
    misled = make.sit_choosing(paper, mistake="nominal")
    guessed = make.sit_choosing(paper, source=2, correct=False)
    objection = make.make_objection(misled, reading="phi = 1")
    tried = {t.name: t for t in trials.try_readings(objection, trials.variant_of(objection))}
    assert tried["reading"].options == (misled.items.get().answer,) != tried["key"].options
    make.make_ruling(objection, "several", **decision)
    assert make.outcomes(misled, guessed) == "rw"


def test_item_analysis_counts_the_key_as_one_choice_whichever_option_it_was(client):
    version = make_version(adequacy())
    paper = make_paper([version])
    for wanted in ({"source": 1, "correct": True}, {"source": 2, "correct": True}):
        make.sit_choosing(paper, **wanted)
    make.sit_choosing(paper, mistake="nominal")
    (question,) = analyse(paper).questions
    counts = {c.text or c.name: c.stats.count for c in choices_of(version, question)}
    assert (counts.pop("No strength factor."), sum(counts.values()), len(counts)) == (1, 2, 1)


def test_a_cause_of_two_mistakes_is_analysed_noted_and_ruled_on(client):
    version = make_version()
    paper = make_paper([version])
    attempt = make.sit_choosing(paper, mistake="no-factor+cantilever")
    (slip,) = mistakes.describe(attempt.candidate, groups.tallies(attempt.candidate))
    assert ("left out" in slip.why, "no cantilever" in slip.why) == (True, True)
    client.force_login(make_user(Role.TUTOR))
    assert "Two mistakes together" in client.get(f"/analysis/{paper.pk}/{version.pk}/?lang=en").text
    make.make_ruling(
        make.make_objection(attempt), "several", accept=["mistake:no-factor+cantilever"]
    )
    assert make.outcomes(attempt) == "r"


@pytest.mark.parametrize("source", [adequacy(), with_verdict()], ids=["words", "number"])
def test_practice_offers_options_even_to_one_who_types(source):
    exercise = make_exercise(version=make_version(source), mode="typed")
    (right,) = [n for n, option in enumerate(exercise.data["options"], 1) if option["correct"]]
    answers.answer(exercise, right)
    assert (exercise.typed, exercise.stage) == (False, "right")


def test_an_export_has_each_variants_own_key_and_its_steps():
    items = list(exported([load(adequacy())], 12, "en", 1, {}))
    assert {tuple(a.percent for a in item.answers) for item in items} == {(100, 0), (0, 100)}
    assert all("kN" in item.solution for item in items)


def test_a_fixed_key_cannot_be_published():
    with pytest.raises(Unsound) as refused:
        publish(adequacy(key=1, mistakes=None), make_user(Role.TUTOR))
    assert [finding.code for finding in refused.value.findings] == ["fixed-key"]


def test_the_right_number_with_the_wrong_verdict_is_told_apart(client):
    paper = make_paper([make_version(with_verdict("1.1 * Tu") | {"mistakes": []})])
    attempt = start(paper)
    options = attempt.items.get().variant.data["options"]
    (key,) = [option["values"] for option in options if option["correct"]]
    (place,) = [n for n, o in enumerate(options, 1) if o["values"] == key and not o["correct"]]
    save_answer(attempt.candidate_id, attempt.pk, 1, place, 1)
    client.force_login(finish(attempt).candidate)
    assert "The number is right" in client.get(f"/attempts/{attempt.pk}/1/?lang=en").text


def test_a_corrected_file_may_change_the_keys_rule():
    version = make_version(adequacy(shuffle=True))
    paper = make_paper([version])
    keyed, other = (make.sit_choosing(paper, correct=correct) for correct in (True, False))
    template = dump_yaml(version.data | {"key": {"formula": "2 if phiRn >= Tu else 1"}})
    make.make_ruling(make.make_objection(other), "corrected", template=template)
    assert make.outcomes(keyed, other) == "wr"
