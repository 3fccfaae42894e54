import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from questions.authoring import drafts, tags
from questions.models import Draft, Question
from tests.questions.studio import (
    BOOKLET,
    make_draft,
    make_import,
    make_published,
    make_reviewer,
    make_tutor,
)
from tests.support.asking import count_queries
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_paper,
    make_user,
    make_version,
    start,
)

pytestmark = pytest.mark.django_db


@pytest.fixture
def tutor(client):
    user = make_tutor()
    client.force_login(user)
    client.cookies["django_language"] = "en"
    return user


def notices(response):
    return [str(message) for message in response.context["messages"]]


@pytest.mark.parametrize(
    ("url", "make"),
    [("bank", make_published), ("drafts", make_draft), ("imports", make_import)],
)
def test_a_list_asks_no_more_queries_for_more_rows(client, tutor, url, make):
    counts = []
    for _ in range(3):
        make(tutor)
        counts.append(count_queries(client, f"/studio/{url}/"))
    assert counts[1] == counts[2]


@pytest.mark.parametrize(
    "query", ["status=x", "page=-1", "edition=x&author=y", f"q={'x' * 300}", "clause=::"]
)
def test_odd_filters_still_give_the_page(client, tutor, query):
    assert {client.get(f"/studio/{url}/?{query}").status_code for url in ("bank", "drafts")} == {
        200
    }


def test_a_candidate_opens_no_page_of_the_studio(client):
    slug, pk = make_published().slug, make_draft().pk
    client.force_login(make_user())
    urls = ["bank", f"bank/{slug}", "drafts", f"drafts/{pk}", f"drafts/{pk}/preview", "imports"]
    assert {client.get(f"/studio/{url}/").status_code for url in urls} == {403}


def test_a_question_being_sat_is_neither_shown_nor_exported(client, tutor):
    question = make_published()
    start(make_paper([question.current]), tutor)
    assert client.get(f"/studio/bank/{question.slug}/").status_code == 404
    body = {"ids": question.slug, "file_format": "yaml", "variants": "۱"}
    response = client.post("/studio/selection/", body, follow=True)
    assert notices(response) == ["Select at least one question."]


def test_publishing_an_unsound_draft_returns_to_it_with_the_reason(client, tutor):
    draft = make_draft(tutor, conceptual_data(key=None))
    response = client.post(f"/studio/drafts/{draft.pk}/publish/", {"seen": 1}, follow=True)
    assert response.redirect_chain == [(f"/studio/drafts/{draft.pk}/", 302)]
    assert "Fixed options – The key: Tick “Right option”" in notices(response)[0]


def test_authors_text_stays_text(client, tutor):
    draft = make_draft(tutor, {"title": "</script><b>x", "stem": "</script><b>x"})
    for url in ("/studio/drafts/", f"/studio/drafts/{draft.pk}/"):
        assert "<b>x" not in client.get(url).text


def test_all_that_match_are_tagged_and_the_page_shows_the_difference(client, tutor):
    beam, _other = make_published(tutor), make_published(tutor, conceptual_data())
    body = {"everything": "1", "action": "tag", "tags": "تیر، خمش"}
    response = client.post("/studio/selection/?clause=1-1", body, follow=True)
    assert notices(response) == ["New versions: 1. Unchanged: 0."]
    assert "<ins>- خمش</ins>" in client.get(f"/studio/bank/{beam.slug}/").text
    assert "This is an earlier version." in client.get(f"/studio/bank/{beam.slug}/1/?seed=x").text


def test_a_stale_edit_shows_what_came_out_and_catches_up(client, tutor):
    question = make_published(tutor)
    draft = drafts.start_edit(tutor, question)
    tags.tag(make_reviewer(), [question.slug], tags=["corrected"])
    assert "<ins>- corrected</ins>" in client.get(f"/studio/drafts/{draft.pk}/").text
    client.post(f"/studio/drafts/{draft.pk}/catch-up/", {"seen": 1})
    assert Draft.objects.get().is_stale is False


def test_a_reviewer_signs_off_on_the_questions_page(client, tutor):
    url = f"/studio/bank/{make_published().slug}/"
    assert client.post(f"{url}sign-off/", {"seen": 1}).status_code == 403
    client.force_login(make_reviewer())
    page = client.post(f"{url}sign-off/", {"seen": 1}, follow=True).text
    assert "Checked against the printed code by a reviewer" in page


def test_an_upload_is_previewed_with_what_was_skipped_and_then_imported(
    client, tutor, django_capture_on_commit_callbacks
):
    file = SimpleUploadedFile(
        "a.txt", f"{BOOKLET}\n۳- کدام؟\n۱) الف\n۲) الف\n۳) ب\n۴) پ\n".encode()
    )
    with django_capture_on_commit_callbacks(execute=True):
        url = client.post("/studio/imports/", {"file": file}).url
    page = client.get(url).text
    assert ("Options 1 and 2 are the same." in page, "قوطی" in page) == (True, True)
    with django_capture_on_commit_callbacks(execute=True):
        client.post(url)
    assert "Published: 1. Drafts: 1." in client.get(url).text
    assert Question.objects.get().author == tutor


def test_a_question_with_no_variant_still_opens_and_its_export_names_it(client, tutor):
    slug = make_version(computed_data(require=["L > 100[m]"])).question.slug
    assert "No variant was found" in client.get(f"/studio/bank/{slug}/").text
    body = {"ids": slug, "file_format": "gift", "variants": 1}
    assert notices(client.post("/studio/selection/", body, follow=True))[0].startswith(slug)
