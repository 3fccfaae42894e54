"""The child process that opens a PDF, so that a bad one can neither hang nor bloat the worker.

Arguments: a folder that holds `booklet.pdf`, the first page to render, the rotation, the last page
(0 for the whole file), and how many pages the file may have (0 for any number). It writes `count`,
then `NUMBER.webp` for each page until its turn is over, or `failure` with a cause.
"""

import math
import resource
import sys
import time
from contextlib import suppress
from pathlib import Path

import pypdfium2 as pdfium
from pypdfium2 import raw

from mabhas.appeals.official.pdfs import imaging, limits


class Unfit(Exception):
    """Its argument is a cause, as `failures.py` words them."""


def _opened(path: Path) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise Unfit("encrypted" if locked else "damaged") from None


def _rendered(page: pdfium.PdfPage, rotation: int) -> bytes:
    short, long = sorted(page.get_size())
    if not 0 < long <= short * limits.PAGE_PROPORTION:
        raise Unfit("odd-page")
    # PDFium leaves out an image for which it has no memory, and says nothing.
    for scan in page.get_objects(filter=[raw.FPDF_PAGEOBJ_IMAGE]):
        if math.prod(scan.get_px_size()) > limits.SCAN_PIXELS:
            raise Unfit("huge-scan")
    scale = math.sqrt(limits.PAGE_PIXELS / (short * long)) * 0.999  # Sides are rounded up.
    return imaging.page_from(page.render(scale=scale, rotation=rotation).to_pil())


def take_turn(folder: Path, first: int, rotation: int, last: int, most: int) -> None:
    until = time.monotonic() + limits.TURN_SECONDS
    document = _opened(folder / "booklet.pdf")
    if not last and len(document) > limits.PAGES:
        raise Unfit("too-many-pages")
    (folder / "count").write_text(str(len(document)))
    if most and len(document) > most:
        raise Unfit("too-long")
    for number in range(first, min(last or len(document), len(document)) + 1):
        page = document[number - 1]
        # Renamed once whole, since this process may be killed at any moment.
        (folder / "page").write_bytes(_rendered(page, rotation))
        (folder / "page").rename(folder / f"{number}.webp")
        page.close()
        if time.monotonic() > until:
            break


def _limit(kind: int, most: int) -> None:
    with suppress(ValueError, OSError):  # The system's own limit is lower, or it has none.
        resource.setrlimit(kind, (most, most))


def main(folder: Path, first: int, rotation: int, last: int, most: int) -> None:
    _limit(resource.RLIMIT_AS, limits.MEMORY_BYTES)
    _limit(resource.RLIMIT_CORE, 0)
    # For when the worker is killed, and so cannot kill this.
    _limit(resource.RLIMIT_CPU, limits.TURN_SECONDS + 2 * limits.PAGE_SECONDS)
    try:
        take_turn(folder, first, rotation, last, most)
    except Unfit as unfit:
        (folder / "failure").write_text(str(unfit))
    except pdfium.PdfiumError:
        (folder / "failure").write_text("damaged")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
