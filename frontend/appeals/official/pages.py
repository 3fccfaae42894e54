"""Official sittings as candidates see them."""

from django.db.models import Count, Exists, OuterRef, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from frontend.appeals.cases import case_of
from frontend.appeals.official.forms import SheetForm
from frontend.appeals.official.pdf_forms import FigureForm
from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.common.pagination import page_of
from mabhas.accounts.rules import can_author, is_signed_in, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import PENDING, Objection, Sitting
from mabhas.appeals.objections import subjects, triage
from mabhas.appeals.official import answer_sheets, past_attempts, past_results
from mabhas.appeals.official.pdfs import uploads
from mabhas.appeals.official.printed_questions import current_key


def shown_sitting(request: HttpRequest, pk: int) -> Sitting:
    return get_object_or_404(rules.sittings_shown_to(user_of(request)), pk=pk)


@page(is_signed_in)
def sitting_list(request: HttpRequest) -> HttpResponse:
    pending = Count("questions__objections", filter=Q(questions__objections__status__in=PENDING))
    rows = rules.sittings_shown_to(user_of(request)).annotate(pending=pending).order_by("-pk")
    rows = rows.annotate(is_paper=Exists(past_attempts.on_offer().filter(sitting=OuterRef("pk"))))
    context = {"page": page_of(request, rows), "can_enter": can_author(request.user)}
    return render(request, "appeals/sittings.html", context)


@page(is_signed_in, "GET POST")
def sitting_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, sitting = user_of(request), shown_sitting(request, pk)
    if rules.is_sitting(user, sitting):
        return redirect("appeals:past-paper", pk)
    own = sitting.sheets.filter(candidate=user)
    if "forget" in request.POST:
        own.delete()
        return redirect(sitting)
    sheet = own.first()
    initial = {"text": sheet.text, "booklet": str(sheet.booklet or "")} if sheet else {}
    form = SheetForm(sitting, posted(request), initial)
    if form.is_valid():
        with refusal_on(form):
            answer_sheets.save_sheet(sitting, user, **form.cleaned_data)
            return redirect(sitting)
    keys = list(sitting.keys.all())
    answers = keys[-1].answers if keys else [None] * sitting.question_count
    contested = answer_sheets.possible_keys(keys[-1]) if keys else {}
    objections = triage.queue(user, "all").filter(printed__sitting=sitting).exclude(filed_at=None)
    pdf, can_edit = uploads.ready_pdf(sitting), rules.can_edit_sitting(user, sitting)
    attempts = past_results.for_marking(past_attempts.own_attempts(user).filter(pdf__sitting=pk))
    context = {
        "sitting": sitting,
        "pdf": pdf,
        "attempts": past_results.with_marks(attempts),
        # Whoever may yet sit it must not come upon the key by chance.
        "folded": pdf
        and not (sheet or attempts or can_edit or "key" in request.GET or "page" in request.GET),
        "form": form,
        "keys": keys,
        "cells": [(n, key, n in contested) for n, key in enumerate(answers, 1)],
        "outlook": answer_sheets.outlook(sheet) if sheet else None,
        "page": page_of(request, objections.order_by("printed__number", "pk")),
        "can_edit": can_edit,
        "can_print": can_author(user),
    }
    return render(request, "appeals/sitting.html", context)


@page(is_signed_in)
def printed_page(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    user = user_of(request)
    if rules.sittings_being_sat(user).filter(pk=pk).exists():
        return redirect("appeals:past-paper", pk)
    printed = get_object_or_404(rules.printed_for(user), sitting__pk=pk, number=number)
    sitting, blank = printed.sitting, Objection(printed=printed, keyed=current_key(printed))
    context = {
        "printed": printed,
        "case": case_of(blank),
        "keys": [(key, key.answers[number - 1]) for key in sitting.keys.all()],
        "places": [(form, form.order.index(number) + 1) for form in sitting.booklets.all()],
        "page": page_of(request, triage.queue(user, "all").beside(blank)),
        "pdf": uploads.ready_pdf(sitting),
        "figure_form": FigureForm(),
        "obstacle": subjects.obstacle(blank),
        "can_edit": rules.can_edit_sitting(user, sitting),
    }
    return render(request, "appeals/printed.html", context)
