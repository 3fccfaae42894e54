"""What a newcomer sees while the server is overrun. Nothing here may need the database."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from frontend.common.errors import csrf_failure
from frontend.common.middleware import chosen_language
from mabhas.accounts.senders import passes_csrf


def waiting_page(request: HttpRequest, seconds: int) -> HttpResponse:
    """It repeats the request after about `seconds`."""
    language = chosen_language(request)
    with translation.override(language):
        response = _response(request, seconds)
    response["Content-Language"] = language
    return response


def _response(request: HttpRequest, seconds: int) -> HttpResponse:
    if request.path.startswith("/api/"):
        message = _("The server is busy, and did nothing with this request. Send it again shortly.")
        return JsonResponse({"detail": message, "code": "busy"}, status=503)
    is_form = request.method == "POST"
    # Another site's form must not come back as one of ours.
    if is_form and not passes_csrf(request):
        return csrf_failure(request)
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    context = {"seconds": seconds, "is_form": is_form, "fields": fields}
    return HttpResponse(render_to_string("waiting_room.html", context), status=503)
