"""A printed question's pictures: the boxes drawn around it, and its figures."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import BookletPdf, Page, Picture, PrintedQuestion, Sitting
from mabhas.appeals.official.pdfs import limits, uploads
from mabhas.core.errors import Refused
from mabhas.core.wording import number
from questions.index.citations import read_citations

# A page's number and four edges, each a share of the page from its top left corner.
Box = Mapping[str, Any]

EDGES = ("left", "top", "right", "bottom")
SMALLEST_SIDE = 0.01


def _cut(pdf: BookletPdf, box: Box) -> tuple[Page, list[float], dict[str, Any]]:
    from mabhas.appeals.official.pdfs import imaging

    left, top, right, bottom = edges = [box[name] for name in EDGES]
    if not (page := pdf.pages.filter(number=box["page"]).first()):
        raise Refused(_("The booklet has no such page."), "unknown-page")
    inside = all(0 <= edge <= 1 for edge in edges)
    if not inside or min(right - left, bottom - top) < SMALLEST_SIDE:
        raise Refused(_("That box is too small, or lies outside its page."), "bad-box")
    return page, edges, imaging.stored(imaging.cut(bytes(page.content), edges))


def _question_at(pdf: BookletPdf, position: int) -> PrintedQuestion:
    if not 1 <= position <= len(pdf.numbers):
        raise Http404
    return pdf.sitting.questions.get(number=pdf.numbers[position - 1])


@transaction.atomic
def mark_question(
    sitting: Sitting,
    by: User,
    position: int,
    boxes: Sequence[Box] | None = None,
    clauses: str | None = None,
) -> tuple[BookletPdf, PrintedQuestion]:
    """Replaces the boxes or the clauses of the question at this position in the booklet."""
    pdf = uploads.lock_ready_pdf(sitting, by)
    printed = _question_at(pdf, position)
    if boxes is not None:
        if len(boxes) > limits.BOXES:
            message = _("A question takes at most %(count)s boxes.")
            raise Refused(message % {"count": number(limits.BOXES)}, "too-many")
        printed.pictures.exclude(page=None).delete()
        for page, edges, image in (_cut(pdf, box) for box in boxes):
            printed.pictures.create(page=page, edges=edges, **image)
    if clauses is not None:
        cited = read_citations(clauses)
        printed.clauses.set(each.clause for each in cited)
        printed.deeper = [each.reference for each in cited if each.is_deeper]
        printed.save(update_fields=["deeper"])
    return pdf, printed


def _add_figure(printed: PrintedQuestion, image: Mapping[str, Any]) -> Picture:
    figures = printed.pictures.filter(page=None)
    if same := figures.filter(digest=image["digest"]).first():
        return same
    if figures.count() >= limits.FIGURES:
        message = _("A question takes at most %(count)s figures.")
        raise Refused(message % {"count": number(limits.FIGURES)}, "too-many")
    return printed.pictures.create(**image)


@transaction.atomic
def cut_figure(printed: PrintedQuestion, by: User, box: Box) -> Picture:
    """It is kept apart from the page, so it outlasts the PDF."""
    _page, _edges, image = _cut(uploads.lock_ready_pdf(printed.sitting, by), box)
    return _add_figure(printed, image)


@transaction.atomic
def upload_figure(printed: PrintedQuestion, by: User, file: UploadedFile) -> Picture:
    from mabhas.appeals.official.pdfs import imaging

    rules.require(rules.can_edit_sitting(by, printed.sitting))
    most = limits.FIGURE_MEGABYTES * 2**20
    try:
        if len(content := file.read(most + 1)) > most:
            raise OverflowError
        image = imaging.stored(imaging.figure_from(content))
    except OverflowError:
        message = _("A figure may have at most %(size)s MB and %(pixels)s million pixels.")
        sizes = {"size": number(most / 2**20), "pixels": number(limits.FIGURE_PIXELS / 10**6)}
        raise Refused(message % sizes, "too-large") from None
    except ValueError:
        message = _("That file is not a sound PNG, JPEG, GIF or WebP image.")
        raise Refused(message, "wrong-type") from None
    lock_sitting(printed.sitting_id)
    return _add_figure(printed, image)


def remove_figure(figure: Picture, by: User) -> None:
    rules.require(rules.can_edit_sitting(by, figure.printed.sitting))
    figure.delete()
