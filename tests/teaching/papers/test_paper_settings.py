from fractions import Fraction

import pytest

from mabhas.accounts.models import Role
from mabhas.accounts.notifications import text_of
from mabhas.exams import rules
from mabhas.exams.models import Paper, PaperStatus, Release
from mabhas.exams.papers import result_release
from mabhas.exams.papers.rule_input import read_pass_percent, read_penalty
from mabhas.exams.secrecy import reserved_question_ids
from mabhas.teaching.papers import lifecycle, paper_settings, preview, question_choice, supply
from questions.bank import variant_pool
from questions.models import Question
from tests.support.factories import (
    conceptual_data,
    finish,
    make_paper,
    make_user,
    make_version,
    sit,
    start,
)
from tests.teaching.factories import assign, enrol, held, hours, make_forms, refusal

LOADS = [{"from": ["t1:1-1"], "count": 2}]


def draft(classroom, **settings):
    return paper_settings.create_paper(
        classroom.tutor, title="Quiz", classroom=classroom, **settings
    )


def slugs(count):
    return [make_version().question.slug for _ in range(count)]


@pytest.mark.parametrize(
    ("typed", "exact"),
    [
        ("۱/۳", "1/3"),
        ("۰٫۲۵", "1/4"),
        ("0", "0"),
        ("۰/۲۵", "1/4"),
        ("0/5", "1/2"),
        ("۰/۰۵", "1/20"),
    ],
)
def test_a_penalty_is_kept_exact(typed, exact):
    assert read_penalty(typed) == exact


@pytest.mark.parametrize("typed", ["۱/۲/۵", "1/0", "-1/3", "2", "1e9", "", "a third"])
def test_a_doubtful_penalty_is_refused(typed):
    assert refusal(read_penalty, typed) == "penalty"


@pytest.mark.parametrize(
    ("typed", "exact"),
    [
        *[("۶۲٫۵٪", "62.5"), ("۵۰/۵", "50.5"), ("62/5", "62.5"), ("۵۰/۳", "50.3"), ("50/0", "50")],
        *[("۳۳/۳۳ ٪", "33.33"), ("200/3", "200/3"), ("۱۰۰/۳", "100/3"), ("50/3", "50/3")],
    ],
)
def test_a_pass_mark_is_exact_and_may_have_a_persian_decimal_slash(typed, exact):
    stored = read_pass_percent(typed)
    assert Fraction(stored) == Fraction(exact)
    assert read_pass_percent(stored) == stored


@pytest.mark.parametrize("typed", ["1/2", "۱۰۰/۵", "101"])
def test_a_doubtful_pass_mark_is_refused(typed):
    assert refusal(read_pass_percent, typed) == "pass-mark"


def test_publishing_offers_the_paper_tells_the_class_and_prepares_variants(
    classroom, tutor, django_capture_on_commit_callbacks
):
    member, version = enrol(classroom), make_version()
    paper = question_choice.set_picks(draft(classroom), [version.question.slug], tutor)
    assert list(rules.papers_offered_to(member)) == []
    with django_capture_on_commit_callbacks(execute=True):
        lifecycle.publish(paper, tutor)
        lifecycle.publish(paper, tutor)
    assert [list(rules.papers_offered_to(u)) for u in (member, make_user())] == [[paper], []]
    assert text_of(member.notifications.get()) == "“Quiz” has been set for your class."
    assert version.variants.count() == variant_pool.POOL_SIZE


def test_a_paper_that_could_not_be_sat_is_not_published(classroom, tutor):
    assert refusal(lifecycle.publish, draft(classroom), tutor) == "no-questions"
    picked = question_choice.set_picks(draft(classroom), slugs(1), tutor)
    late = question_choice.set_blueprint(draft(classroom, closes_at=hours(-1)), LOADS, tutor)
    assert refusal(lifecycle.publish, late, tutor) == "closed"
    Question.objects.update(status="retired")
    assert refusal(lifecycle.publish, picked, tutor) == "retired"
    drawn = question_choice.set_blueprint(draft(classroom), LOADS, tutor)
    assert refusal(lifecycle.publish, drawn, tutor) == "too-few-questions"


def test_only_an_admin_sets_a_paper_for_everyone(classroom, tutor):
    assert refusal(paper_settings.create_paper, tutor, title="All", classroom=None) == "not-admin"
    assert (
        refusal(paper_settings.change_paper, draft(classroom), tutor, classroom=None) == "not-admin"
    )
    assert refusal(lifecycle.archive, make_paper(1), tutor) == "not-yours"
    assert paper_settings.create_paper(make_user(Role.ADMIN), title="All").classroom is None


def test_held_results_need_a_closing_time_and_default_to_one_attempt(classroom):
    assert refusal(draft, classroom, release=Release.AFTER_CLOSING) == "window"
    assert refusal(draft, classroom, opens_at=hours(2), closes_at=hours(1)) == "window"
    assert draft(classroom, **held()).max_attempts == 1


def test_a_held_blueprint_is_frozen_and_reserves_only_its_tutors_own(classroom, tutor):
    own = [make_version(by=tutor).question_id for _ in range(4)]
    paper = question_choice.set_blueprint(draft(classroom, **held()), LOADS, tutor)
    lifecycle.publish(paper, tutor)
    sat = start(paper).items.values_list("variant__version__question", flat=True)
    assert (set(sat), len(sat)) == (reserved_question_ids(), 2)
    other = question_choice.set_blueprint(draft(classroom, **held()), LOADS, tutor)
    lifecycle.publish(other, tutor)
    assert reserved_question_ids() == set(own)
    lifecycle.withdraw(other, tutor)
    assert reserved_question_ids() == set(sat)


def test_holding_the_results_of_a_published_blueprint_freezes_it(classroom, tutor):
    slugs(3)
    paper = lifecycle.publish(question_choice.set_blueprint(draft(classroom), LOADS, tutor), tutor)
    assert paper.picks.count() == 0
    paper_settings.change_paper(paper, tutor, **held())
    assert (paper.picks.count(), reserved_question_ids()) == (2, set())


def test_a_draft_is_not_released_when_its_closing_time_passes(classroom):
    paper = draft(classroom, release=Release.AFTER_CLOSING, closes_at=hours(-1))
    result_release.release_closed_papers()
    assert Paper.objects.get(pk=paper.pk).released_at is None


def test_supply_counts_by_scope_and_kind(classroom):
    slugs(2)
    make_version(conceptual_data())
    found = supply.Supply(draft(classroom))
    assert [(s.scope, s.available) for s in found.scopes()] == [
        ("t1", 3),
        ("t1:1-1", 2),
        ("t1:1-2", 1),
    ]
    assert found.available({"from": ["t1"], "kind": "conceptual"}) == 1


def test_bad_choices_of_questions_are_refused(classroom, tutor):
    paper, concept = draft(classroom), make_version(conceptual_data()).question.slug
    assert refusal(question_choice.set_picks, paper, [concept, concept], tutor) == "repeated"
    for scope, count, code in (("t9", 1, "unknown-scope"), ("t1", 201, "too-many-questions")):
        rows = [{"from": [scope], "count": count}]
        assert refusal(question_choice.set_blueprint, paper, rows, tutor) == code


def test_a_preview_stores_nothing_and_hides_what_the_tutor_is_sitting(classroom, tutor):
    first, second = make_version(), make_version()
    paper = assign([first, second], classroom)
    assert (len(preview.preview_paper(paper, tutor)), first.variants.count()) == (2, 0)
    start(make_paper([first]), tutor)
    assert [item["question"] for item in preview.preview_paper(paper, tutor)] == [
        second.question.slug
    ]


@pytest.mark.parametrize("use", [start, make_forms])
def test_a_sat_or_printed_paper_keeps_its_questions_and_rules(classroom, tutor, use):
    paper = assign(1, classroom)
    use(paper)
    assert refusal(paper_settings.change_paper, paper, tutor, penalty="0") == "in-use"
    assert refusal(question_choice.add_picks, paper, slugs(1), tutor) == "in-use"
    assert refusal(lifecycle.withdraw, paper, tutor) == "in-use"
    assert refusal(paper_settings.delete_paper, paper, tutor) == "in-use"
    changed = paper_settings.change_paper(
        paper, tutor, title="Renamed", penalty="1/3", max_attempts=2
    )
    assert (changed.title, changed.max_attempts) == ({"fa": "آزمون نمونه", "en": "Renamed"}, 2)


def test_results_are_released_by_hand_only_once_nobody_is_sitting(classroom, tutor):
    paper = assign(1, classroom, **held())
    attempt = start(paper)
    assert refusal(lifecycle.release_results, paper, tutor) == "sitting"
    assert not rules.result_is_visible(finish(attempt), attempt.candidate)
    assert refusal(lifecycle.archive, paper, tutor) == "held"
    lifecycle.release_results(paper, tutor)
    attempt.refresh_from_db()
    assert rules.result_is_visible(attempt, attempt.candidate)
    assert refusal(start, paper) == "closed"
    assert refusal(paper_settings.change_paper, paper, tutor, closes_at=hours(9)) == "in-use"


def test_archiving_frees_reserved_questions_and_can_be_undone(classroom, tutor):
    paper = lifecycle.archive(assign([make_version(by=tutor)], classroom, **held()), tutor)
    assert (paper.status, reserved_question_ids()) == (PaperStatus.ARCHIVED, set())
    assert lifecycle.publish(paper, tutor).holds_results


def test_a_copy_is_a_draft_with_the_same_questions_and_no_window(classroom, tutor):
    paper = assign(2, classroom, penalty="1/4", **held())
    sit("rw", paper)
    copy = paper_settings.copy_paper(paper, tutor)
    assert question_choice.picked_slugs(copy) == question_choice.picked_slugs(paper)
    assert (str(copy), copy.status, copy.penalty, copy.closes_at) == (
        "Copy of Sample paper",
        "draft",
        "1/4",
        None,
    )
