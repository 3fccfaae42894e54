import pytest

from mabhas.exams.models import Paper
from mabhas.exams.papers.blueprints import choose_versions
from mabhas.exams.papers.shipped import load_papers
from questions.bank.content import content_of
from questions.bank.read_ahead import Shipped
from questions.bank.shipped import load_bank, load_codes
from questions.models import QuestionVersion
from tests.support.bank import CODES, FILES, shipped, shipped_code

pytestmark = pytest.mark.django_db


def in_a_row(slug, mocks):
    paper, seen = Paper.objects.get(slug=slug), set()
    for _ in range(mocks):
        seen |= set(choose_versions(paper, seen))
    return seen


@pytest.mark.slow
def test_shipped_papers_repeat_no_template_and_licensure_ones_cite_no_superseded_edition():
    codes = {code_id: shipped_code(code_id) for code_id in CODES}
    read = Shipped(codes, [content_of(shipped(name)) for name in FILES])
    load_codes(read)
    assert load_bank(read) >= 600
    assert load_bank() == 0
    load_papers()
    sizes = {paper.slug: (paper.question_count, paper.minutes) for paper in Paper.objects.all()}
    assert (sizes["design"], sizes["quick"]) == ((60, 270), (10, 45))
    assert sizes["supervision"] == sizes["construction"] == (60, 150)
    versions = QuestionVersion.objects.values_list("pk", flat=True)
    old = set(versions.filter(clauses__code__superseded=True))
    for paper in Paper.objects.all():
        for _ in range(10):
            chosen = set(choose_versions(paper))
            assert len(chosen) == paper.question_count
            assert chosen & old == (chosen if paper.slug == "allowable-stress" else set())
    for exam, mocks in {"design": 5, "supervision": 3, "construction": 3}.items():
        seen = in_a_row(exam, mocks)
        assert len(seen) == 60 * mocks
        assert seen <= set(versions.filter(exams__contains=[exam]))


def test_an_upgrade_replaces_a_released_blueprint_and_keeps_an_admins_own():
    load_papers()
    shipped = Paper.objects.get(slug="loads").blueprint
    released = [
        {"from": ["m6-1398"], "count": 8, "kind": "computed"},
        {"from": ["m6-1398"], "count": 2, "kind": "conceptual"},
    ]
    Paper.objects.filter(slug__in=["loads", "steel"]).update(blueprint=released)
    load_papers()
    assert [Paper.objects.get(slug=s).blueprint for s in ("loads", "steel")] == [shipped, released]
