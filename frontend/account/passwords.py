"""Changing a password, and resetting a forgotten one."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.account.forms import ChangePasswordForm, NameForm, NewPasswordForm
from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from mabhas.accounts import credentials, outbox, passwords, rate_limits
from mabhas.accounts.models import User
from mabhas.accounts.rules import anyone, is_signed_in, user_of
from mabhas.core.errors import Refused
from mabhas.core.wording import language
from mabhas.runtime import hosts


@page(is_signed_in, "GET POST")
def change(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), ChangePasswordForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            address = rate_limits.address_of(request)
            credentials.check_password(user.username, form.cleaned_data["current"], address)
            passwords.set_password(user, form.cleaned_data["password"])
            update_session_auth_hash(request, user)
            messages.success(request, _("Your password has been changed."))
            return redirect("account:profile")
    return render(request, "account/password.html", {"form": form})


@page(anyone, "GET POST")
def forgot(request: HttpRequest) -> HttpResponse:
    form = NameForm(posted(request))
    if settings.EMAIL_CONFIGURED and form.is_valid():
        with refusal_on(form):
            username = form.cleaned_data["username"]
            rate_limits.spend(rate_limits.reset_limits(username, rate_limits.address_of(request)))
            outbox.add_reset_mail(username, hosts.best_address(request), language())
            messages.success(
                request, _("If that account has an email address, a link is on its way.")
            )
            return redirect("account:sign-in")
    context = {"form": form, "by_email": settings.EMAIL_CONFIGURED}
    return render(request, "account/forgot.html", context)


@page(anyone, "GET POST")
def reset(request: HttpRequest, pk: int, token: str) -> HttpResponse:
    user = User.objects.filter(pk=pk).first()
    if user is None or not passwords.reset_is_valid(user, token):
        raise Refused(_("This link has expired or has been used. Ask for a new one."), "expired")
    form = NewPasswordForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            passwords.set_password(user, form.cleaned_data["password"])
            messages.success(request, _("Your password has been changed."))
            return redirect("account:sign-in")
    return render(request, "account/password.html", {"form": form})
