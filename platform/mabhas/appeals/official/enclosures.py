"""Which attachments go in the dossier. An attachment is private until a reviewer encloses it."""

import re

from django.db import transaction
from django.db.models import Prefetch, Q, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_author, can_review
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import (
    Action,
    Attachment,
    EnclosedPicture,
    Enclosure,
    Objection,
    Sitting,
)
from mabhas.appeals.objections.history import record, tell
from mabhas.appeals.official import dossier
from mabhas.appeals.official.dossier_editing import lock_entry
from mabhas.core.errors import Conflict, Refused
from mabhas.core.queue import enqueue
from mabhas.core.wording import in_each_language, number
from questions.index.clause_numbers import with_plain_dashes

MAX_PAGES = 10


def read_pages(text: str) -> list[int]:
    """`1, 3-5` or `۳ تا ۵`. A run may be written from either end, as Persian text shows it."""
    plain = re.sub(r" ?(?:تا|[-–]) ?", "-", with_plain_dashes(re.sub("[./٫]", "?", text)))
    pages: set[int] = set()
    for word in re.findall(r"[^\s,،;؛و]+", plain):
        found = re.fullmatch(r"([1-9][0-9]{0,3})(?:-([1-9][0-9]{0,3}))?", word)
        if not found:
            raise Refused(_("Write the pages as numbers and runs, such as 1, 3-5."), "unreadable")
        first, last = sorted((int(found[1]), int(found[2] or found[1])))
        pages.update(range(first, last + 1))
    if len(pages) > MAX_PAGES:
        message = _("Enclose at most %(count)s pages of one file.") % {"count": number(MAX_PAGES)}
        raise Refused(message, "too-many")
    return sorted(pages)


def files_of(objection: Objection) -> QuerySet[Attachment]:
    """Its own, and those of objections that were merged into it."""
    files = Attachment.objects.filter(Q(objection=objection) | Q(objection__merged_into=objection))
    return files.select_related("enclosure").defer("content")


def by_entry(sitting: Sitting) -> dict[int, list[Enclosure]]:
    """By the id of the objection that they are printed with."""
    pictures = Prefetch("pictures", EnclosedPicture.objects.defer("content"))
    rows = (
        Enclosure.objects.filter(attachment__objection__printed__sitting=sitting)
        .select_related("attachment__objection")
        .defer("attachment__content")
        .prefetch_related(pictures)
    )
    found: dict[int, list[Enclosure]] = {}
    for enclosure in rows:
        objection = enclosure.attachment.objection
        found.setdefault(objection.merged_into_id or objection.pk, []).append(enclosure)
    return found


def _log(attachment: Attachment, by: User, enclosed: bool) -> None:
    """Without the file's name, which those who read the log may not see."""
    objection = attachment.objection
    news = in_each_language(
        lambda: _("A file was enclosed") if enclosed else _("An enclosed file was taken out")
    )
    record(objection, Action.EDITED, by, news)
    tell([objection.filer_id], objection, Action.EDITED.label, by)


@transaction.atomic
def enclose(attachment: Attachment, by: User, caption: str = "", pages: str = "") -> Enclosure:
    """Again, to change its caption or pages, or to retry one that failed."""
    lock_subject(attachment.objection)
    lock_entry(attachment.objection.merged_into or attachment.objection, by)
    attachment.refresh_from_db(fields=["may_be_enclosed"])
    if not attachment.may_be_enclosed:
        raise Conflict(_("Its filer has not allowed this file in the dossier."), "private")
    pages = ",".join(map(str, read_pages(pages))) if attachment.is_pdf else ""
    earlier = Enclosure.objects.filter(attachment=attachment).first()
    if earlier and earlier.pages == pages and not earlier.failure:
        earlier.caption = caption
        earlier.save(update_fields=["caption"])
        return earlier
    if earlier:
        earlier.delete()  # A worker that is still on it will find it gone.
    else:
        _log(attachment, by, enclosed=True)
    enclosure = Enclosure.objects.create(attachment=attachment, caption=caption, pages=pages)
    enqueue("mabhas.appeals.tasks.render_enclosure", enclosure.pk)
    return enclosure


def _remove(attachment: Attachment, by: User) -> None:
    if Enclosure.objects.filter(attachment=attachment).delete()[0]:
        _log(attachment, by, enclosed=False)


@transaction.atomic
def take_out(attachment: Attachment, by: User) -> None:
    rules.require(can_review(by))
    lock_subject(attachment.objection)
    _remove(attachment, by)


@transaction.atomic
def consent(attachment: Attachment, by: User, given: bool) -> None:
    """The filer's word. Withdrawing it also takes the file out."""
    rules.require(attachment.objection.filer_id == by.pk)
    lock_subject(attachment.objection)
    if attachment.objection.filed_at is None:
        raise Conflict(_("File the objection first."), "draft")
    attachment.may_be_enclosed = given
    attachment.save(update_fields=["may_be_enclosed"])
    if not given:
        _remove(attachment, by)


def picture_for(user: User, pk: int) -> EnclosedPicture | None:
    """Tutors get only those that the dossier prints."""
    rules.require(can_author(user))
    picture = EnclosedPicture.objects.filter(pk=pk).first()
    if picture is None or can_review(user):
        return picture
    objection = Objection.objects.get(attachments__enclosure=picture.enclosure_id)
    assert objection.printed
    printed = dossier.entries(objection.printed.sitting)
    return picture if printed.filter(pk=objection.merged_into_id or objection.pk).exists() else None
