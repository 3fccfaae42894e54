"""Files attached to an objection. They are judged by content, never by name."""

import re

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals.models import Attachment, Objection
from mabhas.appeals.objections.limits import count_attachment
from mabhas.appeals.objections.submission import lock_own_draft
from mabhas.core.errors import Refused
from mabhas.core.wording import number
from solver.loading.images import FileKind, image_kind

MAX_FILES = 5
MAX_MEGABYTES = 4
PDF = FileKind("application/pdf", "pdf")


@transaction.atomic
def attach(objection: Objection, by: User, upload: UploadedFile) -> Attachment:
    lock_own_draft(objection, by)
    name = "".join(c for c in upload.name or "" if c.isprintable() or c == "\u200c")
    limits = {"name": name, "size": number(MAX_MEGABYTES), "count": number(MAX_FILES)}
    if objection.attachments.count() >= MAX_FILES:
        raise Refused(_("An objection holds at most %(count)s files.") % limits, "too-many")
    content = upload.read(MAX_MEGABYTES * 2**20 + 1)
    if len(content) > MAX_MEGABYTES * 2**20:
        raise Refused(_("“%(name)s” is larger than %(size)s MB.") % limits, "too-large")
    kind = PDF if re.match(rb"%PDF-\d", content) else image_kind(content)
    if kind is None:
        raise Refused(_("“%(name)s” is neither a PDF nor an image.") % limits, "wrong-type")
    count_attachment(by)
    stem = (name.rpartition(".")[0] or name)[:100] or "attachment"
    return objection.attachments.create(
        name=f"{stem}.{kind.suffix}", media_type=kind.media_type, size=len(content), content=content
    )


@transaction.atomic
def detach(attachment: Attachment, by: User) -> None:
    lock_own_draft(attachment.objection, by)
    attachment.delete()
