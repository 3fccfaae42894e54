"""The dossier as it is printed: a letter, an enclosure for each entry, then the enclosed PDFs."""

from itertools import count
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from frontend.appeals.cases import case_of
from frontend.appeals.dossier import wording
from frontend.appeals.dossier.workings import own_steps
from frontend.common.access import page
from frontend.common.downloads import inert
from mabhas.accounts.rules import can_author, can_review, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import Sitting
from mabhas.appeals.official import dossier, enclosures


def sitting_of(request: HttpRequest, pk: int) -> Sitting:
    return get_object_or_404(rules.with_dossiers_for(user_of(request)), pk=pk)


def _entries(sitting: Sitting, recommended_only: bool) -> list[dict[str, Any]]:
    booklets, key = list(sitting.booklets.all()), sitting.keys.last()
    answers = key.answers if key else [[]] * sitting.question_count
    chosen = dossier.entries(sitting, recommended_only=recommended_only).prefetch_related(
        "printed__pictures", "printed__clauses__code"
    )
    enclosed, entries = enclosures.by_entry(sitting), []
    document_numbers, figure_numbers = count(len(chosen) + 1), count(1)
    for objection in chosen:
        assert objection.printed
        number, entry, case = (
            objection.printed.number,
            dossier.entry_of(objection),
            case_of(objection),
        )
        files = enclosed.get(objection.pk, [])
        ready = [each for each in files if each.is_ready]
        own = [trial for trial in case.trials if trial.name in ("reading", "calculation")]
        entries.append(
            {
                "case": case,
                "heading": entry.heading or objection.get_ground_display(),
                "argument": entry.argument or objection.argument,
                "with_solution": entry.with_solution,
                "trials": [(trial, own_steps(case, trial)) for trial in own if entry.with_solution],
                "in_brief": wording.in_brief(dossier.requests_of(objection)),
                "request": entry.request_text or wording.usual_request(objection),
                "granted": dossier.is_granted(objection, answers[number - 1]),
                "places": [(form, form.order.index(number) + 1) for form in booklets],
                "figures": [(next(figure_numbers), e) for e in ready if not e.attachment.is_pdf],
                "documents": [(next(document_numbers), e) for e in ready if e.attachment.is_pdf],
                "missing": [each for each in files if not each.is_ready],
            }
        )
    return entries


@page(can_author)
def dossier_page(request: HttpRequest, pk: int) -> HttpResponse:
    user, sitting = user_of(request), sitting_of(request, pk)
    letter, recommended_only = dossier.letter_of(sitting), "recommended" in request.GET
    entries = _entries(sitting, recommended_only)
    context = {
        "sitting": sitting,
        "letter": letter,
        "texts": wording.letter_texts(letter),
        "date": letter.date or timezone.localdate(),
        "entries": entries,
        "enclosure_count": len(entries) + sum(len(entry["documents"]) for entry in entries),
        "recommended_only": recommended_only,
        "can_write": rules.can_edit_sitting(user, sitting),
        "can_arrange": can_review(user),
    }
    return render(request, "appeals/dossier.html", context)


@page(can_author)
def picture(request: HttpRequest, pk: int) -> HttpResponse:
    if not (found := enclosures.picture_for(user_of(request), pk)):
        raise Http404
    return inert(bytes(found.content), "image/webp")
