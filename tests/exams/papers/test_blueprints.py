from collections import Counter

import pytest

from mabhas.accounts.models import Role
from mabhas.core.errors import Conflict
from mabhas.exams.grading.revisions import record_ruling
from mabhas.exams.models import KeyRuling
from mabhas.exams.papers.blueprints import choose_versions, picked_versions
from mabhas.teaching.papers.preview import preview_paper
from mabhas.teaching.papers.question_choice import fix_questions
from questions.models import Question, Variant
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_code,
    make_paper,
    make_user,
    make_version,
    reserve,
    sit,
    start,
)
from tests.teaching.factories import make_forms

pytestmark = pytest.mark.django_db


def blueprint(*parts, **fields):
    rows = [{"from": [scope], "count": count} for scope, count in parts]
    return make_paper([], blueprint=rows, question_count=sum(n for _, n in parts), **fields)


def test_a_narrow_part_keeps_its_only_question_from_a_wide_one():
    versions = [make_version(computed_data(clauses=[c])) for c in ("t1:1-2", "t1:1-1", "t1:1-1-3")]
    paper = blueprint(("t1", 2), ("t1:1-2", 1))
    for _ in range(10):
        assert sorted(choose_versions(paper)) == [version.pk for version in versions]


def test_a_small_bank_repeats_templates_evenly_and_with_other_numbers():
    for _ in range(2):
        make_version()
    items = start(blueprint(("t1", 4))).items.select_related("variant")
    assert list(Counter(item.variant.version_id for item in items).values()) == [2, 2]
    assert len({item.variant_id for item in items}) == 4


def test_a_conceptual_question_is_never_asked_twice():
    make_version(conceptual_data())
    with pytest.raises(Conflict, match="t1"):
        choose_versions(blueprint(("t1", 2)))


def test_a_licensure_paper_leaves_out_any_question_that_cites_a_superseded_edition():
    make_code("t0", superseded=True)
    current = make_version()
    make_version(computed_data(clauses=["t1:1-1", "t0:1-1"]))
    assert set(choose_versions(blueprint(("t1", 4)))) == {current.pk}


def test_questions_reserved_for_an_unreleased_paper_stay_out_of_others():
    free, reserved = make_version(), make_version()
    reserve(reserved)
    assert set(choose_versions(blueprint(("t1", 2)))) == {free.pk}


def test_a_second_attempt_brings_the_questions_not_yet_seen():
    versions = {make_version().pk for _ in range(4)}
    paper = blueprint(("t1", 2))
    first = sit("bb", paper)
    items = [*first.items.all(), *start(paper, first.candidate).items.all()]
    assert {item.variant.version_id for item in items} == versions


def test_a_row_may_ask_for_one_exam_and_a_question_that_names_none_is_for_design():
    plain, site = make_version(), make_version(computed_data(exams=["supervision", "construction"]))
    drawn = [
        choose_versions(make_paper([], blueprint=[{"from": ["t1"], "count": 2, "exam": exam}]))
        for exam in ("design", "construction")
    ]
    assert drawn == [[plain.pk] * 2, [site.pk] * 2]


def void(version):
    by = make_user(Role.REVIEWER)
    ruling = KeyRuling(question=version.question, version=version, outcome="voided", created_by=by)
    ruling.reason, ruling.readings = "It has two readings.", []
    record_ruling(ruling, ruling.reason)


def started(paper):
    return [item.variant.version_id for item in start(paper).items.all()]


def printed(paper):
    ids = make_forms(paper)[0].variant_ids
    return [variant.version_id for variant in Variant.objects.filter(pk__in=ids)]


def previewed(paper):
    slugs = [item["question"] for item in preview_paper(paper, paper.owner)]
    return [question.current_id for question in Question.objects.filter(slug__in=slugs)]


def fixed(paper):
    return picked_versions(fix_questions(paper, paper.owner))


@pytest.mark.parametrize("draw", [started, printed, previewed, fixed])
def test_every_draw_takes_a_void_question_last(draw):
    sound, *voided = (make_version(conceptual_data()) for _ in range(6))
    for version in voided:
        void(version)
    admin = make_user(Role.ADMIN)
    for count in (1, 1, 2):
        drawn = draw(blueprint(("t1", count), owner=admin))
        assert (sound.pk in drawn, len(set(drawn))) == (True, count)


def test_a_question_already_seen_comes_before_a_void_one():
    seen, *voided = (make_version() for _ in range(6))
    for version in voided:
        void(version)
    for _ in range(3):
        assert choose_versions(blueprint(("t1", 1)), {seen.pk}) == [seen.pk]
