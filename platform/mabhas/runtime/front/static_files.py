"""Replies with static files that can never change, kept so that a hall's need no thread."""

from wsgiref.types import WSGIEnvironment

from mabhas.runtime.front.gateway import Reply

MOST_BYTES = 8 * 2**20
DECIDING = (
    "REQUEST_METHOD",
    "PATH_INFO",
    "HTTP_HOST",
    "HTTP_X_FORWARDED_PROTO",
    "HTTP_ACCEPT_ENCODING",
    "HTTP_RANGE",
    "HTTP_IF_NONE_MATCH",
    "HTTP_IF_MODIFIED_SINCE",
)


def _key(environ: WSGIEnvironment) -> tuple[str, ...]:
    return tuple(environ.get(name, "") for name in DECIDING)


class StaticFiles:
    def __init__(self) -> None:
        self._replies: dict[tuple[str, ...], Reply] = {}
        self._bytes = 0

    def get(self, environ: WSGIEnvironment) -> Reply | None:
        return self._replies.get(_key(environ))

    def keep(self, environ: WSGIEnvironment, reply: Reply) -> None:
        if reply.status != 200 or "immutable" not in dict(reply.headers).get("Cache-Control", ""):
            return
        key = _key(environ)
        size = len(reply.body) + sum(map(len, key)) + 1024
        if self._bytes + size > MOST_BYTES:
            self._replies, self._bytes = {}, 0
        self._replies[key] = reply
        self._bytes += size
