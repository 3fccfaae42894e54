"""A tutor voids or rekeys a question on their own class paper."""

import pytest
from django.urls import reverse

from mabhas.accounts.models import Role
from mabhas.accounts.notifications import text_of
from mabhas.appeals.rulings import class_papers
from mabhas.appeals.rulings.decisions import Decision
from tests.appeals import factories as make
from tests.practice.factories import answered
from tests.support.factories import make_paper, make_user, make_version, sit
from tests.teaching.factories import assign, refusal

VOID = {"outcome": "voided", "reason": "We had not covered it."}


def test_it_is_previewed_told_logged_and_undone_from_the_pages(client, paper, version):
    attempt = sit("w", paper)
    client.force_login(paper.owner)
    keys = f"/teaching/papers/{paper.pk}/keys/"
    url = f"{keys}{version.pk}/"
    assert keys in client.get(f"/teaching/papers/{paper.pk}/report/").text
    assert url in client.get(reverse("analysis:question", args=[paper.pk, version.pk])).text
    preview = client.post(url, VOID).context["preview"]
    assert (preview.effect.raised, make.outcomes(attempt)) == (1, "w")
    assert VOID["reason"] in client.post(url, VOID | {"seal": preview.seal}, follow=True).text
    make.finish_regrading()
    assert make.outcomes(attempt) == "v"
    assert VOID["reason"] in text_of(attempt.candidate.notifications.get())

    url = f"/teaching/papers/{paper.pk}/rulings/{paper.key_rulings.get().pk}/reversal/"
    seal = client.get(url).context["preview"].seal
    log = client.post(url, {"reason": "We had.", "seal": seal}, follow=True).context["log"]
    make.finish_regrading()
    assert [each.ruling.outcome for each in log] == ["reversed", "voided"]
    assert make.outcomes(attempt) == "w"


def test_it_is_given_through_the_api_with_the_previews_seal(client, paper, version):
    attempt = make.sit_choosing(paper, mistake="cantilever")
    client.force_login(paper.owner)
    root = f"/api/v1/teaching/papers/{paper.pk}/"
    url = f"{root}keys/{client.get(f'{root}keys/').json()[0]['version']}/"
    assert "mistake:cantilever" in [choice["name"] for choice in client.get(url).json()]
    body = {"outcome": "rekeyed", "reason": "Why", "accept": ["mistake:cantilever"]}
    seal = client.post(f"{url}preview/", body, "application/json").json()["seal"]
    assert client.post(url, VOID | {"seal": seal}, "application/json").status_code == 409
    assert client.post(url, body | {"seal": seal}, "application/json").status_code == 201
    make.finish_regrading()
    [entry] = client.get(f"{root}rulings/").json()
    assert (make.outcomes(attempt), entry["can_reverse"]) == ("r", True)


def test_it_outlives_an_edit_and_reaches_nothing_else(paper, version):
    other = sit("w", make_paper([version]))
    make.make_class_ruling(paper, version)
    edited = make_version(version.data | {"steps": version.data["steps"] | {"k": 10}})
    later = [sit("w", each) for each in (paper, other.paper, make_paper([version]))]
    make.finish_regrading()
    assert make.outcomes(other, *later) == "wvww"
    assert answered(version=edited, right=False).stage == "wrong"
    assert not version.question.author.notifications.exists()


@pytest.mark.parametrize(
    ("case", "code"),
    [
        ("rival", "not-yours"),
        ("public", "not-a-class-paper"),
        ("draft", "draft"),
        ("other", "not-in-paper"),
    ],
)
def test_it_is_refused_outside_ones_own_published_class_paper(paper, version, case, code):
    by = {"rival": make_user(Role.TUTOR), "public": make_user(Role.ADMIN)}.get(case, paper.owner)
    if case == "public":
        paper = make_paper([version])
    elif case == "draft":
        paper = assign([version], paper.classroom, status="draft")
    version = make_version() if case == "other" else version
    assert refusal(class_papers.preview, paper, version, by, Decision(**VOID)) == code


def test_it_is_reversed_only_once_and_a_reviewers_never(paper, version, ruled):
    given = make.make_class_ruling(paper, version)
    make.make_class_reversal(given)
    assert refusal(class_papers.preview_reversal, given, paper.owner) == "not-in-force"
    ruled("voided")
    theirs = version.question.key_rulings.last()
    assert refusal(class_papers.preview_reversal, theirs, paper.owner) == "forbidden"


def test_the_preview_lists_the_objections_that_it_settles(client, paper, version):
    here, _elsewhere = (make.make_objection(sit("w", p)) for p in (paper, make_paper([version])))
    client.force_login(paper.owner)
    url = f"/teaching/papers/{paper.pk}/keys/{version.pk}/"
    assert here.get_absolute_url() in client.post(url, VOID).text
    for body, why in (
        (VOID, "met"),
        (VOID | {"outcome": "rekeyed", "accept": ["key"]}, "asks-more"),
    ):
        others = client.post(f"/api/v1{url}preview/", body, "application/json").json()["others"]
        assert [(each["objection"], each["why"]) for each in others] == [(here.pk, why)]


def test_it_settles_the_objections_on_that_paper_until_it_is_reversed(paper, version):
    here, elsewhere = (make.make_objection(sit("w", p)) for p in (paper, make_paper([version])))

    def statuses():
        return [each.events.last().status for each in (here, elsewhere)]

    given = make.make_class_ruling(paper, version)
    assert statuses() == ["met", "open"]
    seal = class_papers.preview_reversal(given, paper.owner).seal
    class_papers.reverse(given, paper.owner, "We had.", seal)
    assert statuses() == ["open", "open"]
