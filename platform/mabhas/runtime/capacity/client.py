"""Just enough HTTP/1.1 to load a server from its own cores without starving it."""

import asyncio
import gzip
import json
import re
import secrets
import socket
import zlib
from typing import Any, NamedTuple, cast

TIMEOUT_SECONDS = 15  # The exam page waits as long.
LENGTH = re.compile(rb"\r\ncontent-length: *(\d+)", re.IGNORECASE)
GZIP = b"\x1f\x8b"
IP_BIND_ADDRESS_NO_PORT = 24  # From linux/in.h.
JSON, FORM = "application/json", "application/x-www-form-urlencoded"


class Reply(NamedTuple):
    status: int  # 0 if none came.
    head: bytes
    body: bytes

    def header(self, name: str) -> str:
        found = re.search(rf"\r\n{name}: *([^\r]*)", self.head.decode("latin-1"), re.IGNORECASE)
        return found[1] if found else ""

    def content(self) -> bytes:
        return gzip.decompress(self.body) if self.body.startswith(GZIP) else self.body

    def beginning(self) -> bytes:
        zipped = self.body.startswith(GZIP)
        return zlib.decompressobj(31).decompress(self.body, 100) if zipped else self.body[:100]

    def text(self) -> str:
        return self.content().decode()

    def json(self) -> Any:
        return json.loads(self.content())


NO_REPLY = Reply(0, b"", b"")


class Credentials(NamedTuple):
    headers: str = ""
    cookies: str = ""


def as_token(token: str) -> Credentials:
    return Credentials(f"Authorization: Token {token}\r\n")


def as_session(session: str) -> Credentials:
    csrf = secrets.token_hex(16)
    return Credentials(f"X-CSRFToken: {csrf}\r\n", f"sessionid={session}; csrftoken={csrf}")


class _Connection(asyncio.Protocol):
    """Streams would cost more than the server spends on a save."""

    transport: asyncio.Transport

    def __init__(self) -> None:
        self._reply: asyncio.Future[Reply] | None = None
        self._head = b""
        self._body: list[bytes] | None = None  # Once the head is whole.
        self._missing = 0

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)

    def ask(self, request: bytes) -> asyncio.Future[Reply]:
        self._reply = asyncio.Future()
        self.transport.write(request)
        return self._reply

    def data_received(self, data: bytes) -> None:
        if self._body is None:
            self._head, whole, data = (self._head + data).partition(b"\r\n\r\n")
            if not whole:
                return
            length = LENGTH.search(self._head)
            self._body, self._missing = [], int(length[1]) if length else 0
        self._body.append(data)
        self._missing -= len(data)
        if self._missing <= 0:
            self._give(Reply(int(self._head[9:12]), self._head, b"".join(self._body)))
            self._head, self._body = b"", None

    def connection_lost(self, exc: Exception | None) -> None:
        self._give(NO_REPLY)

    def _give(self, reply: Reply) -> None:
        if self._reply and not self._reply.done():
            self._reply.set_result(reply)


class Client:
    """One candidate's connection, kept open as a browser keeps it. A failure is never retried.

    On Linux, `source` may name another loopback address to connect from.
    """

    def __init__(self, port: int, credentials: Credentials | None = None, source: str = "") -> None:
        self.port, self._credentials, self._source = port, credentials or Credentials(), source
        self._connection: _Connection | None = None
        self.hold_cookie("")

    def hold_cookie(self, cookie: str) -> None:
        """One `name=value`, besides those of the credentials."""
        headers, own = self._credentials
        host, cookies = f"127.0.0.1:{self.port}", "; ".join(filter(None, [own, cookie]))
        self._headers = f"Host: {host}\r\nAccept-Encoding: gzip\r\n{headers}"
        self._headers += f"Origin: http://{host}\r\n" if own else ""
        self._headers += f"Cookie: {cookies}\r\n" if cookies else ""

    async def send(self, method: str, path: str, data: object = None, kind: str = JSON) -> Reply:
        body = "" if data is None else json.dumps(data)
        return await self._exchange(self._head(method, path, kind, len(body)) + body)

    async def stall(self, method: str, path: str) -> Reply:
        """Promise a body and send none, as a phone that leaves the Wi-Fi does."""
        return await self._exchange(self._head(method, path, JSON, 20))

    def close(self) -> None:
        if self._connection:
            self._connection.transport.abort()
            self._connection = None

    def _head(self, method: str, path: str, kind: str, length: int) -> str:
        content = "" if method == "GET" else f"Content-Type: {kind}\r\nContent-Length: {length}\r\n"
        return f"{method} {path} HTTP/1.1\r\n{self._headers}{content}\r\n"

    async def _connect(self) -> _Connection:
        loop, plug = asyncio.get_running_loop(), socket.socket()
        try:
            plug.setblocking(False)
            if self._source:
                plug.setsockopt(socket.IPPROTO_IP, IP_BIND_ADDRESS_NO_PORT, 1)
                plug.bind((self._source, 0))
            await loop.sock_connect(plug, ("127.0.0.1", self.port))
            return (await loop.create_connection(_Connection, sock=plug))[1]
        except BaseException:
            plug.close()
            raise

    async def _exchange(self, request: str) -> Reply:
        loop = asyncio.get_running_loop()
        if not self._connection or self._connection.transport.is_closing():
            try:
                async with asyncio.timeout(TIMEOUT_SECONDS):
                    self._connection = await self._connect()
            except OSError:
                return NO_REPLY
        giving_up = loop.call_later(TIMEOUT_SECONDS, self.close)
        try:
            return await self._connection.ask(request.encode())
        finally:
            giving_up.cancel()
