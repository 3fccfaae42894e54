"""Where did I go wrong? The steps judged so far, and the one now asked."""

from itertools import zip_longest

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from frontend.common.access import page
from frontend.practice.forms import entries_of
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.core.errors import Conflict, Refused
from mabhas.practice import rules
from mabhas.practice.exercises import answers, walkthroughs


@page(is_signed_in, "GET POST")
def walkthrough_page(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = get_object_or_404(rules.exercises_of(user_of(request)), pk=pk)
    answers.catch_up(exercise)
    entries, problem = entries_of(request), ""
    try:
        walkthrough = walkthroughs.walkthrough_of(exercise)
    except Conflict as refusal:
        if refusal.code == "no-walkthrough":  # Of a withheld question, its own page tells.
            messages.warning(request, refusal.message)
        return redirect(exercise)
    if request.method == "POST":
        step = request.POST.get("step", "")
        try:
            walkthroughs.answer_step(exercise, step, entries, "show" in request.POST)
        except Conflict as refusal:
            messages.warning(request, refusal.message)
        except Refused as refusal:
            problem = refusal.message
        if not problem:
            return redirect(f"{request.path}#now")
    rows = (walkthrough.asking and walkthrough.asking.rows_html) or [""]
    place = walkthrough.finding.place
    context = {
        "exercise": exercise,
        "version": exercise.version,
        "shown": exercise.shown,
        "walkthrough": walkthrough,
        "asking": walkthrough.asking,
        "found": walkthrough.done[place - 1] if place else None,
        "boxes": list(zip_longest(rows, entries[: len(rows)], fillvalue="")),
        "problem": problem,
    }
    return render(request, "practice/walkthrough.html", context)
