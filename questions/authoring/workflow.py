"""A question's road: draft, review, published, retired."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification, Role, User
from mabhas.core.errors import Conflict, Forbidden, Refused
from questions import rules
from questions.authoring import draft_text, drafts
from questions.authoring.merge import merge
from questions.authoring.rulings import Ruled, keeper
from questions.bank import versions
from questions.bank.content import content_of
from questions.bank.provenance import false_claims, without_claim
from questions.index.codes import current_library
from questions.models import (
    Action,
    Audience,
    Draft,
    Listing,
    Question,
    QuestionVersion,
    SignOff,
    Status,
)
from solver.documents.yaml_files import dump_yaml
from solver.errors import Finding, QuestionError
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.text.languages import both

LONGEST_ID = 100

SENT = gettext_noop("“%(title)s” is waiting for review.")
RETURNED = gettext_noop("A reviewer returned “%(title)s”: %(note)s")
APPROVED = gettext_noop("A reviewer published “%(title)s”.")


def _notify(users: Iterable[User], message: str, link: str, **values: Any) -> None:
    Notification.objects.bulk_create(
        Notification(user=user, message=message, values=values, link=link) for user in users
    )


def _link(draft: Draft) -> str:
    return reverse("studio:draft", args=[draft.pk])


@transaction.atomic
def send_for_review(user: User, draft: Draft, revision: int) -> Draft:
    draft = drafts.lock(user, draft, revision)
    if draft.status != Status.REVIEW:
        draft.status, draft.note = Status.REVIEW, {}
        draft.save(update_fields=["status", "note"])
        reviewers = User.objects.filter(role=Role.REVIEWER, is_active=True).exclude(pk=user.pk)
        _notify(reviewers, SENT, _link(draft), title=draft.title)
    return draft


@transaction.atomic
def send_back(user: User, draft: Draft, note: str = "") -> Draft:
    """A reviewer returns a draft with a note, or its author takes it back."""
    draft = drafts.lock(user, draft)
    if draft.status != Status.REVIEW:
        raise Conflict(_("This draft is not in review."), "not-in-review")
    if draft.author is not None and draft.author != user:
        if not note.strip():
            raise Refused(_("Tell the author what to change."), "note-needed")
        _notify([draft.author], RETURNED, _link(draft), title=draft.title, note=note)
    draft.status, draft.note = Status.DRAFT, note
    draft.save(update_fields=["status", "note"])
    return draft


def objections(draft: Draft, document: dict[str, Any]) -> list[Finding]:
    """What stops this draft besides `check`: an id that is not its own, or a false provenance."""
    findings, slug = false_claims(document), str(document.get("id"))
    known = rules.questions_known_to(draft.saved_by or draft.author)
    if draft.question is None and known.filter(slug=slug).exists():
        findings.append(_id_taken())
    elif draft.question is not None and slug != draft.question.slug:
        own = draft.question.slug
        findings.append(
            Finding(
                message=f"A published question keeps its id. Change it back to {own}.",
                message_fa=f"شناسهٔ سؤال منتشرشده عوض نمی‌شود. آن را به {own} برگردانید.",
                path=("id",),
            )
        )
    return findings


def _id_taken() -> Finding:
    return Finding(
        message="Another question has this id. Choose a different one.",
        message_fa="سؤال دیگری این شناسه را دارد. شناسهٔ دیگری بنویسید.",
        path=("id",),
    )


def _document(draft: Draft) -> dict[str, Any]:
    try:
        return draft_text.document_of(draft)
    except QuestionError as error:
        raise versions.Unsound(error.findings) from None


def _hold(question: Question) -> None:
    Question.objects.select_for_update().get(pk=question.pk)


def publish_new(
    document: dict[str, Any],
    author: User | None,
    by: User | None,
    note: str = "",
    library: Library | None = None,
    audience: str = Audience.PUBLIC,
) -> QuestionVersion:
    """Takes the id first: `publish` alone would add a version to whichever question has it."""
    slug = str(document.get("id"))[:LONGEST_ID]  # `check` refuses a longer one.
    if by and rules.secret_from(by).filter(slug=slug).exists():
        # A refusal would tell of the secret question, and let its author block this one.
        slug = drafts.new_id(slug)
        document = document | {"id": slug}
    with transaction.atomic():
        try:
            Question.objects.create(slug=slug, author=author, audience=audience)
        except IntegrityError:
            raise versions.Unsound([_id_taken()]) from None
        return versions.publish(document, by, note, library)


def to_answer(draft: Draft) -> list[Ruled]:
    """The rulings that publishing raises. None for a draft that would be refused anyway."""
    if draft.base is None or draft.is_stale:
        return []
    try:
        edit = content_of(load(draft_text.document_of(draft), current_library()))
    except QuestionError:
        return []
    return keeper().to_answer(draft.base, edit)


@transaction.atomic
def meet_ruling(user: User, question: Question, number: int, ruling_id: int) -> QuestionVersion:
    """Version `number` is published again, free of the ruling, so that no sat mark moves."""
    _hold(question)
    current = drafts.editable_version(user, question)
    if current.number != number:
        raise Conflict(_("A newer version has come out. Check that one."), "stale")
    if not any(r.id == ruling_id and r.can_be_met for r in keeper().rulings_on(current)):
        message = _("Only an edit made after the version ruled on can meet a ruling in force.")
        raise Conflict(message, "not-mended")
    version = versions.publish_again(current, f"Meets key ruling {ruling_id}")
    keeper().answer(version, {ruling_id: True}, user)
    return version


@transaction.atomic
def publish(
    user: User, draft: Draft, revision: int, note: str = "", met: Mapping[int, bool] | None = None
) -> QuestionVersion:
    """`met` answers rulings, by id. One left unanswered goes on applying."""
    draft = drafts.lock(user, draft, revision)
    document, writer = _document(draft), draft.saved_by or user
    if findings := objections(draft, document):
        raise versions.Unsound(findings)
    if draft.question is None:
        version = publish_new(document, draft.author or user, writer, note, audience=draft.audience)
    else:
        _hold(draft.question)
        if drafts.editable_version(user, draft.question) != draft.base:
            message = _("A newer version came out after this draft began. Bring in its changes.")
            raise Conflict(message, "stale")
        version = versions.publish(document, writer, note)
    if met and version == draft.base:
        raise Refused(_("An edit that changes nothing cannot meet a ruling."), "unchanged")
    if met:
        keeper().answer(version, met, user)
    if version != draft.base:
        keeper().ask_later([version])
    if draft.fingerprint:
        Listing.objects.filter(pk=version.question_id).update(fingerprint=draft.fingerprint)
    if draft.author is not None and draft.author != user:
        version.question.events.create(action=Action.APPROVED, created_by=user)
        link = reverse("studio:question", args=[version.question.slug])
        _notify([draft.author], APPROVED, link, title=version.title)
    draft.delete()
    return version


@transaction.atomic
def catch_up(user: User, draft: Draft, revision: int) -> Draft:
    """Bring a newer version's changes into the draft. Where both changed a field, it wins."""
    draft = drafts.lock(user, draft, revision)
    if draft.question is None or draft.base is None or not draft.is_stale:
        return draft
    newest = drafts.current_version(user, draft.question)
    base, theirs = (without_claim(version.data, "author") for version in (draft.base, newest))
    lost: dict[str, Any] = {}
    merged = merge(base, _document(draft), theirs, lost)
    draft_text.write(draft, *draft_text.split(merged), user)
    if lost:
        yours = f"\n\n````\n{dump_yaml(lost)}````"
        draft.note = both(
            f"The newer version changed these fields too, and its values were kept. Yours:{yours}",
            f"نسخهٔ تازه هم این‌ها را تغییر داده بود و مقدار آن ماند. نوشتهٔ شما:{yours}",
        )
    draft.base, draft.revision = newest, draft.revision + 1
    draft.save()
    return draft


@transaction.atomic
def set_retired(user: User, question: Question, retired: bool, note: str = "") -> None:
    """A retired question is drawn no more. Attempts that hold it are untouched."""
    _hold(question)
    question = drafts.editable_version(user, question).question
    status = Status.RETIRED if retired else Status.PUBLISHED
    if question.status != status:
        question.status = status
        question.save(update_fields=["status"])
        action = Action.RETIRED if retired else Action.RESTORED
        question.events.create(action=action, note=note, created_by=user)


@transaction.atomic
def sign_off(user: User, question: Question, number: int, note: str = "") -> SignOff:
    """Vouch that version `number` was checked against the printed code."""
    _hold(question)
    version = drafts.current_version(user, question)
    if not rules.can_sign_off(user, version):
        raise Forbidden(_("A sign-off takes a reviewer who did not write the question."))
    if version.number != number:
        raise Conflict(_("A newer version has come out. Check that one."), "stale")
    defaults = {"reviewer": user, "note": note}
    return SignOff.objects.get_or_create(version=version, defaults=defaults)[0]
