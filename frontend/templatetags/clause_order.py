"""Clause numbers within people's own text, printed as the site prints its own.

Left alone, a Persian sentence turns a number round, and writers type it in either order.
"""

import re
from collections.abc import Collection

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from mabhas.core.wording import language
from questions.index.clause_numbers import canonical
from solver.text.display import clause_html

register = template.Library()

_PART = r"(?:پ\u200e?|p)?\d{1,2}"
_LABEL = r"(?:بند|بندهای|بخش|فصل|جدول|رابطهٔ?|شکل|[Cc]lauses?|[Ss]ection|[Tt]able)"
_NUMBER = re.compile(
    rf"(?P<label>{_LABEL}\s*\(?)?(?(label)|(?<![\w.٫/ـ-]))"
    rf"(?P<number>{_PART}(?:(?: ?[-‐‑–—−] ?|ـ+|\.){_PART})+)(?![\w/]|[-ـ.٫]\d)"
)
# Tags, and the elements whose text is already in order or is not prose.
_NOT_PROSE = re.compile(
    r'(<svg\b.*?</svg>|<bdi\b.*?</bdi>|<code\b.*?</code>|<span class="math[^>]*>[^<]*|<[^>]*>)',
    re.DOTALL,
)


def _likeness(parts: list[str], cited: Collection[str]) -> int:
    """How many leading parts it shares with a cited clause that is above it, below it or itself."""
    depths = [0]
    for known in (number.split("-") for number in cited):
        depth = min(len(parts), len(known))
        depths += [depth] if parts[:depth] == known[:depth] else []
    return max(depths)


def _isolated(found: re.Match[str], cited: Collection[str]) -> str:
    typed, label = found["number"], found["label"] or ""
    parts = canonical(typed).split("-")
    forwards, backwards = _likeness(parts, cited), _likeness(parts[::-1], cited)
    is_cited = max(forwards, backwards) >= 2
    # Anything else may be a decimal, a range or a subtraction.
    is_plainly_one = "ـ" in typed or (len(parts) > 2 and (is_cited or " " not in typed))
    if not (label or is_plainly_one or ("-".join(parts) in cited and "." not in typed)):
        return found[0]
    if is_cited and backwards > forwards and (len(parts) > 2 or label.startswith(("بند", "بخش"))):
        parts.reverse()
    return label + clause_html("-".join(parts), language())


@register.filter
def clauses_in_order(html: str, cited: Collection[str]) -> SafeString:
    """Only for safe HTML. `cited` has the numbers that the text is about."""
    pieces = _NOT_PROSE.split(html)
    pieces[::2] = [_NUMBER.sub(lambda found: _isolated(found, cited), text) for text in pieces[::2]]
    return mark_safe("".join(pieces))


@register.filter
def numbers_in_order(text: str) -> SafeString:
    """For a telephone number or a postcode, whose groups would change places in the same way."""
    grouped = r"\+?\d+(?:[- ]\d+)+"
    return mark_safe(re.sub(grouped, r'<bdi dir="ltr">\g<0></bdi>', escape(text)))
