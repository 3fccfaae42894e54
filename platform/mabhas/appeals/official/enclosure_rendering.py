"""The worker's part: making an enclosure's pictures, a few pages a turn. Safe to repeat."""

from collections.abc import Callable
from datetime import timedelta
from itertools import count, takewhile

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import Attachment, Enclosure
from mabhas.appeals.official.enclosures import MAX_PAGES, read_pages
from mabhas.appeals.official.pdfs import rendering
from mabhas.core.wording import in_each_language, number

MOST_TRIES = 3  # Turns begun and never ended: the file may be what stops the worker.


class Unprintable(Exception):
    def __init__(self, cause: str, pages: int = 0) -> None:
        self.wording: Callable[[], str] = lambda: _reason(cause, pages)


def _reason(cause: str, pages: int) -> str:
    reasons = {
        "encrypted": _("This PDF needs a password."),
        "damaged": _("This file is damaged or incomplete."),
        "odd-page": _("A page of this PDF is too long and narrow to print."),
        "huge-scan": _("An image in this file has too many pixels."),
        "too-long": _("This PDF has %(pages)s pages. Choose at most %(most)s of them."),
        "no-such-page": _("This PDF ends at page %(pages)s."),
    }
    too_heavy = _("This file needs more time or memory than is allowed.")
    return reasons.get(cause, too_heavy) % {"pages": number(pages), "most": number(MAX_PAGES)}


def waiting() -> QuerySet[Enclosure]:
    lost = Q(tried_at__lt=timezone.now() - timedelta(seconds=rendering.LEASE_SECONDS))
    return Enclosure.objects.filter(Q(tried_at=None) | lost, is_ready=False, failure={})


def _figure(content: bytes) -> bytes:
    """Made afresh, which also drops what a camera notes of its owner and place."""
    from mabhas.appeals.official.pdfs import imaging

    try:
        return imaging.figure_from(content)
    except OverflowError:
        raise Unprintable("huge-scan") from None
    except ValueError:
        raise Unprintable("damaged") from None


def _next_pages(enclosure: Enclosure, content: bytes) -> tuple[dict[int, bytes], bool]:
    """Some more of the pages wanted, and whether they are the last."""
    chosen, done = read_pages(enclosure.pages), enclosure.pictures.count()
    left = (chosen or list(range(1, MAX_PAGES + 1)))[done:]
    *_before, last = takewhile(left.__contains__, count(left[0]))
    turn = rendering.render_pages(content, left[0], last=last, most=0 if chosen else MAX_PAGES)
    if turn.page_count and turn.page_count < max(chosen, default=0):
        raise Unprintable("no-such-page", turn.page_count)
    if turn.failure:
        raise Unprintable(turn.failure, turn.page_count)
    is_whole = done + len(turn.pages) == (len(chosen) or turn.page_count)
    return dict(enumerate(turn.pages, left[0])), is_whole


def take_turn(enclosure_id: int) -> bool:
    """Whether another is needed."""
    from mabhas.appeals.official.pdfs import imaging

    now = timezone.now()
    waiting().filter(pk=enclosure_id).update(tried_at=now, tries=F("tries") + 1)
    held = Enclosure.objects.filter(pk=enclosure_id, tried_at=now)
    file = Attachment.objects.filter(enclosure__in=held).select_related("enclosure").first()
    if file is None:
        return False
    enclosure, content = file.enclosure, bytes(file.content)
    pictures: dict[int, bytes] = {}
    is_whole, failure = False, {}
    try:
        if enclosure.tries > MOST_TRIES:
            raise Unprintable("too-heavy")
        pictures, is_whole = (
            _next_pages(enclosure, content) if file.is_pdf else ({1: _figure(content)}, True)
        )
    except Unprintable as unprintable:
        failure = in_each_language(unprintable.wording)
    assert file.objection.printed
    with transaction.atomic():
        lock_sitting(file.objection.printed.sitting_id)
        if not held.update(tried_at=None, tries=0, is_ready=is_whole, failure=failure):
            return False  # Taken out or replaced meanwhile.
        for page, picture in pictures.items():
            width, height = imaging.decoded(picture).size
            enclosure.pictures.create(page=page, width=width, height=height, content=picture)
    return not (is_whole or failure)
