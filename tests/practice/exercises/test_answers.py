from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from mabhas.core.errors import Conflict, Refused
from mabhas.practice.exercises import answers, hints, selection
from mabhas.practice.learner import learner_state
from mabhas.practice.models import Evidence, Exercise
from mabhas.practice.notebook import groups, mistakes
from tests.practice.factories import answered, make_exercise, mistaken, moment_of, option_where
from tests.support.factories import computed_data, conceptual_data, make_user, make_version


def test_a_typed_answer_may_come_in_another_unit(user):
    exercise = make_exercise(user, mode="typed")
    answers.answer(exercise, entries=[f"{100 * moment_of(exercise):.1f} kN.cm"])
    assert exercise.stage == "right"


@pytest.mark.parametrize("entries", [["about ten"], ["12 mm"], [""], [], ["1", "2"]])
def test_an_invalid_answer_is_never_marked(user, entries):
    exercise = make_exercise(user, mode="typed")
    with pytest.raises(Refused) as refusal:
        answers.answer(exercise, entries=entries)
    exercise.refresh_from_db()
    assert (refusal.value.code, exercise.stage, Evidence.objects.count()) == ("invalid", "open", 0)


@pytest.mark.parametrize("option", [None, 0, -1, 5, 10**30])
def test_an_option_that_is_not_offered_is_refused(user, option):
    with pytest.raises(Refused, match="Choose one"):
        answers.answer(make_exercise(user), option)


def test_the_echo_is_alike_for_right_and_wrong(user):
    exercise = make_exercise(user, mode="typed")
    right = f"{moment_of(exercise):g}"
    assert answers.read_entries(exercise, [right]) == [(True, f"{right} kN.m")]
    assert answers.read_entries(exercise, ["۱۲٫۵"]) == [(True, "12.5 kN.m")]
    assert answers.read_entries(exercise, [" "]) == [(False, "Nothing was typed.")]


def test_the_first_answer_holds_against_a_second_tab(user):
    exercise = make_exercise(user)
    other_tab = Exercise.objects.get(pk=exercise.pk)
    wrong = option_where(exercise, correct=False)
    answers.answer(exercise, wrong)
    answers.answer(other_tab, wrong)
    with pytest.raises(Conflict, match="first answer stands"):
        answers.answer(other_tab, option_where(exercise, correct=True))
    answers.skip(other_tab)
    assert (other_tab.stage, Evidence.objects.count()) == ("wrong", 1)


def test_simultaneous_requests_make_one_exercise_and_count_one_answer(transactional_db):
    user, _version = make_user(), make_version()

    def at_once(work):
        def run(_):
            try:
                return work()
            finally:
                connection.close()

        with ThreadPoolExecutor(4) as threads:
            return set(threads.map(run, range(4)))

    (exercise,) = at_once(lambda: selection.next_exercise(user))
    at_once(lambda: answers.answer(Exercise.objects.get(pk=exercise.pk), 1))
    assert (Evidence.objects.count(), learner_state.refresh(user.pk).state.answers) == (1, 1)


def test_a_skipped_exercise_counts_for_nothing_and_takes_no_answer(user):
    exercise = make_exercise(user)
    answers.skip(exercise)
    with pytest.raises(Conflict, match="skipped"):
        answers.answer(exercise, 1)
    assert Evidence.objects.count() == 0


def test_time_spent_away_is_not_taken_for_pace(user):
    exercise = make_exercise(user)
    exercise.served_at = timezone.now() - timedelta(hours=2)
    answers.answer(exercise, 1)
    assert Evidence.objects.get().seconds is None


def test_hints_climb_from_the_clause_to_the_steps_and_then_end(user):
    # A span of 8 m would put the divisor in the stem, and a number given there is no hint.
    params = computed_data()["params"] | {"L": {"values": [6], "unit": "m"}}
    exercise = make_exercise(user, make_version(computed_data(params=params)))
    assert hints.hints_of(exercise, "en") == ([], "clause")
    for number in (1, 1, 2, 3, 4):
        hints.take_hint(exercise, number)
    taken, following = hints.hints_of(exercise, "en")
    assert ([hint.kind for hint in taken], following) == (
        ["clause", "formula", "step", "step"],
        None,
    )
    assert [clause.reference for clause in taken[0].clauses] == ["t1:1-1-3"]
    with pytest.raises(Conflict, match="no more hints"):
        hints.take_hint(exercise, 5)


def test_hints_cannot_be_jumped(user):
    with pytest.raises(Conflict, match="one at a time"):
        hints.take_hint(make_exercise(user), 2)


def test_no_hint_shows_a_step_that_is_the_answer_in_any_unit(user):
    steps = {
        "unused": "2 * q",
        "same": {"formula": "q * L^2 / 8", "unit": "kN.m"},
        "other": {"formula": "same", "unit": "N.mm"},
        "M": {"formula": "max(other, 1[kN.m])", "unit": "kN.m"},
    }
    exercise = make_exercise(user, make_version(computed_data(steps=steps, mistakes=[])))
    hints.take_hint(exercise, 1)
    hints.take_hint(exercise, 2)
    assert hints.hints_of(exercise, "en")[1] is None


def test_a_constant_answer_has_no_formula_to_hint(user):
    steps = {"M": {"formula": "3 * 4[kN.m]", "unit": "kN.m"}}
    exercise = make_exercise(user, make_version(computed_data(steps=steps, mistakes=[])))
    hints.take_hint(exercise, 1)
    assert hints.hints_of(exercise, "en")[1] is None


def test_each_hint_halves_what_an_answer_counts(user):
    exercise = make_exercise(user)
    hints.take_hint(exercise, 1)
    hints.take_hint(exercise, 2)
    answers.answer(exercise, 1)
    assert learner_state.refresh(user.pk).state.answers == 0.25


def test_mistakes_are_listed_by_how_often_they_recur(user, version):
    def listed():
        slips = mistakes.describe(user, groups.tallies(user))
        return [(slip.why, slip.times, slip.put_right) for slip in slips]

    mistaken(user, version)
    mistaken(user, version)
    concept = make_exercise(user, make_version(conceptual_data()))
    answers.answer(concept, option_where(concept, source=1))
    assert listed() == [
        ("The load factor was left out.", 2, False),
        ("Shear is brittle.", 1, False),
    ]
    answered(user, version)
    assert listed()[0] == ("The load factor was left out.", 2, True)


@pytest.mark.parametrize(
    ("approach", "hint"), [("Factor the load.", "<p>Factor the load.</p>"), ("It is [[M]].", "")]
)
def test_the_first_hint_has_the_approach_unless_that_shows_a_result(user, approach, hint):
    data = computed_data()
    data["approach"] = approach.replace("[[M]]", f"[[{data['answer']['steps'][0]}]]")
    exercise = make_exercise(user, make_version(data))
    hints.take_hint(exercise, 1)
    assert hints.hints_of(exercise, "en")[0][0].text_html == hint


@pytest.mark.parametrize(("mode", "asks"), [("typed", "What is"), ("options", "Which is nearest")])
def test_a_typed_exercise_does_not_ask_for_the_nearest_option(user, mode, asks):
    data = computed_data()
    stem = data["stem"]["en"] if isinstance(data["stem"], dict) else data["stem"]
    data["stem"] = f"{stem} Which is nearest to it?"
    exercise = make_exercise(user, make_version(data), mode=mode)
    assert asks in exercise.shown_en["stem_html"]
