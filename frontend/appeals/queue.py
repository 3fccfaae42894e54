"""The reviewers' queue, searched and grouped by question, and one's own objections."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from frontend.appeals.forms import offer
from frontend.common.access import page
from frontend.common.pagination import page_of
from mabhas.accounts.models import User
from mabhas.accounts.rules import can_author, can_review, is_signed_in, user_of
from mabhas.appeals import rules
from mabhas.appeals.models import Ground, Remedy, Sitting
from mabhas.appeals.objections import search, triage
from mabhas.exams.models import Paper

VIEWS = {
    "pending": _("Awaiting a ruling"),
    "assigned": _("Assigned to me"),
    "unassigned": _("Unassigned"),
    "decided": _("Decided"),
    "hidden": _("Junk"),
    "all": _("All"),
}
ORDERS = {"support": _("Most supported"), "age": _("Oldest first"), "newest": _("Newest first")}
ANY = [("", _("All"))]


class QueueFilter(forms.Form):
    q = forms.CharField(
        label=_("Search"),
        required=False,
        max_length=search.MAX_QUERY,
        widget=forms.SearchInput({"placeholder": _("Words, a clause, “question 12” or a filer")}),
    )
    setting = forms.ChoiceField(label=_("Paper"), required=False)
    ground = forms.ChoiceField(label=_("Ground"), required=False, choices=ANY + Ground.choices)
    remedy = forms.ChoiceField(
        label=_("Remedy sought"), required=False, choices=ANY + Remedy.choices
    )
    order = forms.ChoiceField(label=_("Sort by"), required=False, choices=ORDERS)

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        readable = rules.objections_readable_by(user).exclude(filed_at=None)
        sittings = Sitting.objects.filter(pk__in=readable.values("printed__sitting"))
        papers = Paper.objects.filter(pk__in=readable.values("paper"), built_by=None)
        settings = [(f"sitting-{each.pk}", str(each)) for each in sittings]
        settings += [(f"paper-{each.pk}", str(each)) for each in papers.order_by("-pk")]
        offer(self, "setting", [*ANY, *settings])

    def wanted(self) -> dict[str, Any]:
        """A box with an error shows it, and narrows nothing."""
        self.is_valid()
        kind, _dash, pk = self.cleaned_data.get("setting", "").partition("-")
        return {**self.cleaned_data, kind: pk}


@page(can_review)
def queue(request: HttpRequest) -> HttpResponse:
    user, view = user_of(request), request.GET.get("view", "pending")
    form = QueueFilter(user, request.GET)
    wanted = form.wanted()
    order = wanted.get("order") or "support"
    rows = search.narrowed(triage.queue(user, view, order), user, wanted)
    ids = search.ids_by_question(rows, order)
    shown = page_of(request, ids)
    context = {
        "form": form,
        "page": shown,
        "groups": search.groups_of(list(shown)),
        "count": sum(map(len, ids)),
        "is_narrowed": any(wanted.get(name) for name in ("q", "setting", "ground", "remedy")),
        "view": view,
        "views": VIEWS,
    }
    return render(request, "appeals/queue.html", context)


@page(is_signed_in)
def own(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    context = {
        "page": page_of(request, triage.queue(user, "own", "newest")),
        "is_tutor": can_author(user) and not can_review(user),
    }
    return render(request, "appeals/own.html", context)
