"""An author's choice of who sees their questions."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Forbidden, Refused
from questions import rules
from questions.authoring import drafts
from questions.authoring.tags import Tagged
from questions.models import Draft, Question

MOST_QUESTIONS = 3000


def _not_yours() -> Forbidden:
    return Forbidden(_("Only its author chooses who sees a question."), "not-author")


@transaction.atomic
def set_for_questions(user: User, ids: Sequence[str], audience: str) -> Tagged:
    """It makes no new version. Papers that have already picked a question keep it."""
    ids = list(dict.fromkeys(ids))
    if len(ids) > MOST_QUESTIONS:
        message = _("Select at most %(most)s questions at a time.") % {"most": MOST_QUESTIONS}
        raise Refused(message, "too-many")
    found: QuerySet[Question] = rules.questions_visible_to(user).filter(slug__in=ids)
    locked = found.select_for_update(no_key=True).order_by("pk")
    own = {each.slug for each in locked if rules.can_set_audience(user, each)}
    differing = Question.objects.filter(slug__in=own).exclude(audience=audience)
    changed = differing.update(audience=audience)
    return Tagged(changed, len(own) - changed, [slug for slug in ids if slug not in own])


def set_for_question(user: User, question: Question, audience: str) -> None:
    if set_for_questions(user, [question.slug], audience).refused:
        raise _not_yours()


@transaction.atomic
def set_for_draft(user: User, draft: Draft, audience: str | None) -> Draft:
    """So that a new question is never public for a moment, whoever publishes it."""
    if not audience:
        return draft
    draft = drafts.lock(user, draft)
    if audience == (draft.question or draft).audience:
        return draft
    if draft.question is not None:
        raise Refused(_("An edit leaves the audience alone. Change it in the bank."), "edit")
    if not rules.can_set_audience(user, draft):
        raise _not_yours()
    draft.audience = audience
    draft.save(update_fields=["audience"])
    return draft
