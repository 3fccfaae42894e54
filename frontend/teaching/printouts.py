"""Printed forms, and bringing their filled sheets back in."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import strip_tags

from frontend.common.access import page
from frontend.common.downloads import download
from frontend.common.forms import posted, refusal_as_message, refusal_on
from frontend.common.solutions import work_out_ruled
from frontend.teaching.common import own_paper, paper_tab, verdicts
from frontend.teaching.forms import TableForm
from mabhas.accounts.rules import can_teach, user_of
from mabhas.core.wording import language
from mabhas.exams.rulings.solutions import solution_under
from mabhas.exams.rulings.workings import RuledVariant
from mabhas.teaching.print import answer_sheet_files, answer_sheets, printed_forms
from questions.bank.compiled import drawn

PARTS = ("booklet", "sheet", "key", "solutions")
# The longest option, in letters, that still lets four or two share a line.
OPTION_WIDTHS = {"four": 16, "two": 44}


@page(can_teach, "GET POST")
def forms(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    if request.method == "POST":
        with refusal_as_message(request):
            printed_forms.make_forms(paper, user_of(request))
        return redirect("teaching:forms", pk)
    return paper_tab(request, paper, "forms", forms=paper.forms.all(), form=TableForm(None, None))


@page(can_teach)
def printout(request: HttpRequest, pk: int, number: int, part: str) -> HttpResponse:
    if part not in PARTS:
        raise Http404
    paper = own_paper(request, pk)
    form = get_object_or_404(paper.forms, number=number)
    items = [_printable(item, part) for item in printed_forms.items_of(form, user_of(request))]
    context = {"paper": paper, "form": form, "items": items, "part": part}
    return render(request, f"teaching/print/{part}.html", context)


def _printable(item: printed_forms.PrintedItem, part: str) -> dict[str, Any]:
    shown = item.variant.shown(language())
    options = shown["options_html"]
    longest = max(len(strip_tags(option)) for option in options)
    printable = {
        "position": item.position,
        "shown": shown,
        "across": next((name for name, most in OPTION_WIDTHS.items() if longest <= most), "one"),
        "key": item.key,
        "revised": item.key != item.variant.key,
    }
    if part == "solutions":
        ruled = RuledVariant(drawn(item.variant), item.ruled)
        printable["worked"] = work_out_ruled(solution_under(ruled), options)
    return printable


@page(can_teach)
def blank_table(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    return download(*answer_sheet_files.blank_table(own_paper(request, pk), kind))


@page(can_teach, "GET POST")
def import_sheets(request: HttpRequest, pk: int) -> HttpResponse:
    paper, form = own_paper(request, pk), TableForm(posted(request), request.FILES)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with refusal_on(form):
            act = answer_sheets.import_sheets if form.previewed else answer_sheets.preview_sheets
            context |= verdicts(act(paper, form.content, user_of(request)))
    return paper_tab(request, paper, "sheets", **context)
