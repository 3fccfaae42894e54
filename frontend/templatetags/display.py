"""Filters and tags that every template has."""

import json
from datetime import date, datetime
from fractions import Fraction
from functools import cache, lru_cache
from importlib.resources import files

from django import template
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from mabhas.core import wording
from questions.index import witnesses
from solver.text import display, markup
from solver.text.languages import Text

register = template.Library()

register.filter("local", wording.localized)
register.filter("weekday", wording.weekday)
register.filter("is_numbered", display.is_numbered)
register.filter("witnesses", witnesses.in_words)


@register.filter
def num(value: float | Fraction | str | None, places: int = 2) -> str:
    if value is None or value == "":
        return "—"
    return wording.digits(value) if isinstance(value, str) else wording.number(value, places)


@register.filter
def percent(value: float | Fraction, places: int = 1) -> SafeString:
    """`value` is already out of 100."""
    sign = "٪" if wording.language() == "fa" else "%"
    return format_html('<bdi dir="ltr">{}{}</bdi>', wording.number(value, places), sign)


@register.filter
def day(value: date | None) -> str:
    return wording.day(value) if value else "—"


@register.filter
def moment(value: datetime | None) -> str:
    return wording.moment(value) if value else "—"


@register.filter
def duration(seconds: float) -> str:
    """4:30, or 1:04:30."""
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return wording.digits(f"{hours}:{minutes:02}:{rest:02}" if hours else f"{minutes}:{rest:02}")


@register.filter
def prose(text: Text | None) -> SafeString:
    """Markdown with maths, as safe HTML."""
    return mark_safe(markup.to_html(wording.localized(text)))


# The same titles come back on page after page.
_inline_html = lru_cache(maxsize=1024)(markup.to_inline_html)


@register.filter
def inline(text: Text | None) -> SafeString:
    return mark_safe(_inline_html(wording.localized(text)))


@register.filter
def quantity(text: str) -> SafeString:
    return mark_safe(display.quantity_html(text))


@register.filter
def clause_number(number: str) -> SafeString:
    return mark_safe(display.clause_html(number, wording.language()))


@cache
def _icons() -> dict[str, list[tuple[str, dict[str, str]]]]:
    return dict(json.loads((files("frontend") / "vendor/lucide/icon-nodes.json").read_bytes()))


@register.simple_tag
@cache
def icon(name: str) -> SafeString:
    """Decorative. An icon that points along the text is mirrored on right-to-left pages."""
    shapes = format_html_join("", "<{}{}/>", ((tag, flatatt(at)) for tag, at in _icons()[name]))
    kind = "icon along" if name in ("chevron-left", "chevron-right", "log-out") else "icon"
    return format_html(
        '<svg class="{}" viewBox="0 0 24 24" aria-hidden="true">{}</svg>', kind, shapes
    )


@register.filter
def embedded_json(value: object) -> SafeString:
    """For a JSON script element. Unlike `json_script`, it leaves Persian at two bytes a letter."""
    return mark_safe(json.dumps(value, ensure_ascii=False).replace("<", "\\u003c"))


@register.filter
def share(value: float | None) -> str:
    """A proportion of 1, as a whole percentage."""
    return "—" if value is None else percent(100 * value, 0)
