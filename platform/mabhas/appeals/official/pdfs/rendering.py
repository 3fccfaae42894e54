"""The worker's part: rendering an uploaded booklet, a few pages a turn. Safe to repeat."""

import logging
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import Path

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from mabhas.appeals.locks import lock_sitting
from mabhas.appeals.models import BookletPdf, PdfStatus
from mabhas.appeals.official.pdfs import limits, uploads

RENDERER = [sys.executable, "-P", "-m", "mabhas.appeals.official.pdfs.renderer"]
LEASE_SECONDS = 90  # Longer than any turn.

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Turn:
    page_count: int
    pages: list[bytes]
    failure: str


def waiting() -> QuerySet[BookletPdf]:
    return BookletPdf.objects.filter(status=PdfStatus.RENDERING, busy_until__lte=timezone.now())


def take_turn(pdf_id: int) -> bool:
    """Whether another is needed."""
    started, lease = time.monotonic(), timezone.now() + timedelta(seconds=LEASE_SECONDS)
    # Charged in advance, so that a file that takes its worker down runs out of time too.
    if (
        not waiting()
        .filter(pk=pdf_id)
        .update(busy_until=lease, seconds=F("seconds") + LEASE_SECONDS)
    ):
        return False
    held = BookletPdf.objects.filter(pk=pdf_id, status=PdfStatus.RENDERING, busy_until=lease)
    if not (pdf := held.first()):
        return False
    spent = pdf.seconds - LEASE_SECONDS
    turn = _render(pdf) if spent < limits.TOTAL_SECONDS else Turn(pdf.page_count, [], "too-heavy")
    with transaction.atomic():
        lock_sitting(pdf.sitting_id)
        if not (pdf := held.first()):  # Removed or replaced meanwhile.
            return False
        pdf.seconds, pdf.busy_until = spent + time.monotonic() - started, timezone.now()
        _keep(pdf, turn)
    return pdf.status == PdfStatus.RENDERING


def _render(pdf: BookletPdf) -> Turn:
    content = BookletPdf.objects.filter(pk=pdf.pk).values_list("content", flat=True).first()
    turn = render_pages(bytes(content or b""), pdf.pages_done + 1, pdf.rotation)
    return replace(turn, page_count=turn.page_count or pdf.page_count)


def render_pages(
    content: bytes, first: int, rotation: int = 0, last: int = 0, most: int = 0
) -> Turn:
    """One turn of the child process, on any PDF. It goes no further than `last`, if given.

    Given `most`, it refuses a file of more pages than that before it renders any.
    """
    with tempfile.TemporaryDirectory(prefix="mabhas-booklet-") as name:
        folder = Path(name)
        (folder / "booklet.pdf").write_bytes(content)
        try:
            subprocess.run(
                [*RENDERER, name, *map(str, (first, rotation, last, most))],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=limits.TURN_SECONDS + limits.PAGE_SECONDS,
                check=True,
            )
        except (subprocess.TimeoutExpired, subprocess.CalledProcessError) as error:
            logger.warning("Rendering a PDF: %s %r", error, (error.stderr or b"")[-500:])
        made = sorted(folder.glob("*.webp"), key=lambda path: int(path.stem))
        count, failure = (
            path.read_text() if path.exists() else ""
            for path in (folder / "count", folder / "failure")
        )
        # A page that was cut short after others gets a turn of its own before it is blamed.
        failure = failure or ("" if made else "too-heavy")
        return Turn(int(count or 0), [path.read_bytes() for path in made], failure)


def _keep(pdf: BookletPdf, turn: Turn) -> None:
    from mabhas.appeals.official.pdfs import imaging

    for content in turn.pages:
        pdf.pages_done += 1
        pdf.pages.create(number=pdf.pages_done, **imaging.stored(content))
    pdf.page_count, pdf.failure = turn.page_count, turn.failure
    is_whole = not pdf.failure and pdf.pages_done == pdf.page_count
    if is_whole and all(imaging.is_blank(bytes(page.content)) for page in pdf.pages.all()):
        pdf.failure = "blank"
    if pdf.failure:
        pdf.pages.all().delete()
        pdf.status, pdf.content = PdfStatus.FAILED, b""
    elif is_whole:
        if earlier := uploads.ready_pdf(pdf.sitting):
            uploads.withdraw(earlier)
        pdf.status, pdf.content = PdfStatus.READY, b""
    pdf.save()
