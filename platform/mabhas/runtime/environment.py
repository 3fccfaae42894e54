"""Reading the operator's environment variables. An empty variable counts as unset."""

import os
from urllib.parse import SplitResult, urlsplit

from mabhas.runtime.errors import SetupError

FLAGS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def flag(name: str, default: bool = False) -> bool:
    value = text(name, str(default))
    if value.lower() not in FLAGS:
        raise SetupError(f"{name} must be 1 or 0, not {value!r}.")
    return FLAGS[value.lower()]


def number(name: str, default: int, least: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise SetupError(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def url(name: str, *schemes: str) -> SplitResult | None:
    if not text(name):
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


def choice(name: str, default: str, *others: str) -> str:
    value = text(name, default).lower()
    if value not in (default, *others):
        raise SetupError(f"{name} must be one of {', '.join((default, *others))}, not {value!r}.")
    return value
