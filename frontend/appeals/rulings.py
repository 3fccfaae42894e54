"""Giving a ruling, reversing one, and the public list."""

from contextlib import suppress

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from frontend.appeals.cases import case_of, rival_of
from frontend.appeals.forms import ReasonForm, RulingForm, granting
from frontend.appeals.objections import readable
from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.common.pagination import page_of
from mabhas.accounts.rules import anyone, can_review, user_of
from mabhas.appeals import rules
from mabhas.appeals.objections import fates, requests, triage
from mabhas.appeals.rulings import decisions, verdicts
from mabhas.appeals.rulings.key_in_force import key_in_force
from mabhas.core.errors import Refused


@page(can_review, "GET POST")
def rule(request: HttpRequest, pk: int) -> HttpResponse:
    user, objection = user_of(request), readable(request, pk)
    rules.require_impartial(user, objection)
    if request.method != "POST" and not objection.is_pending:
        return redirect(objection)
    form, preview = RulingForm(objection, posted(request)), None
    asked = requests.as_filed(objection)[-1 if "alternative" in request.GET else 0]
    form.initial.update(granting(objection, asked))
    if form.is_valid():
        decision = decisions.Decision(**form.cleaned_data)
        if "seal" in request.POST:
            with refusal_on(form):
                verdicts.rule(objection, user, decision, request.POST["seal"])
                messages.success(request, _("The ruling is recorded."))
                return redirect(objection)
        # After a refused confirmation this shows the effect as it now is, if there still is one.
        with suppress(Refused) if form.errors else refusal_on(form):
            preview = verdicts.preview(objection, user, decision)
    context = {"objection": objection, "case": case_of(objection), "form": form, "preview": preview}
    context |= {
        "files": rules.attachments_shown_to(user).filter(objection=objection),
        "rival": rival_of(objection),
        "others": triage.others_on_question(objection, user).pending(),
        "fates": fates.readable(preview.others) if preview else [],
    }
    if objection.version:
        in_force = key_in_force(objection.paper, objection.version)
        context["in_force"] = decisions.describe(objection, in_force)
        context["papers"] = verdicts.papers_with(objection)
    return render(request, "appeals/rule.html", context)


@page(can_review, "GET POST")
def reverse(request: HttpRequest, pk: int) -> HttpResponse:
    user, form = user_of(request), ReasonForm(posted(request))
    given = get_object_or_404(rules.rulings_readable_by(user), pk=pk)
    if form.is_valid():
        with refusal_on(form):
            verdicts.reverse(given, user, form.cleaned_data["reason"], request.POST.get("seal", ""))
            messages.success(request, _("The ruling is reversed."))
            return redirect(given.objection)
    preview = verdicts.preview_reversal(given, user)
    context = {"ruling": given, "objection": given.objection, "form": form, "preview": preview}
    return render(request, "appeals/reverse.html", context)


@page(anyone)
def ruling_list(request: HttpRequest) -> HttpResponse:
    rows = rules.rulings_shown_to(request.user)
    return render(request, "appeals/rulings.html", {"page": page_of(request, rows)})
