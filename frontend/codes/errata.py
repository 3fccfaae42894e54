"""Errata and moves between editions: the public list, proposing, deciding and regrading."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from frontend.codes.editor import form_page
from frontend.codes.forms import ErratumForm, MoveForm, ReasonForm
from frontend.codes.pages import clause_at
from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from frontend.common.pagination import page_of
from mabhas.accounts.rules import anyone, can_author, can_review, user_of
from mabhas.exams.grading import errata
from mabhas.exams.models import Paper
from questions.amendments import decisions, proposals
from questions.amendments.impacts import unfinished
from questions.index import display, rules
from questions.index.codes import provisions_in_force
from questions.models import Amendment, AmendmentStatus, Code


def _with_formulas(amendment: Amendment) -> dict[str, Any]:
    forms = {"old": amendment.old, "new": amendment.new} if amendment.provision else {}
    return {"amendment": amendment} | {
        name: display.formula_of(amendment.code_id, amendment.provision, definition)
        for name, definition in forms.items()
    }


def _amendment(request: HttpRequest, pk: int) -> Amendment:
    return get_object_or_404(rules.amendments_visible_to(request.user), pk=pk)


@page(anyone)
def amendment_list(request: HttpRequest) -> HttpResponse:
    visible, is_author = rules.amendments_visible_to(request.user), can_author(request.user)
    status = request.GET.get("status")
    if not (is_author and status in AmendmentStatus.values):
        status = AmendmentStatus.ACCEPTED
    listed = page_of(request, visible.filter(status=status))
    context = {
        "page": listed,
        "rows": [_with_formulas(amendment) for amendment in listed],
        "status": status,
        "is_author": is_author,
        "proposed": visible.filter(status=AmendmentStatus.PROPOSED).count(),
    }
    return render(request, "codes/errata.html", context)


@page(anyone)
def amendment_page(request: HttpRequest, pk: int) -> HttpResponse:
    amendment, user = _amendment(request, pk), request.user
    impacts = rules.impacts_visible_to(user, amendment)
    # Those that fail come first, then those whose answers move most.
    listed = page_of(request, impacts.order_by("-errors", "-changed", "pk"))
    proposed = amendment.status == AmendmentStatus.PROPOSED
    accepted = amendment.status == AmendmentStatus.ACCEPTED
    can_regrade = accepted and can_review(user)
    counted = rules.impacts_counted_for(user, amendment)
    totals = counted.aggregate(
        questions=Count("pk"),
        moved=Count("pk", filter=Q(changed__gt=0)),
        failing=Count("pk", filter=~Q(errors=[])),
    )
    context = {
        "row": _with_formulas(amendment),
        "amendment": amendment,
        "totals": totals,
        "page": listed,
        "withheld": can_author(user) and totals["questions"] - listed.paginator.count,
        "waiting": (unfinished() & counted).count(),
        "is_author": can_author(user),
        "can_accept": proposed and can_review(user),
        "can_drop": proposed and rules.can_drop(user, amendment),
        "papers": errata.papers_sat(amendment, user_of(request)) if can_regrade else None,
    }
    return render(request, "codes/amendment.html", context)


@page(can_author, "GET POST")
def new_erratum(request: HttpRequest, code: str, name: str) -> HttpResponse:
    edition = get_object_or_404(Code, pk=code)
    if (provision := provisions_in_force(edition).get(name)) is None:
        raise Http404
    (formula,) = display.formulas_of([provision])
    form = ErratumForm(posted(request), initial={"formula": formula.formula})
    if form.is_valid():
        with refusal_on(form):
            typed = form.cleaned_data["formula"], form.text("reason")
            return redirect(proposals.propose_erratum(edition, name, *typed, user_of(request)))
    return _proposal_page(request, form, _("Record an erratum"), code=edition, formula=formula)


@page(can_author, "GET POST")
def new_move(request: HttpRequest, code: str, number: str) -> HttpResponse:
    clause = clause_at(code, number)
    likely = next(iter(display.counterparts_of(clause)), None)
    form = MoveForm(posted(request), proposals.editions_beside(clause), likely)
    if form.is_valid():
        with refusal_on(form):
            typed = form.cleaned_data["target"], form.text("reason")
            return redirect(proposals.propose_move(clause, *typed, user_of(request)))
    return _proposal_page(request, form, _("Move to another edition"), clause=clause)


def _proposal_page(request: HttpRequest, form: ReasonForm, title: str, **more: Any) -> HttpResponse:
    hint = _("Next you see the old and new answers. Nothing changes until a reviewer accepts.")
    return form_page(request, form, title, hint=hint, action=_("Compare the answers"), **more)


@page(can_review, "POST")
def accept(request: HttpRequest, pk: int) -> HttpResponse:
    amendment = _amendment(request, pk)
    with refusal_as_message(request):
        decisions.accept(amendment, user_of(request))
        messages.success(request, _("Accepted. Papers already sat are unchanged."))
    return redirect(amendment)


@page(can_author, "POST")
def drop(request: HttpRequest, pk: int) -> HttpResponse:
    amendment = _amendment(request, pk)
    with refusal_as_message(request):
        decisions.drop(amendment, user_of(request))
    return redirect(amendment)


@page(can_review, "GET POST")
def regrade(request: HttpRequest, pk: int, paper_id: int) -> HttpResponse:
    amendment, paper = _amendment(request, pk), get_object_or_404(Paper, pk=paper_id)
    if request.method == "POST":
        with refusal_as_message(request):
            errata.regrade(amendment, paper, request.POST.get("seal", ""), user_of(request))
            messages.success(
                request, _("The paper is being regraded. Its candidates will be told.")
            )
            return redirect(amendment)
        return redirect(request.path)
    with refusal_as_message(request):
        plan = errata.preview(amendment, paper, user_of(request))
        context = {"amendment": amendment, "paper": paper, "plan": plan, "effect": plan.effect}
        return render(request, "codes/regrade.html", context)
    return redirect(amendment)
