"""A new candidate's first pages: the goal, then the placement test."""

from itertools import zip_longest

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from frontend.common.access import page
from frontend.common.forms import refusal_as_message, refusal_on, sent_texts
from frontend.practice.forms import PlacementForm, cleaned, goal_form
from frontend.practice.start import carry_on
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.core.errors import Conflict, Refused
from mabhas.practice import rules
from mabhas.practice.dashboard import first_day, goals
from mabhas.practice.exercises import answers
from mabhas.practice.learner import learner_state
from mabhas.practice.models import Exercise
from mabhas.practice.rounds import placement


@page(is_signed_in, "GET POST")
def welcome(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if "skip" in request.POST:
        first_day.skip(user)
        return redirect("practice:today")
    form = goal_form(request)
    if form.is_valid():
        with refusal_on(form):
            goals.set_goal(user, **form.cleaned_data)
            return redirect("practice:placement")
    return render(request, "practice/daily/welcome.html", {"form": form})


@page(is_signed_in, "GET POST")
def placement_page(request: HttpRequest) -> HttpResponse:
    """One address for the whole test: its cover, and then whichever question is waiting."""
    user = user_of(request)
    if request.method == "POST":
        return _act(request)
    standing = learner_state.refresh(user.pk)
    test = placement.latest(user, standing.learner.exam)
    if test and not test.ended_at and (exercise := placement.waiting(test)):
        return _question(request, exercise)
    context = {
        "test": test,
        "exam": standing.learner.get_exam_display(),
        "length": placement.length_for(user, standing.catalogue),
    }
    return render(request, "practice/daily/placement.html", context)


def _act(request: HttpRequest) -> HttpResponse:
    user, sent = user_of(request), cleaned(PlacementForm, request)
    if sent["exercise"] is None:
        with refusal_as_message(request):
            return carry_on(placement.start(user))
        return redirect("practice:placement")
    own = rules.exercises_of(user).filter(round__placement=True)
    exercise = get_object_or_404(own, pk=sent["exercise"])
    entries = [text.strip() for text in sent_texts(request.POST, "entry")]
    try:
        if "blank" in request.POST:
            answers.reveal(exercise)
        else:
            answers.answer(exercise, sent["option"], entries, sent["guessed"])
    except Conflict as refusal:
        messages.warning(request, refusal.message)
    except Refused as refusal:
        return _question(request, exercise, entries, refusal.message)
    assert exercise.round is not None
    return carry_on(exercise.round)


def _question(
    request: HttpRequest, exercise: Exercise, entries: list[str] | None = None, problem: str = ""
) -> HttpResponse:
    boxes = answers.boxes_of(exercise)
    context = {
        "exercise": exercise,
        "shown": exercise.shown,
        "boxes": list(zip_longest(boxes, (entries or [])[: len(boxes)], fillvalue="")),
        "problem": problem,
    }
    return render(request, "practice/daily/placement_question.html", context)
