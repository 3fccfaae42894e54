"""A reviewer's ways to end an objection without a ruling, and to undo that."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.appeals.forms import ExplanationForm, HidingForm
from frontend.appeals.objections import readable
from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from mabhas.accounts.rules import can_review, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import SETTLED
from mabhas.appeals.objections import junk, settlement
from mabhas.core.wording import number


@page(can_review, "GET POST")
def close_or_reopen(request: HttpRequest, pk: int) -> HttpResponse:
    user, objection = user_of(request), readable(request, pk)
    rules.require_impartial(user, objection)
    form = ExplanationForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            act = settlement.reopen if "reopen" in request.POST else settlement.close
            act(objection, user, form.cleaned_data["text"])
            return redirect(objection)
    context = {
        "objection": objection,
        "form": form,
        "is_settled": objection.status in SETTLED,
        "ruling": objection.settled_by or settlement.standing_ruling(objection),
    }
    return render(request, "appeals/close.html", context)


@page(can_review, "GET POST")
def hide(request: HttpRequest, pk: int) -> HttpResponse:
    user, objection = user_of(request), readable(request, pk)
    rules.require_impartial(user, objection)
    form = HidingForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            count, why = 1, form.cleaned_data["text"]
            if form.cleaned_data["all_of_filer"]:
                count = junk.hide_all(objection, user, why)
            else:
                junk.hide(objection, user, why)
            messages.success(request, _("Objections hidden: %(count)s") % {"count": number(count)})
            return redirect("appeals:queue")
    others = [each for each in junk.of_its_filer(objection, user) if each != objection]
    context = {"objection": objection, "form": form}
    context["others"] = [each for each in others if junk.can_be_hidden(each)]
    return render(request, "appeals/hide.html", context)


@page(can_review, "POST")
def unhide(request: HttpRequest, pk: int) -> HttpResponse:
    user, objection = user_of(request), readable(request, pk)
    with refusal_as_message(request):
        restore = junk.restore_all if "all_of_filer" in request.POST else junk.restore
        restore(objection, user)
    return redirect(objection)
