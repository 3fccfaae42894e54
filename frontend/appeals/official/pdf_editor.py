"""Making a sitting a past paper: its PDF, its pages, and its questions' boxes and figures."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.appeals.official import pdf_forms
from frontend.appeals.official.editor import editable_sitting
from frontend.common.access import page
from frontend.common.forms import refusal_as_message, refusal_on
from mabhas.accounts.rules import can_author, user_of
from mabhas.appeals.official.pdfs import failures, limits, page_edits, pictures, uploads
from mabhas.appeals.official.pdfs.layout import Layout


@page(can_author, "GET POST")
def pdf_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, sitting = user_of(request), editable_sitting(request, pk)
    if "remove" in request.POST:
        uploads.remove(sitting, user, unfinished=request.POST["remove"] == "upload")
        return redirect("appeals:pdf", pk)
    pdf, upload = uploads.ready_pdf(sitting), uploads.unfinished_pdf(sitting)
    known = pdf or upload
    initial = {"minutes": known.minutes, "booklet": str(known.booklet or "")} if known else {}
    changed = request.POST if "settings" in request.POST else None
    settings = pdf_forms.PdfSettingsForm(sitting, changed, initial=initial, auto_id="set_%s")
    sent = (request.POST, request.FILES) if request.method == "POST" and not changed else ()
    form = pdf_forms.PdfForm(sitting, *sent, initial=initial)
    if settings.is_valid():
        with refusal_on(settings):
            uploads.edit(sitting, user, **settings.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("appeals:pdf", pk)
    if form.is_valid():
        with refusal_on(form):
            uploads.upload(sitting, user, **form.cleaned_data)
            return redirect("appeals:pdf", pk)
    context = {
        "sitting": sitting,
        "title": _("Past paper"),
        "form": form,
        "settings": settings,
        "pdf": pdf,
        "boxed": sitting.questions.filter(pictures__page__isnull=False).distinct().count(),
        "upload": upload,
        "reason": failures.reason(upload) if upload else "",
        "limits": {"megabytes": limits.PDF_MEGABYTES, "pages": limits.PAGES},
        "too_large": uploads.too_large(),
    }
    return render(request, "appeals/past/pdf.html", context)


@page(can_author, "POST")
def edit_page(request: HttpRequest, pk: int) -> HttpResponse:
    sitting, form = editable_sitting(request, pk), pdf_forms.PageForm(request.POST)
    if not form.is_valid():
        return redirect("appeals:pdf", pk)
    with refusal_as_message(request):
        page_edits.edit_page(sitting, user_of(request), **form.cleaned_data)
    return redirect(f"{reverse('appeals:pdf', args=[pk])}#page-{form.cleaned_data['number']}")


@page(can_author)
def boxes_page(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = editable_sitting(request, pk)
    if not (pdf := uploads.ready_pdf(sitting)):
        return redirect("appeals:pdf", pk)
    layout = Layout(pdf, editor=True)
    context = {
        "sitting": sitting,
        "pdf": pdf,
        "pages": [each for each in layout.pages() if not each["hidden"]],
        "questions": layout.questions(),
    }
    return render(request, "appeals/past/boxes.html", context)


@page(can_author, "POST")
def figures(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    printed = get_object_or_404(editable_sitting(request, pk).questions, number=number)
    user, form = user_of(request), pdf_forms.FigureForm(request.POST, request.FILES)
    with refusal_as_message(request):
        if "remove" in request.POST:
            for figure in printed.pictures.filter(page=None):
                if str(figure.pk) == request.POST["remove"]:
                    pictures.remove_figure(figure, user)
        elif form.is_valid():
            pictures.upload_figure(printed, user, form.cleaned_data["file"])
        else:
            messages.error(request, str(form.errors["file"][0]))
    return redirect(printed)
