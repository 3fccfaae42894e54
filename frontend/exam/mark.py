"""The mark alone. A hall that hands in together comes here, since a full result costs far more."""

from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation

from frontend.common.access import page
from frontend.common.frames import Frame, hole
from frontend.common.navigation import theme_of
from frontend.templatetags.display import num, percent
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.core.wording import language
from mabhas.exams import rules
from mabhas.exams.attempts import submission
from mabhas.exams.models import Attempt, AttemptStatus, Grade
from solver.text.languages import localize

HOLES = ("id", "api", "result", "percent", "arc", "right", "wrong", "blank")


@page(is_signed_in)
def mark_page(request: HttpRequest, pk: int) -> HttpResponse:
    (attempt,) = submission.with_marks([(user_of(request).pk, pk)]) if pk < 2**63 else [None]
    if attempt is None:
        raise Http404
    return mark_of(request, attempt, language())


@lru_cache(maxsize=128)
def _frame(lang: str, **context: str | bool) -> Frame:
    return Frame("exam/mark.html", lang, context | {name: hole(name) for name in HOLES})


def _state(attempt: Attempt, shown: Grade | None) -> dict[str, bool]:
    if shown:
        return {"shown": True, "passed": shown.passed, "above_zero": shown.percent > 0}
    return {"held": attempt.paper.holds_results, "graded": attempt.grade_id is not None}


def _figures(grade: Grade, lang: str) -> dict[str, str]:
    with translation.override(lang):
        counts = {name: num(getattr(grade, name)) for name in ("right", "wrong", "blank")}
        return {"percent": percent(grade.percent), "arc": f"{grade.percent:.2f}", **counts}


def mark_of(request: HttpRequest, attempt: Attempt, lang: str) -> HttpResponse:
    """`attempt` is the visitor's own."""
    if attempt.status == AttemptStatus.OPEN:
        return redirect(attempt)
    grade = attempt.grade if rules.result_is_visible(attempt, user_of(request)) else None
    title = localize(attempt.paper.title, lang)
    frame = _frame(lang, theme=theme_of(request), title=title, **_state(attempt, grade))
    return frame.filled(
        request,
        id=str(attempt.pk),
        api=reverse("api:attempt", args=[attempt.pk]),
        result=attempt.get_absolute_url(),
        **(_figures(grade, lang) if grade else {}),
    )
