"""A reply joined from pieces that were compressed beforehand, into one gzip stream.

No piece refers back to another, so a secret in a piece of its own cannot be guessed from the
reply's length.
"""

import struct
import zlib
from collections.abc import Sequence
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.middleware.gzip import re_accepts_gzip

GZIP_HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"
LAST_BLOCK = b"\x03\0"
# Starting a compressor would cost more than sending these bytes.
SHORTEST_DEFLATED = 300
# Small tables are quicker to set up, and a piece is a few thousand bytes.
LEVEL, WINDOW_BITS, MEMORY_LEVEL = 3, 13, 5


class Piece(NamedTuple):
    blocks: bytes  # Of deflate. None is the last, and they end on a whole byte.
    length: int
    check: int  # How its CRC differs from that of as many zeros, whatever comes before.


def piece_of(text: str) -> Piece:
    plain = text.encode()
    length = len(plain)
    if length < SHORTEST_DEFLATED:
        blocks = struct.pack("<BHH", 0, length, length ^ 0xFFFF) + plain
    else:
        deflater = zlib.compressobj(LEVEL, zlib.DEFLATED, -WINDOW_BITS, MEMORY_LEVEL)
        blocks = deflater.compress(plain) + deflater.flush(zlib.Z_SYNC_FLUSH)
    return Piece(blocks, length, zlib.crc32(plain) ^ zlib.crc32(bytes(length)))


def gzip_of(pieces: Sequence[Piece]) -> bytes:
    crc = total = 0
    for _blocks, length, check in pieces:
        crc = zlib.crc32(bytes(length), crc) ^ check
        total += length
    trailer = struct.pack("<II", crc, total)
    return b"".join([GZIP_HEADER, *(piece.blocks for piece in pieces), LAST_BLOCK, trailer])


def response_of(
    request: HttpRequest, pieces: Sequence[Piece], content_type: str | None = None
) -> HttpResponse:
    content, headers = gzip_of(pieces), {"Vary": "Accept-Encoding"}
    if re_accepts_gzip.search(request.META.get("HTTP_ACCEPT_ENCODING", "")):
        headers["Content-Encoding"] = "gzip"
    else:
        content = zlib.decompress(content, wbits=16 + zlib.MAX_WBITS)
    return HttpResponse(content, content_type, headers=headers)
