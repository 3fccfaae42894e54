import pytest

from mabhas.practice.models import Evidence, Exercise
from tests.practice.factories import (
    answered,
    make_bookmark,
    make_drill,
    make_exercise,
    mistaken,
    moment_of,
    reserve,
)


@pytest.fixture
def api(visitor):
    def call(method, path, body=None):
        send = getattr(visitor, method)
        return send(f"/api/v1/practice/{path}", body or {}, content_type="application/json")

    return call


def test_an_open_exercise_holds_nothing_of_its_answer(api, version):
    reply = api("post", "next/", {"mode": "typed"})
    body, exercise = reply.json(), Exercise.objects.get()
    assert (body["feedback"], body["hints"]) == (None, {"taken": [], "next": "clause"})
    assert (body["shown"]["options"], body["boxes"]) == ([], [{"symbol": "M", "unit": "kN.m"}])
    assert str(exercise.data["seed"]) not in reply.text
    assert "load factor" not in reply.text


def test_a_typed_exercise_from_echo_to_diagnosis(api, version):
    pk = api("post", "exercises/", {"question": version.question.slug, "mode": "typed"}).json()[
        "id"
    ]
    slip = {"entries": [f"{moment_of(Exercise.objects.get(), factor=1):g}"]}
    echo = api("post", f"exercises/{pk}/reading/", slip).json()
    assert echo == [{"readable": True, "text": f"{slip['entries'][0]} kN.m"}]
    hints = api("post", f"exercises/{pk}/hint/", {"number": 1}).json()["hints"]
    assert hints["taken"][0]["clauses"] == [{"reference": "t1:1-1-3", "title": "Guardrails"}]
    assert api("post", f"exercises/{pk}/answer/", {"entries": ["9 mm"]}).json()["code"] == "invalid"
    feedback = api("post", f"exercises/{pk}/answer/", slip).json()["feedback"]
    assert feedback["message"] == "Not correct. The load factor was left out."
    assert (len(feedback["steps"]), feedback["key"]) == (3, [])
    assert "option" not in feedback["conclusion_html"]
    assert [row["times"] for row in api("get", "mistakes/").json()["results"]] == [1]
    assert [row["stage"] for row in api("get", "exercises/").json()["results"]] == ["wrong"]


def test_a_question_reserved_after_it_was_served_is_shut_on_every_road(api, visitor, user):
    drill = make_drill(user)
    version, slug = drill.version, drill.version.question.slug
    done, waiting = mistaken(user, version), make_exercise(user, version)
    make_bookmark(user, version)
    reserve(version)
    roads = [
        ("get", f"exercises/{done.pk}/"),
        ("get", f"exercises/{waiting.pk}/"),
        ("post", f"exercises/{done.pk}/answer/", {"entries": done.entries}),
        ("post", f"exercises/{waiting.pk}/answer/", {"option": 1}),
        ("post", f"exercises/{waiting.pk}/hint/", {"number": 1}),
        ("post", f"exercises/{waiting.pk}/reveal/"),
        ("post", f"exercises/{waiting.pk}/reading/"),
        ("post", "exercises/", {"question": slug}),
        ("post", "next/"),
        ("put", f"bookmarks/{slug}/"),
        ("post", "drills/"),
        ("get", f"drills/{drill.pk}/"),
        ("post", f"drills/{drill.pk}/answer/", {"entry": "1-1"}),
    ]
    unfound = [road[1] for road in roads if api(*road).status_code != 404]
    assert unfound == ["next/", "drills/"]
    assert {api("post", path).status_code for path in unfound} == {409}
    lists = ("exercises/", "bookmarks/", "mistakes/")
    assert [api("get", path).json()["count"] for path in lists] == [0, 0, 0]
    pages = [done.pk, waiting.pk, f"drills/{drill.pk}", f"bookmarks/{slug}"]
    for path in [*pages, "history", "bookmarks", "mistakes"]:
        text = visitor.get(f"/practice/{path}/", follow=True).text
        assert "Simple beam" not in text
        assert "A span of" not in text
    assert Evidence.objects.count() == 1


def test_another_users_exercise_and_drill_are_not_found(api):
    paths = [f"exercises/{answered().pk}/", f"drills/{make_drill().pk}/", f"exercises/{10**30}/"]
    assert [api("get", path).status_code for path in paths] == [404, 404, 404]


def test_a_bookmark_keeps_its_note_until_it_is_dropped(api, version):
    path = f"bookmarks/{version.question.slug}/"
    api("put", path, {"note": "<b>wL²/8</b>"})
    assert api("put", path).json()["note"] == "<b>wL²/8</b>"
    assert api("put", path, {"note": "x" * 2001}).status_code == 400
    assert api("delete", path).status_code == 204
    assert api("get", "bookmarks/").json()["results"] == []


def test_a_drill_names_its_clause_only_once_answered(api, version):
    drill = api("post", "drills/").json()
    assert (drill["clauses"], drill["shown"]["options"]) == ([], [])
    done = api("post", f"drills/{drill['id']}/answer/", {"entry": "1-1-3"}).json()
    assert (done["result"], done["clauses"][0]["reference"]) == ("found", "t1:1-1-3")
    assert api("get", "drills/").json()["found"] == 1


def test_the_dashboard_follows_the_goal(api, user):
    answered(user, guessed=True)
    assert api("get", "goal/").json() == {"exam": "design", "exam_date": None, "minutes": 90}
    assert api("put", "goal/", {"exam_date": None, "minutes": 5}).status_code == 400
    api("put", "goal/", {"exam_date": None, "minutes": 18})
    board = api("get", "dashboard/").json()
    assert (board["today"]["minutes"], board["outlook"]["forecast"]) == (13.5, None)
    assert (board["guesses"]["right"], board["codes"][0]["code"]) == (1, "t1")
