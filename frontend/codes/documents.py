"""Public JSON that many ask for at once, so each process keeps it ready and compressed."""

import gzip
import hashlib
import json
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response

FRESH_SECONDS = 60


class Document(NamedTuple):
    compressed: bytes
    etag: str
    lang: str


def document_of(data: object, lang: str) -> Document:
    plain = json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()
    return Document(gzip.compress(plain, 7), f'W/"{hashlib.sha256(plain).hexdigest()[:32]}"', lang)


def served(request: HttpRequest, ready: Document) -> HttpResponse:
    headers = {
        "ETag": ready.etag,
        "Cache-Control": f"public, max-age={FRESH_SECONDS}",
        "Content-Language": ready.lang,
        "Vary": "Accept-Encoding",
    }
    if compressed := "gzip" in request.headers.get("Accept-Encoding", ""):
        headers["Content-Encoding"] = "gzip"
    content = ready.compressed if compressed else gzip.decompress(ready.compressed)
    response = HttpResponse(content, "application/json", headers=headers)
    return get_conditional_response(request, ready.etag, response=response) or response
