import pytest

from mabhas.accounts.models import Role
from mabhas.exams import tasks
from mabhas.exams.analysis.item_analysis import analyse, suspect_keys
from mabhas.exams.grading.keys import revise_key
from mabhas.exams.models import Classroom, Release
from mabhas.psychometrics.classical import kr21
from tests.support.asking import api
from tests.support.cohort import place_of, sit_cohort
from tests.support.cohort import small_pools as small_pools
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_paper,
    make_user,
    make_version,
    sit,
    start,
)

pytestmark = pytest.mark.django_db


def test_kr21_matches_the_formula():
    assert kr21([2, 4, 6, 8], items=10) == pytest.approx(10 / 9 * (1 - 5 * 5 / (10 * 5)))


@pytest.mark.usefixtures("small_pools")
def test_a_miskeyed_question_is_named_with_the_reading_that_the_able_prefer_until_rekeyed(client):
    miskeyed = make_version(conceptual_data())
    paper = make_paper([miskeyed, *(make_version() for _ in range(7))])

    def choose(item, knows):
        if item.variant.version_id == miskeyed.pk:
            return place_of(item, source=3 if knows else 2)

    sit_cohort(paper, 80, choose)
    [suspect] = suspect_keys(paper)
    assert (suspect.version, suspect.reading) == (miskeyed, {"kind": "option", "source": 3})
    reviewer = make_user(Role.REVIEWER)
    client.force_login(reviewer)
    assert "Suspect key" in client.get(f"/analysis/{paper.pk}/?lang=en").text
    assert "May be the true key" in client.get(f"/analysis/{paper.pk}/{miskeyed.pk}/?lang=en").text
    revise_key(paper, miskeyed, [suspect.reading], "Rekeyed.", reviewer)
    tasks.sweep()
    assert suspect_keys(paper) == []


def test_a_value_that_makes_a_template_harder_is_found(client):
    params = computed_data()["params"] | {"L": {"values": [4, 8], "unit": "m"}}
    unfair = make_version(computed_data(params=params))
    paper = make_paper([unfair, *(make_version() for _ in range(5))])

    def choose(item, knows):
        if item.variant.version_id == unfair.pk and item.variant.data["params"]["L"] == 8:
            return place_of(item, correct=False)

    sit_cohort(paper, 120, choose)
    [question] = [q for q in analyse(paper).questions if q.version_id == unfair.pk]
    assert (question.harder[0].parameter, question.harder[0].values) == ("L", (8,))
    client.force_login(make_user(Role.TUTOR))
    assert "L = 8 m" in client.get(f"/analysis/{paper.pk}/{unfair.pk}/").text


def test_only_first_attempts_count():
    paper = make_paper(1)
    sit("r", paper, sit("w", paper).candidate)
    sit("r", paper)
    client = api(make_user(Role.TUTOR))
    body = client.get(f"/api/v1/papers/{paper.pk}/analysis/").json()
    assert (body["candidates"], body["passed"], body["items"][0]["p"]) == (2, 1, 0.5)


def test_a_tutor_sees_no_other_class_and_a_reviewer_no_held_paper(client):
    owner = make_user(Role.TUTOR)
    classroom = Classroom.objects.create(name="A", tutor=owner, join_code="A")
    private = make_paper(1, owner=owner, classroom=classroom)
    held = make_paper(1, owner=owner, classroom=classroom, release=Release.AFTER_CLOSING)
    statuses = []
    for user in (owner, make_user(Role.TUTOR), make_user(Role.REVIEWER)):
        client.force_login(user)
        statuses.append([client.get(f"/analysis/{p.pk}/").status_code for p in (private, held)])
    assert statuses == [[200, 200], [404, 404], [200, 404]]


def test_someone_sitting_a_question_cannot_read_its_analysis(client):
    attempt, reviewer = sit("r"), make_user(Role.REVIEWER)
    url = f"/analysis/{attempt.paper_id}/{attempt.items.get().variant.version_id}/"
    client.force_login(reviewer)
    assert client.get(url).status_code == 200
    start(attempt.paper, reviewer)
    assert client.get(url).status_code == 404
