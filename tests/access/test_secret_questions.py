"""Whatever one tutor writes and picks, every reply to everybody else stays the same."""

import base64
import difflib
import hashlib
import re
from functools import lru_cache
from types import SimpleNamespace

import pytest
from django.utils import timezone

from mabhas.accounts.models import Role
from mabhas.exams.models import Release
from mabhas.teaching.papers import paper_settings, question_choice
from questions.amendments import impacts
from questions.authoring import audiences, drafts, workflow
from questions.models import Amendment, Question
from tests.access.bodies import request_for
from tests.access.table import DOORS, READABLE
from tests.access.visiting import rolled_back
from tests.questions.studio import PNG
from tests.support.factories import computed_data, make_paper, make_user, make_version
from tests.teaching import factories as teaching

pytestmark = [pytest.mark.django_db, pytest.mark.slow]

IMAGE = PNG + b"secret"
SLUGS = {"for-exams": "exams", "for-classes": "classes", "in-draft": "public"}
SLUGS |= {"in-timed": "public", "in-held": "public"}
QUERIES = ("q=zeppelin", "q=zepelin", "q=beam", "q=1-1", "tag=zeppelin", "scope=t1:1-1")
SEARCHES = ("search", "bank", "picks", "questions", "practice:home")
# Tokens, the clock, and the ids of rows that the request itself has made.
NOISE = re.compile(
    r"[\w-]{64}|\d{4}-\d\d-\d\dT[\d:.+Z-]+|\b\d\d?:\d\d(:\d\d)?\b|seed=\d+"
    r'|(seconds|remaining|now)[\w-]*"?[:=] ?"?[\d.]+|(?<=drafts/)\d+'
)
# Another draw each time, or a file that holds the time of its making.
DRAWN = ("teaching:preview", "api:paper-preview")


@pytest.fixture(autouse=True)
def _at_noon():
    """Some pages show today's date, which must not turn between two crawls."""
    with timezone.override(timezone.get_fixed_timezone((12 - timezone.now().hour) * 60)):
        yield


@pytest.fixture(scope="module")
def stage(world, django_db_blocker):
    """An outside tutor, whose class has the stranger; and a paper of each kind for the rival."""
    with django_db_blocker.unblock(), rolled_back():
        author = make_user(Role.TUTOR)
        classroom = teaching.make_class(tutor=author)
        classroom.memberships.create(candidate=world.users["stranger"])
        filler, rival = make_version(), world.users["rival"]
        papers = {
            "in-draft": teaching.assign([filler], classroom, status="draft"),
            "in-timed": teaching.assign([filler], classroom, max_attempts=1),
            "in-held": teaching.assign([filler], classroom, **teaching.held()),
        }
        shared = [make_version(), make_version(by=world.tutor)]
        blueprint = {"blueprint": [{"from": ["t1"], "count": 2}], "question_count": 2}
        theirs = teaching.make_class(tutor=rival)
        rivals = [
            teaching.assign(shared, theirs, **teaching.held()),
            teaching.assign([], theirs, **blueprint),
        ]
        make_paper([], slug="design", **blueprint)
        for erratum in Amendment.objects.filter(pk=world.ids["erratum"]):
            impacts.list_impacts(erratum)
        impacts.work(impacts.unfinished())
        yield SimpleNamespace(author=author, papers=papers, rivals=rivals, shared=shared)


def write_and_pick(stage, world, for_class=True):
    author = stage.author
    for slug, audience in SLUGS.items():
        if audience == "classes" and not for_class:
            continue
        data = computed_data(id=slug, title="Zeppelin beam", tags=["zeppelin"])
        data["stem"] = "A zeppelin puts [[q]] on [[L]]. ![mast](mast.png)"
        data["images"] = {"mast.png": base64.b64encode(IMAGE).decode()}
        draft = audiences.set_for_draft(author, drafts.create(author, data), audience)
        workflow.publish(author, draft, draft.revision)
        if paper := stage.papers.get(slug):
            question_choice.set_picks(paper, [slug], author)
    impacts.list_impacts(Amendment.objects.get(pk=world.ids["erratum"]))


def pick_public_questions(stage):
    author = stage.author
    paper = paper_settings.create_paper(
        author,
        classroom=author.classrooms.get(),
        release=Release.AFTER_CLOSING,
        closes_at=teaching.hours(1),
    )
    public = question_choice.pickable(paper, author, question_choice.Filters())
    slugs = public.exclude(author=author).values_list("slug", flat=True)
    assert question_choice.set_picks(paper, list(slugs), author).question_count >= 5
    question_choice.set_picks(stage.papers["in-held"], [stage.shared[1].question.slug], author)
    question_choice.set_picks(paper, [*slugs, "in-held"], author)


def requests(stage, world, role):
    aims = [{}, {"image": hashlib.sha256(IMAGE).hexdigest()}]
    aims += [{"question": slug} for slug in SLUGS]
    if role == "rival":
        aims += [{"paper": each.pk, "draft_paper": each.pk} for each in stage.rivals]
    for door in DOORS:
        for path in door.paths(world, aims):
            own = role == "rival" and path != door.path(world)
            if door in READABLE and (role in door.who or own) and door.route not in DRAWN:
                yield "GET", path, {}
                if door.route.endswith(SEARCHES):
                    yield from (("GET", f"{path}?{query}", {}) for query in QUERIES)
            elif door.method != "GET" and any(slug in path for slug in SLUGS):
                yield door.method, path, request_for(door, world)
    for slug in SLUGS:
        bodies = [
            ("POST", "practice/exercises/", {"question": slug}),
            ("POST", "drafts/", {"copy": slug}),
            ("POST", "drafts/", {"edit": slug}),
            ("POST", "question-tags/", {"ids": [slug], "tags": ["x"]}),
            ("POST", "question-audiences/", {"ids": [slug], "audience": "public"}),
            ("POST", "question-exports/", {"ids": [slug], "file_format": "yaml"}),
            ("PUT", f"teaching/papers/{stage.rivals[0].pk}/questions/", {"questions": [slug]}),
        ]
        for method, path, data in bodies:
            yield method, f"/api/v1/{path}", {"data": data, "content_type": "application/json"}
    yield (
        "POST",
        "/studio/selection/",
        {"data": {"everything": 1, "file_format": "yaml", "variants": 1}},
    )


@lru_cache(maxsize=4096)  # Pages have most of their lines in common.
def without_noise(line):
    return NOISE.sub("", line)


def crawl(visitors, role, tries):
    seen = {}
    for method, path, options in tries:
        reply = visitors.send(role, method, path, **options)
        assert reply.status_code != 500, path
        is_text = not reply.get("Content-Type", "").endswith(("sheet", "zip", "pdf", "document"))
        body = reply.getvalue().decode(errors="replace") if is_text else ""
        whole = f"{reply.status_code} {reply.get('Location', '')}\n{body}"
        lines = map(without_noise, whole.split("\n"))
        seen[f"{method} {path} {options.get('data', '')}"] = "\n".join(lines)
    return seen


def differences(before, after):
    found = []
    for name in before:
        if before[name] != after[name]:
            lines = (re.split("[\n,]|(?<=>)(?=<)", each[name]) for each in (before, after))
            changed = [line[:160] for line in difflib.unified_diff(*lines, n=0, lineterm="")]
            found += [name, *changed[2:8]]
    return "\n".join(found)


@pytest.mark.parametrize("role", ["candidate", "stranger", "rival", "reviewer", "anonymous"])
def test_nobody_can_tell_what_a_tutor_has_written_or_picked(visitors, world, stage, role):
    tries = list(requests(stage, world, role))
    before = crawl(visitors, role, tries)
    write_and_pick(stage, world, for_class=role != "stranger")
    pick_public_questions(stage)
    assert not (found := differences(before, crawl(visitors, role, tries))), found


def test_the_crawl_does_tell_once_the_questions_are_public(visitors, world, stage):
    tries = [each for each in requests(stage, world, "rival") if "/bank/" in each[1]]
    before = crawl(visitors, "rival", tries)
    with rolled_back():
        write_and_pick(stage, world)
        Question.objects.filter(slug="for-exams").update(audience="public")
        assert "GET /studio/bank/for-exams/" in differences(before, crawl(visitors, "rival", tries))
