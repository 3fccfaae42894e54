import json

import pytest

from mabhas.psychometrics.forecast import evidence, forecast
from mabhas.psychometrics.learner import Answer, LearnerState
from mabhas.psychometrics.mastery import mastery
from mabhas.psychometrics.model import ItemWeights, Model
from mabhas.psychometrics.pool import Pool
from mabhas.psychometrics.unseen import kept_for_mocks

SKILLS = ["a:1", "a:2", "b:1", "b:2"]
BANK = {f"q{n}": SKILLS[n // 2 % 4] for n in range(320)}
POOL = Pool(Model(), BANK)
EVEN = dict.fromkeys(SKILLS, 1)


def answers(chance, start=0, stop=160):
    """Right in this share, evenly spread."""
    items = list(BANK.items())[start:stop]
    return [Answer(*pair, float(n * 0.618034 % 1 < chance)) for n, pair in enumerate(items)]


def told(history, pool=POOL, **options):
    return forecast(pool.model.replay(history), pool, EVEN, **options)


@pytest.mark.parametrize("mark", [5, 25, 50, 80])
def test_the_forecast_is_the_mark_on_new_questions(mark):
    assert told(answers(0.25 + 0.0075 * mark, stop=320)).percent == pytest.approx(mark, abs=5)


@pytest.mark.parametrize("rounds", [1, 3, 10])
def test_remembering_every_question_neither_passes_nor_masters(rounds):
    history = answers(0.4375) + answers(1) * rounds
    result = told(history)
    assert result.percent < 37
    assert result.pass_chance < 0.25
    assert all(each.chance < 0.6 for each in mastery(Model().replay(history), POOL).values())


def test_going_round_a_few_questions_for_ever_earns_next_to_nothing():
    once = answers(0.4375, stop=48)
    assert told(once + answers(1, stop=48) * 40).percent < told(once).percent + 5


def test_repeats_are_no_evidence_toward_a_first_forecast():
    state = Model().replay(answers(1, stop=8) * 20)
    assert evidence(state, EVEN).answers == 8
    assert forecast(state, POOL, EVEN) is None


def test_failing_old_questions_lowers_the_forecast():
    before = answers(0.8)
    assert told(before + answers(0.3, stop=40)).percent < told(before).percent - 10


def test_a_learner_is_judged_as_they_are_now():
    rising = answers(0.4, stop=80) + answers(0.65, 80, 160) + answers(0.8, 160, 320)
    assert told(rising).percent == pytest.approx(73, abs=7)
    assert told(rising[::-1]).percent < 45


def test_what_took_a_hint_counts_as_a_blank():
    def with_misses_as(outcome, hints):
        return [
            each if each.correct else Answer.from_outcome(each.item, each.skill, outcome, hints)
            for each in answers(0.25)
        ]

    hinted, blank = told(with_misses_as("r", 1)), told(with_misses_as("b", 0))
    assert hinted.percent == pytest.approx(blank.percent, abs=3)


def test_success_on_easy_questions_promises_less():
    items = {item: ItemWeights(difficulty=-1 if n < 160 else 1) for n, item in enumerate(BANK)}
    pool = Pool(Model(items=items), BANK)
    assert told(answers(0.7), pool).percent < told(answers(0.7)).percent - 15


def test_a_chapter_borrows_from_its_own_subject():
    history = [each._replace(correct=0) for each in answers(0) if each.skill == "a:1"]
    known = mastery(Model().replay(history), POOL)
    assert known["a:1"].chance < known["a:2"].chance < known["b:1"].chance


def test_a_first_estimate_needs_breadth_and_admits_its_doubt():
    placement = answers(0.6, stop=12)
    first, later = told(placement, early=True), told(answers(0.6))
    assert told(placement) is None
    assert first.high - first.low > 1.3 * (later.high - later.low)
    assert told(placement[:7], early=True) is None
    narrow = Model().replay(each for each in answers(1, stop=40) if each.skill[0] == "a")
    assert forecast(narrow, POOL, EVEN | {"b:1": 2}, early=True) is None


def test_a_state_stored_without_first_sights_still_gives_a_forecast():
    data = Model().replay(answers(0.75)).to_data()
    old = {key: data[key] for key in ("format", "general", "form", "skills", "recent")}
    state = LearnerState.from_data(json.loads(json.dumps(LearnerState.from_data(old).to_data())))
    assert forecast(state, POOL, EVEN).percent == pytest.approx(67, abs=8)


def test_two_mocks_are_kept_back_but_no_more_than_a_third_of_a_part():
    items, state = list(BANK), LearnerState()
    parts = [(5, items[:100]), (5, items[100:112]), (1, items[112:114])]
    kept = kept_for_mocks(state, parts)
    assert [len(kept.intersection(own)) for _, own in parts] == [10, 4, 0]
    state.met = dict.fromkeys(set(items) - kept, 1)
    assert kept_for_mocks(state, parts) == kept
    state.met[taken := min(kept)] = 1
    assert kept_for_mocks(state, parts) == kept - {taken}


@pytest.mark.parametrize("outcomes", ["b" * 12, "w" * 12, "bw" * 6])
def test_a_placement_with_nothing_right_is_not_flattered(outcomes):
    history = [
        Answer.from_outcome(each.item, each.skill, outcome)
        for each, outcome in zip(answers(0, stop=12), outcomes, strict=True)
    ]
    result = told(history, early=True)
    assert result.percent < 6
    assert result.pass_chance < 0.02


def test_each_right_answer_in_a_placement_raises_the_estimate():
    questions = answers(0, stop=12)
    marks = [
        told([a._replace(correct=n < right) for n, a in enumerate(questions)], early=True).percent
        for right in range(0, 13, 2)
    ]
    assert marks == sorted(marks)


@pytest.mark.parametrize("mark", [10, 30, 60])
def test_one_who_never_guesses_is_forecast_what_they_solve(mark):
    history = [a._replace(correct=a.correct or 0.25) for a in answers(mark / 100, stop=320)]
    assert told(history).percent == pytest.approx(mark, abs=5)


def test_learning_is_doubted_more_in_one_who_never_misses_a_question_twice():
    state = Model().replay(answers(0.5, stop=48) + answers(1, stop=48))
    assert (state.retries, state.retries_right) == (23, 23)
    assert LearnerState.from_data(json.loads(json.dumps(state.to_data()))) == state
    by_rote = forecast(state, POOL, EVEN).percent
    state.retries_right = 17
    assert by_rote < forecast(state, POOL, EVEN).percent


def test_nothing_to_go_on_and_nothing_asked_are_no_error():
    assert mastery(LearnerState(), POOL, []) == {}
    assert all(m.low < m.chance < m.high for m in mastery(LearnerState(), POOL).values())
