"""Just enough HTTP/1.1 to load a server from its own cores without starving it."""

import asyncio
import gzip
import json
import secrets
from typing import Any, NamedTuple

TIMEOUT_SECONDS = 15  # The exam page waits as long.


class Reply(NamedTuple):
    status: int  # 0 if none came.
    headers: dict[str, str]
    body: bytes

    def text(self) -> str:
        zipped = self.headers.get("content-encoding") == "gzip"
        return (gzip.decompress(self.body) if zipped else self.body).decode()

    def json(self) -> Any:
        return json.loads(self.text())


def as_token(token: str) -> str:
    return f"Authorization: Token {token}\r\n"


def as_session(session: str) -> str:
    csrf = secrets.token_hex(16)
    return f"Cookie: sessionid={session}; csrftoken={csrf}\r\nX-CSRFToken: {csrf}\r\n"


class Client:
    """One candidate's connection, kept open as a browser keeps it. A failure is never retried."""

    def __init__(self, port: int, credentials: str = "") -> None:
        self.port = port
        self.headers = f"Host: 127.0.0.1:{port}\r\nAccept-Encoding: gzip\r\n{credentials}"
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def send(self, method: str, path: str, data: object = None) -> Reply:
        body = "" if data is None else json.dumps(data)
        request = (
            f"{method} {path} HTTP/1.1\r\n{self.headers}"
            f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n{body}"
        )
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                return await self._exchange(request.encode())
        except (OSError, asyncio.IncompleteReadError):
            self.close()
            return Reply(0, {}, b"")

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
            self._streams = None

    async def _exchange(self, request: bytes) -> Reply:
        if not self._streams or self._streams[0].at_eof():
            self.close()
            self._streams = await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self._streams
        writer.write(request)
        first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode("latin-1").splitlines()
        fields = (line.partition(": ") for line in lines if line)
        headers = {name.lower(): value for name, _, value in fields}
        body = await reader.readexactly(int(headers["content-length"]))
        return Reply(int(first.split()[1]), headers, body)
