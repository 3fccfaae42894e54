"""A question's own images."""

import base64
import binascii
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from solver import limits
from solver.documents import fields
from solver.errors import Place, excerpt, refusal

_REFERENCE = re.compile(r"(?<!\\)!\[[^\[\]]{0,1000}\]\( *(?:<([^<>]{1,500})>|([^\s()]{1,500}))")
_NAME = re.compile(r"[^\W_][\w .()-]{0,120}\.(?:png|jpe?g|gif|webp)", re.IGNORECASE)
_SIGNATURES = {
    ("image/png", "png"): rb"\x89PNG\r\n\x1a\n",
    ("image/jpeg", "jpg"): rb"\xff\xd8\xff",
    ("image/gif", "gif"): rb"GIF8[79]a",
    ("image/webp", "webp"): rb"(?s)RIFF....WEBP",
}


class FileKind(NamedTuple):
    media_type: str
    suffix: str


def image_kind(content: bytes) -> FileKind | None:
    """Judged by content, never by name. None for all but PNG, JPEG, GIF and WebP."""
    kinds = (FileKind(*kind) for kind, start in _SIGNATURES.items() if re.match(start, content))
    return next(kinds, None)


def _references(value: object, path: Place) -> Iterator[tuple[str, Place]]:
    if isinstance(value, str):
        if path[-1] == "src" and path[0] in ("figure", "solution_figure") and len(path) < 4:
            yield value, path
        yield from ((unquote(match[1] or match[2]), path) for match in _REFERENCE.finditer(value))
    elif isinstance(value, dict | list) and path != ("images",):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            if not isinstance(item, str) or "![" in item or key == "src":
                yield from _references(item, (*path, key))


def _beside(folder: Path, name: str) -> str | None:
    file = folder / name
    try:
        if not file.is_file() or file.resolve().parent != folder.resolve():
            return None
        with file.open("rb") as stream:
            return base64.b64encode(stream.read(limits.IMAGE_BYTES + 1)).decode()
    except OSError:
        return None


def read_images(data: dict[str, Any], folder: Path | None) -> None:
    """Checks `images`, first adding to it any that the texts name and `folder` holds."""
    images = dict(fields.mapping(data.get("images"), ("images",)))
    for name, path in _references(data, ()):
        if name not in images and folder and _NAME.fullmatch(name):
            images[name] = _beside(folder, name)
        if images.get(name) is None:
            raise refusal(
                f"The image {excerpt(name)} is missing. Put a PNG, JPEG, GIF or WebP file of that "
                "name beside the question or under `images`; other addresses are never loaded.",
                f"تصویر {excerpt(name)} پیدا نشد. فایل PNG، JPEG، GIF یا WebP با این نام را "
                "کنار سؤال یا زیر images بگذارید؛ نشانی‌های دیگر بارگذاری نمی‌شوند.",
                path,
                in_form=(
                    f"The image {excerpt(name)} is missing. Remove it, and add it again with "
                    "“Upload an image”.",
                    f"تصویر {excerpt(name)} پیدا نشد. آن را حذف کنید و با «بارگذاری تصویر» "
                    "دوباره بیفزایید.",
                ),
            )
    size = 0
    for name, encoded in images.items():
        try:
            content = base64.b64decode("".join(str(encoded).split()), validate=True)
        except (binascii.Error, ValueError):
            content = b""
        size += len(content)
        if not _NAME.fullmatch(name) or not image_kind(content) or size > limits.IMAGE_BYTES:
            raise refusal(
                f"{excerpt(name)} must be a PNG, JPEG, GIF or WebP image in Base64 with a plain "
                f"file name, and the images may take {limits.IMAGE_BYTES:,} bytes in all.",
                f"{excerpt(name)} باید تصویر PNG، JPEG، GIF یا WebP به‌صورت Base64 و با نامی ساده "
                f"باشد، و حجم همهٔ تصویرها از {limits.IMAGE_BYTES} بایت نگذرد.",
                ("images", name),
                in_form=(
                    f"{excerpt(name)} is no PNG, JPEG, GIF or WebP image, or the images are "
                    "too large together. Upload a smaller one in its place.",
                    f"{excerpt(name)} تصویر PNG، JPEG، GIF یا WebP نیست، یا حجم تصویرها "
                    "روی‌هم زیاد است. به‌جای آن تصویر کوچک‌تری بارگذاری کنید.",
                ),
            )
    if images:
        data["images"] = images
