"""Importing a file: upload, preview, confirm."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from frontend.common.pagination import page_of
from frontend.studio.forms import UploadForm, audience_in
from mabhas.accounts.rules import can_author, user_of
from mabhas.core.wording import language
from questions import rules
from questions.models import Audience, ImportOutcome
from questions.transfer import import_jobs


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
        if request.POST.get("action") == "forget":
            import_jobs.forget(job)
            return redirect("studio:imports")
        with refusal_as_message(request):
            import_jobs.confirm(job, audience_in(request.POST) or Audience.PUBLIC)
        return redirect("studio:import", pk)
    rows = job.rows.select_related("question").defer("source")
    if (outcome := request.GET.get("outcome", "")) in ImportOutcome.values:
        rows = rows.filter(outcome=outcome)
    found, counts = page_of(request, rows), import_jobs.counts(job)
    context = {
        "job": job,
        "counts": counts,
        "tabs": [(value, label, counts[value]) for value, label in ImportOutcome.choices],
        "outcome": outcome,
        "page": found,
        "rows": [(row, row.shown.get(language())) for row in found],
    }
    return render(request, "studio/import.html", context)
