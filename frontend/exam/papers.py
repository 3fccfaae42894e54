"""Choosing a paper, starting it, and the list of one's attempts."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from frontend.common.pagination import page_of
from frontend.exam.shelves import past_papers_for, shelves_for
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.appeals.official import past_attempts, past_results
from mabhas.exams import rules
from mabhas.exams.attempts import deadlines, start
from mabhas.exams.models import AttemptStatus


@page(is_signed_in)
def paper_list(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    past = list(past_results.for_marking(past_attempts.own_attempts(user)))
    context = {
        "running": user.attempts.filter(status=AttemptStatus.OPEN).select_related("paper"),
        "shelves": shelves_for(user),
        "past_running": [attempt for attempt in past if attempt.is_open],
        "past_papers": past_papers_for(past),
    }
    return render(request, "exam/papers.html", context)


@page(is_signed_in, "GET POST", idempotent=True)
def paper_detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    paper = get_object_or_404(rules.papers_offered_to(user), pk=pk)
    if request.method == "POST":
        with refusal_as_message(request):
            attempt, _is_new = start.start_attempt(paper, user)
            return redirect(attempt)
        return redirect("exam:paper", pk)
    attempts = list(rules.attempts_listed_for(user).filter(paper=paper))
    running = any(attempt.status == AttemptStatus.OPEN for attempt in attempts)
    extra = deadlines.extra_minutes(paper, user.pk)
    context = {
        "paper": paper,
        "minutes": paper.minutes + paper.extension_minutes + extra,
        "closing": deadlines.closing_time(paper, extra),
        "attempts": attempts,
        "running": running,
        "obstacle": None if running else start.obstacle(paper, extra, len(attempts)),
    }
    return render(request, "exam/paper.html", context)


@page(is_signed_in)
def attempt_list(request: HttpRequest) -> HttpResponse:
    attempts = rules.attempts_listed_for(user_of(request))
    past = past_results.for_marking(past_attempts.own_attempts(user_of(request)))
    context = {"page": page_of(request, attempts), "past": past_results.with_marks(past)}
    return render(request, "exam/attempts.html", context)
