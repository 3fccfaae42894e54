"""Calls whose reply holds passwords can be sent again, under the same `Idempotency-Key`."""

from collections.abc import Callable

from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.receipts import Submission

HEADER = "Idempotency-Key"
RETRY_KEY = OpenApiParameter(
    HEADER,
    str,
    "header",
    description="Any random text. For an hour, the same call with it gets the first one's reply.",
)


def once(request: Request, body: object, work: Callable[[], object]) -> Response:
    """`body` is what the call asks for, and `work` gives the reply's data."""
    headers = {"Cache-Control": "no-store"}
    if not (key := request.headers.get(HEADER)):
        return Response(work(), headers=headers)
    submission = Submission(request._request, (key, body))
    with submission.turn():
        if not (outcome := submission.outcome()):
            outcome = {"data": work()}
            if submission.wrote:
                submission.keep(outcome)
    return Response(outcome["data"], headers=headers)
