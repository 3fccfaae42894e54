"""The paper builder: a blueprint and a preview. `picker.py` picks questions by hand."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from frontend.common.access import page
from frontend.common.forms import refusal_on
from frontend.teaching.common import own_paper, paper_tab
from frontend.teaching.forms import KINDS, CountsForm, PartForm
from frontend.teaching.picker import picked_rows
from mabhas.accounts.rules import can_teach, user_of
from mabhas.core.errors import Conflict
from mabhas.teaching.papers import question_choice
from mabhas.teaching.papers.exposure import warnings_about
from mabhas.teaching.papers.preview import preview_paper
from mabhas.teaching.papers.supply import Supply
from questions.models import Exam


@page(can_teach)
def questions(request: HttpRequest, pk: int) -> HttpResponse:
    """Leads to the way in which this paper is being built."""
    paper = own_paper(request, pk)
    by_hand = paper.question_count and not paper.blueprint
    return redirect("teaching:picks" if by_hand else "teaching:blueprint", pk)


@page(can_teach, "GET POST")
def blueprint(request: HttpRequest, pk: int) -> HttpResponse:
    user, paper = user_of(request), own_paper(request, pk)
    supply, parts = Supply(paper), paper.blueprint
    adding = PartForm(request.POST if "add" in request.POST else None, supply.scopes())
    counts = CountsForm(request.POST if request.POST and not adding.is_bound else None, parts)
    if adding.is_valid():
        with refusal_on(adding):
            question_choice.set_blueprint(paper, [*parts, adding.part()], user)
            return redirect("teaching:blueprint", pk)
    if parts and counts.is_valid():
        kept = [
            part | {"count": count}
            for part, (name, count) in zip(parts, counts.cleaned_data.items(), strict=True)
            if name != request.POST.get("remove")
        ]
        with refusal_on(counts):
            question_choice.set_blueprint(paper, kept, user)
            return redirect("teaching:blueprint", pk)
    rows = [
        {
            "titles": titles,
            "kind": KINDS[part.get("kind", "")],
            "exam": Exam(part["exam"]).label if "exam" in part else "",
            "count": part["count"],
            "available": supply.available(part),
            "field": field,
        }
        for part, titles, field in zip(parts, supply.titles(parts), counts, strict=True)
    ]
    fixed = picked_rows(paper, user) if parts else []
    context = {"adding": adding, "counts": counts, "rows": rows, "picks": fixed}
    return paper_tab(request, paper, "blueprint", warnings=warnings_about(paper), **context)


@page(can_teach)
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    try:
        items = preview_paper(paper, user_of(request))
    except Conflict as shortage:
        return paper_tab(request, paper, "preview", shortage=shortage.message)
    return paper_tab(request, paper, "preview", items=items)
