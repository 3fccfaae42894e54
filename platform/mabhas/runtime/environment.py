"""Reading the operator's environment variables. An empty variable counts as unset."""

import os
import re
from contextlib import suppress
from email.utils import parseaddr
from urllib.parse import SplitResult, urlsplit

from mabhas.runtime.errors import SetupError

FLAGS = dict.fromkeys(("1", "true", "yes", "on"), True)
FLAGS |= dict.fromkeys(("0", "false", "no", "off"), False)
HOST = re.compile(r"[a-z0-9.-]+|\[[a-f0-9:.]+\]")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def line(name: str, default: str = "") -> str:
    """Unlike a path, it may not hold any bytes."""
    if re.search(r"[\x00-\x1f\ud800-\udfff]", text(name)):
        raise SetupError(f"{name} must be one line of UTF-8 text.")
    return text(name, default)


def flag(name: str, default: bool = False) -> bool:
    value = text(name, str(default))
    if value.lower() not in FLAGS:
        raise SetupError(f"{name} must be 1 or 0, not {value!r}.")
    return FLAGS[value.lower()]


def number(name: str, default: int, least: int = 0, most: int = 10**9) -> int:
    value = text(name, str(default))
    if not re.fullmatch(r"\d{1,18}", value) or not least <= int(value) <= most:
        raise SetupError(f"{name} must be a whole number from {least} to {most}, not {value!r}.")
    return int(value)


def url(name: str, *schemes: str) -> SplitResult | None:
    if not line(name):
        return None
    # The value stays out of these messages: it may hold a password.
    try:
        parts = urlsplit(text(name))
        parts.port  # noqa: B018 (raises unless it is a number)
    except ValueError:
        raise SetupError(f"{name} is not a valid URL. Percent-encode any password.") from None
    if parts.scheme not in schemes:
        choices = " or ".join(f"{scheme}://" for scheme in schemes)
        raise SetupError(f"{name} must start with {choices}.")
    return parts


def server_url(name: str, *schemes: str) -> SplitResult | None:
    """One that must name a host."""
    parts = url(name, *schemes)
    if parts and (not parts.hostname or " " in parts.hostname or parts.port == 0 or parts.fragment):
        raise SetupError(f"{name} must name a host, as in {schemes[0]}://example.org.")
    return parts


def host(name: str, value: str) -> str:
    """`value`, a part of the variable `name`, as a browser sends it."""
    written = f"[{value}]" if value.count(":") > 1 and "[" not in value else value
    with suppress(UnicodeError):
        dot = "." if written.startswith(".") else ""
        sent = dot + written.removeprefix(".").lower().encode("idna").decode()
        if HOST.fullmatch(sent):
            return sent
    raise SetupError(f"In {name}, {value!r} is not a host's name or address.")


def hosts(name: str) -> list[str]:
    values = line(name).replace(",", " ").split()
    return [value if value == "*" else host(name, value) for value in values]


def mailbox(name: str, default: str) -> str:
    if line(name) and not re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(text(name))[1]):
        raise SetupError(f"{name} must be an email address, not {text(name)!r}.")
    return text(name, default)


def choice(name: str, default: str, *others: str) -> str:
    value = text(name, default).lower()
    if value not in (default, *others):
        raise SetupError(f"{name} must be one of {', '.join((default, *others))}, not {value!r}.")
    return value
