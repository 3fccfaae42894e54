"""Entering an official sitting: its details, keys, booklets and printed questions."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from frontend.appeals.official import forms as forms
from frontend.appeals.official.pages import shown_sitting
from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from mabhas.accounts.rules import can_author, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import Sitting
from mabhas.appeals.official import printed_questions, sittings
from mabhas.core.wording import localized


def editable_sitting(request: HttpRequest, pk: int) -> Sitting:
    sitting = shown_sitting(request, pk)
    rules.require(rules.can_edit_sitting(user_of(request), sitting))
    return sitting


@page(can_author, "GET POST")
def new_sitting(request: HttpRequest) -> HttpResponse:
    form = forms.NewSittingForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            sitting = sittings.create_sitting(user_of(request), **form.cleaned_data)
            messages.success(request, _("Saved. Add its booklets here, if it had several."))
            return redirect("appeals:booklets", sitting.pk)
    return render(request, "appeals/enter.html", {"form": form, "title": _("Enter a sitting")})


@page(can_author, "GET POST")
def edit_sitting(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = editable_sitting(request, pk)
    initial = {name: getattr(sitting, name) for name in forms.SittingForm.base_fields}
    initial |= {name: localized(initial[name]) for name in ("title", "description")}
    form = forms.SittingForm(posted(request), initial=initial)
    if form.is_valid():
        with refusal_on(form):
            # Only what was changed, so that a text in two languages keeps both.
            changed = {name: form.cleaned_data[name] for name in form.changed_data}
            sittings.edit_sitting(sitting, user_of(request), **changed)
            return redirect(sitting)
    context = {"sitting": sitting, "form": form, "title": _("Details")}
    return render(request, "appeals/enter.html", context)


@page(can_author, "GET POST")
def keys(request: HttpRequest, pk: int) -> HttpResponse:
    sitting, form = editable_sitting(request, pk), forms.KeyForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            sittings.record_key(sitting, user_of(request), **form.cleaned_data)
            return redirect("appeals:keys", pk)
    history, recorded = [], list(sitting.keys.all())
    for before, key in zip(recorded[:1] + recorded, recorded, strict=False):
        pairs = enumerate(zip(before.answers, key.answers, strict=True), 1)
        history.append((key, [(n, old, new) for n, (old, new) in pairs if old != new]))
    context = {"sitting": sitting, "form": form, "history": history, "title": _("Official keys")}
    return render(request, "appeals/keys.html", context)


@page(can_author, "GET POST")
def booklets(request: HttpRequest, pk: int) -> HttpResponse:
    user, sitting = user_of(request), editable_sitting(request, pk)
    if "remove" in request.POST:
        with refusal_as_message(request):
            for booklet in sitting.booklets.all():
                if str(booklet.pk) == request.POST["remove"]:
                    sittings.remove_booklet(booklet, user)
        return redirect("appeals:booklets", pk)
    form = forms.BookletForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            sittings.save_booklet(sitting, user, **form.cleaned_data)
            return redirect("appeals:booklets", pk)
    context = {"sitting": sitting, "form": form, "title": _("Booklets")}
    return render(request, "appeals/booklets.html", context)


@page(can_author, "GET POST")
def edit_printed(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    question = get_object_or_404(editable_sitting(request, pk).questions, number=number)
    document = printed_questions.document_of(question)
    in_boxes = "file" not in request.GET and forms.PrintedForm.boxes(document) is not None
    kind = forms.PrintedForm if in_boxes else forms.PrintedFileForm
    form = kind(posted(request), initial=kind.boxes(document))
    if form.is_valid():
        with refusal_on(form):
            boxes = {box.name: str(box.label) for box in form}
            printed_questions.enter_question(question, user_of(request), form.document(), boxes)
            return redirect(question)
    context = {"sitting": question.sitting, "form": form, "title": question, "in_boxes": in_boxes}
    return render(request, "appeals/enter.html", context)
