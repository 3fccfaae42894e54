"""What an admin does to other people's accounts."""

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import Role, User
from mabhas.core.errors import Forbidden, Refused


@transaction.atomic
def set_access(user: User, role: str, is_active: bool, by: User) -> None:
    # So there is always at least one admin, even if two demote each other at once.
    admins = User.objects.filter(role=Role.ADMIN, is_active=True).order_by("pk")
    if by not in admins.select_for_update(no_key=True):
        raise Forbidden(_("You may not do that."), "forbidden")
    if user == by and (role != Role.ADMIN or not is_active):
        raise Refused(_("You cannot take away your own admin rights."), "own-account")
    user.role, user.is_active = role, is_active
    user.save(update_fields=["role", "is_active"])
    if role != Role.CANDIDATE:  # For good: the account keeps what it did as staff.
        User.objects.filter(pk=user.pk).update(enrolled_by=None)
