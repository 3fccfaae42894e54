"""Reading a request's body before it is given a thread, so that a slow sender holds nobody up."""

import asyncio
import time
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import Any
from wsgiref.types import WSGIEnvironment

from django.conf import settings
from django.utils.module_loading import import_string
from granian.rsgi import ProtocolClosed  # type: ignore[attr-defined]

from mabhas.runtime.front.gateway import request_of

SMALL = 64 * 1024  # Bytes. A larger body goes to a temporary file.
SILENCE_SECONDS = 30
SLOWEST = 500  # Bytes a second, over a whole upload.
MOST_SPOOLED = 2**30  # Bytes in all of one process's temporary files.


class Unread(Exception):
    """The body did not come, or there is no room for it."""

    def __init__(self, status: int) -> None:
        self.status = status


def length_of(environ: WSGIEnvironment) -> int:
    return int(environ.get("CONTENT_LENGTH") or 0)


class Bodies:
    def __init__(self) -> None:
        self._spooled: dict[Any, int] = {}
        self._deadlines: dict[asyncio.Future[bytes], float] = {}
        self._check_is_due = False

    async def read(self, environ: WSGIEnvironment, protocol: Any) -> None:
        """Into `environ`. One that is too large is left unread, for Django to refuse."""
        try:
            if "HTTP_TRANSFER_ENCODING" in environ or length_of(environ) > SMALL:
                await self._spool(environ, protocol)
            elif length_of(environ):
                environ["wsgi.input"] = BytesIO(await self._small(protocol, length_of(environ)))
        except TimeoutError:
            raise Unread(408) from None
        except ProtocolClosed:
            raise Unread(400) from None

    def release(self, environ: WSGIEnvironment) -> None:
        if self._spooled.pop(environ["wsgi.input"], None) is not None:
            environ["wsgi.input"].close()

    async def _small(self, protocol: Any, length: int) -> bytes:
        """All share one timer, since one each would be a good part of what a save costs."""
        reading: asyncio.Future[bytes] = asyncio.ensure_future(protocol())
        self._deadlines[reading] = time.monotonic() + SILENCE_SECONDS + length / SLOWEST
        if not self._check_is_due:
            self._check_soon()
        try:
            return await reading
        except asyncio.CancelledError:
            if reading in self._deadlines:
                raise
            raise TimeoutError from None
        finally:
            self._deadlines.pop(reading, None)

    def _check_soon(self) -> None:
        self._check_is_due = True
        asyncio.get_running_loop().call_later(SILENCE_SECONDS / 10, self._check)

    def _check(self) -> None:
        self._check_is_due, now = False, time.monotonic()
        for reading in [each for each, deadline in self._deadlines.items() if deadline < now]:
            del self._deadlines[reading]
            reading.cancel()
        if self._deadlines:
            self._check_soon()

    async def _spool(self, environ: WSGIEnvironment, protocol: Any) -> None:
        most = import_string(settings.LARGEST_BODY_RULE)(request_of(environ))
        if length_of(environ) > most:
            return
        file = environ["wsgi.input"] = SpooledTemporaryFile(SMALL)  # noqa: SIM115
        size = self._spooled[file] = 0
        clock = asyncio.get_running_loop().time
        began = clock()
        async with asyncio.timeout(SILENCE_SECONDS) as timeout:
            async for chunk in protocol:
                size = self._spooled[file] = size + len(chunk)
                if size > most:
                    break
                if sum(self._spooled.values()) > MOST_SPOOLED:
                    raise Unread(503)
                file.write(chunk)
                timeout.reschedule(min(clock(), began + size / SLOWEST) + SILENCE_SECONDS)
        if size <= most and await _was_cut(environ, size, protocol):
            raise Unread(400)
        environ["CONTENT_LENGTH"] = str(size)


async def _was_cut(environ: WSGIEnvironment, size: int, protocol: Any) -> bool:
    """Granian ends a broken stream as it ends a whole one."""
    if "HTTP_TRANSFER_ENCODING" not in environ:
        return size < length_of(environ)
    try:
        await asyncio.wait_for(protocol.client_disconnect(), 0.02)
    except TimeoutError:
        return False
    return True
