"""The admin's pages: accounts, and the state of the queue."""

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from frontend.account.forms import AccessForm, NewUserForm
from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.common.pagination import page_of
from mabhas.accounts import access, credentials, outbox, passwords
from mabhas.accounts.models import User
from mabhas.accounts.rules import is_admin, user_of
from mabhas.exams.grading.backlog import backlog
from mabhas.runtime import connection_counts, hosts
from mabhas.runtime.health import queue_status

MAILS_SHOWN = 50


@page(is_admin)
def user_list(request: HttpRequest) -> HttpResponse:
    wanted = User.normalize_username(request.GET.get("q", "").strip())
    users = User.objects.filter(Q(username__icontains=wanted) | Q(name__icontains=wanted))
    return render(request, "account/users.html", {"page": page_of(request, users.order_by("pk"))})


@page(is_admin, "GET POST")
def new_user(request: HttpRequest) -> HttpResponse:
    form = NewUserForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect("account:user", credentials.create_account(**form.cleaned_data).pk)
    return render(request, "account/new_user.html", {"form": form})


@page(is_admin, "GET POST")
def user_detail(request: HttpRequest, pk: int) -> HttpResponse:
    account = get_object_or_404(User, pk=pk)
    initial = {"role": account.role, "is_active": account.is_active}
    form = AccessForm(posted(request), initial=initial)
    if form.is_valid():
        with refusal_on(form):
            access.set_access(account, by=user_of(request), **form.cleaned_data)
            messages.success(request, _("Saved"))
            return redirect("account:users")
    return render(request, "account/user.html", {"account": account, "form": form})


@page(is_admin, "POST")
@never_cache
def reset_link(request: HttpRequest, pk: int) -> HttpResponse:
    account = get_object_or_404(User, pk=pk)
    addresses = hosts.addresses_for_others(request)
    context = {
        "title": _("Password reset link"),
        "hint": _("Give this link to the account's owner. It works once, for three days."),
        "secret": passwords.reset_link(account, hosts.best_address(request)),
        "other_links": [passwords.reset_link(account, address) for address in addresses[1:]],
        "is_local": not addresses,
    }
    return render(request, "account/reset_link.html", context)


@page(is_admin)
def status(request: HttpRequest) -> HttpResponse:
    context = {
        "queue": queue_status(),
        "work": backlog(),
        "mails": outbox.stuck()[:MAILS_SHOWN],
        "unsent": outbox.stuck().count(),
        "connections": connection_counts.use(),
    }
    return render(request, "account/status.html", context)
