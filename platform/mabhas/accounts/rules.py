"""What each role may do. Rules about particular objects sit in each app's own rules.py."""

from collections.abc import Callable

from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.views import APIView

from mabhas.accounts.models import Role, User

Visitor = User | AnonymousUser
RoleRule = Callable[[Visitor], bool]


def _has_role(user: Visitor, *roles: Role) -> bool:
    return isinstance(user, User) and user.role in roles


def anyone(user: Visitor) -> bool:
    return True


def is_signed_in(user: Visitor) -> bool:
    return user.is_authenticated


def can_author(user: Visitor) -> bool:
    return _has_role(user, Role.TUTOR, Role.REVIEWER, Role.ADMIN)


def can_teach(user: Visitor) -> bool:
    return _has_role(user, Role.TUTOR, Role.ADMIN)


def can_review(user: Visitor) -> bool:
    return _has_role(user, Role.REVIEWER, Role.ADMIN)


def is_admin(user: Visitor) -> bool:
    return _has_role(user, Role.ADMIN)


def permission(rule: RoleRule) -> type[BasePermission]:
    """The rule as an API permission class."""

    class RolePermission(BasePermission):
        def has_permission(self, request: Request, view: APIView) -> bool:
            return rule(request.user)

    return RolePermission


def user_of(request: HttpRequest | Request) -> User:
    """The signed-in user, in a view that has already required one."""
    user = request.user
    assert isinstance(user, User)
    return user
