from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_cache_control, patch_vary_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from frontend.common.errors import error_page
from mabhas.appeals.official.pdfs.limits import PDF_MEGABYTES
from mabhas.core.errors import Refused
from mabhas.core.wording import LANGUAGES, number

View = Callable[[HttpRequest], HttpResponse]

# Room for the largest upload, or for all the attachments of an objection, and the form around it.
LARGEST_UPLOAD = 25 * 2**20
LARGEST_BOOKLET = (PDF_MEGABYTES + 1) * 2**20


def chosen_language(request: HttpRequest) -> str:
    """Persian unless asked otherwise. Pages ignore Accept-Language: many phones here say `en`."""
    choices = [request.GET.get("lang"), request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)]
    if request.path.startswith("/api/"):
        choices.append(request.headers.get("Accept-Language", "")[:2].lower())
    return next((choice for choice in choices if choice in LANGUAGES), settings.LANGUAGE_CODE)


def language(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        lang = chosen_language(request)
        with translation.override(lang):
            response = get_response(request)
        response.headers.setdefault("Content-Language", lang)
        patch_vary_headers(response, ["Cookie"])
        if not response.has_header("Cache-Control"):
            patch_cache_control(response, private=True, no_cache=True)
        return response

    return middleware


def largest_body(request: HttpRequest) -> int:
    has_files = request.content_type == "multipart/form-data"
    if has_files and request.path.endswith("/pdf/"):
        return LARGEST_BOOKLET
    return LARGEST_UPLOAD if has_files else settings.DATA_UPLOAD_MAX_MEMORY_SIZE


class RefusalMiddleware(MiddlewareMixin):
    """Shows a use case's refusal as a page, where the view had no better place for it."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        # PostgreSQL cannot compare text with a NUL in it. Forms and serializers guard the bodies.
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return error_page(request, 400, _("The address holds a character that is not allowed."))
        # Before anything reads the body: Django would spool an upload of any size to disk.
        length, most = request.META.get("CONTENT_LENGTH") or "0", largest_body(request)
        if str(length).isdecimal() and float(length) > most:
            message = _("The request is larger than %(size)s MB.") % {"size": number(most / 2**20)}
            return error_page(request, 413, message)
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, Refused):
            return error_page(request, error.status, error.message)
        return None
