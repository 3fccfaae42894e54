from datetime import timedelta
from importlib import import_module

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from mabhas.accounts.access import set_access
from mabhas.accounts.models import Role, User
from mabhas.accounts.tokens import issue_token
from mabhas.teaching.classes import passwords, rosters
from tests.support.factories import make_user
from tests.teaching.factories import enrol, make_class, refusal, upload


def listed(classroom, *names):
    rosters.import_roster(classroom, "\n".join(["username", *names]).encode(), classroom.tutor)
    return [User.objects.get(username=name) for name in names]


def test_a_new_password_ends_the_old_sessions_and_tokens(classroom, tutor, client):
    student, other = listed(classroom, "s01", "s02")
    phone, token = Client(), issue_token(student)
    phone.force_login(student)
    path = reverse("teaching:passwords", args=[classroom.pk])
    assert "Tick at least one" in client.post(path).text
    reply = client.post(path, {"candidate": student.pk})
    [slip] = reply.context["slips"]
    assert slip.password in reply.text
    assert "no-store" in reply["Cache-Control"]
    assert User.objects.get(pk=student.pk).check_password(slip.password)
    assert User.objects.get(pk=other.pk).password == other.password
    assert phone.get("/classes/").status_code == 302
    assert Client().get("/api/v1/classes/", HTTP_AUTHORIZATION=f"Token {token}").status_code == 401
    assert student.notifications.first().message == passwords.REISSUED


def test_only_accounts_that_the_tutors_roster_made(classroom, tutor):
    own, promoted, demoted, left = listed(classroom, "own", "promoted", "demoted", "left")
    [rivals] = listed(make_class(), "rivals")
    classroom.memberships.create(candidate=rivals)
    classroom.memberships.filter(candidate=left).delete()
    admin = make_user(Role.ADMIN)
    User.objects.filter(pk=promoted.pk).update(role=Role.REVIEWER)
    for role in (Role.TUTOR, Role.CANDIDATE):
        set_access(demoted, role, True, admin)
    for barred in (promoted, demoted, left, rivals, enrol(classroom), admin):
        assert refusal(passwords.reissue, classroom, [own.pk, barred.pk], tutor) == "not-enrolled"
    assert User.objects.get(pk=own.pk).password == own.password
    assert refusal(passwords.reissue, classroom, None, make_user(Role.TUTOR)) == "not-yours"
    assert [slip.username for slip in passwords.reissue(classroom, None, tutor)] == ["own"]


def test_the_api_repeats_its_passwords_under_one_key(classroom, tutor, client):
    def roster(key, **extra):
        path, body = (
            reverse("api:class-roster", args=[classroom.pk]),
            {"file": upload("username\ns01")},
        )
        return client.post(path, body | extra, headers={"Idempotency-Key": key}).json()[0]

    def reissue(key):
        path = reverse("api:class-passwords", args=[classroom.pk])
        body, headers = {"everyone": True}, {"Idempotency-Key": key}
        return client.post(path, body, "application/json", headers=headers).json()[0]["password"]

    assert roster("one", dry_run=True)["password"] == ""
    first = roster("one")
    assert roster("one") == first
    assert User.objects.get(username="s01").check_password(first["password"])
    assert (roster("two")["verdict"], roster("")["password"]) == ("unchanged", "")
    assert reissue("one") == reissue("one") != reissue("two")
    assert User.objects.get(username="s01").check_password(reissue("two"))


@pytest.mark.django_db
def test_the_upgrade_finds_the_accounts_that_old_rosters_made():
    older, classroom = make_user(), make_class()
    classroom.memberships.create(candidate=older)
    by_program, by_page = make_user(), make_user()
    issue_token(by_program)
    Client().force_login(by_page)
    for account in (by_program, by_page):
        classroom.memberships.create(candidate=account)
    by_code, [made] = enrol(classroom), listed(classroom, "s01")
    for member in classroom.memberships.all():  # However slow this machine is.
        lag = timedelta(seconds=20 if member.candidate == by_code else 0.1)
        User.objects.filter(pk=member.candidate_id).update(date_joined=member.joined_at - lag)
    classroom.created_at -= timedelta(hours=1)
    classroom.save()
    before = classroom.created_at - timedelta(seconds=0.1)
    User.objects.filter(pk=older.pk).update(date_joined=before)
    older.memberships.update(joined_at=classroom.created_at)
    User.objects.update(enrolled_by=None)
    with connection.cursor() as cursor:
        cursor.execute(import_module("mabhas.exams.migrations.0006_members").FIND_ROSTER_ACCOUNTS)
    assert list(passwords.reissuable(classroom)) == [made]
