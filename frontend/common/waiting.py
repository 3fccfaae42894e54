"""What a newcomer sees while the server is overrun. Nothing here may need the database."""

from functools import lru_cache

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import translation
from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from frontend.common.errors import csrf_failure
from frontend.common.frames import Frame, hole
from frontend.common.middleware import chosen_language
from mabhas.accounts.senders import passes_csrf


def waiting_page(request: HttpRequest, seconds: int) -> HttpResponse:
    """It repeats the request after about `seconds`."""
    language = chosen_language(request)
    with translation.override(language):
        response = _response(request, seconds, language)
    response["Content-Language"] = language
    return response


def _response(request: HttpRequest, seconds: int, language: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        message = _("The server is busy, and did nothing with this request. Send it again shortly.")
        return JsonResponse({"detail": message, "code": "busy"}, status=503)
    is_form = request.method == "POST"
    # Another site's form must not come back as one of ours.
    if is_form and not passes_csrf(request):
        return csrf_failure(request)
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    inputs = format_html_join("", '<input type="hidden" name="{}" value="{}">', fields)
    response = _frame(language, seconds, is_form).filled(request, fields=inputs)
    response.status_code = 503
    return response


@lru_cache(maxsize=128)
def _frame(language: str, seconds: int, is_form: bool) -> Frame:
    context = {"seconds": seconds, "is_form": is_form, "fields": hole("fields")}
    return Frame("waiting_room.html", language, context)
