import math

from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from frontend.common.access import page
from frontend.common.pagination import page_of
from mabhas.accounts.rules import can_author, user_of
from mabhas.exams.analysis.item_analysis import ENOUGH_ANSWERS, analyse
from mabhas.exams.analysis.report import choices_of, visible_questions
from mabhas.exams.models import AttemptStatus
from mabhas.exams.rules import papers_analysable_by, papers_managed_by
from questions.bank.compiled import compiled_question

ABILITY_RANGE = 3


@page(can_author)
def paper_list(request: HttpRequest) -> HttpResponse:
    graded = Q(attempts__status=AttemptStatus.GRADED)
    papers = (
        papers_analysable_by(user_of(request))
        .annotate(sat=Count("attempts__candidate", filter=graded, distinct=True))
        .filter(sat__gt=0)
        .select_related("classroom")
        .order_by("-pk")
    )
    return render(request, "analysis/papers.html", {"page": page_of(request, papers)})


@page(can_author)
def paper_analysis(request: HttpRequest, pk: int) -> HttpResponse:
    paper = get_object_or_404(papers_analysable_by(user_of(request)), pk=pk)
    analysis = analyse(paper)
    questions = visible_questions(paper, analysis, user_of(request))
    context = {
        "paper": paper,
        "analysis": analysis,
        "few": analysis.candidates < ENOUGH_ANSWERS,
        "tallest": max(band.count for band in analysis.bands),
        # In hundredths of the plot: facility across, correlation from 1 down to −1.
        "dots": [
            (round(100 * stats.p, 1), round(50 - 50 * stats.r, 1), question.is_suspect)
            for _version, question in questions
            if (stats := question.stats).p is not None and stats.r is not None
        ],
        "page": page_of(request, questions, size=60),
    }
    return render(request, "analysis/paper.html", context)


def _listed(values: tuple[float | str, ...]) -> str:
    return ", ".join(value if isinstance(value, str) else f"{value:g}" for value in values)


def _curve(slope: float, difficulty: float) -> str:
    """The chance of a right answer against ability, as SVG points in hundredths of the plot."""
    abilities = {x: ABILITY_RANGE * (x / 50 - 1) for x in range(0, 101, 2)}
    return " ".join(
        f"{x},{50 - 50 * math.tanh(slope * (ability - difficulty) / 2):.1f}"
        for x, ability in abilities.items()
    )


@page(can_author)
def question_analysis(request: HttpRequest, pk: int, version_id: int) -> HttpResponse:
    paper = get_object_or_404(papers_analysable_by(user_of(request)), pk=pk)
    visible = visible_questions(paper, analyse(paper), user_of(request))
    found = next((pair for pair in visible if pair[0].pk == version_id), None)
    if found is None:
        raise Http404
    version, question = found
    stats, params = question.stats, compiled_question(version).data.get("params", {})
    context = {
        "paper": paper,
        "version": version,
        "question": question,
        "stats": stats,
        "can_rule": paper.classroom_id
        and papers_managed_by(user_of(request)).filter(pk=pk).exists(),
        "few": stats.asked < ENOUGH_ANSWERS,
        "choices": choices_of(version, question),
        "harder": [
            (found, _listed(found.values), params[found.parameter].get("unit", ""))
            for found in question.harder
        ],
        "curve": _curve(stats.slope, stats.difficulty)
        if stats.slope is not None and stats.difficulty is not None
        else "",
    }
    return render(request, "analysis/question.html", context)
