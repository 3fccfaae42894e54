"""The notations of a number. Input has been through `cleaning.clean`."""

import math
import re
from typing import NamedTuple

from solver.typed.errors import Unreadable

# The first that fits wins. Each gives a whole part and a fraction; any other mark is dropped.
NOTATIONS = {
    "1,500.25": r"(?P<whole>[1-9]\d*(?:,\d{3})+)(?!\d)(?:[./](?P<fraction>\d+))?",
    "1 500,25": r"(?P<whole>[1-9]\d{0,2}(?: \d{3})+)(?!\d)(?:[./,](?P<fraction>\d+))?",
    "8.8, 8/8, 8,8": r"(?P<whole>\d+)[./,](?P<fraction>\d+)",
    ".75": r"(?P<whole>)\.(?P<fraction>\d+)",
    "12, 12.": r"(?P<whole>\d+)\.?(?P<fraction>)",
}
_NOTATIONS = [re.compile(pattern, re.ASCII) for pattern in NOTATIONS.values()]
_TEN_TO_THE = r"10 ?(?:\^|\*\*) ?(?P<open>\()?(?P<power>[-+]?\d+)(?(open)\))"
_POWERS = [
    re.compile(r" ?[eE](?P<power>[-+]?\d+)", re.ASCII),
    re.compile(rf" ?(?:[*xX.]|در) ?{_TEN_TO_THE}", re.ASCII),
]
_BARE_POWER = re.compile(_TEN_TO_THE, re.ASCII)
_SIGN = re.compile(r"(?:(?P<minus>-|منفی)|\+)? ?")


class Number(NamedTuple):
    value: float
    text: str  # In one notation, with the digits as typed.
    rest: str


def take_number(text: str) -> Number | None:
    """Read the number that `text` starts with."""
    sign = _SIGN.match(text)
    assert sign is not None
    minus, text = "-" if sign["minus"] else "", text[sign.end() :]
    if power := _BARE_POWER.match(text):
        digits = "1"
    elif found := _first(_NOTATIONS, text):
        digits = re.sub("[, ]", "", found["whole"]).lstrip("0") or "0"
        digits += f".{found['fraction']}" if found["fraction"] else ""
        text = text[found.end() :]
        power = _first(_POWERS, text)
    else:
        return None
    if power:
        digits += f"e{int(power['power'])}"
        text = text[power.end() :]
    return Number(finite(float(minus + digits)), minus + digits, text.strip())


def finite(value: float) -> float:
    if not math.isfinite(value):
        raise Unreadable(fa="این عدد بیش از اندازه بزرگ است.", en="The number is too large.")
    return value


def _first(patterns: list[re.Pattern[str]], text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.match(text) for pattern in patterns)), None)
