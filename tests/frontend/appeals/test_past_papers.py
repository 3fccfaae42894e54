from datetime import date
from importlib import import_module

import pytest
from django.apps import apps
from django.test import Client
from django.urls import reverse

from mabhas.appeals.models import Sitting
from mabhas.appeals.official.pdfs import limits
from tests.appeals import factories as make
from tests.appeals.official import past_papers as past
from tests.support.factories import make_code, make_user

pytestmark = pytest.mark.django_db
JSON = {"content_type": "application/json"}


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def text(client, route, *args, **query):
    response = client.get(reverse(route, args=args), {"lang": "en", **query}, follow=True)
    assert response.status_code == 200
    return response.content.decode()


def test_a_tutor_sees_an_upload_wait_fail_and_go():
    sitting = make.make_sitting()
    tutor, address = signed_in(sitting.created_by), reverse("appeals:pdf", args=[sitting.pk])
    refused = tutor.post(
        f"{address}?lang=en", {"file": past.file(b"PK"), "minutes": "۱۵۰", "rotation": 0}
    )
    assert b"not a PDF" in refused.content
    tutor.post(address, {"file": past.file(past.scan()), "minutes": "۱۵۰", "rotation": 0})
    assert "being prepared" in text(tutor, "appeals:pdf", sitting.pk)
    sitting.pdfs.update(status="failed", failure="encrypted")
    assert "needs a password" in text(tutor, "appeals:pdf", sitting.pk)
    tutor.post(address, {"remove": "upload"})
    assert not sitting.pdfs.exists()


def test_a_tutor_changes_the_time_and_hides_a_page():
    pdf = past.make_pdf()
    tutor, pk = signed_in(pdf.sitting.created_by), pdf.sitting_id
    tutor.post(reverse("appeals:pdf", args=[pk]), {"settings": "", "minutes": "270"})
    tutor.post(reverse("appeals:edit-page", args=[pk]), {"number": 2, "hidden": "True"})
    candidate = signed_in(make_user())
    paper = candidate.get(reverse("api:sitting-pdf", args=[pk])).json()
    assert (paper["pdf"]["minutes"], len(paper["pages"])) == (270, 1)
    assert candidate.get(paper["pages"][0]["url"])["Content-Type"] == "image/webp"
    assert [candidate.get(page.get_absolute_url()).status_code for page in pdf.pages.all()] == [
        200,
        404,
    ]


@pytest.mark.parametrize("route", ["appeals:pdf", "api:sitting-pdf"])
def test_the_server_lets_the_largest_booklet_through(route):
    def status(megabytes):
        size = {
            "CONTENT_LENGTH": str(int(megabytes * 2**20)),
            "CONTENT_TYPE": "multipart/form-data",
        }
        return Client().generic("POST", reverse(route, args=[1]), **size).status_code

    assert status(limits.PDF_MEGABYTES + 0.5) != 413
    assert status(limits.PDF_MEGABYTES + 2) == 413


def test_from_the_list_of_mocks_to_the_review():
    make_code()
    pdf, candidate = past.make_pdf(), signed_in(make_user())
    picture = past.mark_question(pdf, 2, clauses="1-1").pictures.get().get_absolute_url()
    pk, start = pdf.sitting_id, reverse("appeals:past-paper", args=[pdf.sitting_id])
    assert start in text(candidate, "exam:papers")
    assert "official key" not in text(candidate, "appeals:sitting", pk)
    assert "official key" in text(candidate, "appeals:sitting", pk, key="")

    timed = candidate.post(start, follow=True).content.decode()
    attempt = pdf.attempts.get()
    assert picture in timed
    assert "t1:1-1" not in timed
    for route, *args in [
        ("appeals:sitting", pk),
        ("appeals:printed", pk, 1),
        ("appeals:past-review", attempt.pk, 1),
    ]:
        assert candidate.get(reverse(route, args=args), {"key": ""}).url == start
    assert candidate.get(reverse("api:sitting", args=[pk])).json()["keys"] == []
    assert (
        candidate.put(
            reverse("api:sitting-sheet", args=[pk]), {"text": "1 1 1 1"}, **JSON
        ).status_code
        == 409
    )

    api = reverse("api:past-attempt", args=[attempt.pk])
    assert candidate.get(api).json()["outlook"] is None
    candidate.put(f"{api}answers/2/", {"option": 2, "seq": 1}, **JSON)
    assert candidate.post(f"{api}sync/", {}, **JSON).json()["items"][1]["answer"] == 2
    assert candidate.post(f"{api}submit/").json()["result"]["percent"] == 25
    assert candidate.get(api).json()["outlook"]["lines"][1]["key"] == [2]
    assert "1 right and 0 wrong" in text(candidate, "appeals:past-attempt", attempt.pk)
    assert attempt.get_absolute_url() in text(candidate, "exam:attempts")
    for page in (
        text(candidate, "appeals:past-review", attempt.pk, 2),
        text(candidate, "appeals:printed", pk, 2),
    ):
        assert page.count(f'<img src="{picture}"') == 1
        assert "clause-link" in page


def test_the_api_takes_a_figure_as_a_file_or_as_a_box():
    pdf = past.make_pdf()
    tutor = signed_in(pdf.sitting.created_by)
    address = reverse("api:printed-figures", args=[pdf.sitting_id, 1])
    replies = [
        tutor.post(address, {"file": past.file(past.saved(past.drawing()))}),
        tutor.post(address, {"box": past.BOX}, **JSON),
        tutor.post(address, {}, **JSON),
        tutor.post(address, {"box": past.BOX | {"page": 10**30}}, **JSON),
    ]
    assert [reply.status_code for reply in replies] == [201, 201, 400, 400]
    assert [figure["height"] for figure in tutor.get(address).json()] == [297, 148]


def test_a_printed_question_takes_an_uploaded_figure():
    sitting = make.make_sitting()
    tutor, address = signed_in(sitting.created_by), reverse("appeals:figures", args=[sitting.pk, 1])
    shown = tutor.post(address, {"file": past.file(past.saved(past.drawing()))}, follow=True)
    figure = sitting.questions.first().pictures.get()
    assert f'href="{figure.get_absolute_url()}"' in shown.content.decode()
    tutor.post(address, {"remove": figure.pk})
    assert tutor.get(reverse("api:printed-figures", args=[sitting.pk, 1])).json() == []


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1405-02-31", date(2026, 5, 21)),
        ("۱۴۰۵/۰۲/۳۱", date(2026, 5, 21)),
        ("2026-05-21", date(2026, 5, 21)),
        *((typed, None) for typed in ("0405-02-03", "1405-07-31", "1305-01-01", "9999-01-01")),
    ],
)
def test_page_and_api_read_the_last_day_alike(typed, meant):
    tutor = signed_in(make_user("tutor"))
    body = {"title": "T", "question_count": 1, "option_count": 4, "objections_until": typed}
    body |= {"penalty": "1/3", "pass_percent": "50", "void_rule": "credit"}
    reply = tutor.post(reverse("api:sittings"), body, **JSON)
    tutor.post(reverse("appeals:new-sitting"), body)
    assert reply.status_code == (201 if meant else 400)
    assert [each.objections_until for each in Sitting.objects.all()] == (
        [meant] * 2 if meant else []
    )


@pytest.mark.parametrize(
    ("stored", "mended"),
    [
        (date(405, 2, 3), date(2026, 4, 23)),
        (date(1405, 7, 31), date(2026, 10, 22)),
        (date(2026, 1, 1), date(2026, 1, 1)),
        (date(9999, 12, 31), None),
        (date(1, 1, 1), date(2026, 2, 28)),
    ],
)
def test_a_stored_slip_breaks_no_page_and_is_mended_by_the_upgrade(stored, mended):
    sitting = make.make_sitting()
    Sitting.objects.update(objections_until=stored, created_at="2026-03-01T12:00Z")
    tutor = signed_in(sitting.created_by)
    for route, *args in [("sittings",), ("edit-sitting", sitting.pk), ("printed", sitting.pk, 1)]:
        text(tutor, f"appeals:{route}", *args, lang="fa")
    import_module("mabhas.appeals.migrations.0005_past_papers").mend_last_days(apps, None)
    assert Sitting.objects.get().objections_until == mended
