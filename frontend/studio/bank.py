"""The bank's list, the list of drafts, and what is done to a selection."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.common.access import page
from frontend.common.downloads import download
from frontend.common.forms import refusal_as_message
from frontend.common.pagination import page_of
from frontend.studio.forms import ExportForm, FilterForm, TagForm, audience_in, cleaned
from mabhas.accounts.rules import can_author, user_of
from mabhas.core.errors import Refused
from mabhas.core.wording import language, number
from questions import rules
from questions.authoring import audiences, tags
from questions.bank.difficulty import difficulty_of, facility_of
from questions.bank.filters import UNFINISHED, Filters, find_drafts, find_questions
from questions.index.codes import find_clauses
from questions.models import Question, Status
from questions.transfer import export

NAMES_SHOWN = 5


def _filters(form: FilterForm) -> Filters:
    """A filter that cannot be read is left out; the form shows why."""
    form.is_valid()
    return Filters(**form.cleaned_data)


@page(can_author)
def bank(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = FilterForm(request.GET, user)
    filters = _filters(form)
    if filters.status in UNFINISHED:
        return redirect(f"{reverse('studio:drafts')}?{request.GET.urlencode()}")
    found = page_of(request, find_questions(user, filters))
    subjects = find_clauses(question.current.subject for question in found)
    context = {
        "form": form,
        "page": found,
        "rows": [
            (q, subjects.get(q.current.subject), difficulty_of(facility_of(q))) for q in found
        ],
        "filtered": filters != Filters(),
        "tag_form": TagForm(auto_id="tag_%s"),
        "export_form": ExportForm(),
    }
    return render(request, "studio/bank.html", context)


@page(can_author)
def drafts(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = FilterForm(request.GET, user)
    filters = _filters(form)
    if filters.status in (Status.PUBLISHED, Status.RETIRED):
        return redirect(f"{reverse('studio:bank')}?{request.GET.urlencode()}")
    context = {
        "form": form,
        "page": page_of(request, find_drafts(user, filters)),
        "filtered": filters != Filters(),
    }
    return render(request, "studio/drafts.html", context)


def _selection(request: HttpRequest) -> QuerySet[Question]:
    user = user_of(request)
    if request.POST.get("everything"):
        return find_questions(user, Filters(**cleaned(FilterForm(request.GET, user))))
    ids = [slug for slug in request.POST.getlist("ids") if slug.isprintable()]
    if not ids:
        raise Refused(_("Select at least one question."))
    return rules.questions_visible_to(user).filter(slug__in=ids)


def _tag(request: HttpRequest) -> None:
    ids = list(_selection(request).values_list("slug", flat=True)[: tags.MOST_QUESTIONS + 1])
    remove = request.POST["action"] == "untag"
    tagged = tags.tag(user_of(request), ids, **cleaned(TagForm(request.POST)), remove=remove)
    counts = {"changed": number(tagged.changed), "unchanged": number(tagged.unchanged)}
    messages.success(request, _("New versions: %(changed)s. Unchanged: %(unchanged)s.") % counts)
    if tagged.refused:
        refused = {
            "count": number(len(tagged.refused)),
            "ids": ", ".join(tagged.refused[:NAMES_SHOWN]),
        }
        message = _("Left alone, as retired or not yours to change: %(count)s (%(ids)s).")
        messages.warning(request, message % refused)


def _set_audience(request: HttpRequest) -> None:
    if not (audience := audience_in(request.POST)):
        raise Refused(_("Choose who will see them."))
    ids = _selection(request).values_list("slug", flat=True)[: audiences.MOST_QUESTIONS + 1]
    done = audiences.set_for_questions(user_of(request), list(ids), audience)
    counts = {"changed": number(done.changed), "unchanged": number(done.unchanged)}
    messages.success(request, _("Changed: %(changed)s. Unchanged: %(unchanged)s.") % counts)
    if done.refused:
        message = _("Left alone, since you did not write them: %(count)s.")
        messages.warning(request, message % {"count": number(len(done.refused))})


@page(can_author, "POST")
def act_on_selection(request: HttpRequest) -> HttpResponse:
    with refusal_as_message(request):
        if request.POST.get("action") in ("tag", "untag"):
            _tag(request)
        elif request.POST.get("action") == "audience":
            _set_audience(request)
        else:
            wanted = cleaned(ExportForm(request.POST))
            kind, variants = wanted["file_format"], wanted["variants"]
            return download(*export.export(_selection(request), kind, variants, language()))
    return redirect(f"{reverse('studio:bank')}?{request.GET.urlencode()}")
