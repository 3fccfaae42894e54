"""The usual case of the routes that a whole hall calls. The views in `attempts.py` do the rest."""

import json
from collections.abc import Sequence
from functools import lru_cache
from threading import get_ident
from typing import Any

from django.db.models import BigIntegerField
from django.http import HttpResponse
from rest_framework.renderers import JSONRenderer

from mabhas.core.lean import Call, Numbers, json_response, valid_body
from mabhas.core.pieces import piece_of, response_of
from mabhas.exams.api.attempts import ANSWER, SYNC, way_to_mark
from mabhas.exams.api.serializers import (
    AttemptStateSerializer,
    AttemptSummarySerializer,
    StartSerializer,
)
from mabhas.exams.attempts import answers, display, submission, syncing
from mabhas.exams.attempts.start import start_together
from mabhas.exams.models import Attempt

START = StartSerializer()
# The items come last, and as JSON from the database.
STATE = AttemptStateSerializer(context={"items": []})


def save(calls: Sequence[Call]) -> list[Numbers | None]:
    batch = [_sent(call) for call in calls]
    stored = answers.save_together([sent for sent in batch if sent])
    return [
        answers.Saved(sent.option, sent.seq)._asdict() if sent and sent in stored else None
        for sent in batch
    ]


def _sent(call: Call) -> answers.Sent | None:
    if not (answer := valid_body(ANSWER, call)):
        return None
    return answers.Sent(call.user_id, call.arguments["pk"], call.arguments["position"], **answer)


def sync(calls: Sequence[Call]) -> list[HttpResponse | None]:
    attempts = syncing.own_attempts([call.pair for call in calls])
    batch = {
        place: (attempt, body["notes"])
        for place, (call, attempt) in enumerate(zip(calls, attempts, strict=True))
        if attempt and (body := valid_body(SYNC, call))
    }
    responses: list[HttpResponse | None] = [None] * len(calls)
    for place, items in zip(batch, syncing.sync_together(list(batch.values())), strict=True):
        opening = json.dumps(STATE.to_representation(batch[place][0]), separators=(",", ":"))
        text = opening.removesuffix("[]}") + items + "}"
        responses[place] = HttpResponse(text, JSONRenderer.media_type)
    return responses


@lru_cache(maxsize=64)
def _summariser(_thread: int) -> AttemptSummarySerializer:
    """Building one costs more than all else that a summary takes."""
    return AttemptSummarySerializer(context={})


def _summary(call: Call, attempt: Attempt) -> dict[str, Any]:
    serializer = _summariser(get_ident())
    serializer.context["request"] = call.request
    return serializer.to_representation(attempt)


def start(calls: Sequence[Call]) -> list[HttpResponse | None]:
    pairs = {
        place: (call.user_id, body["paper"])
        for place, call in enumerate(calls)
        if (body := valid_body(START, call)) and body["paper"] <= BigIntegerField.MAX_BIGINT
    }
    outcomes = zip(pairs, start_together(list(pairs.values())), strict=True)
    started = {place: outcome for place, outcome in outcomes if outcome}
    all_items = display.items_of([attempt for attempt, _is_new in started.values()])
    responses: list[HttpResponse | None] = [None] * len(calls)
    for (place, (attempt, is_new)), items in zip(started.items(), all_items, strict=True):
        responses[place] = _whole(calls[place], attempt, items, 201 if is_new else 200)
    return responses


def _whole(call: Call, attempt: Attempt, items: display.Items, status: int) -> HttpResponse:
    opening = JSONRenderer().render(_summary(call, attempt)).decode().removesuffix("}")
    shown = display.shown_pieces(items, call.language)
    pieces = [piece_of(f'{opening},"items":'), *shown, piece_of("}")]
    response = response_of(call.request, pieces, JSONRenderer.media_type)
    response.status_code = status
    return response


def submit(calls: Sequence[Call]) -> list[HttpResponse | None]:
    pairs = [call.pair for call in calls if call.request.body in (b"", b"{}")]
    attempts, rush = submission.submit_together(pairs)
    own = dict(zip(pairs, attempts, strict=True))
    return [
        json_response(_summary(call, attempt), headers=way_to_mark(attempt.pk, rush))
        if (attempt := own.get(call.pair))
        else None
        for call in calls
    ]


def summary(calls: Sequence[Call]) -> list[HttpResponse | None]:
    attempts = submission.with_marks([call.pair for call in calls])
    return [
        json_response(_summary(call, attempt)) if attempt else None
        for call, attempt in zip(calls, attempts, strict=True)
    ]
