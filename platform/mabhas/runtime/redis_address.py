"""CELERY_BROKER_URL, read once for Celery and the health probe, which each read a URL their way."""

import ssl
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import SplitResult, parse_qsl

from mabhas.runtime.environment import FLAGS
from mabhas.runtime.errors import SetupError

CHECKS = {"required": ssl.CERT_REQUIRED, "optional": ssl.CERT_OPTIONAL, "none": ssl.CERT_NONE}


class RedisAddress(NamedTuple):
    url: str  # Without options.
    options: dict[str, Any]
    tls: dict[str, Any] | None


def _existing(path: str) -> str:
    Path(path).stat()
    return path


def _seconds(text: str) -> float:
    if not 0 < float(text) <= 3600:
        raise ValueError(text)
    return float(text)


_FLAG = "1 or 0", lambda text: FLAGS[text.lower()]
_PATH = "a path that exists", _existing
_SECONDS = "a number of seconds", _seconds
# What each must be, and its reader.
OPTIONS: dict[str, tuple[str, Callable[[str], Any]]] = {
    "ssl_cert_reqs": (
        "required, optional or none",
        lambda text: CHECKS[text.lower().removeprefix("cert_")],
    ),
    "ssl_check_hostname": _FLAG,
    "ssl_ca_certs": _PATH,
    "ssl_ca_path": _PATH,
    "ssl_certfile": _PATH,
    "ssl_keyfile": _PATH,
    "ssl_password": ("text", str),
    "socket_timeout": _SECONDS,
    "socket_connect_timeout": _SECONDS,
    "socket_keepalive": _FLAG,
    "retry_on_timeout": _FLAG,
    "health_check_interval": ("a whole number", int),
    "client_name": ("text", str),
    "db": ("a whole number", int),
}


def read(parts: SplitResult) -> RedisAddress:
    given = {name: _option(name, text) for name, text in parse_qsl(parts.query)}
    database = str(given.pop("db", parts.path.strip("/") or 0))
    if not (database.isascii() and database.isdecimal()):
        raise SetupError("CELERY_BROKER_URL must end with a database's number, such as /0.")
    url = f"{parts.scheme}://{parts.netloc}/{database}"
    tls = {name: given.pop(name) for name in list(given) if name.startswith("ssl_")}
    options = {"socket_connect_timeout": 1, "socket_timeout": 1, **given}
    if parts.scheme == "redis":
        if tls:
            raise SetupError("CELERY_BROKER_URL has ssl_ options, so it must start with rediss://.")
        return RedisAddress(url, options, None)
    tls = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True, **tls}
    tls["ssl_check_hostname"] &= tls["ssl_cert_reqs"] != ssl.CERT_NONE
    return RedisAddress(url, options, tls)


def _option(name: str, text: str) -> Any:
    if name not in OPTIONS:
        raise SetupError(f"CELERY_BROKER_URL has no option {name!r}. It has {', '.join(OPTIONS)}.")
    expected, reader = OPTIONS[name]
    try:
        return reader(text)
    except (KeyError, ValueError, OSError):
        raise SetupError(f"In CELERY_BROKER_URL, {name} must be {expected}.") from None
