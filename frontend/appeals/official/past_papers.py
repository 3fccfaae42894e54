"""A past paper as candidates meet it: its start, the timed page, the result and the review."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from frontend.appeals.cases import case_of
from frontend.appeals.official.pages import shown_sitting
from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.appeals.models import Objection, PastAttempt
from mabhas.appeals.official import past_attempts, past_results
from mabhas.appeals.official.pdfs import uploads
from mabhas.appeals.official.pdfs.layout import Layout
from mabhas.exams.attempts import display


def _own(request: HttpRequest, pk: int) -> PastAttempt:
    return get_object_or_404(past_attempts.own_attempts(user_of(request)), pk=pk)


@page(is_signed_in, "GET POST")
def start_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Apart from the sitting's own page, which shows the key."""
    user, sitting = user_of(request), shown_sitting(request, pk)
    if request.method == "POST":
        with refusal_as_message(request):
            return redirect(past_attempts.start(sitting, user)[0])
        return redirect(sitting)
    own = past_results.for_marking(past_attempts.own_attempts(user).filter(pdf__sitting=sitting))
    running = next((attempt for attempt in own if attempt.is_open), None)
    pdf = running.pdf if running else uploads.ready_pdf(sitting)
    if not (pdf or own):
        return redirect(sitting)
    context = {
        "sitting": sitting,
        "pdf": pdf,
        "running": running,
        "attempts": past_results.with_marks(own),
        "has_sheet": sitting.sheets.filter(candidate=user).exists(),
    }
    return render(request, "appeals/past/start.html", context)


@page(is_signed_in)
def attempt_page(request: HttpRequest, pk: int) -> HttpResponse:
    attempt = _own(request, pk)
    if attempt.is_open:
        return _timed_page(request, attempt)
    if not (outlook := past_results.outlook(attempt)):
        return redirect("appeals:past-paper", attempt.pdf.sitting_id)
    context = {
        "attempt": attempt,
        "sitting": attempt.pdf.sitting,
        "outlook": outlook,
        "score": outlook.marks[-1][1],
        "seconds": (
            (attempt.submitted_at or attempt.deadline) - attempt.started_at
        ).total_seconds(),
    }
    return render(request, "appeals/past/result.html", context)


def _timed_page(request: HttpRequest, attempt: PastAttempt) -> HttpResponse:
    layout, sitting = Layout(attempt.pdf), attempt.pdf.sitting
    state = {
        "id": f"past-{attempt.pk}",  # Names its store on the device, apart from a mock's.
        "api": reverse("api:past-attempt", args=[attempt.pk]),
        "started": attempt.started_at,
        "deadline": attempt.deadline,
        "now": display.clock(),
        "items": past_attempts.item_states(attempt),
        "questions": layout.questions(),
    }
    context = {
        "sitting": sitting,
        "state": state,
        "wording": "[]",
        "pages": layout.pages(),
        "options": range(1, sitting.option_count + 1),
    }
    return render(request, "appeals/past/timed.html", context)


@page(is_signed_in)
def review_page(request: HttpRequest, pk: int, position: int) -> HttpResponse:
    attempt = _own(request, pk)
    pdf, sitting = attempt.pdf, attempt.pdf.sitting
    if not 1 <= position <= sitting.question_count:
        raise Http404
    if not (outlook := past_results.outlook(attempt)):
        return redirect("appeals:past-paper", sitting.pk)
    line = outlook.lines[position - 1]
    printed, layout = sitting.questions.get(number=line.number), Layout(pdf)
    context = {
        "attempt": attempt,
        "sitting": sitting,
        "outlook": outlook,
        "line": line,
        "item": attempt.items.get(position=position),
        "printed": printed,
        "case": case_of(Objection(printed=printed, keyed=line.key)),
        "keys": [(key, key.answers[line.number - 1]) for key, _score in outlook.marks],
        "options": range(1, sitting.option_count + 1),
        "pages": layout.pages(),
        "questions": layout.questions(),
        "is_boxed": any(picture.page_id for picture in printed.pictures.all()),
        "next_missed": next(
            (each for each in outlook.lines[position:] if each.outcome in "wb"), None
        ),
    }
    return render(request, "appeals/past/review.html", context)
