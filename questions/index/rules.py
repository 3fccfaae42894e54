"""Who may change the index, and who may see an amendment before it is in force."""

from django.db.models import QuerySet

from mabhas.accounts.rules import Visitor, can_author, can_review
from questions.models import Amendment, AmendmentStatus, Clause, Code, Impact
from questions.rules import secret_from, withheld_from


def can_manage(user: Visitor, row: Code | Clause) -> bool:
    """To edit it, and to add provisions to a code."""
    return can_review(user) or (can_author(user) and row.owner_id == user.pk)


def can_add_clause(user: Visitor, code: Code) -> bool:
    """A shipped tree is shallow in places, so any author may deepen it."""
    return can_manage(user, code) or (can_author(user) and code.owner_id is None)


def can_drop(user: Visitor, amendment: Amendment) -> bool:
    return can_review(user) or (can_author(user) and amendment.proposed_by_id == user.pk)


def amendments_visible_to(user: Visitor) -> QuerySet[Amendment]:
    amendments = Amendment.objects.select_related("code", "clause__code", "target__code")
    return amendments if can_author(user) else amendments.filter(status=AmendmentStatus.ACCEPTED)


def impacts_visible_to(user: Visitor, amendment: Amendment) -> QuerySet[Impact]:
    """Old and new answers are keys, so only a shipped erratum shows them to everyone."""
    if not (amendment.slug or can_author(user)):
        return Impact.objects.none()
    return amendment.impacts.exclude(slug__in=withheld_from(user).values("slug"))


def impacts_counted_for(user: Visitor, amendment: Amendment) -> QuerySet[Impact]:
    """A secret question is amended like any other, but enters no count."""
    return amendment.impacts.exclude(slug__in=secret_from(user).values("slug"))
