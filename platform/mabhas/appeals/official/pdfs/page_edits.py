"""Mending one rendered page: turning it upright, or hiding it from candidates."""

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals.models import Page, Picture, Sitting
from mabhas.appeals.official.pdfs import uploads
from mabhas.core.errors import Conflict


@transaction.atomic
def edit_page(
    sitting: Sitting, by: User, number: int, *, turn: bool = False, hidden: bool | None = None
) -> None:
    pdf = uploads.lock_ready_pdf(sitting, by)
    page = get_object_or_404(pdf.pages, number=number)
    if hidden and not pdf.pages.filter(hidden=False).exclude(pk=page.pk).exists():
        raise Conflict(_("At least one page must be shown."), "last-page")
    if hidden is not None:
        pdf.pages.filter(pk=page.pk).update(hidden=hidden)
    if turn:
        _turn(page)


def _turn(page: Page) -> None:
    """A quarter clockwise, with its boxes."""
    from mabhas.appeals.official.pdfs import imaging

    content = imaging.turned(bytes(page.content))
    Page.objects.filter(pk=page.pk).update(**imaging.stored(content))
    for picture in page.pictures.all():
        left, top, right, bottom = picture.edges or (0, 0, 1, 1)
        edges = [1 - bottom, left, 1 - top, right]
        cut = imaging.stored(imaging.cut(content, edges))
        Picture.objects.filter(pk=picture.pk).update(edges=edges, **cut)
