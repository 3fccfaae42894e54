import pytest
from django.test import Client

from tests.support.factories import make_user, make_version, sit, start
from tests.teaching.factories import answer_late, assign, enrol, hours, make_class, upload


@pytest.fixture
def call(client, tutor):
    def send(method, route, body=None, status=200):
        address = f"/api/v1/teaching/{route}"
        reply = getattr(client, method)(address, body, content_type="application/json")
        assert reply.status_code == status, reply.content
        return reply.json() if reply.content else None

    return send


def test_a_class_is_made_joined_renamed_and_deleted(call):
    made = call("post", "classes/", {"name": "Morning"}, 201)
    candidate, theirs = make_user(), Client()
    theirs.force_login(candidate)
    code = call("post", f"classes/{made['id']}/code/")["join_code"]
    assert theirs.post("/api/v1/classes/", {"code": made["join_code"]}).status_code == 400
    assert theirs.post("/api/v1/classes/", {"code": code}).json()["name"] == "Morning"
    assert call("put", f"classes/{made['id']}/", {"name": "Noon"})["member_count"] == 1
    [member] = call("get", f"classes/{made['id']}/members/")["results"]
    call("delete", f"classes/{made['id']}/members/{member['candidate']['id']}/", status=204)
    assert theirs.get("/api/v1/classes/").json()["results"] == []
    call("delete", f"classes/{made['id']}/", status=204)


def test_a_paper_is_built_published_released_copied_and_archived(call, classroom):
    slug = make_version().question.slug
    settings = {"title": "Quiz", "classroom": classroom.pk, "penalty": "0.25"}
    route = f"papers/{call('post', 'papers/', settings, 201)['id']}/"
    assert [q["id"] for q in call("get", f"{route}bank/?q=beam")["results"]] == [slug]
    assert call("put", f"{route}questions/", {"questions": [slug]})["question_count"] == 1
    rows = [{"from": ["t1"], "count": 2, "kind": "computed"}]
    assert call("put", f"{route}blueprint/", {"blueprint": rows})["blueprint"] == rows
    assert (call("get", f"{route}supply/")["rows"], len(call("get", f"{route}preview/"))) == (
        [1],
        2,
    )
    call("patch", route, {"release": "after_closing", "closes_at": hours(1).isoformat()})
    paper = call("post", f"{route}publish/")
    assert (paper["questions"], paper["max_attempts"], paper["penalty"]) == ([slug] * 2, 1, "1/4")
    assert call("post", f"{route}release/")["released_at"] is not None
    assert call("post", f"{route}archive/")["status"] == "archived"
    call("delete", f"papers/{call('post', f'{route}copy/', status=201)['id']}/", status=204)


@pytest.mark.parametrize(
    "wrong",
    [
        {"minutes": 0},
        {"penalty": "1/0"},
        {"title": "\0"},
        {"classroom": 10**30},
        {"closes_at": "9999-12-31T23:59:59Z"},
        {"opens_at": "0001-01-01T00:00:00Z"},
    ],
)
def test_bad_settings_are_refused(call, classroom, wrong):
    call("post", "papers/", {"title": "Quiz", "classroom": classroom.pk} | wrong, 400)


def test_a_tutor_sets_no_paper_for_everyone_or_for_anothers_class(call):
    call("post", "papers/", {"title": "Quiz", "classroom": None}, 403)
    call("post", "papers/", {"title": "Quiz", "classroom": make_class().pk}, 400)


def test_a_sitting_is_watched_extended_and_mended(call, classroom):
    paper = assign(1, classroom)
    route = f"papers/{paper.pk}/"
    start(paper, enrol(classroom, username="s01"))
    answer_late(sit("b", paper, enrol(classroom, username="s02")))
    call("put", f"{route}extension/", {"minutes": 5})
    call("put", f"{route}extra-times/", {"username": "s01", "minutes": 10}, 204)
    assert call("get", f"{route}extra-times/")["results"] == [{"username": "s01", "minutes": 10}]
    assert round(call("get", f"{route}live/")["results"][0]["seconds_left"] / 60) == 45
    [late] = call("get", f"{route}late-answers/")["results"]
    call("post", f"{route}late-answers/accept/", {"ids": [late["id"]]}, 204)
    running, graded = call("get", f"{route}attempts/")["results"]
    assert (running["result"], graded["result"]["percent"], graded["form"]) == (None, 100, None)
    chapters = call("get", f"classes/{classroom.pk}/report/")["chapters"]
    assert chapters == [{"chapter": "t1:1-1", "right": 1, "wrong": 0, "blank": 0}]


def test_a_roster_and_its_sheets_are_imported(call, client, classroom):
    paper, base = assign(1, classroom), "/api/v1/teaching/"
    route = f"papers/{paper.pk}/"
    [line] = client.post(f"{base}classes/{classroom.pk}/roster/", {"file": upload("s01")}).json()
    assert classroom.memberships.get().candidate.check_password(line["password"])
    call("post", f"{route}forms/")
    [key] = call("get", f"{route}forms/2/")["items"][0]["key"]
    for dry_run, attempts in ((True, 0), (False, 1)):
        sent = {"file": upload(f"username,form,1\ns01,B,{key}"), "dry_run": dry_run}
        assert client.post(f"{base}{route}sheets/", sent).json()[0]["verdict"] == "new"
        assert paper.attempts.count() == attempts
    results = client.get(f"{base}{route}results.csv", HTTP_ACCEPT="text/csv").text
    assert results.splitlines()[1].split(",")[6:11] == ["1", "0", "0", "100.0", "Yes"]
