import base64

import pytest
from django.test import Client

from questions.models import Draft
from tests.questions.api.test_authoring import caller
from tests.questions.studio import PNG, make_draft, make_published, make_tutor
from tests.solver.varying.exam import CASES, fixed

pytestmark = pytest.mark.django_db
BEAM = CASES[0]
STEPS = [{"name": name, "formula": formula} for name, formula in BEAM["steps"].items()]


def begun(document=None):
    draft = make_draft(content=document or fixed(BEAM))
    call, route = caller(draft.author), f"drafts/{draft.pk}/"
    return draft, call, route, call("get", f"{route}vary/").json()


def browser_of(user):
    client = Client()
    client.force_login(user)
    return client


def test_a_draft_is_made_to_vary_and_its_example_guards_publication():
    stem, images = f"{BEAM['stem']} ![](a.png)", {"a.png": base64.b64encode(PNG).decode()}
    draft, call, route, offer = begun(fixed(BEAM, stem=stem, images=images, clauses=["t1:1-1"]))
    assert [number["text"] for number in offer["found"]] == BEAM["data"]
    assert "picture" in offer["findings"][0]["message"]
    assert "t1.factor" in offer["provisions"]
    recipe = offer["recipe"] | {"steps": STEPS}
    trial = call("post", f"{route}vary/trial/", recipe).json()
    assert (trial["values"], trial["holds"]) == (["44 kN/m", "198 kN.m"], True)
    assert ([m["option"] for m in trial["mistakes"]], trial["unexplained"]) == ([1, 2], [4])
    assert (trial["checks"], len({v["stem_html"] for v in trial["variants"]})) == ([], 3)
    assert Draft.objects.get().text == draft.text

    document = call("post", f"{route}vary/", recipe).json()["document"]
    assert call("post", f"{route}vary/", recipe).json()["code"] == "varies"
    broken = document | {"steps": document["steps"] | {"qu": "1.2 qD + 1.4 qL"}}
    call("put", route, {"revision": 2, "document": broken})
    refused = call("post", f"{route}publish/", {"revision": 3}).json()
    assert [finding["code"] for finding in refused["findings"]] == ["example"]
    call("put", route, {"revision": 3, "document": document})
    assert call("post", f"{route}publish/", {"revision": 4}).status_code == 201


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"steps": []}, "unfinished", "first step"),
        ({"key": 1}, "unfinished", "but the key is 132"),
        ({"key": None}, "unfinished", "Mark the right option"),
        ({"conditions": "L > ("}, "unfinished", "ends too early"),
        ({"explanation": {"fa": "<script>"}}, "unfinished", "HTML"),
        ({"numbers": []}, "numbers", "3 numbers"),
        ({"revision": 7}, "conflict", "Reload"),
    ],
)
def test_a_recipe_that_does_not_work_changes_nothing(changes, code, words):
    draft, call, route, offer = begun()
    refused = call("post", f"{route}vary/", offer["recipe"] | {"steps": STEPS} | changes).json()
    assert (refused["code"], words in refused["detail"]) == (code, True)
    assert Draft.objects.get().text == draft.text


@pytest.mark.parametrize(
    "content",
    [
        "stem: [",
        fixed(BEAM, stem="طبق مبحث ۹"),
        fixed(BEAM, stem=[1]),
        fixed(BEAM, options=None),
        fixed(BEAM, options={"a": 1}),
        fixed(BEAM, steps=[1]),
        fixed(BEAM, reasons=3),
        fixed(BEAM, params={"x": {"values": [1]}}),
    ],
)
def test_a_draft_that_cannot_vary_leads_back_to_the_editor(content):
    draft, _call, _route, refusal = begun(content)
    assert refusal["code"] in ("cannot-vary", "varies")
    page = browser_of(draft.author).get(f"/studio/drafts/{draft.pk}/vary/")
    assert page.url == f"/studio/drafts/{draft.pk}/"


def test_a_published_question_is_edited_by_its_author_and_copied_by_others():
    question = make_published(content=fixed(BEAM, explanation="حل <b و ۱۹۸"))
    address = f"/studio/bank/{question.slug}/"
    for user, edited in ((question.author, question), (make_tutor(), None)):
        browser = browser_of(user)
        assert f"{address}vary/" in browser.get(address).text
        page = browser.post(f"{address}vary/", follow=True)
        assert page.context["draft"].question == edited
        assert "حل &lt;b" in page.text


def test_a_question_whose_only_number_is_a_grade_is_refused_with_no_draft():
    question = make_published(content=fixed(BEAM, stem="مدول بتن C25 چقدر است؟"))
    address, before = f"/studio/bank/{question.slug}/", Draft.objects.count()
    page = browser_of(question.author).post(f"{address}vary/", follow=True)
    assert page.redirect_chain == [(address, 302)]
    assert "C25" in page.text
    assert [message.level_tag for message in page.context["messages"]] == ["error"]
    assert Draft.objects.count() == before
