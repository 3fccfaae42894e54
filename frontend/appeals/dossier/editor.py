"""Preparing the dossier: its letter, and the choice, order and wording of its entries."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.appeals.cases import case_of
from frontend.appeals.dossier import wording
from frontend.appeals.dossier.document import sitting_of
from frontend.appeals.dossier.forms import EnclosureForm, EntryForm, LetterForm
from frontend.appeals.objections import id_in, readable
from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from mabhas.accounts.rules import can_author, can_review, is_signed_in, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import Attachment, Sitting
from mabhas.appeals.official import dossier, dossier_editing, enclosures


@page(can_author, "GET POST")
def letter(request: HttpRequest, pk: int) -> HttpResponse:
    user, sitting = user_of(request), sitting_of(request, pk)
    rules.require(rules.can_edit_sitting(user, sitting))
    form = LetterForm(dossier.letter_of(sitting), posted(request))
    if form.is_valid():
        with refusal_on(form):
            dossier_editing.write_letter(sitting, user, **form.changes())
            return redirect("appeals:dossier", pk)
    return render(request, "appeals/dossier/letter_form.html", {"sitting": sitting, "form": form})


def _arrange(request: HttpRequest, sitting: Sitting) -> str:
    """Returns the fragment to come back to."""
    user = user_of(request)
    if "objection" not in request.POST:
        if "by_number" in request.POST:
            dossier_editing.put_in_order(sitting, user, [])
        return ""
    objection = readable(request, id_in(request, "objection"))
    if "place" in request.POST:
        dossier_editing.move(objection, user, id_in(request, "place"))
    else:
        dossier_editing.choose(objection, user, "include" in request.POST)
    return f"#entry-{objection.pk}"


@page(can_review, "GET POST")
def contents(request: HttpRequest, pk: int) -> HttpResponse:
    sitting, fragment = sitting_of(request, pk), ""
    if request.method == "POST":
        with refusal_as_message(request):
            fragment = _arrange(request, sitting)
        return redirect(request.path + fragment)
    enclosed = enclosures.by_entry(sitting)
    attached = Attachment.objects.filter(objection__printed__sitting=sitting)
    owners = [
        into or own for own, into in attached.values_list("objection", "objection__merged_into")
    ]
    rows = [
        {
            "objection": objection,
            "heading": dossier.entry_of(objection).heading or objection.get_ground_display(),
            "in_brief": wording.in_brief(dossier.requests_of(objection)),
            "included": dossier.is_included(objection),
            "is_reworded": dossier_editing.is_reworded(dossier.entry_of(objection)),
            "files": owners.count(objection.pk),
            "enclosed": len(enclosed.get(objection.pk, [])),
        }
        for objection in dossier.eligible(sitting)
    ]
    context = {
        "sitting": sitting,
        "chosen": [row for row in rows if row["included"]],
        "left_out": [row for row in rows if not row["included"]],
    }
    return render(request, "appeals/dossier/contents.html", context)


def _enclosure_form(request: HttpRequest, file: Attachment) -> EnclosureForm:
    stored = getattr(file, "enclosure", None)
    initial = {"caption": stored.caption, "pages": stored.pages} if stored else {}
    is_sent = request.POST.get("file") == str(file.pk)
    return EnclosureForm(request.POST if is_sent else None, prefix=str(file.pk), initial=initial)


@page(can_review, "GET POST")
def entry(request: HttpRequest, pk: int) -> HttpResponse:
    user, printed = user_of(request), readable(request, pk).printed
    if printed is None:
        raise Http404
    objection = get_object_or_404(dossier.eligible(printed.sitting), pk=pk)
    form = EntryForm(objection, request.POST if "argument" in request.POST else None)
    if "restore" in request.POST:
        dossier_editing.restore_wording(objection, user)
        messages.success(request, _("The original wording is restored."))
        return redirect(request.path)
    if form.is_valid():
        with refusal_on(form):
            dossier_editing.reword(objection, user, **form.changes())
            address = reverse("appeals:dossier-contents", args=[printed.sitting_id])
            return redirect(f"{address}#entry-{pk}")
    files = [(file, _enclosure_form(request, file)) for file in enclosures.files_of(objection)]
    for file, sent in files:
        if sent.is_valid():
            with refusal_on(sent):
                if "take_out" in request.POST:
                    enclosures.take_out(file, user)
                else:
                    enclosures.enclose(file, user, **sent.cleaned_data)
                return redirect(f"{request.path}#files")
    context = {
        "objection": objection,
        "case": case_of(objection),
        "form": form,
        "enclosable": files,
        "in_brief": wording.in_brief([dossier.request_of(objection)]),
        "is_reworded": dossier_editing.is_reworded(dossier.entry_of(objection)),
    }
    return render(request, "appeals/dossier/entry_form.html", context)


@page(is_signed_in, "POST")
def consent(request: HttpRequest, pk: int) -> HttpResponse:
    file = get_object_or_404(rules.attachments_shown_to(user_of(request)), pk=pk)
    with refusal_as_message(request):
        enclosures.consent(file, user_of(request), given="allow" in request.POST)
    return redirect(file.objection)
