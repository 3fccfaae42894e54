import asyncio
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest

from frontend.common.middleware import LARGEST_UPLOAD
from mabhas.runtime.front import bodies

UPLOAD = {"CONTENT_TYPE": "multipart/form-data; boundary=x"}
CHUNKED = {"HTTP_TRANSFER_ENCODING": "chunked"}
MEGABYTE = bytes(2**20)


class Sender:
    """Granian's protocol. After its chunks it is "done", "stalled" or "gone"."""

    def __init__(self, chunks, then="done"):
        self.chunks, self.then = chunks, then

    async def __call__(self):
        return b"".join([chunk async for chunk in self])

    async def __aiter__(self):
        for chunk in self.chunks:
            yield chunk
        if self.then == "stalled":
            await asyncio.Event().wait()

    async def client_disconnect(self):
        if self.then != "gone":
            await asyncio.Event().wait()


def read(sender, **headers):
    """The length that Django is told and the bytes that it can read, or the status of a refusal."""
    environ = {"REQUEST_METHOD": "POST", "PATH_INFO": "/", "wsgi.input": BytesIO(), **headers}
    reader = bodies.Bodies()
    try:
        with ThreadPoolExecutor(1) as thread:  # A browser test may have left a loop in this one.
            thread.submit(asyncio.run, reader.read(environ, sender)).result()
        environ["wsgi.input"].seek(0)
        return bodies.length_of(environ), len(environ["wsgi.input"].read())
    except bodies.Unread as unread:
        return unread.status
    finally:
        reader.release(environ)


def test_the_largest_upload_is_read_whole_and_a_larger_one_not_at_all():
    sender = Sender([MEGABYTE] * (LARGEST_UPLOAD // 2**20))
    assert read(sender, CONTENT_LENGTH=LARGEST_UPLOAD, **UPLOAD) == (LARGEST_UPLOAD, LARGEST_UPLOAD)
    assert read(sender, CONTENT_LENGTH=LARGEST_UPLOAD + 1, **UPLOAD) == (LARGEST_UPLOAD + 1, 0)
    assert read(sender, CONTENT_LENGTH=LARGEST_UPLOAD) == (LARGEST_UPLOAD, 0)


def test_a_body_of_unknown_length_is_read_up_to_the_limit():
    assert read(Sender([b"ab", b"c"]), **CHUNKED) == (3, 3)
    assert read(Sender([MEGABYTE] * 50), **CHUNKED) == (3 * 2**20, 2 * 2**20)


@pytest.mark.parametrize("headers", [{"CONTENT_LENGTH": 2}, {"CONTENT_LENGTH": 10**5}, CHUNKED])
def test_a_stalled_body_times_out(headers, monkeypatch):
    monkeypatch.setattr(bodies, "SILENCE_SECONDS", 0.01)
    assert read(Sender([b"a"], "stalled"), **headers) == 408


@pytest.mark.parametrize("headers", [{"CONTENT_LENGTH": 10**5}, CHUNKED])
def test_half_a_body_is_not_passed_on(headers):
    assert read(Sender([b"a"], "gone"), **headers) == 400


def test_uploads_cannot_fill_the_disk(monkeypatch):
    monkeypatch.setattr(bodies, "MOST_SPOOLED", 2**20)
    assert read(Sender([MEGABYTE] * 2), CONTENT_LENGTH=2**21, **UPLOAD) == 503
