"""API tokens: each sign-in gets its own, and each can be revoked."""

import hashlib
import secrets

from django.utils.translation import gettext as _
from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from mabhas.accounts.lookups import token_with
from mabhas.accounts.models import Token, User


def digest_of(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


def issue_token(user: User) -> str:
    key = secrets.token_hex(20)
    Token.objects.create(user=user, digest=digest_of(key), prefix=key[:6])
    return key


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        if not (token := token_with(digest_of(key))):
            raise AuthenticationFailed(_("This token is unknown or has been revoked."))
        return token.user, token
