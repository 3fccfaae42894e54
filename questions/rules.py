"""Who may see and do what in the bank."""

from importlib import import_module
from typing import Protocol, cast

from django.conf import settings
from django.db.models import Q, QuerySet

from mabhas.accounts.compiled_rules import compiled_rule
from mabhas.accounts.models import User
from mabhas.accounts.rules import Visitor, can_author, can_review, is_admin
from questions.models import Draft, ImportJob, Question, QuestionVersion, Status


class Secrecy(Protocol):
    def secret_from(self, visitor: Visitor) -> QuerySet[Question]: ...
    def withheld_from(self, visitor: Visitor) -> QuerySet[Question]: ...
    def withheld_question_ids(self, visitor: Visitor) -> set[int]: ...


def _secrecy() -> Secrecy:
    """The bank cannot import exams, so a setting names their rules.

    Without one this fails, and shows nothing.
    """
    return cast(Secrecy, import_module(settings.SECRECY_RULE))


def secret_from(user: Visitor) -> QuerySet[Question]:
    """For this visitor, these do not exist."""
    return _secrecy().secret_from(user)


def withheld_from(user: Visitor) -> QuerySet[Question]:
    """The secret questions, and those of an exam that this visitor is sitting."""
    return _secrecy().withheld_from(user)


def withheld_question_ids(user: Visitor) -> set[int]:
    return _secrecy().withheld_question_ids(user)


def questions_known_to(user: User | None) -> QuerySet[Question]:
    """Those that a new one can clash with or repeat. None is the operator, at the command line."""
    return Question.objects.exclude(pk__in=secret_from(user)) if user else Question.objects.all()


@compiled_rule
def questions_visible_to(user: User) -> QuerySet[Question]:
    """The published and retired questions that an author may open, key and all."""
    if not can_author(user):
        return Question.objects.none()
    return Question.objects.exclude(current=None).exclude(pk__in=withheld_from(user))


def can_edit(user: User, question: Question) -> bool:
    return can_review(user) or (can_author(user) and question.author_id == user.pk)


def can_set_audience(user: User, item: Question | Draft) -> bool:
    """A question that has no author, such as a shipped one, is always public."""
    own = can_author(user) and item.author_id == user.pk
    return own or (is_admin(user) and item.author_id is not None)


def can_sign_off(user: User, version: QuestionVersion) -> bool:
    return can_review(user) and user.pk not in (version.question.author_id, version.created_by_id)


@compiled_rule
def drafts_visible_to(user: User) -> QuerySet[Draft]:
    """One's own. Reviewers also have those sent for review and those that nobody owns."""
    if not can_author(user):
        return Draft.objects.none()
    drafts = Draft.objects.exclude(question__in=withheld_from(user))
    if is_admin(user):
        return drafts
    for_reviewers = Q(status=Status.REVIEW) | Q(author=None)
    return drafts.filter(Q(author=user) | for_reviewers if can_review(user) else Q(author=user))


def can_discard(user: User, draft: Draft) -> bool:
    return draft.author_id in (user.pk, None) or is_admin(user)


def imports_visible_to(user: User) -> QuerySet[ImportJob]:
    return ImportJob.objects.filter(owner=user).defer("content", "booklet")
