"""One exercise: the question with its hints, and then its feedback."""

from itertools import zip_longest
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import strip_tags

from frontend.common.access import page
from frontend.common.pagination import page_of
from frontend.common.solutions import Worked, work_out_ruled
from frontend.practice.forms import AnswerForm, cleaned, entries_of
from frontend.practice.start import back_to, go_on
from frontend.templatetags.display import inline
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import language, localized
from mabhas.practice import rules
from mabhas.practice.dashboard.habits import ALLOWED_SECONDS
from mabhas.practice.exercises import answers, hints, walkthroughs
from mabhas.practice.exercises.variants import solution_of
from mabhas.practice.learner import reviews
from mabhas.practice.models import Exercise, Stage


def _own(request: HttpRequest, pk: int) -> Exercise:
    return get_object_or_404(rules.exercises_of(user_of(request)), pk=pk)


@page(is_signed_in, "GET POST")
def exercise_page(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = _own(request, pk)
    try:
        rules.require_not_withheld(user_of(request), exercise.version.question_id)
    except Conflict as refusal:
        return back_to("practice:home", request, refusal, exercise.scope)
    if request.method == "POST":
        return _act(request, exercise)
    answers.catch_up(exercise)
    return _feedback(request, exercise) if exercise.answered else _question(request, exercise)


def _act(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    """A hint or an unreadable answer shows the question again, with what was typed or chosen."""
    sent = cleaned(AnswerForm, request)
    sent["entries"] = entries_of(request)
    try:
        if sent["hint"]:
            hints.take_hint(exercise, sent["hint"])
            if not exercise.answered:
                return _question(request, exercise, sent)
        elif "reveal" in request.POST:
            answers.reveal(exercise)
        else:
            given = sent["option"], sent["entries"], sent["guessed"]
            answers.answer(exercise, *given, second_try=True)
    except Conflict as refusal:
        messages.warning(request, refusal.message)
    except Refused as refusal:
        return _question(request, exercise, sent | {"problem": refusal.message})
    return redirect(exercise)


def _shared(exercise: Exercise) -> dict[str, Any]:
    return {"exercise": exercise, "version": exercise.version, "shown": exercise.shown}


def _question(
    request: HttpRequest, exercise: Exercise, sent: dict[str, Any] | None = None
) -> HttpResponse:
    taken, following = hints.hints_of(exercise, language())
    boxes, entries = answers.boxes_of(exercise), sent["entries"] if sent else exercise.first_try
    context = {
        "sent": sent,
        "boxes": list(zip_longest(boxes, entries[: len(boxes)], fillvalue="")),
        "hints": taken,
        "next_hint": following,
    }
    return render(request, "practice/question.html", _shared(exercise) | context)


def _diagnosis_html(exercise: Exercise, worked: Worked) -> str:
    if exercise.stage != Stage.WRONG:
        return ""
    if exercise.verdict:  # The message opens with the verdict, which the heading already gives.
        return inline(localized(exercise.verdict["message"]).partition(". ")[2])
    return next((option.note_html for option in worked.options if option.chosen), "")


def _feedback(request: HttpRequest, exercise: Exercise) -> HttpResponse:
    options = exercise.shown["options_html"]
    worked = work_out_ruled(solution_of(exercise), options, exercise.option)
    diagnosis = _diagnosis_html(exercise, worked)
    # The solution would answer every step, so it waits behind a fold until they are done.
    folded = walkthroughs.is_awaited(exercise) and "solution" not in request.GET
    context = {
        "worked": worked,
        "next_review": reviews.next_review(exercise.user_id, exercise.version.question_id),
        "diagnosis": diagnosis,
        "walkable": walkthroughs.is_offered(exercise),
        "folded": folded,
        "diagnosis_folded": folded and walkthroughs.gives_away(exercise, strip_tags(diagnosis)),
        "slow": (exercise.seconds or 0) > ALLOWED_SECONDS,
    }
    return render(request, "practice/feedback.html", _shared(exercise) | context)


@page(is_signed_in, "POST")
def skip(request: HttpRequest, pk: int) -> HttpResponse:
    exercise = _own(request, pk)
    answers.skip(exercise)
    return go_on(request, exercise.scope, exercise.mode)


@page(is_signed_in)
def history(request: HttpRequest) -> HttpResponse:
    rows = page_of(request, rules.listed_exercises(user_of(request)))
    return render(request, "practice/history.html", {"page": rows})
