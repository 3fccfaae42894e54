"""No road leads to a key before its result is out. The world's secrets all hold the word SECRET."""

import re

import pytest

from mabhas.exams.models import Attempt
from mabhas.practice.learner import learner_state
from mabhas.practice.models import Intake
from mabhas.teaching.papers import lifecycle
from tests.access.bodies import request_for
from tests.access.table import DOORS, READABLE
from tests.access.visiting import crash_of, rolled_back
from tests.support.factories import answer, finish, sit, start

pytestmark = [pytest.mark.django_db, pytest.mark.slow]


def aims_at_secrets(world):
    """Arguments that turn an ordinary address towards a secret question."""
    for attempt in (world.earlier, world.open_attempt, world.held_attempt):
        for place in range(1, attempt.items.count() + 1):
            yield {"attempt": attempt.pk, "paper": attempt.paper_id, "1": place}
    for version, exercise in zip(world.secrets, world.old_exercises, strict=True):
        yield {"question": version.question.slug, "version": version.pk, "exercise": exercise.pk}
    for objection in world.earlier.paper.objections.all():
        yield {"objection": objection.pk, "ruling": objection.ruling_id or 0}


def leaks(visitors, world, role):
    aims = [{}, *aims_at_secrets(world)]
    tries = {(door.method, path): door for door in DOORS for path in door.paths(world, aims)}
    for (method, path), door in tries.items():
        if door.route in ("api:schema", "api:submit"):
            continue
        options = request_for(door, world) or {"data": {"q": "stem"}}
        reply = visitors.send(role, method, path, follow=True, **options)
        if found := crash_of(reply) or set(re.findall(rb"SECRET\w+", reply.content)):
            yield f"{method} {path}: {found}"


@pytest.mark.parametrize("role", ["candidate", "anonymous"])
def test_no_reply_holds_a_secret(visitors, world, role):
    found = list(leaks(visitors, world, role))
    assert not found, "\n".join(found)


def test_the_secrets_do_show_once_the_results_are_out(visitors, world):
    finish(Attempt.objects.get(pk=world.open_attempt.pk))
    lifecycle.release_results(world.held_attempt.paper, world.tutor)
    pages = [f"/attempts/{world.earlier.pk}/{place}/" for place in (1, 2, 3, 4)]
    pages += [f"/attempts/{world.earlier.pk}/", "/practice/bookmarks/"]
    shown = b"".join(visitors.send("candidate", "GET", path).content for path in pages)
    wanted = ("step", "mistake", "why", "explanation", "ruling", "bookmark")
    assert [field for field in wanted if f"SECRET{field}".encode() not in shown] == []


def test_no_reply_holds_a_seed_and_no_attempt_its_values(visitors, world, seen):
    secrets = set()
    for attempt in (world.open_attempt, world.held_attempt):
        data = attempt.items.get(variant__version__kind="computed").variant.data
        secrets.add(str(data["seed"]))
    names = re.compile(rb'"(seed|values|correct|mistake|keys?)"')
    for attempt in (world.open_attempt, world.held_attempt):
        for root in ("", "/api/v1"):
            content = visitors.send("candidate", "GET", f"{root}/attempts/{attempt.pk}/").content
            assert names.findall(content) == []
    for door in READABLE:
        shown = seen("candidate", door.path(world)).content.decode(errors="replace")
        assert secrets.intersection(re.findall(r"\b\d{6,}\b", shown)) == set(), door


def test_an_earlier_result_keeps_its_mark_but_not_its_keys(visitors, world):
    shown = visitors.send("candidate", "GET", f"/api/v1/attempts/{world.earlier.pk}/").json()
    assert shown["result"]["wrong"] == 2
    assert [item.get("key") for item in shown["items"]] == [None] * 4
    assert (
        b"outcome-w"
        not in visitors.send("candidate", "GET", world.earlier.get_absolute_url()).content
    )


@pytest.mark.parametrize("which", ["open_attempt", "held_attempt"])
def test_nothing_that_a_candidate_sees_depends_on_being_right(visitors, world, which):
    """Even the dashboard's figures: they would tell a mark as well as a result does."""
    attempt = getattr(world, which)
    shared = attempt.items.exclude(variant__version__kind="computed").get().variant.version
    probe = start(world.assign([shared]), world.candidate)
    paths = ["attempts/", f"attempts/{probe.pk}/summary/", "notifications/", "practice/mistakes/"]

    def seen_after(outcome):
        with rolled_back():
            answer(probe, outcome)
            finish(Attempt.objects.get(pk=probe.pk))
            client = visitors.client("candidate")
            texts = [client.get(f"/api/v1/{path}").content for path in paths]
            texts += [client.get(p).content for p in ("/attempts/", probe.get_absolute_url())]
            client.get("/dashboard/")
            assert not Intake.objects.filter(attempt__in=[probe, attempt]).exists()
        return [re.sub(rb'[\w-]{64}|"submitted_at":"[^"]+"', b"", text) for text in texts]

    assert seen_after("r") == seen_after("w")


def test_a_result_that_waited_comes_out_with_the_other_paper(visitors, world):
    probe = sit("r", world.assign([world.secrets[3]]), world.candidate)
    summary = f"/api/v1/attempts/{probe.pk}/summary/"
    assert visitors.send("candidate", "GET", summary).json()["result"] is None
    assert visitors.send("tutor", "GET", summary).json()["result"]["right"] == 1
    lifecycle.release_results(world.held_attempt.paper, world.tutor)
    assert visitors.send("candidate", "GET", summary).json()["result"]["right"] == 1
    learner_state.refresh(world.candidate.pk)
    assert Intake.objects.filter(attempt=probe).count() == 1


def test_sharing_a_question_with_other_numbers_delays_no_mark(visitors, world):
    other = sit("r", world.assign([world.secrets[2]]), world.candidate)
    shown = visitors.send("candidate", "GET", f"/api/v1/attempts/{other.pk}/").json()
    assert (shown["result"]["right"], shown["items"][0].get("key")) == (1, None)


def test_search_finds_no_secret_question(visitors, world):
    reply = visitors.send("candidate", "GET", "/api/v1/search/", {"q": "stem"})
    found = set(re.findall(r"(?:beam|concept)-\d+", reply.text))
    assert world.ids["question"] in found
    assert found & {version.question.slug for version in world.secrets} == set()
