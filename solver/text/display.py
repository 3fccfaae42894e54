"""Numbers as text, and the helpers that keep them in order on a right-to-left page."""

import re
from decimal import Decimal
from html import escape

from solver.text.folding import latin_digits, persian_digits

SHOWN_DIGITS = 4

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_POWER = re.compile(r"\^(-?[0-9]+)(?![0-9]|\.[0-9])")
_UNIT_POWER = re.compile(
    r"\\.|\$\$[^$]+\$\$|\$[^$]+\$|`[^`]+`|(?<![A-Za-z_])((?:[cdkm]?m|s|ft|in|inch|K)\^-?[0-9.]+)"
)
# The Engineering Law, its bylaws and the annexes of Part 2 each number their own articles.
_ARTICLE_NAMES = {
    "article": ("Article {}", "مادهٔ {}"),
    "bylaw": ("Bylaw article {}", "مادهٔ {} آیین‌نامه"),
    "contract": ("Contract article {}", "مادهٔ {} شرایط عمومی قرارداد"),
    "control": ("Control bylaw article {}", "مادهٔ {} آیین‌نامهٔ کنترل"),
    "experts": ("Experts bylaw article {}", "مادهٔ {} آیین‌نامهٔ کارشناسی"),
    "manual": ("Manual article {}", "مادهٔ {} شیوه‌نامه"),
    "skills": ("Skills bylaw article {}", "مادهٔ {} آیین‌نامهٔ مهارت"),
}
_ARTICLE = re.compile(rf"({'|'.join(_ARTICLE_NAMES)})-(\d+(?:-\d+)*)(?:-(bis|a|b))?")
_ARTICLE_PARTS = {"bis": " مکرر", "a": " الف", "b": " ب"}


def number_text(value: float) -> str:
    """A number in full, without float noise or trailing zeros."""
    text = f"{value + 0.0:.12g}"
    if "e" not in text:
        return text
    if 1e-7 <= abs(value) < 1e12:
        return format(Decimal(text), "f")
    mantissa, exponent = text.split("e")
    return f"{mantissa}e{int(exponent)}"


def denoise(value: float) -> float:
    return float(f"{value + 0.0:.12g}")


def rounded(value: float) -> float:
    """A calculated value as it is shown: four significant digits, or all of its whole part."""
    value *= 1 + 1e-13  # A half goes up, as it does by hand.
    if 10**SHOWN_DIGITS <= abs(value) < 1e12:
        return float(round(value))
    return float(f"{value:.{SHOWN_DIGITS}g}")


def unit_suffix(unit: str) -> str:
    """What follows a number. An asterisk would be emphasis in Markdown."""
    shown = unit.replace("**", "^").replace("*", ".").replace("degC", "°C")
    return " " + shown if unit else ""


def quantity_text(value: float, unit: str) -> str:
    return number_text(value) + unit_suffix(unit)


def raised(text: str) -> str:
    """Writes whole powers as superscripts: kN/m³ for kN/m^3."""
    return _POWER.sub(lambda power: power[1].translate(_RAISED), text) if "^" in text else text


def with_raised_units(markdown: str) -> str:
    """For people who read a text as it is. Maths and code keep their carets."""
    if "^" not in markdown:
        return markdown
    return _UNIT_POWER.sub(lambda found: raised(found[0]) if found[1] else found[0], markdown)


def quantity_html(text: str) -> str:
    shown = re.sub(r"(?<=[0-9]) deg\b", "°", raised(latin_digits(text))).replace("degC", "°C")
    return f'<bdi class="qty" dir="ltr">{escape(shown)}</bdi>'


def is_numbered(number: str) -> bool:
    """Whether a clause has a number to show and to type, unlike a named topic."""
    return bool(re.match(r"p?\d", number) or _ARTICLE.fullmatch(number))


def _article_name(article: re.Match[str], figures: str, lang: str) -> str:
    kind, _figures, part = article.groups("")
    english, persian = _ARTICLE_NAMES[kind]
    if lang == "fa":
        return persian.format(figures + _ARTICLE_PARTS.get(part, ""))
    return english.format(f"{figures} {part}".strip())


def clause_text(number: str, lang: str) -> str:
    """`9-p1-2` is ۹-پ۱-۲ in Persian. The mark keeps پ from turning round what follows it."""
    if article := _ARTICLE.fullmatch(number):
        return _article_name(article, clause_text(article[2], lang), lang)
    if lang != "fa":
        return latin_digits(number)
    return persian_digits(re.sub(r"(?:^|(?<=\d-))p(?=\d)", "پ\u200e", number))


def clause_html(number: str, lang: str) -> str:
    if article := _ARTICLE.fullmatch(number):
        return _article_name(article, clause_html(article[2], lang), lang)
    return f'<bdi class="clause" dir="ltr">{escape(clause_text(number, lang))}</bdi>'
