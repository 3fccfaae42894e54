"""What an admin does to other people's accounts."""

from django.utils.translation import gettext as _

from mabhas.accounts.models import Role, User
from mabhas.errors import Refused


def set_access(user: User, role: str, is_active: bool, by: User) -> None:
    # So there is always at least one admin.
    if user == by and (role != Role.ADMIN or not is_active):
        raise Refused(_("You cannot take away your own admin rights."), "own-account")
    user.role, user.is_active = role, is_active
    user.save(update_fields=["role", "is_active"])
