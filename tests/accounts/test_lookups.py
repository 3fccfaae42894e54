from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.forms import model_to_dict
from django.utils import timezone

from mabhas.accounts.lookups import Backend, token_with
from mabhas.accounts.models import Token, User
from mabhas.accounts.tokens import issue_token
from tests.support.factories import make_user

pytestmark = pytest.mark.django_db


def test_what_is_found_is_what_the_orm_would_find():
    issue_token(make_user(name="داوطلب", last_login=timezone.now()))
    token, user = Token.objects.get(), User.objects.get()
    found = token_with(token.digest)
    assert model_to_dict(found) == model_to_dict(token)
    assert model_to_dict(found.user) == model_to_dict(user)
    assert model_to_dict(Backend().get_user(user.pk)) == model_to_dict(user)


def test_a_deactivated_user_is_not_found():
    user = make_user(is_active=False)
    issue_token(user)
    assert (token_with(Token.objects.get().digest), Backend().get_user(user.pk)) == (None, None)


def test_a_session_ends_when_it_expires(client):
    client.force_login(make_user())
    assert client.get("/api/v1/me/").status_code == 200
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert client.get("/api/v1/me/").status_code == 401


def test_a_session_cookie_with_a_nul_signs_nobody_in(client):
    assert client.get("/api/v1/me/", HTTP_COOKIE='sessionid="abcdefgh\\000"').status_code == 401
