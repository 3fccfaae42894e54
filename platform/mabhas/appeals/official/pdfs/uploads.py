"""Giving a sitting its booklet's PDF, which makes it a past paper, and taking it away again."""

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import Booklet, BookletPdf, PdfStatus, Picture, Sitting
from mabhas.appeals.official.pdfs import limits, renumbering
from mabhas.core.errors import Conflict, Refused
from mabhas.core.queue import enqueue
from mabhas.core.wording import number

ROTATIONS = (0, 90, 180, 270)
HEADER_BYTES = 1024  # PDF readers allow this much before the signature.
UNFINISHED = (PdfStatus.RENDERING, PdfStatus.FAILED)


def ready_pdf(sitting: Sitting) -> BookletPdf | None:
    return sitting.pdfs.filter(status=PdfStatus.READY).select_related("booklet").first()


def unfinished_pdf(sitting: Sitting) -> BookletPdf | None:
    """The latest upload, while it is being rendered or if it failed."""
    return sitting.pdfs.filter(status__in=UNFINISHED).last()


def lock_ready_pdf(sitting: Sitting, by: User) -> BookletPdf:
    """For one who is about to change it."""
    rules.require(rules.can_edit_sitting(by, sitting))
    lock_sitting(sitting.pk)
    if pdf := ready_pdf(sitting):
        return pdf
    raise Conflict(_("This sitting has no booklet PDF yet."), "no-pdf")


def too_large() -> str:
    message = _("The file is larger than %(size)s MB. Scan it in grey at 200 dpi, or compress it.")
    return message % {"size": number(limits.PDF_MEGABYTES)}


def _booklet(sitting: Sitting, name: str) -> Booklet | None:
    found = sitting.booklets.filter(name=name).first()
    if name and not found:
        raise Refused(_("This sitting has no such booklet."), "unknown-booklet")
    # Guessing the key's own order would mark every answer against another question.
    if not found and sitting.booklets.exists():
        raise Refused(_("Say which of this sitting's booklets the PDF is."), "unknown-booklet")
    return found


def _minutes(minutes: int) -> int:
    if not 1 <= minutes <= limits.MINUTES:
        message = _("The time allowed must be from 1 to %(most)s minutes.")
        raise Refused(message % {"most": number(limits.MINUTES)}, "minutes")
    return minutes


@transaction.atomic
def upload(
    sitting: Sitting,
    by: User,
    file: UploadedFile,
    minutes: int,
    booklet: str = "",
    rotation: int = 0,
) -> BookletPdf:
    """An earlier PDF stays on offer until this one has been rendered."""
    rules.require(rules.can_edit_sitting(by, sitting))
    if not sitting.keys.exists():
        raise Conflict(_("This sitting has no key yet."), "no-key")
    content = file.read(limits.PDF_MEGABYTES * 2**20 + 1)
    if len(content) > limits.PDF_MEGABYTES * 2**20:
        raise Refused(too_large(), "too-large")
    if b"%PDF-" not in content[:HEADER_BYTES]:
        raise Refused(
            _("That file is not a PDF. Save or scan the booklet as one PDF."), "wrong-type"
        )
    lock_sitting(sitting.pk)
    sitting.pdfs.filter(status__in=UNFINISHED).delete()
    name = "".join(c for c in file.name or "" if c.isprintable() or c == "\u200c")
    pdf = sitting.pdfs.create(
        booklet=_booklet(sitting, booklet),
        minutes=_minutes(minutes),
        rotation=rotation,
        name=name[-120:],
        content=content,
    )
    enqueue("mabhas.appeals.tasks.render_booklet", pdf.pk)
    return pdf


@transaction.atomic
def edit(
    sitting: Sitting, by: User, minutes: int | None = None, booklet: str | None = None
) -> None:
    """Attempts keep their deadlines. Naming another booklet marks them all by its order."""
    pdf = lock_ready_pdf(sitting, by)
    with renumbering.boxes_following(sitting):
        pdf.minutes = pdf.minutes if minutes is None else _minutes(minutes)
        pdf.booklet = pdf.booklet if booklet is None else _booklet(sitting, booklet)
        pdf.save()


@transaction.atomic
def remove(sitting: Sitting, by: User, *, unfinished: bool = False) -> None:
    """The PDF on offer; or, with `unfinished`, the upload that would have replaced it."""
    rules.require(rules.can_edit_sitting(by, sitting))
    lock_sitting(sitting.pk)
    if pdf := unfinished_pdf(sitting) if unfinished else ready_pdf(sitting):
        withdraw(pdf)


def withdraw(pdf: BookletPdf) -> None:
    """Its boxes go. Its pages stay if anyone has sat it."""
    Picture.objects.filter(page__pdf=pdf).delete()
    if pdf.attempts.exists():
        pdf.status = PdfStatus.WITHDRAWN
        pdf.save(update_fields=["status"])
    else:
        pdf.delete()
