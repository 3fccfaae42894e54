"""A number as its cell's format shows it: with decimals, as a percentage, a fraction or a date."""

import calendar
import math
import re
from datetime import UTC, datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
BUILT_IN = {
    "1": "0",
    "2": "0.00",
    "3": "#,##0",
    "4": "#,##0.00",
    "9": "0%",
    "10": "0.00%",
    "11": "0.00E+00",
    "12": "# ?/?",
    "13": "# ??/??",
    "14": "m/d/yyyy",
    "15": "d-mmm-yy",
    "16": "d-mmm",
    "17": "mmm-yy",
    "18": "h:mm AM/PM",
    "19": "h:mm:ss AM/PM",
    "20": "h:mm",
    "21": "h:mm:ss",
    "22": "m/d/yyyy h:mm",
    "37": "#,##0;(#,##0)",
    "38": "#,##0;(#,##0)",
    "39": "#,##0.00;(#,##0.00)",
    "40": "#,##0.00;(#,##0.00)",
    "45": "mm:ss",
    "46": "[h]:mm:ss",
    "47": "mm:ss.0",
    "48": "##0.0E+0",
    "49": "@",
}

_TOKEN = re.compile(
    r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|y+|m+|d+|h+|s+(?:\.0+)?'
    r"|(?:[0#]+(?: |\\ |\" \"))?[0#?]+/(?:[1-9]\d*|[0#?]+)|(?=\.?[0#?])[0#?,.]+(?:e[-+]0+)?|.",
    re.IGNORECASE | re.DOTALL,
)
_DATE_PART = re.compile(r"\[[hms]+\]|[ymdhs]", re.IGNORECASE)
_DIGITS = re.compile(
    r"(?P<whole>[0#?,]*)(?:\.(?P<places>[0#?]*))?(?P<scale>,*)(?P<e>e[-+]0+)?", re.I
)


class Shown(NamedTuple):
    text: str
    kind: Literal["number", "date", "unknown"] = "number"


def plain(value: float) -> str:
    """Excel keeps fifteen digits, so 0.1 + 0.2 shows as 0.3."""
    return f"{Decimal(f'{value:.15g}'):f}" if 1e-10 < abs(value) < 1e21 else f"{value:.15g}"


def shown(value: float, code: str, epoch: datetime = EPOCH) -> Shown:
    try:
        return _shown(value, code, epoch)
    except (ValueError, ArithmeticError):
        return Shown(plain(value), "unknown")


def _shown(value: float, code: str, epoch: datetime) -> Shown:
    if len(code) > 255 or re.search(r"\[[<>=]", code) or not math.isfinite(value):
        raise ValueError(code)
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    # The second section is for negative numbers and writes its own sign; the third is for zero.
    index = 1 if value < 0 and len(sections) > 1 else 2 if not value and len(sections) > 2 else 0
    tokens = sections[index]
    if any(map(_DATE_PART.match, tokens)):
        return Shown(_date(value, tokens, epoch), "date")
    slots = [token for token in tokens if re.match(r"\.?[0#?]|@|general", token, re.IGNORECASE)]
    if len(slots) > 1:
        raise ValueError(code)
    size = Decimal(f"{abs(value):.15g}") * 100 ** tokens.count("%")
    text = "".join(_number(size, token) if token in slots else _literal(token) for token in tokens)
    return Shown("-" * (value < 0 and index == 0) + text.strip())


def _literal(token: str) -> str:
    if token[0] == "[":  # A colour, or a currency's sign with its language.
        return token[2:-1].partition("-")[0] if token[1:2] == "$" else ""
    return {'"': token[1:-1], "\\": token[1:], "_": "", "*": ""}.get(token[0], token)


def _number(size: Decimal, token: str) -> str:
    if "/" in token:
        return _fraction(Fraction(size), token)
    if not (parts := _DIGITS.fullmatch(token)):
        return plain(float(size))
    whole, places, power = parts["whole"], parts["places"] or "", ""
    size /= 1000 ** (len(parts["scale"]) + len(whole) - len(whole.rstrip(",")))
    if parts["e"]:
        step = max(len(whole), 1)
        exponent = _rounded(size.scaleb(-size.adjusted()), places).adjusted() + size.adjusted()
        exponent = exponent // step * step if size else 0
        size, power = size.scaleb(-exponent), f"E{exponent:+0{len(parts['e']) - 1}}"
    grouping = "," if "," in whole.rstrip(",") else ""
    before, _, after = f"{_rounded(size, places):{grouping}f}".partition(".")
    after = after.rstrip("0").ljust(places.count("0"), "0")
    return before.zfill(whole.count("0")) + (f".{after}" if after else "") + power


def _rounded(size: Decimal, places: str) -> Decimal:
    return size.quantize(Decimal(10) ** -len(places), ROUND_HALF_UP, Context(prec=700))


def _fraction(size: Fraction, token: str) -> str:
    under = token.rpartition("/")[2]
    if under[0] in "0#?":
        top, bottom = size.limit_denominator(10 ** len(under) - 1).as_integer_ratio()
    else:
        top, bottom = round(size * int(under)), int(under)
    whole, top = divmod(top, bottom) if " " in token else (0, top)
    return f"{whole or ''} {top}/{bottom}".strip() if top else str(whole)


def _date(value: float, tokens: list[str], epoch: datetime) -> str:
    seconds = round(value * 86400)
    moment = epoch + timedelta(seconds=seconds)
    letters = [token.lower().strip("[")[0] if _DATE_PART.match(token) else "" for token in tokens]
    hour = (moment.hour - 1) % 12 + 1 if "am/pm" in map(str.lower, tokens) else moment.hour
    parts = []
    for at, (token, letter) in enumerate(zip(tokens, letters, strict=True)):
        width = len(token.strip("[]").partition(".")[0])
        # An m is minutes after hours or before seconds, and otherwise the month.
        is_time = "".join(letters[:at]).endswith("h") or "".join(letters[at + 1 :]).startswith("s")
        if token.lower() == "am/pm":
            parts.append("AM" if moment.hour < 12 else "PM")
        elif not letter:
            parts.append(_literal(token))
        elif token[0] == "[":
            parts.append(f"{seconds // {'h': 3600, 'm': 60, 's': 1}[letter]:0{width}}")
        elif letter == "y":
            parts.append(str(moment.year) if width > 2 else f"{moment.year % 100:02}")
        elif letter in "md" and width > 2:
            name = calendar.month_name[moment.month] if letter == "m" else f"{moment:%A}"
            parts.append(name[:3] if width == 3 else name)
        else:
            month = moment.minute if is_time else moment.month
            number = {"m": month, "d": moment.day, "h": hour, "s": moment.second}[letter]
            parts.append(f"{number:0{width}}")
    return "".join(parts)
