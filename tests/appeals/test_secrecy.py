"""Nothing in appeals gives a key to someone whose result is not out, or a name to the public."""

import base64

import pytest
from django.urls import reverse

from mabhas.appeals.objections import triage
from questions.models import Image
from tests.appeals import factories as make
from tests.questions.studio import PNG
from tests.support.factories import (
    conceptual_data,
    make_paper,
    make_user,
    make_version,
    reserve,
    sit,
    start,
)

LISTS = ["/rulings/", "/api/v1/rulings/"]


def text(client, path):
    return client.get(path).content.decode()


def statuses(client, user, objection):
    client.force_login(user)
    return {
        client.get(f"{root}/objections/{objection.pk}/").status_code for root in ("", "/api/v1")
    }


def test_only_those_with_a_result_for_the_question_read_an_objection(client):
    objection = make.make_objection()
    assert statuses(client, sit("r", objection.paper).candidate, objection) == {200}
    assert statuses(client, make_user(), objection) == {404}
    assert statuses(client, start(objection.paper).candidate, objection) == {404}


def test_sitting_the_question_again_hides_even_ones_own_objection(client):
    attempt = sit("w")
    objection = make.make_objection(attempt)
    make.make_ruling(objection)
    start(attempt.paper, attempt.candidate)
    assert statuses(client, attempt.candidate, objection) == {404}
    assert client.get(f"/attempts/{attempt.pk}/1/object/").status_code == 403
    assert ["So ruled" in text(client, path) for path in LISTS] == [False, False]


def test_a_reviewer_who_is_sitting_the_paper_is_shut_out_too(client):
    objection, reviewer = make.make_objection(), make.make_reviewer()
    start(objection.paper, reviewer)
    assert statuses(client, reviewer, objection) == {404}
    assert client.get(f"/queue/new/{objection.paper_id}/{objection.version_id}/").status_code == 403


def test_a_held_paper_shows_candidates_neither_objections_nor_rulings(client):
    attempt = sit("w", make_paper(1, release="after_closing"))
    objection = make.make_reviewers_objection(attempt.paper, attempt.items.get().variant.version)
    make.make_ruling(objection)
    assert statuses(client, attempt.candidate, objection) == {404}
    assert client.get("/api/v1/rulings/").json()["count"] == 0
    assert attempt.candidate.notifications.count() == 0


def test_a_draft_is_its_writers_alone(client):
    draft = make.make_official_objection(filed=False)
    assert statuses(client, make.make_reviewer(), draft) == {404}
    assert statuses(client, draft.filer, draft) == {200}


@pytest.mark.parametrize("path", LISTS)
def test_the_public_sees_rulings_without_names_or_the_reasons_of_our_own_papers(client, path):
    objection = make.make_objection()
    make.make_ruling(objection)
    shown = text(client, path)
    assert [part in shown for part in ("Simple beam", "So ruled", objection.filer.username)] == [
        True,
        False,
        False,
    ]
    make.make_ruling(make.make_official_objection())
    assert "So ruled" in text(client, path)


@pytest.mark.parametrize("root", ["", "/api/v1"])
def test_other_candidates_get_no_name_comment_or_attachment(client, root):
    objection = make.make_official_objection(filed=False)
    attachment = make.make_attachment(objection)
    client.force_login(objection.filer)
    client.post(f"/api/v1/objections/{objection.pk}/file/")
    triage.comment(objection, objection.filer, "Between us")
    secrets = (objection.filer.username, "Between us", "proof.pdf")
    file = (
        f"/api/v1/attachments/{attachment.pk}/" if root else f"/objections/files/{attachment.pk}/"
    )
    for user, seen in ((make_user(), False), (make.make_reviewer(), True)):
        client.force_login(user)
        shown = text(client, f"{root}/objections/{objection.pk}/")
        assert [secret in shown for secret in secrets] == [seen] * 3
        assert client.get(file).status_code == (200 if seen else 404)


def test_a_sittings_picture_is_shown_though_a_secret_question_has_it_too(client):
    images = {"a.png": base64.b64encode(PNG).decode()}
    reserve(make_version(conceptual_data(images=images)))
    client.force_login(make_user())
    url = reverse("image", args=[Image.objects.get().pk])
    make.make_printed(make.make_sitting("", question_count=4), images=images)
    assert client.get(url).status_code == 404
    make.make_printed(make.make_sitting(), images=images)
    assert client.get(url).content == PNG
