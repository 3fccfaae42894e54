"""The passwords that a tutor hands out: to new accounts, and again to those who lose theirs."""

import secrets
from collections.abc import Collection, Sequence
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from mabhas.accounts.models import Role, User
from mabhas.accounts.passwords import set_password
from mabhas.core.errors import Forbidden, Refused
from mabhas.exams.models import Classroom
from mabhas.teaching.classes.classrooms import CODE_LETTERS, lock_class

REISSUED = gettext_noop("%(name)s gave your account a new password. You can change it.")


class Slip(NamedTuple):
    username: str
    name: str
    password: str


def random_word(length: int) -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _ in range(length)).lower()


def new_password() -> str:
    return "-".join(random_word(4) for _ in range(3))


def reissuable(classroom: Classroom) -> QuerySet[User]:
    """The members whose accounts a roster of this tutor's made, and who have never been staff."""
    return User.objects.filter(
        pk__in=classroom.memberships.values("candidate"),
        enrolled_by=classroom.tutor_id,
        role=Role.CANDIDATE,
        is_active=True,
    ).order_by("name", "username")


@transaction.atomic
def reissue(classroom: Classroom, user_ids: Collection[int] | None, by: User) -> list[Slip]:
    """For these members, or for all that can be. Their sessions and tokens end."""
    lock_class(classroom, by)
    allowed = reissuable(classroom).select_for_update(no_key=True)
    accounts = list(allowed if user_ids is None else allowed.filter(pk__in=user_ids))
    if user_ids is not None and len(accounts) != len(set(user_ids)):
        raise Forbidden(
            _("You can reissue only the passwords of candidates whose accounts your roster made."),
            "not-enrolled",
        )
    if not accounts:
        raise Refused(_("There is nobody to give a new password to."), "empty")
    slips = [Slip(account.username, account.name, new_password()) for account in accounts]
    for account, slip in zip(accounts, slips, strict=True):
        set_password(account, slip.password)
        account.notifications.create(
            message=REISSUED, values={"name": str(by)}, link="/account/password/"
        )
    return slips


def password_table(slips: Sequence[Slip]) -> list[Sequence[str]]:
    return [[_("Username"), _("Name"), _("Password")], *slips]
