import gzip
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from mabhas.accounts.models import Role
from mabhas.exams.models import Release
from questions.models import Code
from tests.questions.index.factories import accepted, clause, make_erratum, make_next_edition
from tests.support.asking import count_queries
from tests.support.factories import make_code, make_paper, make_user, make_version, sit

pytestmark = pytest.mark.django_db

RAILS = "/codes/t1/clauses/1-1-3/"


@pytest.fixture
def client(client):
    client.cookies["django_language"] = "en"
    return client


def text(client, path, **query):
    response = client.get(path, query)
    assert response.status_code == 200
    return response.content.decode()


def test_a_clause_address_may_be_typed_in_persian_digits(client):
    make_code()
    assert client.get("/codes/t1/clauses/۱.۱.۳/").url == RAILS


def test_a_clauses_questions_are_listed_only_to_those_signed_in_and_only_by_title(client):
    version = make_version()
    assert "Simple beam moment" not in text(client, RAILS) + text(
        client, "/codes/search/", q="beam"
    )
    client.force_login(make_user())
    page = text(client, RAILS)
    assert "Simple beam moment" in page
    assert "?scope=t1%3A1-1-3" in page
    assert "live load" not in page
    opens = f"/practice/again/{version.question.slug}/"
    assert opens in page
    assert opens in text(client, "/codes/search/", q="beam")
    assert "live load" in client.post(opens, follow=True).content.decode()


def test_a_lists_queries_do_not_grow_with_its_rows(client):
    paths = [RAILS, "/codes/search/?q=beam", "/errata/", "/codes/", "/codes/t1/"]
    client.force_login(make_user(Role.REVIEWER))
    counts = []
    for factor in (2, 3):
        make_version(), make_code(f"c{factor}"), accepted(make_erratum(f"{factor} * q"))
        counts.append({path: count_queries(client, path) for path in paths})
    assert counts[0] == counts[1]


def test_the_open_book_is_one_cacheable_document_without_questions(
    client, django_assert_num_queries
):
    make_version()
    first = client.get("/codes/book.en.json", headers={"Accept-Encoding": "gzip"})
    content = gzip.decompress(first.content).decode()
    assert json.loads(content)["codes"][0]["numbers"] == ["1-1", "1-1-3", "1-2"]
    assert "moment" not in content
    unchanged = {"If-None-Match": first["ETag"]}
    with django_assert_num_queries(1):
        assert client.get("/codes/book.en.json", headers=unchanged).status_code == 304
    accepted(make_erratum("7.25 * q"))
    assert "7.25" in client.get("/codes/t1/book.en.json").json()["1-1"]
    make_code(clauses=[{"number": "1-3", "title": "Walls", "page": 77}], provisions={})
    assert client.get("/codes/book.en.json", headers=unchanged).json()["codes"][0]["pages"][3] == 77


@pytest.mark.parametrize(
    "provision",
    [
        "{formula: 1.6, clause: null, title: 2800}",
        "{formula: 'next_size(t, plate_thicknesses)', args: {t: mm}, unit: mm, clause: 1}",
        "{formula: 'next_size(t, [8[mm], 10[mm]])', args: [[t, mm]], unit: mm, clause: 1}",
        "{formula: '1 if not (x > 2 and x < 3) else e1.half(-x)', args: {x: null}, clause: 1}",
        "{formula: 'floor(s, 25[mm]) * sin(30[deg])', args: {s: mm}, unit: mm, clause: 1}",
    ],
)
def test_whatever_a_code_file_may_hold_is_shown_in_the_pages_and_the_book(client, provision):
    client.force_login(make_user(Role.TUTOR))
    source = (
        "{format: 1, id: e1, title: 2800, family: null, superseded: null, "
        "clauses: [{number: 1, title: 7, keywords: {en: [8], fa: null}, summary: null}], "
        f"provisions: {{half: {{formula: x / 2, args: {{x: ''}}}}, p: {provision}}}}}"
    )
    saved = client.post("/codes/upload/", {"file": SimpleUploadedFile("c.yaml", source.encode())})
    assert "e1.p(" in text(client, saved.url) + text(client, "/codes/e1/clauses/1/")
    assert json.loads(text(client, "/codes/book.fa.json"))["codes"][0]["title"] == "2800"
    assert "math" in text(client, "/codes/e1/book.fa.json") + text(client, saved.url)
    assert "Corrected formula" in text(client, "/codes/e1/provisions/p/erratum/")


def test_a_local_erratum_is_public_once_accepted_but_its_answers_never_are(client):
    make_version()
    erratum = make_erratum()
    assert client.get(erratum.get_absolute_url()).status_code == 404
    assert "A test erratum." not in text(client, "/errata/", status="proposed")
    accepted(erratum)
    client.force_login(make_user())
    page = text(client, erratum.get_absolute_url())
    assert ("A test erratum." in page, "Old answer" in page) == (True, False)


def test_an_erratum_does_not_show_a_question_that_another_tutor_has_reserved(client):
    owner = make_user(Role.TUTOR)
    make_paper([make_version(by=owner)], release=Release.AFTER_CLOSING, owner=owner)
    erratum = make_erratum()
    client.force_login(erratum.proposed_by)
    page = text(client, erratum.get_absolute_url())
    assert ("Simple beam moment" in page, "Not shown" in page) == (False, False)


def test_a_tutor_builds_a_code_in_the_forms(client):
    client.force_login(make_user(Role.TUTOR))
    client.post("/codes/new/", {"id": "m13-1382", "title_fa": "تأسیسات برقی"})
    client.post("/codes/m13-1382/edit/", {"title_fa": "برق", "family": "m13"})
    added = client.post("/codes/m13-1382/new-clause/", {"number": "۱۳-۵", "title_en": "Earthing"})
    client.post(f"{added.url}edit/", {"title_en": "Earthing", "keywords_fa": "الکترود، چاه"})
    provision = {"name": "A", "title_en": "Area", "args": "d: mm", "formula": "d^2", "unit": "mm^2"}
    client.post(f"{added.url}new-provision/", provision)
    table = SimpleUploadedFile("t.csv", b"number,title\n13-6,Wiring")
    client.post("/codes/upload/", {"file": table, "code": "m13-1382"})

    assert Code.objects.values_list("title", "family").get() == ({"fa": "برق"}, "m13")
    assert clause("m13-1382:13-5").keywords == {"fa": ["الکترود", "چاه"]}
    assert "m13_1382.A(d)" in text(client, added.url)
    assert client.post("/codes/m13-1382/clauses/13-6/delete/").url == "/codes/m13-1382/"


def test_a_refused_form_names_the_cause_and_keeps_what_was_typed(client):
    make_code()
    client.force_login(make_user(Role.TUTOR))
    form = {"formula": "q * q", "reason_en": "My long reason"}
    page = client.post("/codes/t1/provisions/factor/erratum/", form).content.decode()
    assert ("notice error" in page, "My long reason" in page) == (True, True)


@pytest.mark.parametrize("path", [f"{RAILS}edit/", f"{RAILS}new-provision/", "/codes/t1/edit/"])
def test_a_tutor_is_not_offered_forms_for_what_is_shipped(client, path):
    make_code()
    client.force_login(make_user(Role.TUTOR))
    assert client.get(path).status_code == 403


def test_a_reviewer_moves_a_clause_and_regrades_a_paper_in_the_pages(client):
    paper = sit("r").paper
    make_next_edition()
    client.force_login(make_user(Role.REVIEWER))
    form = {"target": clause("t2:2-1").pk, "reason_fa": "ویرایش تازه"}
    url = client.post("/codes/t1/clauses/1-1/move/", form).url
    assert "Papers already sat" in client.post(f"{url}accept/", follow=True).content.decode()
    seal = client.get(f"{url}papers/{paper.pk}/").context["plan"].seal
    assert client.post(f"{url}papers/{paper.pk}/", {"seal": seal}).url == url
    assert paper.key_revisions.count() == 1
