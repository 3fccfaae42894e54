"""Bookmarks and recurring mistakes."""

from itertools import groupby

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.common.home import next_url
from frontend.common.pagination import page_of
from frontend.practice.forms import NoteForm
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.exams.results.losses import REMEDIES
from mabhas.practice import rules
from mabhas.practice.exercises.scopes import mistakes_scope
from mabhas.practice.models import Bookmark
from mabhas.practice.notebook import bookmarks, groups, mistakes

SLIPS_A_PAGE = 10


@page(is_signed_in)
def bookmark_list(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    rows = page_of(request, rules.listed_bookmarks(user))
    known = Bookmark.objects.filter(user=user, question__in=rules.known_questions(user))
    hidden = known.count() - rows.paginator.count
    return render(request, "practice/bookmarks.html", {"page": rows, "hidden": hidden})


@page(is_signed_in, "GET POST")
def bookmark(request: HttpRequest, slug: str) -> HttpResponse:
    user = user_of(request)
    question = get_object_or_404(rules.known_questions(user), slug=slug)
    rules.require_not_withheld(user, question.pk)
    kept = Bookmark.objects.filter(user=user, question=question).first()
    form = NoteForm(posted(request), initial={"note": kept.note if kept else ""})
    back = reverse("practice:bookmarks") if next_url(request) == "/" else next_url(request)
    if "remove" in request.POST:
        bookmarks.drop(user, question)
        messages.success(request, _("The bookmark is removed."))
        return redirect(back)
    if form.is_valid():
        with refusal_on(form):
            bookmarks.keep(user, question, form.cleaned_data["note"])
            messages.success(request, _("The bookmark is saved."))
            return redirect(back)
    context = {"question": question, "form": form, "kept": kept, "back": back}
    return render(request, "practice/bookmark.html", context)


@page(is_signed_in)
def mistake_list(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    subject, kind = request.GET.get("subject", ""), request.GET.get("kind", "")
    tallies = groups.narrowed(groups.tallies(user), subject, kind)
    grouped = groups.groups_of(tallies)
    rows = page_of(request, groups.in_groups(tallies, grouped), SLIPS_A_PAGE)
    slips, codes = mistakes.describe(user, rows), {group.subject: group.code for group in grouped}
    sections = [
        (codes[at], [(k, REMEDIES[k], list(made)) for k, made in groupby(within, lambda s: s.kind)])
        for at, within in groupby(slips, lambda slip: slip.subject)
    ]
    context = {
        "page": rows,
        "slips": slips,
        "groups": grouped,
        "sections": sections,
        "narrowed": subject or kind,
        "overview": rows.number == 1 and sum(len(group.kinds) for group in grouped) > 1,
        "scope": mistakes_scope(subject, kind),
    }
    return render(request, "practice/mistakes.html", context)
