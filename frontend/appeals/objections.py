"""The page of an objection."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from frontend.appeals import objection_editor
from frontend.appeals.cases import case_of, rival_of
from frontend.appeals.forms import TextForm
from frontend.common.access import page
from frontend.common.downloads import download
from frontend.common.forms import refusal_as_message, refusal_on
from mabhas.accounts.rules import can_review, is_signed_in, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import SETTLED, Objection, ObjectionStatus
from mabhas.appeals.objections import junk, settlement, submission, triage
from mabhas.appeals.official import dossier
from mabhas.appeals.rulings import decisions


def readable(request: HttpRequest, pk: int) -> Objection:
    rows = rules.objections_readable_by(user_of(request)).listed()
    return get_object_or_404(rows.prefetch_related("clauses__code"), pk=pk)


def id_in(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")[:18]
    return int(text) if text.isdecimal() else 0


def _act(request: HttpRequest, objection: Objection, form: TextForm) -> HttpResponse | None:
    user = user_of(request)
    if "reviewer" in request.POST or "into" in request.POST:
        with refusal_as_message(request):
            if "into" in request.POST:
                return redirect(triage.merge(objection, user, id_in(request, "into")))
            triage.assign(objection, user, id_in(request, "reviewer") or None)
        return redirect(objection)
    if form.is_valid():
        with refusal_on(form):
            act = triage.appeal if "appeal" in request.POST else triage.comment
            act(objection, user, form.cleaned_data["text"])
            return redirect(f"{objection.get_absolute_url()}#log")
    return None


@page(is_signed_in, "GET POST")
def objection_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, objection = user_of(request), readable(request, pk)
    if objection.status == ObjectionStatus.DRAFT:
        return objection_editor.write(request, objection)
    form = TextForm(request.POST if "text" in request.POST else None)
    if request.method == "POST" and (response := _act(request, objection, form)):
        return response
    reviewing = can_review(user)
    context = {
        "objection": objection,
        "case": case_of(objection),
        "form": form,
        "files": rules.attachments_shown_to(user).filter(objection=objection),
        "events": rules.events_shown_to(user, objection),
        "merged": objection.merged.all(),
        "rival": rival_of(objection),
        "accepted": decisions.describe(
            objection, objection.ruling.readings if objection.ruling else []
        ),
        "is_filer": user.pk in rules.filer_ids(objection),
        "supported": objection.supports.filter(user=user).values_list("objection", flat=True),
        "can_discuss": rules.can_discuss(user, objection),
        "can_appeal": rules.can_appeal(user, objection),
        "reviewing": reviewing,
        "bar": rules.bar_to_ruling(user, objection),
        "reviewers": triage.possible_reviewers(objection) if reviewing else [],
        "targets": triage.merge_targets(objection),
        "others": triage.others_on_question(objection, user),
        "is_settled": objection.status in SETTLED,
        "settler": rules.rulings_readable_by(user).filter(pk=objection.settled_by_id or 0).first(),
        "can_close": reviewing and objection.is_pending and settlement.standing_ruling(objection),
        "can_hide": junk.can_be_hidden(objection),
    }
    if objection.printed:
        context["is_eligible"] = dossier.eligible(objection.printed.sitting).contains(objection)
        context["is_included"] = dossier.is_included(objection)
    return render(request, "appeals/objection.html", context)


@page(is_signed_in, "POST")
def support(request: HttpRequest, pk: int) -> HttpResponse:
    objection = readable(request, pk)
    with refusal_as_message(request):
        submission.support(objection, user_of(request), given="withdraw" not in request.POST)
    return redirect(objection)


@page(is_signed_in)
def attachment(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(rules.attachments_shown_to(user_of(request)), pk=pk)
    return download(bytes(found.content), found.name, found.media_type)
