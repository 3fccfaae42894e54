"""A published question's page."""

import secrets
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

import solver.model.question
from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from frontend.common.solutions import work_out, work_out_ruled
from frontend.studio import rulings
from frontend.studio.forms import ActionForm, audience_in, cleaned
from mabhas.accounts.rules import can_author, user_of
from mabhas.core.wording import language
from mabhas.exams.rulings.fairness import made_fair
from mabhas.exams.rulings.record import Key, key_of
from mabhas.exams.rulings.solutions import solution_under
from mabhas.exams.rulings.workings import RuledVariant
from questions import rules
from questions.authoring import audiences, drafts, history, varying, workflow
from questions.authoring.form.labels import explained
from questions.authoring.preview import showable
from questions.bank.compiled import compiled_question
from questions.bank.difficulty import difficulty_of, facility_of
from questions.bank.variant_pool import shown_in
from questions.models import Question, QuestionVersion
from solver.errors import QuestionError
from solver.variants.draws import Variant
from solver.varying.originals import is_fixed

SEEDS = 10**6


def number_in(request: HttpRequest, name: str, default: int) -> int:
    text = request.GET.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else default


def solved(variant: Variant) -> dict[str, Any]:
    return {"shown": shown_in(variant, language()), "worked": work_out(variant)}


def _sample(compiled: solver.model.question.Question, seed: int, key: Key) -> dict[str, Any]:
    """The page must open even if no variant does: it is where the question gets mended."""
    try:
        drawn = showable(compiled, seed)
        variant = made_fair(drawn, key) or drawn
        shown, solution = shown_in(variant, language()), solution_under(RuledVariant(variant, key))
        return {"shown": shown, "worked": work_out_ruled(solution, shown["options_html"])}
    except QuestionError as error:
        return {"fault": explained(error.findings[0], compiled.data)}


def _question(request: HttpRequest, slug: str) -> Question:
    return get_object_or_404(rules.questions_visible_to(user_of(request)), slug=slug)


def _version(question: Question, number: int | None) -> QuestionVersion:
    wanted = {"pk": question.current_id} if number is None else {"number": number}
    return get_object_or_404(question.versions.select_related("sign_off"), **wanted)


@page(can_author)
def question_page(request: HttpRequest, slug: str, number: int | None = None) -> HttpResponse:
    user, question = user_of(request), _question(request, slug)
    version = _version(question, number)
    compiled, facility = compiled_question(version), facility_of(question)
    key = key_of(version)
    context = {
        **_sample(compiled, number_in(request, "seed", 1), key),
        **rulings.on_page(user, version, key),
        "question": question,
        "version": version,
        "compiled": compiled,
        "is_current": version.pk == question.current_id,
        "next_seed": secrets.randbelow(SEEDS),
        "difficulty": difficulty_of(facility),
        "facility": None if facility is None else 100 * facility,
        "history": history.history_of(question),
        "lines": history.changes_in(version),
        "is_fixed": is_fixed(compiled.data),
        "can_edit": rules.can_edit(user, question),
        "can_set_audience": rules.can_set_audience(user, question),
        "can_sign_off": rules.can_sign_off(user, version),
    }
    return render(request, "studio/question.html", context)


@page(can_author, "POST")
def act_on_question(request: HttpRequest, slug: str, action: str) -> HttpResponse:
    user, question = user_of(request), _question(request, slug)
    with refusal_as_message(request):
        if action in ("copy", "edit"):
            start = drafts.start_copy if action == "copy" else drafts.start_edit
            return redirect("studio:draft", start(user, question).pk)
        if action == "vary":
            return redirect("studio:vary", varying.start(user, question).pk)
        if action == "audience":
            audience = audience_in(request.POST) or question.audience
            audiences.set_for_question(user, question, audience)
            messages.success(request, _("Saved"))
            return redirect("studio:question", slug)
        if action not in ("retire", "restore", "sign-off", "meet"):
            raise Http404
        sent = cleaned(ActionForm(request.POST))
        if action == "sign-off":
            workflow.sign_off(user, question, sent["seen"], sent["note"])
        elif action == "meet":
            workflow.meet_ruling(user, question, sent["seen"], sent["ruling"] or 0)
        else:
            workflow.set_retired(user, question, action == "retire", sent["note"])
    return redirect("studio:question", slug)
