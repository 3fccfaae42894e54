from datetime import timedelta

import pytest
from django.utils import timezone, translation

from frontend.common.dates import typed_day
from mabhas.practice.models import Bookmark, Evidence, Exercise, Learner
from tests.practice.factories import answered, make_bookmark, make_exercise, mistaken
from tests.support.asking import count_queries
from tests.support.factories import computed_data, conceptual_data, make_paper, make_version, sit

PAGES = ["/practice/", "/practice/history/", "/practice/bookmarks/", "/practice/mistakes/"]
PAGES += ["/practice/drills/", "/dashboard/", "/dashboard/goal/"]


@pytest.mark.parametrize("path", PAGES)
def test_a_page_opens_on_an_empty_site_and_needs_a_sign_in(visitor, path):
    assert visitor.get(path).status_code == 200
    visitor.logout()
    assert visitor.get(path).status_code == 302


def test_no_page_needs_more_queries_for_more_rows(visitor, user):
    def add_rows():
        version = make_version()
        mistaken(user, version)
        make_bookmark(user, version)
        sit("w", make_paper([make_version(conceptual_data())]), user)

    def queries(path):
        visitor.get(path)
        return count_queries(visitor, path)

    add_rows()
    few = [queries(path) for path in PAGES]
    add_rows()
    add_rows()
    assert [queries(path) for path in PAGES] == few


def test_a_link_from_a_clause_preselects_its_scope(visitor, version):
    assert '"t1:1-1-3" selected' in visitor.get("/practice/?scope=t1:1-1-3").text
    assert '"t1:1-2" selected' in visitor.get("/practice/?scope=t1:1-2").text
    assert "no such code or clause" in visitor.get("/practice/?scope=nowhere").text


def test_an_empty_scope_leads_back_with_the_reason(visitor, version):
    reply = visitor.post("/practice/next/", {"scope": "t1:1-2"}, follow=True)
    assert reply.redirect_chain == [("/practice/?scope=t1%3A1-2", 302)]
    assert "no question to practise" in reply.text


def test_a_hint_is_not_in_the_page_until_asked_for_and_keeps_what_was_typed(visitor, user):
    url = make_exercise(user, mode="typed").get_absolute_url()
    assert "Guardrails" not in visitor.get(url).text
    text = visitor.post(url, {"hint": 1, "entry": "12"}).text
    assert ("Guardrails" in text, 'value="12"' in text, r"\frac" in text) == (True, True, False)
    assert r"\frac" in visitor.post(url, {"hint": 2}).text


def test_a_box_that_takes_a_sections_name_does_not_ask_for_a_number(visitor, user):
    data = computed_data(answer={"steps": ["shape"]}, mistakes=[])
    data["steps"]["shape"] = {"table": "sections", "rows": "IPE", "where": "shape.h >= L / 20"}
    pages = [
        visitor.get(make_exercise(user, version, mode="typed").get_absolute_url()).text
        for version in (make_version(data), make_version())
    ]
    assert ["Type the name" in text for text in pages] == [True, False]
    assert ["Type a number" in text for text in pages] == [False, True]


def test_an_unreadable_answer_is_explained_beside_what_was_typed(visitor, user):
    text = visitor.post(
        make_exercise(user, mode="typed").get_absolute_url(), {"entry": "9 mm"}
    ).text
    assert ("another dimension" in text, 'value="9 mm"' in text) == (True, True)
    assert Evidence.objects.count() == 0


@pytest.mark.parametrize(
    "sent", [{"option": "x"}, {"option": 10**40}, {"hint": 10**40}, {"entry": "\0" * 999}, {}]
)
@pytest.mark.parametrize("mode", ["options", "typed"])
def test_nonsense_marks_nothing(visitor, user, mode, sent):
    reply = visitor.post(make_exercise(user, mode=mode).get_absolute_url(), sent)
    assert (reply.status_code < 500, Evidence.objects.count()) == (True, 0)


def test_feedback_names_the_mistake(visitor, user, version):
    text = visitor.get(mistaken(user, version).get_absolute_url()).text
    assert "The load factor was left out." in text
    assert "Same problem, new numbers" in text


def test_a_question_without_clauses_can_be_practised(visitor):
    make_version(computed_data(clauses=[]))
    url = visitor.post("/practice/next/")["Location"]
    assert "Hint: the formula" in visitor.get(url).text
    assert "Worked solution" in visitor.post(url, {"option": 1}, follow=True).text
    assert visitor.get("/dashboard/").status_code == 200


def test_skipping_twice_moves_on_once(visitor, user, version):
    make_version()
    url = f"/practice/{make_exercise(user, version).pk}/skip/"
    assert visitor.post(url)["Location"] == visitor.post(url)["Location"]
    assert Exercise.objects.count() == 2


def test_the_exam_review_offers_new_numbers_and_a_bookmark(visitor, user, version):
    review, slug = f"/attempts/{sit('w', make_paper([version]), user).pk}/1/", version.question.slug
    assert f"/practice/again/{slug}/" in visitor.get(review).text
    reply = visitor.post(f"/practice/bookmarks/{slug}/?next={review}", {"note": "<i>wL</i>"})
    assert (reply["Location"], Bookmark.objects.get().note) == (review, "<i>wL</i>")
    assert "&lt;i&gt;wL" in visitor.get("/practice/bookmarks/").text


def test_the_exam_date_is_typed_in_jalali(visitor, user):
    answered(user)
    day = timezone.localdate() + timedelta(days=40)
    with translation.override("fa"):
        visitor.post("/dashboard/goal/", {"exam_date": typed_day(day), "minutes": "۶۰"})
    assert Learner.objects.values_list("exam_date", "minutes").get() == (day, 60)
    assert "Days to the exam: 40." in visitor.get("/dashboard/").text
