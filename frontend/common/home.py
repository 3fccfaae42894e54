"""Pages that belong to no area."""

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from frontend.common.access import page
from frontend.common.downloads import inert
from mabhas.accounts.models import Role
from mabhas.accounts.rules import anyone, is_signed_in, user_of
from mabhas.appeals.official.printed_questions import shows_image
from mabhas.core.wording import LANGUAGES
from mabhas.exams import secret_images
from questions.models import Image
from solver.loading.images import image_kind

FIRST_PAGES = {
    Role.CANDIDATE: "practice:today",
    Role.TUTOR: "studio:bank",
    Role.REVIEWER: "appeals:queue",
    Role.ADMIN: "account:status",
}


def next_url(request: HttpRequest) -> str:
    """Where the form asks to go next, if that is on this site."""
    wanted = request.POST.get("next") or request.GET.get("next", "")
    local = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, allowed_hosts=None)
    return wanted if local and wanted.isprintable() else "/"


@page(anyone)
def home(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return redirect(FIRST_PAGES[Role(request.user.role)])
    return render(request, "welcome.html")


@page(anyone, "POST", idempotent=True)
def set_language(request: HttpRequest) -> HttpResponse:
    response = redirect(next_url(request))
    if (lang := request.POST.get("language", "")) in LANGUAGES:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME, lang, settings.LANGUAGE_COOKIE_AGE, samesite="Lax"
        )
    return response


@page(is_signed_in)
def image(request: HttpRequest, digest: str) -> HttpResponse:
    content = bytes(get_object_or_404(Image, pk=digest).content)
    user, kind = user_of(request), image_kind(content)
    if kind is None or (secret_images.is_secret(digest, user) and not shows_image(user, digest)):
        raise Http404
    response = inert(content, kind.media_type)
    response["Cache-Control"] = "private, max-age=31536000, immutable"
    return response
