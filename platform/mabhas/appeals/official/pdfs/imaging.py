"""Making pages and pictures light enough for a phone. Import it only where it is used."""

import hashlib
import io
from collections.abc import Sequence
from typing import Any

from PIL import Image, ImageChops, ImageOps

from mabhas.appeals.official.pdfs import limits

FIGURE_SIDE = 1400
MOST_TRIMMED = 0.15  # Of each side, so that print is about as large on every page.


def encoded(image: Image.Image, quality: int = 60) -> bytes:
    """As WebP within the limit: first coarser, and then smaller."""
    while True:
        target = io.BytesIO()
        image.save(target, "WEBP", quality=quality, method=2)
        if target.tell() <= limits.PAGE_BYTES:
            return target.getvalue()
        if quality > 30:
            quality -= 20
        else:
            image = ImageOps.scale(image, 0.8)


def decoded(content: bytes) -> Image.Image:
    return Image.open(io.BytesIO(content), formats=["WEBP"])


def stored(content: bytes) -> dict[str, Any]:
    """The fields of a `WebImage`."""
    width, height = decoded(content).size
    digest = hashlib.sha256(content).hexdigest()
    return {"content": content, "digest": digest, "width": width, "height": height}


def _whitened(band: Image.Image) -> Image.Image:
    """A scan's paper is grey and grainy, and the grain would take most of the bytes."""
    counts, area = band.histogram(), band.width * band.height
    paper = next(level for level in range(256) if sum(counts[: level + 1]) > area / 6)
    if counts[255] > area / 2 or paper < 140:  # Already white, or not paper at all.
        return band
    return band.point([min(255, level * 255 // (paper - 4)) for level in range(256)])


def _has_colour(image: Image.Image) -> bool:
    small = image.reduce(4)
    tint = ImageChops.difference(small, small.convert("L").convert("RGB")).convert("L")
    return sum(tint.histogram()[20:]) > 20


def _ink(image: Image.Image) -> tuple[int, int, int, int] | None:
    """The bounds of the print, in eighths of the size, at which specks have faded."""
    return image.convert("L").reduce(8).point([255] * 235 + [0] * 21).getbbox()


def is_blank(content: bytes) -> bool:
    return _ink(decoded(content)) is None


def _trimmed(image: Image.Image) -> Image.Image:
    """Margins are width that a phone cannot spare."""
    if not (ink := _ink(image)):
        return image
    left, top, right, bottom = (8 * edge for edge in ink)
    (width, height), gap = image.size, 36
    across, down = int(width * MOST_TRIMMED), int(height * MOST_TRIMMED)
    return image.crop(
        (
            min(max(left - gap, 0), across),
            min(max(top - gap, 0), down),
            max(min(right + gap, width), width - across),
            max(min(bottom + gap, height), height - down),
        )
    )


def page_from(image: Image.Image) -> bytes:
    image = Image.merge("RGB", [_whitened(band) for band in image.convert("RGB").split()])
    return encoded(_trimmed(image if _has_colour(image) else image.convert("L")))


def turned(content: bytes) -> bytes:
    """A quarter turn clockwise."""
    return encoded(decoded(content).transpose(Image.Transpose.ROTATE_270), 80)


def cut(content: bytes, edges: Sequence[float]) -> bytes:
    image = decoded(content)
    left, top, right, bottom = (round(e * s) for e, s in zip(edges, image.size * 2, strict=True))
    return encoded(image.crop((left, top, max(right, left + 1), max(bottom, top + 1))), 70)


def figure_from(content: bytes) -> bytes:
    """Raises OverflowError for too many pixels, and ValueError for what is no sound image."""
    try:
        image: Image.Image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP"])
        image.draft("RGB", (FIGURE_SIDE, FIGURE_SIDE))  # A large JPEG is decoded small.
        if image.width * image.height > limits.FIGURE_PIXELS:
            raise OverflowError
        if image.mode.startswith("I"):  # Sixteen bits of grey would be cut off, not scaled.
            image = image.point(lambda level: level / 256)
        image = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError:
        raise OverflowError from None
    except (OSError, SyntaxError) as error:
        raise ValueError from error
    image.thumbnail((FIGURE_SIDE, FIGURE_SIDE))
    paper = Image.new("RGBA", image.size, "white")
    return encoded(Image.alpha_composite(paper, image).convert("RGB"), 80)
