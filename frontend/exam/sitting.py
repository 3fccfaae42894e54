"""The exam page. Its script builds each question's controls, so one frame serves a whole hall."""

import json
from functools import lru_cache

from django.core.serializers.json import DjangoJSONEncoder
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.urls import reverse
from django.utils.html import escape

from frontend.common.frames import Frame, hole
from frontend.common.navigation import theme_of
from mabhas.core.pieces import piece_of
from mabhas.exams.attempts import display
from mabhas.exams.models import Attempt, Paper
from solver.text.languages import localize


@lru_cache(maxsize=64)
def _frame(lang: str, theme: str, title: str, open_book: bool, count: int) -> Frame:
    context = {
        "attempt": {"paper": Paper(title=title, open_book=open_book)},
        "count": count,
        "theme": theme,
        "request": {"path": hole("path"), "get_full_path": hole("full_path")},
        **{name: hole(name) for name in ("csrf_token", "state", "wording")},
    }
    return Frame("exam/sitting.html", lang, context)


def exam_page(
    request: HttpRequest, attempt: Attempt, items: display.Items, lang: str
) -> HttpResponse:
    paper, wording = attempt.paper, display.html_pieces(items, lang)
    title = localize(paper.title, lang)
    frame = _frame(lang, theme_of(request), title, paper.open_book, len(items.variants))
    state = {
        "id": attempt.pk,
        "api": reverse("api:attempt", args=[attempt.pk]),
        "started": attempt.started_at,
        "deadline": attempt.deadline,
        "now": display.clock(),
    }
    opening = json.dumps(state, cls=DjangoJSONEncoder).removesuffix("}")
    return frame.filled(
        request,
        path=escape(request.path),
        full_path=escape(request.get_full_path()),
        csrf_token=get_token(request),
        state=[piece_of(opening), display.state_piece(f', "items": {items.states}}}')],
        wording=wording,
    )
