"""Forms sent twice, with real CSRF tokens. tests/access/test_repeats.py walks every route."""

import base64
import copy
import re
import zipfile
from functools import partial

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from mabhas.accounts import receipts
from mabhas.accounts.models import Receipt, ThrottleCount, User
from mabhas.runtime import backups
from mabhas.teaching.classes import rosters
from tests.support.factories import PASSWORD, make_user
from tests.teaching.factories import make_class
from tests.teaching.test_races import together

pytestmark = pytest.mark.django_db
ROSTER = base64.b64encode(b"username\ns01\ns02").decode()


class Browser:
    """Holds one page open. Its replies are lost, cookies and all, unless they are `kept`."""

    def __init__(self, user, path):
        self.client, self.path = Client(enforce_csrf_checks=True), path
        self.client.cookies["django_language"] = "en"
        if user:
            self.client.force_login(user)
        self.reload()

    def reload(self):
        page = self.client.get(self.path).text
        self.token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[1]

    def send(self, kept=False, follow=False, **fields):
        client = self.client if kept else Client(enforce_csrf_checks=True)
        client.cookies = copy.deepcopy(self.client.cookies)
        return client.post(self.path, {"csrfmiddlewaretoken": self.token, **fields}, follow=follow)


def at_roster():
    classroom = make_class()
    return Browser(classroom.tutor, reverse("teaching:roster", args=[classroom.pk]))


def passwords_in(reply):
    return list(dict.fromkeys(re.findall(r'class="password">([^<]+)', reply.text)))


@pytest.mark.slow
@pytest.mark.django_db(transaction=True)
def test_a_double_click_shows_the_same_passwords_and_no_backup_has_them(tmp_path):
    click = partial(at_roster().send, previewed=ROSTER)
    first, second = together(click, click)
    assert passwords_in(first) == passwords_in(second)
    assert "no-store" in first["Cache-Control"] == second["Cache-Control"]
    for name, password in zip(("s01", "s02"), passwords_in(first), strict=True):
        assert User.objects.get(username=name).check_password(password)
        assert password.encode() not in bytes(Receipt.objects.get().sealed)
    backups.back_up(tmp_path / "backup.zip")
    assert zipfile.ZipFile(tmp_path / "backup.zip").read("tables/accounts_receipt.tsv") == b""


def test_passwords_are_told_again_only_to_the_same_session_and_for_an_hour():
    browser = at_roster()
    told = passwords_in(browser.send(previewed=ROSTER))
    assert passwords_in(browser.send(previewed=ROSTER)) == told != []
    elsewhere = Browser(User.objects.get(role="tutor"), browser.path)
    elsewhere.token, elsewhere.client.cookies["csrftoken"] = (
        browser.token,
        browser.client.cookies["csrftoken"].value,
    )
    assert passwords_in(elsewhere.send(previewed=ROSTER)) == []
    Receipt.objects.update(expires_at=timezone.now())
    late = browser.send(previewed=ROSTER)
    assert (passwords_in(late), "Reissue passwords" in late.text) == ([], True)
    receipts.forget_expired()
    assert not Receipt.objects.exists()


def test_an_ended_session_is_told_nothing():
    browser = at_roster()
    browser.send(previewed=ROSTER)
    browser.client.session.delete()
    assert "sign-in" in browser.send(previewed=ROSTER)["Location"]


def test_a_crash_leaves_nothing_done_and_the_form_can_be_sent_again(monkeypatch):
    browser = at_roster()
    with monkeypatch.context() as patch:
        patch.setattr(rosters, "slips_of", lambda lines: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            browser.send(previewed=ROSTER)
    assert len(passwords_in(browser.send(previewed=ROSTER))) == 2


def test_a_corrected_form_and_a_new_page_are_no_repeats():
    tutor = make_user("tutor")
    browser = Browser(tutor, reverse("teaching:classes"))
    assert browser.send(name="").status_code == 200
    assert browser.send(name="A")["Location"] == browser.send(name="A")["Location"]
    browser.send(name="B")
    browser.reload()
    browser.send(name="B")
    assert sorted(tutor.classrooms.values_list("name", flat=True)) == ["A", "B", "B"]


def test_going_back_to_undo_a_change_works():
    classroom = make_class()
    browser = Browser(classroom.tutor, reverse("teaching:class", args=[classroom.pk]))
    for name in "ABA":
        browser.send(name=name)
        classroom.refresh_from_db()
        assert classroom.name == name


def test_a_repeat_says_what_the_first_said_once():
    browser, code = Browser(make_user(), reverse("teaching:my-classes")), make_class().join_code
    browser.send(code=code)
    assert browser.send(code=code, follow=True).text.count("You are in “") == 1
    browser.send(code=code, kept=True)
    assert browser.send(code=code, follow=True).text.count("You are in “") == 1


def test_each_wrong_try_is_counted():
    browser = Browser(make_user(), reverse("teaching:my-classes"))
    for _ in range(3):
        browser.send(code="WRONG")
    assert set(ThrottleCount.objects.values_list("count", flat=True)) == {3}


def test_signing_up_twice_ends_signed_in(settings):
    settings.OPEN_SIGNUP = True
    browser = Browser(None, reverse("account:sign-up"))
    for kept in (False, True):
        assert browser.send(kept, username="newcomer", password="a long phrase").status_code == 302
    assert "newcomer" in browser.client.get(reverse("account:profile")).text


def test_changing_a_password_twice_ends_signed_in():
    browser = Browser(make_user(), reverse("account:password"))
    browser.send(current=PASSWORD, password="a long new phrase")
    again = browser.send(True, True, current=PASSWORD, password="a long new phrase")
    assert "Your password has been changed." in again.text
    assert again.wsgi_request.user.is_authenticated
