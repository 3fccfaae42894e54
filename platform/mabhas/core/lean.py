"""What a lean route is written against. `runtime/front/routes.py` lists them.

A lean route is a function from a batch of calls to a response for each. The front has already
checked host, HTTPS, the sender and CSRF. It adds the middleware's usual headers and compresses;
it saves no session and activates no language.

For anything unusual the route gives None, and the request goes to its Django view, which words
every refusal. So does the whole batch after an error: the work must be safe to repeat.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from rest_framework.exceptions import APIException
from rest_framework.renderers import JSONRenderer
from rest_framework.serializers import Serializer

from mabhas.core.api.json_parser import JSONParser


class Call(NamedTuple):
    request: HttpRequest  # With `user`, who is signed in and active.
    user_id: int
    arguments: dict[str, Any]  # From the path. Numbers fit a bigint.
    language: str


LeanRoute = Callable[[Sequence[Call]], Sequence[HttpResponse | None]]


def valid_body(serializer: Serializer[Any], call: Call) -> dict[str, Any] | None:
    if call.request.content_type != JSONParser.media_type:
        return None
    try:
        return dict(serializer.run_validation(JSONParser().parse(call.request)))  # type: ignore[arg-type]
    except APIException:
        return None


def json_response(data: Any, status: int = 200) -> HttpResponse:
    return HttpResponse(JSONRenderer().render(data), JSONRenderer.media_type, status)
