"""What the practice templates need beyond `display`."""

from django import template
from django.utils.safestring import SafeString

from frontend.templatetags.display import percent
from mabhas.accounts.models import User
from mabhas.practice.models import Bookmark
from mabhas.practice.rules import is_withheld

register = template.Library()


@register.filter
def share(value: float) -> SafeString:
    """From 0 to 1, as a whole percentage."""
    return percent(100 * value, 0)


@register.filter
def chance(value: float) -> SafeString:
    """As `share`, but a forecast is never certain."""
    return share(min(max(value, 0.01), 0.99))


@register.inclusion_tag("practice/range_bar.html")
def range_bar(
    value: float, low: float, high: float, mark: float, tone: str, start: float = 0, end: float = 1
) -> dict[str, float | str]:
    """An estimate within its range, against a mark, on a scale from `start` to `end`."""
    at, near, far, line = (
        round(min(max(100 * (x - start) / (end - start), 0), 100), 1)
        for x in (value, low, high, mark)
    )
    return {"at": at, "near": near, "width": round(far - near, 1), "mark": line, "tone": tone}


@register.simple_tag
def bookmark_on(user: User, question_id: int) -> Bookmark | None:
    return Bookmark.objects.filter(user=user, question_id=question_id).first()


@register.simple_tag
def can_practise(user: User, question_id: int) -> bool:
    return not is_withheld(user, question_id)
