"""Signing up, in and out."""

from django.contrib.auth import login, logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from frontend.account.forms import SignInForm, SignUpForm
from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.common.home import next_url
from mabhas.accounts import credentials
from mabhas.accounts.rate_limits import address_of
from mabhas.accounts.rules import anyone


@page(anyone, "GET POST", idempotent=True)
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            user = credentials.check_password(address=address_of(request), **form.cleaned_data)
            login(request, user)
            return redirect(next_url(request))
    return render(request, "account/sign_in.html", {"form": form})


@page(anyone, "GET POST")
def sign_up(request: HttpRequest) -> HttpResponse:
    form = SignUpForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            login(request, credentials.sign_up(address=address_of(request), **form.cleaned_data))
            return redirect(next_url(request))
    return render(request, "account/sign_up.html", {"form": form})


@page(anyone, "POST", idempotent=True)
def sign_out(request: HttpRequest) -> HttpResponse:
    logout(request)
    response = redirect("home")
    # Not "storage", where unsent answers wait. site.js removes the papers kept for offline use.
    response["Clear-Site-Data"] = '"cache"'
    return response
