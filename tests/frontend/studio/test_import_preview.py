import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from rest_framework.test import APIClient

from questions.transfer import import_jobs
from tests.questions.studio import make_import, make_tutor, work_through
from tests.questions.transfer.test_repairs import booklet, keys, question

pytestmark = pytest.mark.django_db


def opened(client, job):
    client.cookies["django_language"] = "en"
    client.force_login(job.owner)
    return f"/studio/imports/{job.pk}/"


def test_a_repair_comes_back_to_its_row_on_its_page_and_in_its_tab(client):
    job = booklet(*(question(n) for n in range(1, 31)))
    url = opened(client, job)
    sent = {"repair": "key", "row": job.rows.get(number=28).pk, "key": 2}
    back = client.post(f"{url}?outcome=doubtful", sent).url
    assert back == f"{url}?outcome=doubtful&at=28#row-28"
    page = client.get(back).text
    assert ('id="row-28"' in page, 'id="row-25"' in page) == (True, False)
    assert "Key chosen" in page
    undo = {"repair": "undo", "row": job.rows.get(number=28).pk, "undone": job.repairs.get().pk}
    assert client.post(url, undo).url == f"{url}?at=28#row-28"
    assert not any(keys(job))


def test_a_refused_repair_keeps_what_was_typed(client):
    job = booklet(question(1))
    url = opened(client, job)
    sent = {"repair": "edit", "row": job.rows.get().pk, "stem": "my <stem>", "option": ["x", "x"]}
    page = client.post(url, sent).text
    assert ("Options 1 and 2 are the same." in page, "my &lt;stem&gt;" in page) == (True, True)
    page = client.post(url, {"repair": "paste", "text": "no key"}).text
    assert ("cannot be read as a key" in page, ">no key</textarea>" in page) == (True, True)


def test_yaml_with_fields_of_any_shape_is_previewed(client):
    odd = [
        "key: '2'",
        "key: [[1]]",
        "key: 1\ntags:",
        "tags: 5",
        "tags: [[a]]",
        "reasons: 1",
        "images: a",
    ]
    documents = [
        f"format: 1\nid: q{n}\nstem: Which?\noptions: [a, b]\n{x}" for n, x in enumerate(odd)
    ]
    job = make_import(content="\n---\n".join([*documents, "format: 1\nid: z\nstem: 1\noptions: 5"]))
    page = client.get(opened(client, job)).text
    assert (page.count("<article"), page.count('value="2" checked')) == (8, 1)


def test_each_draft_of_the_summary_links_to_an_editor_that_says_why(client):
    job = booklet(question(1, 1, stem="در شکل زیر کدام است؟"))
    url = opened(client, job)
    client.post(url)
    editor = f"/studio/drafts/{work_through(job).rows.get().draft_id}/"
    assert editor in client.get(url).text
    assert "no picture was found" in client.get(editor).text


@pytest.mark.slow
def test_a_scanned_pdf_links_to_past_papers(client):
    Image.new("L", (300, 400), "grey").save(scan := io.BytesIO(), "PDF")
    job = import_jobs.begin(make_tutor(), SimpleUploadedFile("a.pdf", scan.getvalue()))
    page = client.get(opened(client, work_through(job))).text
    assert ("is scanned" in page, "Add a scanned booklet as a past paper" in page) == (True, True)


def test_the_api_shows_the_source_and_repairs_and_undoes():
    job, api = make_import(), APIClient()
    api.force_authenticate(job.owner)
    url = f"/api/v1/imports/{job.pk}/"
    row = api.get(f"{url}rows/").json()["results"][1]
    assert (row["number"], row["lines"][1]["text"]) == (2, "۱) وزن دال")
    order = {"action": "key", "row": row["id"], "key": [2]}
    made = api.post(f"{url}repairs/", order, format="json").json()
    assert [(x["outcome"], x["document"]["key"]) for x in made["rows"]] == [("new", 2)]
    assert api.post(f"{url}repairs/", order, format="json").status_code == 409
    undone = api.post(f"{url}repairs/", {"action": "undo", "repair": made["repair"]}, format="json")
    assert undone.json()["rows"] == [row]
