"""A published question's page."""

import secrets
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

import solver.question
from frontend.access import page
from frontend.forms import refusal_as_message
from frontend.studio.forms import ActionForm, cleaned
from frontend.worked import work_out
from mabhas.accounts.rules import can_author, user_of
from mabhas.wording import language
from questions import drafting, history, rules, workflow
from questions.difficulty import difficulty_of, facility_of
from questions.models import Question, QuestionVersion
from questions.pool import shown_in
from questions.previewing import showable
from questions.publishing import message_of
from questions.sheets import sheet_of
from solver.errors import QuestionError
from solver.variants import Variant

SEEDS = 10**6


def number_in(request: HttpRequest, name: str, default: int) -> int:
    text = request.GET.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else default


def solved(variant: Variant) -> dict[str, Any]:
    return {"shown": shown_in(variant, language()), "worked": work_out(variant)}


def _sample(sheet: solver.question.Question, seed: int) -> dict[str, Any]:
    """The page must open even if no variant does: it is where the question gets mended."""
    try:
        return solved(showable(sheet, seed))
    except QuestionError as error:
        return {"fault": message_of(error.findings[0])}


def _question(request: HttpRequest, slug: str) -> Question:
    return get_object_or_404(rules.questions_visible_to(user_of(request)), slug=slug)


def _version(question: Question, number: int | None) -> QuestionVersion:
    wanted = {"pk": question.current_id} if number is None else {"number": number}
    return get_object_or_404(question.versions.select_related("sign_off"), **wanted)


@page(can_author)
def question_page(request: HttpRequest, slug: str, number: int | None = None) -> HttpResponse:
    user, question = user_of(request), _question(request, slug)
    version = _version(question, number)
    sheet, facility = sheet_of(version), facility_of(question)
    context = {
        **_sample(sheet, number_in(request, "seed", 1)),
        "question": question,
        "version": version,
        "sheet": sheet,
        "is_current": version.pk == question.current_id,
        "next_seed": secrets.randbelow(SEEDS),
        "difficulty": difficulty_of(facility),
        "facility": None if facility is None else 100 * facility,
        "history": history.history_of(question),
        "lines": history.changes_in(version),
        "can_edit": rules.can_edit(user, question),
        "can_sign_off": rules.can_sign_off(user, version),
    }
    return render(request, "studio/question.html", context)


@page(can_author, "POST")
def act_on_question(request: HttpRequest, slug: str, action: str) -> HttpResponse:
    user, question = user_of(request), _question(request, slug)
    with refusal_as_message(request):
        if action in ("copy", "edit"):
            start = drafting.start_copy if action == "copy" else drafting.start_edit
            return redirect("studio:draft", start(user, question).pk)
        if action not in ("retire", "restore", "sign-off"):
            raise Http404
        sent = cleaned(ActionForm(request.POST))
        if action == "sign-off":
            workflow.sign_off(user, question, sent["seen"], sent["note"])
        else:
            workflow.set_retired(user, question, action == "retire", sent["note"])
    return redirect("studio:question", slug)
