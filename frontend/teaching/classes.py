"""A tutor's classes, and a candidate's."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from frontend.common.access import page
from frontend.common.forms import posted, refusal_as_message, refusal_on
from frontend.common.pagination import page_of
from frontend.teaching.common import own_class, slips_shown, verdicts
from frontend.teaching.forms import ClassForm, JoinForm, TableForm
from mabhas.accounts.rate_limits import address_of
from mabhas.accounts.rules import can_teach, is_signed_in, user_of
from mabhas.teaching.classes import classrooms, rosters
from mabhas.teaching.papers import paper_settings

RECENT_PAPERS = 5


@page(is_signed_in, "GET POST")
def my_classes(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), JoinForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            code, shares = form.cleaned_data["code"], form.cleaned_data["shares_practice"]
            joined = classrooms.join(code, user, address_of(request), shares)
            messages.success(request, _("You are in “%(name)s”.") % {"name": joined.classroom})
            return redirect("teaching:my-classes")
    context = {"form": form, "page": page_of(request, classrooms.memberships_of(user))}
    return render(request, "teaching/my_classes.html", context)


@page(is_signed_in, "POST")
def sharing(request: HttpRequest, pk: int) -> HttpResponse:
    membership = get_object_or_404(user_of(request).memberships, classroom__pk=pk)
    classrooms.share_practice(membership, request.POST.get("shares") == "yes")
    return redirect("teaching:my-classes")


@page(can_teach, "GET POST")
def class_list(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), ClassForm(posted(request))
    if form.is_valid():
        return redirect(
            "teaching:class", classrooms.create_class(form.cleaned_data["name"], user).pk
        )
    context = {"form": form, "page": page_of(request, classrooms.listed_classes(user))}
    return render(request, "teaching/classes.html", context)


@page(can_teach, "GET POST")
def class_detail(request: HttpRequest, pk: int) -> HttpResponse:
    user, classroom = user_of(request), own_class(request, pk)
    form = ClassForm(posted(request), initial={"name": classroom.name})
    if form.is_valid():
        classrooms.rename_class(classroom, form.cleaned_data["name"], user)
        return redirect("teaching:class", pk)
    recent = paper_settings.listed_papers(user).filter(classroom=classroom)[:RECENT_PAPERS]
    context = {
        "classroom": classroom,
        "form": form,
        "page": page_of(request, classrooms.members_of(classroom)),
        "papers": [(paper, paper_settings.state_of(paper)) for paper in recent],
    }
    return render(request, "teaching/class.html", context)


@page(can_teach, "POST")
def renew_code(request: HttpRequest, pk: int) -> HttpResponse:
    classrooms.renew_code(own_class(request, pk), user_of(request))
    messages.success(request, _("The class has a new code; the old one no longer works."))
    return redirect("teaching:class", pk)


@page(can_teach, "POST")
def delete_class(request: HttpRequest, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        classrooms.delete_class(own_class(request, pk), user_of(request))
        return redirect("teaching:classes")
    return redirect("teaching:class", pk)


@page(can_teach, "POST")
def remove_member(request: HttpRequest, pk: int, candidate_id: int) -> HttpResponse:
    members = own_class(request, pk).memberships
    classrooms.remove_member(
        get_object_or_404(members, candidate__pk=candidate_id), user_of(request)
    )
    return redirect("teaching:class", pk)


@page(can_teach, "GET POST")
def roster(request: HttpRequest, pk: int) -> HttpResponse:
    classroom, form = own_class(request, pk), TableForm(posted(request), request.FILES)
    context: dict[str, Any] = {"classroom": classroom, "form": form}
    if form.is_valid():
        with refusal_on(form):
            act = rosters.import_roster if form.previewed else rosters.preview_roster
            lines = act(classroom, form.content, user_of(request))
            context |= verdicts(lines)
            if slips := rosters.slips_of(lines):
                context |= slips_shown(request, slips)
    response = render(request, "teaching/roster.html", context)
    if "slips" in context:  # The preview may be kept, so that Back finds its button again.
        add_never_cache_headers(response)
    return response
