"""Results, the reports by chapter and by mistake, and their files."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from frontend.common.access import page
from frontend.common.downloads import download
from frontend.common.pagination import page_of
from frontend.teaching.common import own_class, own_paper, paper_tab
from mabhas.accounts.rules import can_teach, user_of
from mabhas.exams.models import Paper
from mabhas.teaching.classes.classrooms import members_of
from mabhas.teaching.reports import result_files, summaries

MISTAKES_A_PAGE = 10


def _report(request: HttpRequest, papers: QuerySet[Paper]) -> dict[str, Any]:
    attempts = summaries.counted_attempts(papers, user_of(request))
    shown = page_of(request, summaries.mistake_groups(attempts, user_of(request)), MISTAKES_A_PAGE)
    return {
        "summary": summaries.summary(attempts),
        "chapters": summaries.by_chapter(attempts, user_of(request)),
        "mistakes": summaries.describe(shown),
        "page": shown,
    }


@page(can_teach)
def results(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    shown = page_of(request, result_files.attempts_at(paper, user_of(request)), 50)
    return paper_tab(request, paper, "results", page=shown)


@page(can_teach)
def paper_report(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    return paper_tab(request, paper, "report", **_report(request, Paper.objects.filter(pk=pk)))


@page(can_teach)
def class_report(request: HttpRequest, pk: int) -> HttpResponse:
    classroom = own_class(request, pk)
    context = {
        "classroom": classroom,
        "members": members_of(classroom),
        **_report(request, classroom.papers.all()),
    }
    return render(request, "teaching/class_report.html", context)


@page(can_teach)
def paper_file(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    return download(*result_files.paper_results(own_paper(request, pk), user_of(request), kind))


@page(can_teach)
def class_file(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    return download(*result_files.class_results(own_class(request, pk), user_of(request), kind))


@page(can_teach)
def class_answers(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    return download(*result_files.class_answers(own_class(request, pk), user_of(request), kind))
