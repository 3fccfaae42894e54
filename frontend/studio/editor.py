"""The editor. Its scripts save through the API, and fetch the preview from here."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from frontend.studio import rulings
from frontend.studio.forms import ActionForm, NewForm, audience_in, cleaned
from frontend.studio.question import number_in, solved
from frontend.studio.vocabulary import vocabulary, words
from mabhas.accounts.rules import can_author, user_of
from questions import rules
from questions.api.authoring.common import FindingSerializer
from questions.api.authoring.draft_serializers import DraftSerializer
from questions.authoring import audiences, drafts, history, workflow
from questions.authoring.draft_text import parsed
from questions.authoring.form.sections import sections
from questions.authoring.preview import Spread, preview_draft
from questions.models import Draft
from solver.varying.originals import is_fixed

BAR_WIDTH, CHART_HEIGHT = 20, 48


def _draft(request: HttpRequest, pk: int) -> Draft:
    return get_object_or_404(rules.drafts_visible_to(user_of(request)), pk=pk)


@page(can_author, "GET POST")
def new_draft(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "studio/new.html")
    sent = cleaned(NewForm(request.POST))
    draft = drafts.start_new(user_of(request), sent["starter"], sent["clause"])
    return redirect("studio:draft", draft.pk)


@page(can_author)
def editor(request: HttpRequest, pk: int) -> HttpResponse:
    draft = _draft(request, pk)
    context: dict[str, Any] = {
        "draft": draft,
        "is_own": draft.author_id in (user_of(request).pk, None),
        "is_fixed": is_fixed(parsed(draft.text)),
        "can_discard": rules.can_discard(user_of(request), draft),
        "can_set_audience": not draft.question and rules.can_set_audience(user_of(request), draft),
        "setup": {
            "draft": DraftSerializer(draft).data,
            "sections": sections(),
            "vocabulary": vocabulary(draft.text),
            "words": words(),
            "urls": {
                "draft": reverse("api:draft", args=[pk]),
                "drafts": reverse("api:drafts"),
                "images": reverse("api:draft-images", args=[pk]),
                "preview": reverse("studio:preview", args=[pk]),
                "editors": reverse("studio:drafts"),
                "guides": reverse("guides:index"),
                "clauses": reverse("api:clauses"),
            },
        },
    }
    if draft.is_stale and draft.base and draft.question and draft.question.current:
        context["lines"] = history.changes_between(draft.base, draft.question.current)
    return render(request, "studio/editor.html", context)


def _bars(spread: Spread) -> list[dict[str, int]]:
    heights = [-(-count * CHART_HEIGHT // max(spread.counts)) for count in spread.counts]
    return [
        {"x": place * BAR_WIDTH, "y": CHART_HEIGHT - height, "height": height}
        for place, height in enumerate(heights)
    ]


@page(can_author)
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    draft = _draft(request, pk)
    result = preview_draft(draft, number_in(request, "seed", 1))
    html = None
    if result.variant:
        context = {
            **solved(result.variant),
            "preview": result,
            "spreads": [(spread, _bars(spread)) for spread in result.spreads],
            "lines": history.changes_in_draft(draft),
        }
        html = render_to_string("studio/preview.html", context)
    of_draft = {"document": parsed(draft.text)}
    findings = FindingSerializer(result.findings, many=True, context=of_draft).data
    return JsonResponse({"html": html, "findings": findings, "complete": result.complete})


@page(can_author, "POST")
def act_on_draft(request: HttpRequest, pk: int, action: str) -> HttpResponse:
    user, draft = user_of(request), _draft(request, pk)
    with refusal_as_message(request):
        sent = cleaned(ActionForm(request.POST))
        draft = audiences.set_for_draft(user, draft, audience_in(request.POST))
        match action:
            case "publish":
                asked = workflow.to_answer(draft)
                if (met := rulings.answers_in(request, asked)) is None:
                    return rulings.ask(request, draft, asked, sent)
                version = workflow.publish(user, draft, sent["seen"], sent["note"], met)
                messages.success(request, _("The question is published."))
                return redirect("studio:question", version.question.slug)
            case "catch-up":
                workflow.catch_up(user, draft, sent["seen"])
                return redirect("studio:draft", pk)
            case "review":
                workflow.send_for_review(user, draft, sent["seen"])
                messages.success(request, _("The draft has gone to the reviewers."))
            case "return":
                workflow.send_back(user, draft, sent["note"])
                messages.success(request, _("The draft is back with its author."))
            case "discard":
                drafts.discard(user, draft)
            case _:
                raise Http404
        return redirect("studio:drafts")
    return redirect("studio:draft", pk)
