"""A booklet's pictures, kept under names made from their content."""

import base64
import hashlib
import io
import re
from typing import TYPE_CHECKING

from questions.formats.common.plain_text import ready
from solver import limits
from solver.loading.images import image_kind

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_PIXELS = 40_000_000
LONGEST_SIDE = 1600
MOST_BYTES = limits.IMAGE_BYTES // 4  # A question's options may be four pictures.


class Pictures:
    def __init__(self) -> None:
        self.images: dict[str, str] = {}
        self._names: dict[bytes, str] = {}

    def add(self, source: str, content: bytes | None, alt: str = "") -> str:
        """What stands for it in a line. One that cannot be shown keeps the name of its source."""
        if content and content not in self._names:
            self._names[content] = self._keep(content)
        name = self._names[content] if content else ""
        name = name or re.sub(r"[()\[\]\s]+", "-", source.rpartition("/")[2])[:100]
        alt = " ".join(re.sub(r"[\[\]\\$`]", " ", alt[:500]).split())
        return ready(f"![{alt}]({name})")

    def can_show(self, content: bytes | None) -> bool:
        return bool(content and self._names.get(content))

    def _keep(self, content: bytes) -> str:
        if len(content) > limits.IMAGE_BYTES or not image_kind(content):
            content = _converted(content) or content
        if not (kind := image_kind(content)):
            return ""
        name = f"{hashlib.sha256(content).hexdigest()[:12]}.{kind.suffix}"
        self.images[name] = base64.b64encode(content).decode()
        return name


def _converted(content: bytes) -> bytes | None:
    """A bitmap, a TIFF or a heavy photograph, as a picture that a question can hold."""
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=["BMP", "TIFF", "PNG", "JPEG"]) as image:
            return encoded(image) if image.width * image.height <= MAX_PIXELS else None
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None


def encoded(image: "Image") -> bytes:
    from PIL import Image

    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    flat = Image.new("RGBA", image.size, "white")
    flat.alpha_composite(image.convert("RGBA"))
    for kind in ("PNG", "JPEG"):
        output = io.BytesIO()
        flat.convert("RGB").save(output, kind)
        if output.tell() <= MOST_BYTES:
            break
    return output.getvalue()
