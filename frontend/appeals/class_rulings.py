"""A tutor voids or rekeys a question on their own class paper, and reverses that."""

from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from frontend.appeals.cases import case_of
from frontend.appeals.forms import ReasonForm, RulingForm, offer
from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.teaching.common import own_paper, paper_tab
from mabhas.accounts.rules import can_teach, user_of
from mabhas.appeals.models import Objection
from mabhas.appeals.rulings import class_papers, decisions
from mabhas.appeals.rulings.key_in_force import key_in_force
from mabhas.core.errors import Refused


class ClassRulingForm(RulingForm):
    def __init__(self, case: Objection, data: Any) -> None:
        super().__init__(case, data)
        offer(self, "outcome", [(each.value, each.label) for each in class_papers.OUTCOMES])
        del self.fields["template"], self.fields["all_papers"]


@page(can_teach)
def keys(request: HttpRequest, pk: int) -> HttpResponse:
    user, paper = user_of(request), own_paper(request, pk)
    versions = class_papers.versions_on(paper, user).defer("source", "pinned")
    return paper_tab(
        request, paper, "keys", versions=versions, log=class_papers.log_of(paper, user)
    )


@page(can_teach, "GET POST")
def rule(request: HttpRequest, pk: int, version_id: int) -> HttpResponse:
    user, paper = user_of(request), own_paper(request, pk)
    version = get_object_or_404(class_papers.versions_on(paper, user), pk=version_id)
    case = class_papers.case_on(paper, version)
    form, preview = ClassRulingForm(case, posted(request)), None
    if form.is_valid():
        decision = decisions.Decision(**form.cleaned_data)
        if "seal" in request.POST:
            with refusal_on(form):
                class_papers.rule(paper, version, user, decision, request.POST["seal"])
                messages.success(request, _("The ruling is recorded."))
                return redirect("appeals:paper-keys", pk)
        # After a refused confirmation this shows the effect as it now is, if there still is one.
        with suppress(Refused) if form.errors else refusal_on(form):
            preview = class_papers.preview(paper, version, user, decision)
    context = {
        "paper": paper,
        "version": version,
        "objection": case,
        "case": case_of(case),
        "in_force": decisions.describe(case, key_in_force(paper, version)),
        "form": form,
        "preview": preview,
    }
    return render(request, "appeals/class_rule.html", context)


@page(can_teach, "GET POST")
def reverse(request: HttpRequest, pk: int, ruling_id: int) -> HttpResponse:
    user, paper = user_of(request), own_paper(request, pk)
    given = get_object_or_404(class_papers.rulings_on(paper, user), pk=ruling_id)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            reason, seal = form.cleaned_data["reason"], request.POST.get("seal", "")
            class_papers.reverse(given, user, reason, seal)
            messages.success(request, _("The ruling is reversed."))
            return redirect("appeals:paper-keys", pk)
    preview = class_papers.preview_reversal(given, user)
    context = {"paper": paper, "ruling": given, "form": form, "preview": preview}
    return render(request, "appeals/class_reverse.html", context)
