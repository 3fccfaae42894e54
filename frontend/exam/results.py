"""The result of an attempt, the list of its questions, and the review of each."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from frontend.common.access import page
from frontend.common.solutions import work_out_sat
from frontend.exam import fragments
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.core.wording import language
from mabhas.exams.models import Attempt, Item
from mabhas.exams.results.cohorts import FEWEST_CANDIDATES
from mabhas.exams.results.items import SLOW, Show, filtered, read_filter
from mabhas.exams.results.losses import REMEDIES, TO_TIME, Loss
from mabhas.exams.results.report import Report, report_for
from mabhas.practice.exercises.scopes import attempt_scope
from mabhas.practice.mocks.advice import next_steps

TABS = (Show.ALL, Show.WRONG, Show.BLANK, Show.FLAGGED, Show.SLOW)


def _tabs(report: Report) -> list[tuple[Show, int]]:
    return [(show, report.counts[show]) for show in TABS]


def _filter(request: HttpRequest) -> Show | Loss:
    return read_filter(request.GET.get("show") or Show.ALL)


def result_page(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    report = Report(attempt, user_of(request))
    assert attempt.grade is not None
    context = {
        "attempt": attempt,
        "report": report,
        "score": report.score,
        "steps": next_steps(report),
        "tabs": _tabs(report),
        "losses": [(lost, float(lost.marks), lost.kind in TO_TIME) for lost in report.losses],
        "cells": fragments.cells(report),
        "bars": fragments.bars(report),
        "fewest": FEWEST_CANDIDATES,
        "grades": list(attempt.grades.defer("keys")) if attempt.grade.number > 1 else [],
    }
    return render(request, "exam/result.html", context)


@page(is_signed_in)
def question_list(request: HttpRequest, pk: int) -> HttpResponse:
    report, show = report_for(user_of(request), pk), _filter(request)
    items = report.beside_others(show)
    context = {
        "attempt": report.attempt,
        "report": report,
        "show": show,
        "tabs": _tabs(report),
        "untabbed": show not in TABS,
        "remedy": REMEDIES.get(show) if isinstance(show, Loss) else None,
        "items": items,
        "slow_from": report.pace * SLOW,
        "scope": attempt_scope(pk, show) if report.own and any(i.outcome for i in items) else "",
    }
    return render(request, "exam/questions.html", context)


@page(is_signed_in)
def review(request: HttpRequest, pk: int, position: int) -> HttpResponse:
    report, show = report_for(user_of(request), pk), _filter(request)
    attempt = report.attempt
    assert attempt.grade is not None
    items = attempt.items.select_related("variant__version__sign_off", "variant__version__question")
    item = get_object_or_404(items, position=position)
    if position in report.withheld:
        return render(request, "exam/withheld.html", {"attempt": attempt}, status=409)
    version, shown = item.variant.version, item.variant.shown(language())
    # Previous and Next keep to the filter, and pass over what is withheld.
    places = [each.position for each in filtered(report.items, show) if each.outcome]
    context = {
        "attempt": attempt,
        "report": report,
        "item": item,
        "cells": fragments.cells(report, position),
        "marked": report.beside_others()[position - 1],
        "version": version,
        "shown": shown,
        "outcome": attempt.grade.outcomes[position - 1],
        "show": "" if show == Show.ALL else show,
        "previous": max((place for place in places if place < position), default=None),
        "next": min((place for place in places if place > position), default=None),
        "several": item.answer == Item.SEVERAL,
        "revision": attempt.paper.key_revisions.filter(version=version).last(),
        "worked": work_out_sat(item.variant, attempt.paper_id, shown["options_html"], item.answer),
    }
    return render(request, "exam/review.html", context)
