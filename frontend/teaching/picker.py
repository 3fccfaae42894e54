"""Picking a paper's questions by hand, and putting them in order."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from frontend.common.pagination import page_of
from frontend.studio.forms import author_choices
from frontend.teaching.common import is_valid, own_paper, paper_tab
from frontend.teaching.forms import MovePickForm, PicksForm
from mabhas.accounts.models import User
from mabhas.accounts.rules import can_teach, user_of
from mabhas.exams.models import Paper
from mabhas.exams.secrecy import ids_of, withheld_from, withheld_in
from mabhas.teaching import rules
from mabhas.teaching.papers import question_choice
from mabhas.teaching.papers.exposure import warnings_about
from mabhas.teaching.papers.paper_settings import change_paper
from mabhas.teaching.papers.preview import sample_of
from mabhas.teaching.papers.supply import Supply
from questions.bank.filters import Filters, authors_of, tags_of

SEARCH_PAGE_SIZE = 15
LONGEST_FILTER = 200


def picked_rows(paper: Paper, user: User) -> list[dict[str, Any]]:
    """For `teaching/picked.html`. The paper may hold what its tutor cannot open in the bank."""
    held = paper.picks.values("question")
    unlinked = ids_of(withheld_from(user).filter(pk__in=held))
    unshown = ids_of(withheld_in(paper, user).filter(pk__in=held))
    return [
        {
            "position": pick.position,
            "question": pick.question,
            "linked": pick.question_id not in unlinked,
            "shown": {} if pick.question_id in unshown else sample_of(pick.question),
        }
        for pick in question_choice.picks_of(paper)
    ]


def _search(request: HttpRequest, paper: Paper) -> dict[str, Any]:
    user = user_of(request)
    q, scope, author, tag = (
        request.GET.get(name, "")[:LONGEST_FILTER] for name in ("q", "scope", "author", "tag")
    )
    everything = question_choice.pickable(paper, user, Filters())
    found = question_choice.pickable(paper, user, Filters(q, scope, author=author, tag=tag))
    found = found.exclude(pk__in=paper.picks.values("question")).defer(None)
    listed = page_of(request, found.select_related("current__chapter__code"), SEARCH_PAGE_SIZE)
    return {
        "page": listed,
        "found": [(question, sample_of(question)) for question in listed],
        "scopes": Supply(Paper(pk=paper.pk, owner_id=paper.owner_id, licensure=False)).scopes(),
        "authors": author_choices(user, authors_of(everything)),
        "tags": tags_of(everything),
    }


@page(can_teach, "GET POST")
def picks(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    if request.method == "POST":
        place = None
        with refusal_as_message(request):
            place = _change(request, paper)
        return redirect(reverse("teaching:picks", args=[pk], query=request.GET, fragment=place))
    context = {
        **({} if rules.is_in_use(paper) else _search(request, paper)),
        "picks": picked_rows(paper, user_of(request)),
        "warnings": warnings_about(paper),
    }
    return paper_tab(request, paper, "picks", **context)


def _change(request: HttpRequest, paper: Paper) -> str | None:
    """Returns the place on the page to come back to."""
    user, sent = user_of(request), request.POST
    if "fix" in sent:
        question_choice.fix_questions(paper, user)
    elif "remove" in sent:
        question_choice.remove_pick(paper, sent["remove"], user)
        return "picked"
    elif "in_order" in sent:
        change_paper(paper, user, in_order=sent["in_order"] == "1")
        return "picked"
    elif "position" in sent:
        if is_valid(request, move := MovePickForm(sent)):
            slug, position, to = (move.cleaned_data[x] for x in ("question", "position", "to"))
            paper = question_choice.move_pick(paper, slug, position, to, user)
            return f"pick-{min(to, paper.question_count)}"
    elif is_valid(request, form := PicksForm(sent)):
        question_choice.add_picks(paper, form.cleaned_data["question"], user)
    return None
