"""Importing a file: upload, preview, repair, confirm."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on, sent_texts
from frontend.common.pagination import page_of
from frontend.studio.forms import UploadForm, audience_in
from frontend.studio.import_preview import Failure, context_of
from mabhas.accounts.rules import can_author, user_of
from mabhas.core.errors import Refused
from mabhas.core.wording import digits
from questions import rules
from questions.models import Audience, ImportJob, ImportRow, RepairAction
from questions.transfer import import_jobs, repairs
from questions.transfer.repairs import Order
from questions.transfer.rewording import Wording


@page(can_author, "GET POST")
def upload(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        with refusal_on(form):
            return redirect("studio:import", import_jobs.begin(user, form.cleaned_data["file"]).pk)
    context = {"form": form, "page": page_of(request, rules.imports_visible_to(user))}
    return render(request, "studio/imports.html", context)


@page(can_author, "GET POST")
def import_page(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(rules.imports_visible_to(user_of(request)), pk=pk)
    if request.method == "POST":
        if "repair" in request.POST:
            return _repair(request, job)
        if request.POST.get("action") == "forget":
            import_jobs.forget(job)
            return redirect("studio:imports")
        with refusal_as_message(request):
            import_jobs.confirm(job, audience_in(request.POST) or Audience.PUBLIC)
        return redirect("studio:import", pk)
    return _preview(request, job, _number(request.GET.get("at")))


def _preview(
    request: HttpRequest, job: ImportJob, at: int | None, failure: Failure | None = None
) -> HttpResponse:
    context = {} if job.is_working else context_of(request, job, at, failure)
    return render(request, "studio/import.html", {"job": job, **context})


def _number(text: str | None) -> int | None:
    return int(text) if text and text.isdecimal() and len(text) < 10 else None


def _order(sent: QueryDict) -> Order:
    typed = partial(sent_texts, sent)
    key = [number for number in map(_number, sent.getlist("key")) if number]
    stem, explanation, text = ("".join(typed(name)) for name in ("stem", "explanation", "text"))
    row, line, part = (_number(sent.get(name)) for name in ("row", "line", "part"))
    wording = Wording(stem, typed("option"), key, explanation)
    return Order(sent.get("repair", ""), row, line, wording, text, part)


def _repair(request: HttpRequest, job: ImportJob) -> HttpResponse:
    """Comes back to the same row in the same tab, so that the tutor keeps their place."""
    order = _order(request.POST)
    row = ImportRow.every.filter(job=job, pk=order.row or 0).only("position").first()
    try:
        if order.action == "undo":
            rows = repairs.undo(job, _number(request.POST.get("undone")) or 0)
        else:
            repaired = repairs.repair(job, order)
            rows = repaired.rows
            if order.action == RepairAction.PASTE:
                changed = _("The pasted key changed %(count)s questions.") % {"count": len(rows)}
                messages.success(request, digits(changed))
            for warning in repaired.warnings:
                messages.warning(request, warning)
    except Refused as refusal:
        at = min(row.position, job.total) if row else None
        typed = order.wording if order.action == RepairAction.EDIT else None
        opens_form = typed is not None or refusal.code == "unread"
        return _preview(request, job, at, Failure(refusal.message, at, typed, opens_form))
    query = {"outcome": request.GET["outcome"]} if request.GET.get("outcome") else {}
    fragment = None
    if row and rows:
        at = min((x.position for x in rows), key=lambda position: abs(position - row.position))
        at = rows[0].position if len(rows) == 2 else at
        query["at"], fragment = str(at), f"row-{at}"
    return redirect(reverse("studio:import", args=[job.pk], query=query, fragment=fragment))
