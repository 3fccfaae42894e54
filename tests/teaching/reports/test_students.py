"""A member's page, and what their tutor may know of their practice."""

from django.urls import reverse

from mabhas.accounts.models import Role
from mabhas.teaching.classes import classrooms, rosters
from tests.practice import factories as practice
from tests.support.factories import (
    computed_data,
    fall_for,
    finish,
    make_user,
    make_version,
    sit,
    start,
)
from tests.teaching.factories import assign, enrol, held, make_class


def get(client, route, classroom, student):
    return client.get(reverse(route, args=[classroom.pk, student.pk]))


def learning(client, classroom, student):
    found = get(client, "api:member-mastery", classroom, student).json()
    return sum(code["mastery"]["answers"] for code in found["codes"]), found["practice"]


def test_attempts_mastery_and_mistakes(classroom, tutor, client):
    student, paper = enrol(classroom), assign(1, classroom)
    attempt = start(paper, student)
    fall_for(attempt.items.get(), "no-factor")
    finish(attempt)
    assign(1, classroom, title="Still to sit")
    practice.mistaken(student, make_version(computed_data(title="Practised alone")))
    page = get(client, "teaching:student", classroom, student).text
    for part in ("The load factor was left out.", "Still to sit", "Loads", "from practice"):
        assert part in page
    assert reverse("exam:review", args=[attempt.pk, 1]) in page
    assert "Practised alone" not in page
    report = get(client, "api:member-report", classroom, student).json()
    assert [each["id"] for each in report["attempts"]] == [report["mistakes"][0]["attempt"]]
    answers, totals = learning(client, classroom, student)
    assert (answers, totals["answers"], totals["mistakes"][0]["times"]) == (2, 1, 1)
    address = reverse("teaching:student", args=[classroom.pk, student.pk])
    for route, of in [
        ("teaching:class", classroom),
        ("teaching:class-report", classroom),
        ("teaching:results", paper),
        ("exam:attempt", attempt),
    ]:
        assert f'"{address}"' in client.get(reverse(route, args=[of.pk])).text


def test_nothing_of_another_tutor_shows_or_counts(classroom, tutor, client):
    student, other = enrol(classroom), make_class()
    other.memberships.create(candidate=student)
    sit("w", assign(1, classroom), student)
    secret = make_version(computed_data(title="Rival's question"), other.tutor)
    secret.question.audience = "classes"
    secret.question.save()
    public = make_version()
    routes = "api:member-report", "api:member-mastery"
    before = [get(client, route, classroom, student).json() for route in routes]
    practice.mistaken(student, secret)
    sit("w", assign([public], other, title="Rival's paper"), student)
    assert [get(client, route, classroom, student).json() for route in routes] == before
    assert "Rival" not in get(client, "teaching:student", classroom, student).text


def test_practice_is_seen_only_by_the_tutor_and_while_it_is_shared(classroom, tutor, client):
    student = enrol(classroom)
    sit("r", assign(1, classroom), student)
    practice.answered(student, make_version())
    for shares, answers in ((False, 1), (True, 2)):
        client.force_login(student)
        path = reverse("api:class-sharing", args=[classroom.pk])
        client.put(path, {"shares_practice": shares}, "application/json")
        client.force_login(tutor)
        counted, totals = learning(client, classroom, student)
        assert (counted, totals is not None) == (answers, shares)
    client.force_login(make_user(Role.ADMIN))
    assert learning(client, classroom, student) == (1, None)
    client.force_login(tutor)
    classroom.memberships.all().delete()
    assert learning(client, classroom, student) == (1, None)
    assert get(client, "teaching:student", classroom, make_user()).status_code == 404


def test_whoever_joins_is_asked_or_told(classroom, tutor, client):
    asked, told = make_user(), make_user()
    client.force_login(asked)
    assert "The summary adds your mastery" in client.get("/classes/").text
    client.post("/classes/", {"code": classroom.join_code})
    classrooms.join(classroom.join_code, asked, "")
    assert not asked.memberships.get().shares_practice
    client.post(reverse("teaching:sharing", args=[classroom.pk]), {"shares": "yes"})
    assert asked.memberships.get().shares_practice
    classrooms.join(classroom.join_code, told, "")
    rosters.import_roster(classroom, b"username\ns01", tutor)
    notified = classroom.memberships.filter(candidate__notifications__message=classrooms.SHARING)
    assert {member.candidate.username for member in notified} == {told.username, "s01"}


def test_a_tutor_who_sits_a_question_is_shown_no_mistake_in_it(classroom, tutor, client):
    student, version = enrol(classroom), make_version()
    sit("w", assign([version], classroom), student)
    start(assign([version], make_class(), **held()), tutor)
    report = get(client, "api:member-report", classroom, student).json()
    assert (report["mistakes"], report["chapters"]) == ([], [])
