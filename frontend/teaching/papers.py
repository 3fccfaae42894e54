"""The list of a tutor's papers, and one paper's settings and life."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from frontend.common.pagination import page_of
from frontend.teaching.common import own_paper, paper_tab
from frontend.teaching.forms import PaperForm
from mabhas.accounts.rules import can_teach, is_admin, user_of
from mabhas.core.wording import number
from mabhas.exams.attempts import deadlines
from mabhas.exams.models import Classroom, Paper, PaperStatus
from mabhas.exams.rules import classrooms_managed_by
from mabhas.teaching.invigilation import seats
from mabhas.teaching.papers import exposure, lifecycle
from mabhas.teaching.papers.paper_settings import (
    DEFAULT_MINUTES,
    change_paper,
    copy_paper,
    create_paper,
    delete_paper,
    listed_papers,
    state_of,
)

STEPS = {
    "publish": (lifecycle.publish, gettext_lazy("The paper is published.")),
    "withdraw": (lifecycle.withdraw, gettext_lazy("The paper is a draft again.")),
    "release": (lifecycle.release_results, gettext_lazy("The results are out.")),
    "archive": (lifecycle.archive, gettext_lazy("The paper is archived.")),
}


def _class_asked_for(request: HttpRequest) -> Classroom | None:
    wanted = request.GET.get("class", "")
    if not (wanted.isdecimal() and len(wanted) < 19):
        return None
    return classrooms_managed_by(user_of(request)).filter(pk=int(wanted)).first()


@page(can_teach)
def paper_list(request: HttpRequest) -> HttpResponse:
    listed, classroom = listed_papers(user_of(request)), _class_asked_for(request)
    if classroom:
        listed = listed.filter(classroom=classroom)
    keep = listed.filter if request.GET.get("archived") else listed.exclude
    shown = page_of(request, keep(status=PaperStatus.ARCHIVED))
    rows = [(paper, state_of(paper)) for paper in shown]
    context = {"page": shown, "papers": rows, "classroom": classroom}
    return render(request, "teaching/papers.html", context)


@page(can_teach, "GET POST")
def new_paper(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not (is_admin(user) or user.classrooms.exists()):
        messages.info(request, _("A paper is set for a class, so make a class first."))
        return redirect("teaching:classes")
    blank = Paper(minutes=DEFAULT_MINUTES, classroom=_class_asked_for(request))
    form = PaperForm(posted(request), blank, user)
    if form.is_valid():
        with refusal_on(form):
            return redirect("teaching:questions", create_paper(user, **form.cleaned_data).pk)
    return render(request, "teaching/new_paper.html", {"form": form})


@page(can_teach)
def overview(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    warnings, heads = exposure.warnings_about(paper), seats.head_count(paper)
    closing = deadlines.closing_time(paper)
    return paper_tab(request, paper, "overview", warnings=warnings, heads=heads, closing=closing)


@page(can_teach, "GET POST")
def paper_settings(request: HttpRequest, pk: int) -> HttpResponse:
    user, paper = user_of(request), own_paper(request, pk)
    form = PaperForm(posted(request), paper, user)
    if form.is_valid():
        with refusal_on(form):
            change_paper(paper, user, **form.changes())
            messages.success(request, _("Saved"))
            return redirect("teaching:paper", pk)
    return paper_tab(request, paper, "settings", form=form)


@page(can_teach, "POST")
def act(request: HttpRequest, pk: int) -> HttpResponse:
    user, paper, action = user_of(request), own_paper(request, pk), request.POST.get("action", "")
    with refusal_as_message(request):
        if action == "copy":
            copy = copy_paper(paper, user)
            if missing := paper.question_count - copy.question_count:
                message = _("Questions left out, since they are not public now: %(count)s.")
                messages.warning(request, message % {"count": number(missing)})
            return redirect("teaching:settings", copy.pk)
        if action == "delete":
            delete_paper(paper, user)
            return redirect("teaching:papers")
        if action not in STEPS:
            raise Http404
        step, done = STEPS[action]
        step(paper, user)
        messages.success(request, done)
    return redirect("teaching:paper", pk)
