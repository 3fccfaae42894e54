"""A question's rulings on its page, and the page that asks whether an edit meets them."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from mabhas.accounts.models import User
from mabhas.accounts.rules import user_of
from mabhas.appeals.models import Objection, ObjectionStatus
from mabhas.appeals.rules import objections_readable_by
from mabhas.exams.rulings import fairness
from mabhas.exams.rulings.record import Key
from questions.authoring import history
from questions.authoring.rulings import Ruled, keeper
from questions.bank.compiled import compiled_question
from questions.models import Draft, QuestionVersion

ANSWERS = {"met": True, "applies": False}


def _objections(user: User, question_id: int | None) -> list[Objection]:
    readable = objections_readable_by(user).filter(version__question=question_id)
    return list(readable.exclude(status=ObjectionStatus.DRAFT).order_by("-pk"))


def on_page(user: User, version: QuestionVersion, key: Key) -> dict[str, Any]:
    rulings, objections = keeper().rulings_on(version), _objections(user, version.question_id)
    ruled = {ruling.objection for ruling in rulings}
    return {
        "rulings": rulings,
        "readable": {objection.pk for objection in objections},
        "objections": [objection for objection in objections if objection.pk not in ruled],
        "overridden": not key.is_original,
        "rests": fairness.rests(compiled_question(version), key),
    }


def answers_in(request: HttpRequest, asked: list[Ruled]) -> dict[int, bool] | None:
    """None unless each has its answer."""
    given = {ruling.id: request.POST.get(f"ruling-{ruling.id}", "") for ruling in asked}
    complete = set(given.values()) <= ANSWERS.keys()
    return {pk: ANSWERS[word] for pk, word in given.items()} if complete else None


def ask(
    request: HttpRequest, draft: Draft, asked: list[Ruled], sent: dict[str, Any]
) -> HttpResponse:
    context = {
        "draft": draft,
        "asked": asked,
        "sent": sent,
        "readable": {each.pk for each in _objections(user_of(request), draft.question_id)},
        "lines": history.changes_in_draft(draft),
    }
    return render(request, "studio/answer_rulings.html", context)
