"""A booklet's pages, and the pictures of its questions."""

from django.http import Http404, HttpRequest, HttpResponse

from frontend.appeals.official.pages import shown_sitting
from frontend.common.access import page
from frontend.common.downloads import inert
from mabhas.accounts.rules import is_signed_in, user_of
from mabhas.appeals import rules


@page(is_signed_in)
def image(request: HttpRequest, pk: int, digest: str) -> HttpResponse:
    found = rules.sitting_image(user_of(request), shown_sitting(request, pk), digest)
    if found is None:
        raise Http404
    response = inert(bytes(found.content), "image/webp")
    response["Cache-Control"] = "private, max-age=31536000, immutable"
    return response
