"""Classes, their join codes and their members."""

import secrets

from django.db import transaction
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from mabhas.accounts import rate_limits
from mabhas.accounts.models import User
from mabhas.accounts.rules import can_teach
from mabhas.core.errors import Conflict, Forbidden, Refused
from mabhas.exams.models import Classroom, Membership, Paper
from mabhas.exams.rules import classrooms_managed_by
from mabhas.teaching.rules import require_classroom
from solver.text.folding import fold

# No two of these look alike on a whiteboard.
CODE_LETTERS = "ACDEFHJKMNPRTUWXY34679"
CODE_LENGTH = 8
WRONG_CODES_PER_ACCOUNT = 10
WRONG_CODES_PER_ADDRESS = 300  # A whole class may share one.
SHARING = gettext_noop(
    "You are in “%(name)s”. Its tutor sees your results there, and a summary of your practice, "
    "which you can hide under “My classes”."
)


def _new_code() -> str:
    while True:
        code = "".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_LENGTH))
        if not Classroom.objects.filter(join_code=code).exists():
            return code


def listed_classes(user: User) -> QuerySet[Classroom]:
    """Newest first, each with its `member_count` and `paper_count`."""
    papers = Paper.objects.filter(classroom=OuterRef("pk")).order_by().values("classroom")
    return (
        classrooms_managed_by(user)
        .annotate(
            member_count=Count("memberships"),
            paper_count=Coalesce(Subquery(papers.annotate(n=Count("pk")).values("n")), 0),
        )
        .select_related("tutor")
        .order_by("-pk")
    )


def members_of(classroom: Classroom) -> QuerySet[Membership]:
    members = classroom.memberships.select_related("candidate")
    return members.order_by("candidate__name", "candidate__username")


def memberships_of(user: User) -> QuerySet[Membership]:
    return user.memberships.select_related("classroom__tutor").order_by("-pk")


def create_class(name: str, by: User) -> Classroom:
    if not can_teach(by):
        raise Forbidden(_("Only a tutor can make a class."), "not-tutor")
    return Classroom.objects.create(name=name, tutor=by, join_code=_new_code())


def rename_class(classroom: Classroom, name: str, by: User) -> None:
    require_classroom(classroom, by)
    classroom.name = name
    classroom.save(update_fields=["name"])


def renew_code(classroom: Classroom, by: User) -> None:
    require_classroom(classroom, by)
    classroom.join_code = _new_code()
    classroom.save(update_fields=["join_code"])


def lock_class(classroom: Classroom, by: User) -> None:
    require_classroom(classroom, by)
    list(Classroom.objects.filter(pk=classroom.pk).select_for_update())


@transaction.atomic
def delete_class(classroom: Classroom, by: User) -> None:
    lock_class(classroom, by)
    if classroom.papers.exists():
        raise Conflict(_("A class that has papers cannot be deleted."), "has-papers")
    classroom.delete()


def join(typed_code: str, candidate: User, address: str, shares: bool | None = None) -> Membership:
    """Safe to repeat. Only wrong codes are counted against the limits.

    `shares` is whether the tutor sees a summary of their practice. Unsaid, a new member does.
    """
    limits = [
        rate_limits.Limit(("join", str(candidate.pk)), WRONG_CODES_PER_ACCOUNT),
        rate_limits.Limit(("join address", address), WRONG_CODES_PER_ADDRESS),
    ]
    code = "".join(filter(str.isalnum, fold(typed_code))).upper()
    with rate_limits.counting_failure(limits):
        classroom = Classroom.objects.filter(join_code=code).first()
        if classroom is None:
            raise Refused(_("No class has that code. Check it with your tutor."), "no-such-code")
    if classroom.tutor_id == candidate.pk:
        raise Refused(_("You teach this class."), "own-class")
    with transaction.atomic():
        membership, is_new = classroom.memberships.get_or_create(candidate=candidate)
        if shares is not None:
            share_practice(membership, shares)
        elif is_new:
            tell_of_sharing(membership)
    return membership


def share_practice(membership: Membership, shares: bool) -> None:
    membership.shares_practice = shares
    membership.save(update_fields=["shares_practice"])


def tell_of_sharing(membership: Membership) -> None:
    """For a new member who was not asked."""
    membership.candidate.notifications.create(
        message=SHARING, values={"name": membership.classroom.name}, link="/classes/"
    )


def remove_member(membership: Membership, by: User) -> None:
    """Their attempts stay, and one that is running may be finished."""
    require_classroom(membership.classroom, by)
    membership.delete()
