"""The guides to writing questions."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from frontend.common.access import page
from frontend.guides.manuals import GUIDES, as_written
from frontend.guides.rendering import parts_of
from mabhas.accounts.rules import can_author
from mabhas.core.wording import language


@page(can_author)
def index(request: HttpRequest) -> HttpResponse:
    titles = [(name, as_written(name, language())[0].title) for name in GUIDES]
    return render(request, "guides/index.html", {"guides": titles})


@page(can_author)
def guide(request: HttpRequest, name: str) -> HttpResponse:
    if name not in GUIDES:
        raise Http404
    opening, *parts = parts_of(name, language())
    return render(request, "guides/guide.html", {"opening": opening, "parts": parts})
