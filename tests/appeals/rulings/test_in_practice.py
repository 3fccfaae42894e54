"""Practice and worked solutions follow the key in force."""

import pytest

from mabhas.appeals.objections import subjects, submission
from mabhas.core.errors import Conflict
from mabhas.practice.exercises import answers, hints, selection, walkthroughs
from mabhas.practice.learner import learner_state
from mabhas.practice.mocks import own_tests
from mabhas.practice.models import Evidence, Review
from tests.appeals import factories as make
from tests.appeals.rulings.test_any_sequence import right_options
from tests.practice.factories import make_exercise, mistaken, moment_of
from tests.support.factories import (
    answer,
    conceptual_data,
    finish,
    make_paper,
    make_user,
    make_version,
    sit,
)

NO_FACTOR = {"accept": ["mistake:no-factor"]}
ENGLISH = {"Accept-Language": "en"}


def typed(version, factor):
    exercise = make_exercise(version=version, mode="typed")
    answers.answer(exercise, entries=[str(moment_of(exercise, factor))])
    return exercise


@pytest.mark.parametrize(
    ("outcome", "fields", "factor", "stages"),
    [
        ("rekeyed", NO_FACTOR, 1, ["wrong", "right"]),
        ("several", NO_FACTOR, 1, ["right", "right"]),
        ("rekeyed", {"steps": "q = q / 2"}, 0.8, ["wrong", "right"]),
        ("corrected", {"steps": "k = 4"}, 3.2, ["wrong", "right"]),
    ],
)
def test_typed_answers_are_marked_by_it_before_and_after(
    version, ruled, outcome, fields, factor, stages
):
    before = [typed(version, each) for each in (1.6, factor)]
    given = ruled(outcome, **fields)
    learner_state.sweep(5)
    version.question.refresh_from_db()
    exercises = before + [typed(version, each) for each in (1.6, factor)]
    for each in exercises:
        each.refresh_from_db()
    assert [each.stage for each in exercises] == stages * 2
    assert Evidence.objects.get(exercise=before[1]).mistake == ""
    assert not Review.objects.filter(user=before[1].user).exists()
    make.make_reversal(given)
    for each in exercises:
        answers.catch_up(each)
    assert [each.stage for each in exercises] == ["right", "wrong"] * 2


def test_every_exercise_offers_the_ruled_answer(version, ruled):
    ruled("rekeyed", steps="k = 0.5")
    for _ in range(8):
        exercise = make_exercise(version=version)
        [right] = right_options(exercise, [0.5])
        answers.answer(exercise, right)
        assert exercise.stage == "right"


def test_a_void_question_rests_and_its_answers_count_for_nothing(client, version, ruled):
    user, other = make_user(), make_version()
    earlier, waiting = mistaken(user, version), make_exercise(version=version)
    given = ruled("voided")
    with pytest.raises(Conflict, match="rests"):
        make_exercise(user, version)
    assert selection.next_exercise(user).version == other
    assert own_tests.build(user)[0].items.get().variant.version == other
    answers.answer(waiting, 1)
    earlier.refresh_from_db()
    assert (earlier.stage, waiting.stage, Evidence.objects.count()) == ("void", "void", 0)
    client.force_login(waiting.user)
    assert "So ruled." in client.get(waiting.get_absolute_url()).text
    make.make_reversal(given)
    answers.catch_up(earlier)
    assert (earlier.stage, Evidence.objects.get(exercise=earlier).mistake) == ("wrong", "no-factor")


def test_an_own_test_is_regraded_though_other_papers_are_spared(version, ruled):
    attempt = own_tests.build(make_user())[0]
    answer(attempt, "w")
    finish(attempt)
    ruled("voided")
    assert make.outcomes(attempt) == "v"


def test_hints_and_the_walkthrough_use_the_ruled_steps(version, ruled):
    ruled("rekeyed", steps="qu = 3 * q")
    exercise = make_exercise(version=version, mode="typed")
    load = 3 * exercise.data["params"]["q"]
    for number in (1, 2, 3):
        hints.take_hint(exercise, number)
    assert f"{load:g}" in hints.hints_of(exercise, "en")[0][2].tex[-1]
    answers.answer(exercise, entries=["1"])
    while (asked := walkthroughs.walkthrough_of(exercise).asking).name != "qu":
        walkthroughs.answer_step(exercise, asked.name, show=True)
    walkthroughs.answer_step(exercise, "qu", [str(load)])
    assert walkthroughs.step_done(exercise, "qu").status == "right"


@pytest.mark.parametrize("outcome", ["voided", "rekeyed", "several"])
def test_an_objection_from_practice_can_end_in_any_outcome(version, outcome):
    exercise = mistaken(make_user(), version)
    draft = subjects.draft_on_exercise(exercise.user, exercise)
    submission.save_draft(draft, exercise.user, **make.ARGUED)
    submission.file(draft, exercise.user)
    make.make_ruling(draft, outcome, **NO_FACTOR)
    answers.catch_up(exercise)
    assert exercise.stage == ("void" if outcome == "voided" else "right")


@pytest.mark.parametrize(
    ("outcome", "fields"),
    [("rekeyed", {"accept": ["mistake:cantilever"]}), ("corrected", {"steps": "k = 2"})],
)
def test_the_solution_ends_in_the_ruled_option_and_says_why(client, paper, ruled, outcome, fields):
    attempt = make.sit_choosing(paper, mistake="cantilever")
    item = attempt.items.get()
    ruled(outcome, **fields)
    client.force_login(attempt.candidate)
    solution = client.get(f"/api/v1/attempts/{attempt.pk}/solutions/1/", headers=ENGLISH).json()
    chosen = item.variant.shown("en")["options_html"][item.answer - 1]
    assert solution["key"] == [item.answer]
    assert solution["conclusion_html"].endswith(f"{chosen}.")
    assert [(r["outcome"], r["reason"]) for r in solution["rulings"]] == [(outcome, "So ruled.")]
    page = client.get(f"/attempts/{attempt.pk}/1/", headers=ENGLISH)
    assert "So ruled." in page.text
    assert page.context["worked"].solution.conclusion_html == solution["conclusion_html"]


def test_of_two_accepted_workings_the_candidates_own_comes_first(client, paper, ruled):
    attempt = make.sit_choosing(paper, mistake="cantilever")
    ruled("several", accept=["mistake:cantilever"])
    client.force_login(attempt.candidate)
    solution = client.get(f"/api/v1/attempts/{attempt.pk}/solutions/1/", headers=ENGLISH).json()
    divisors = [each["steps"][1]["result_tex"] for each in (solution, *solution["also"])]
    assert [each[-1] for each in divisors] == ["2", "8"]


def test_a_rekeyed_conceptual_question_drops_the_argument_for_its_old_key(client):
    version = make_version(conceptual_data(explanation="The bars yield first."))
    attempt = sit("r", make_paper([version]))
    make.make_ruling(make.make_objection(attempt), "rekeyed", accept=["option:3"])
    exercise = make_exercise(version=version)
    sources = [option["source"] for option in exercise.data["options"]]
    answers.answer(exercise, sources.index(3) + 1)
    client.force_login(exercise.user)
    page = client.get(exercise.get_absolute_url()).text
    assert (exercise.stage, "So ruled." in page) == ("right", True)
    assert not any(old in page for old in ("The bars yield first.", "It is sudden."))
