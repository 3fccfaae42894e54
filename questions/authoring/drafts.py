"""Starting drafts, and saving them without ever writing over another person's text."""

import base64
import hashlib
import secrets
from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_author
from mabhas.core.errors import Conflict, Forbidden, Refused
from questions import rules
from questions.authoring import draft_text
from questions.authoring.starters import Starter, starter_document
from questions.bank.provenance import without_claim
from questions.models import Draft, Question, QuestionVersion
from solver import limits
from solver.loading.images import image_kind

Content = str | Mapping[str, Any]
ID_STEM_LENGTH = 80


class Overtaken(Conflict):
    """Somebody saved first. Their text stays in `theirs`, and the refused one is in `kept`."""

    def __init__(self, theirs: Draft, kept: Draft) -> None:
        message = _("This draft was changed elsewhere. Your text is kept as a separate draft.")
        super().__init__(message, "conflict")
        self.theirs, self.kept = theirs, kept


def require_author(user: User | None) -> None:
    """None is the operator, at the command line."""
    if user is not None and not can_author(user):
        raise Forbidden(_("Only tutors, reviewers and admins write questions."))


def create(author: User | None, content: Content, **fields: Any) -> Draft:
    require_author(author)
    draft = Draft(author=author, **fields)
    draft_text.write(draft, *draft_text.split(content), author)
    draft.save()
    return draft


def new_id(stem: str) -> str:
    return f"{stem[:ID_STEM_LENGTH]}-{secrets.token_hex(3)}"


def start_new(author: User, kind: Starter, clause: str = "") -> Draft:
    document = {**starter_document(kind), "id": new_id("question")}
    return create(author, {**document, "clauses": [clause]} if clause else document)


def current_version(user: User, question: Question) -> QuestionVersion:
    """Read afresh, and only for someone who may see the question's key."""
    visible = rules.questions_visible_to(user).filter(pk=question.pk)
    version = QuestionVersion.objects.filter(current_of__in=visible).select_related("question")
    if (found := version.first()) is None:
        raise Forbidden(_("This question is not yours to see for now."))
    return found


def editable_version(user: User, question: Question) -> QuestionVersion:
    version = current_version(user, question)
    if not rules.can_edit(user, version.question):
        raise Forbidden(_("Only its author or a reviewer may change this question. Make a copy."))
    return version


def start_copy(author: User, question: Question) -> Draft:
    version = current_version(author, question)
    document = without_claim(version.data, "author") | {"id": new_id(question.slug)}
    return create(author, document, audience=version.question.audience)


def start_edit(author: User, question: Question) -> Draft:
    """Goes on with the author's unfinished edit, if there is one."""
    version = editable_version(author, question)
    unfinished = question.drafts.filter(author=author).order_by("-saved_at").first()
    document = without_claim(version.data, "author")
    return unfinished or create(author, document, question=question, base=version)


def lock(user: User, draft: Draft, revision: int | None = None) -> Draft:
    """The draft as it stands, held until the transaction ends. `revision` is the one last seen."""
    found = rules.drafts_visible_to(user).select_for_update().filter(pk=draft.pk).first()
    if found is None:
        raise Conflict(_("This draft has been published, discarded or taken back."), "gone")
    if revision not in (None, found.revision):
        raise Conflict(_("This draft has changed since you read it. Reload it first."), "conflict")
    return found


def save(user: User, draft: Draft, revision: int, content: Content) -> Draft:
    """Takes any text, sound or not. Sending the same text again is harmless."""
    text, images = draft_text.split(content)
    with transaction.atomic():
        draft = lock(user, draft)
        if text == draft.text and images.items() <= draft.images.items():
            return draft
        if revision == draft.revision:
            draft_text.write(draft, text, images, user)
            draft.revision += 1
            draft.save()
            return draft
        kept = user.drafts.filter(text=text, base=draft.base).exclude(pk=draft.pk).first()
        kept = kept or create(
            user,
            text,
            question=draft.question,
            base=draft.base,
            images=draft.images | images,
            audience=draft.audience,
        )
    raise Overtaken(draft, kept)


@transaction.atomic
def attach_image(user: User, draft: Draft, content: bytes) -> str:
    """Returns the name by which the question's texts and figure may show it."""
    draft, kind = lock(user, draft), image_kind(content)
    if kind is None or len(content) > limits.IMAGE_BYTES:
        message = _("Choose a PNG, JPEG, GIF or WebP image of at most %(size)s kB.")
        raise Refused(message % {"size": limits.IMAGE_BYTES // 1000}, "bad-image")
    name = f"{hashlib.sha256(content).hexdigest()[:12]}.{kind.suffix}"
    draft_text.add_images(draft, draft_text.keep_images({name: base64.b64encode(content).decode()}))
    draft.save(update_fields=["images"])
    return name


@transaction.atomic
def discard(user: User, draft: Draft) -> None:
    draft = lock(user, draft)
    if not rules.can_discard(user, draft):
        raise Forbidden(_("Only its author may discard a draft. Return it with a note."))
    draft.delete()
