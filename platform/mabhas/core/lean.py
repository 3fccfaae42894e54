"""What a lean route is written against. `runtime/front/routes.py` lists them.

A lean route is a function from a batch of calls to a response for each. The front has already
checked host, HTTPS, the sender and CSRF. It adds the middleware's usual headers and compresses;
it saves no session and activates no language.

For anything unusual the route gives None, and the request goes to its Django view, which words
every refusal. So does the whole batch after an error: the work must be safe to repeat.
"""

import json
import re
from collections.abc import Callable, Sequence
from functools import cache, wraps
from io import BytesIO
from typing import Any, NamedTuple

from django.core.validators import MaxValueValidator, MinValueValidator
from django.http import HttpRequest, HttpResponse
from rest_framework.exceptions import APIException
from rest_framework.renderers import JSONRenderer
from rest_framework.serializers import IntegerField, Serializer

from mabhas.core.api.json_parser import JSONParser

_PAIR = rb'"[a-z_]+": ?(?:null|0|[1-9][0-9]{0,18})'
FLAT_NUMBERS = re.compile(rb"\{%b(?:, ?%b)*\}" % (_PAIR, _PAIR))


class Call(NamedTuple):
    request: HttpRequest  # With `user`, who is signed in and active, unless the route is public.
    user_id: int  # 0 on a public route.
    arguments: dict[str, Any]  # From the path. Numbers fit a bigint.
    language: str
    json: bytes | None = None  # The body, if it is JSON. Cheaper than opening `request`.

    @property
    def pair(self) -> tuple[int, int]:
        """The sender's id, and the one in the path."""
        return self.user_id, self.arguments["pk"]


# A dict is a 200 with that JSON, of plain numbers only. It costs far less than a response.
Numbers = dict[str, int | None]
LeanRoute = Callable[[Sequence[Call]], Sequence[HttpResponse | Numbers | None]]

# As None, but the request loses its route's priority.
CAN_WAIT = HttpResponse()


def one_by_one(serve: Callable[[Call], HttpResponse | None]) -> LeanRoute:
    @wraps(serve)
    def route(calls: Sequence[Call]) -> list[HttpResponse | None]:
        return [serve(call) for call in calls]

    return route


def valid_body(serializer: Serializer[Any], call: Call) -> dict[str, Any] | None:
    if call.json is None:
        return None
    if numbers := _plain_numbers(serializer, call.json):
        return numbers
    try:
        return dict(serializer.run_validation(JSONParser().parse(BytesIO(call.json))))
    except APIException:
        return None


def _plain_numbers(serializer: Serializer[Any], body: bytes) -> Numbers | None:
    """The body, if it is just the whole numbers that the serializer would take as they are."""
    if not (fields := _number_fields(serializer)) or not FLAT_NUMBERS.fullmatch(body):
        return None
    numbers: Numbers = json.loads(body.decode())
    if numbers.keys() != fields.keys():
        return None
    for name, value in numbers.items():
        field = fields[name]
        if not (field.allow_null if value is None else field.min_value <= value <= field.max_value):
            return None
    return numbers


@cache
def _number_fields(serializer: Serializer[Any]) -> dict[str, Any]:
    """Empty unless the serializer's only rules are the bounds of its integers."""
    fields, bounds = dict(serializer.fields), {MinValueValidator, MaxValueValidator}
    is_plain = (
        type(serializer).__bases__ == (Serializer,)
        and not any(map(callable, vars(type(serializer)).values()))
        and all(
            type(field) is IntegerField
            and (field.source, field.read_only, len(field.validators)) == (name, False, 2)
            and set(map(type, field.validators)) == bounds
            for name, field in fields.items()
        )
    )
    return fields if is_plain else {}


def json_response(
    data: Any, status: int = 200, headers: dict[str, str] | None = None
) -> HttpResponse:
    return HttpResponse(
        JSONRenderer().render(data), JSONRenderer.media_type, status, headers=headers
    )
