"""Error pages. Under /api/ the same errors are JSON."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _


def error_page(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message}, status=status)
    titles = {403: _("You cannot open this"), 404: _("Nothing is here")}
    context = {"title": titles.get(status, _("That did not work")), "message": message}
    return render(request, "error.html", context, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 400, _("The request was too large, or could not be read."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, _("This page is for another role than yours."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 404, _("The address is wrong, or the page is not yours to see."))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return error_page(request, 403, _("The form has expired. Go back, reload it and try again."))


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("The fault is ours. Your saved answers are safe; try again in a moment.")
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message}, status=500)
    # Without the request, so that nothing here needs the database.
    return HttpResponse(render_to_string("server_error.html", {"message": message}), status=500)
