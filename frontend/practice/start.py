"""Where practice begins: choosing a scope, and asking for a question."""

from collections import Counter
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from frontend.practice.forms import WishForm, cleaned
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.core.errors import Conflict
from mabhas.practice import rules
from mabhas.practice.dashboard.today import due_count
from mabhas.practice.exercises import selection
from mabhas.practice.exercises.scopes import Scope, find_scope
from mabhas.practice.learner import learner_state
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.models import Mode, Round
from mabhas.practice.rounds import course
from questions.models import Clause

SECTIONS_OFFERED = 30


def _offered(catalogue: Catalogue) -> list[Clause]:
    """Every chapter, and the sections with most questions. A clause's page offers any other."""
    sections = (catalogue.section_of.get(entry.subject) for entry in catalogue.public.values())
    sizes = Counter(section for section in sections if section and section.parent_id)
    largest = dict(sizes.most_common(SECTIONS_OFFERED))
    return [clause for clause in catalogue.subjects if not clause.parent_id or clause in largest]


def scope_choices(request: HttpRequest, catalogue: Catalogue) -> dict[str, Any]:
    """For `practice/scope_field.html`."""
    scope = Scope()
    with refusal_as_message(request):
        scope = find_scope(request.GET.get("scope", ""))
    offered = _offered(catalogue)
    by_code = groupby(offered, key=lambda clause: clause.code)
    tree = [(code, list(clauses)) for code, clauses in by_code]
    listed = scope.clause in offered if scope.clause else scope.code in dict(tree)
    return {"scope": scope, "tree": tree, "scope_unlisted": scope.code and not listed}


def back_to(route: str, request: HttpRequest, refusal: Conflict, scope: str) -> HttpResponse:
    messages.error(request, refusal.message)
    return redirect(reverse(route, query={"scope": scope} if scope else None))


@page(is_signed_in)
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    standing = learner_state.refresh(user.pk)
    context = {
        **scope_choices(request, standing.catalogue),
        "modes": Mode.choices,
        "mode": standing.learner.mode,
        "round": course.going(user).first(),
        "length": course.usual_length(user),
        "due": due_count(user, standing),
        "unfinished": selection.unfinished(user).first(),
        "recent": rules.listed_exercises(user)[:5],
    }
    return render(request, "practice/home.html", context)


def carry_on(round_: Round) -> HttpResponse:
    """To the round's next question, or to its summary."""
    exercise = course.advance(round_)
    if exercise and round_.placement:
        return redirect("practice:placement")
    return redirect(exercise or round_)


def go_on(request: HttpRequest, scope: str, mode: str) -> HttpResponse:
    """After a skip or a detour, a round on this scope takes over again."""
    round_ = course.going(user_of(request)).filter(scope=scope).first()
    if round_ and mode in ("", round_.mode):
        return carry_on(round_)
    try:
        return redirect(selection.next_exercise(user_of(request), scope, mode))
    except Conflict as refusal:
        return back_to("practice:home", request, refusal, scope)


@page(is_signed_in, "POST")
def next_question(request: HttpRequest) -> HttpResponse:
    return go_on(request, **cleaned(WishForm, request))


@page(is_signed_in, "POST")
def again(request: HttpRequest, slug: str) -> HttpResponse:
    question = get_object_or_404(rules.known_questions(user_of(request)), slug=slug)
    wish = cleaned(WishForm, request)
    try:
        return redirect(selection.exercise_on(user_of(request), question, **wish))
    except Conflict as refusal:
        return back_to("practice:home", request, refusal, wish["scope"])
