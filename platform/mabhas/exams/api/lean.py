"""The usual case of a save and of a sync, in batches. Their views in `attempts.py` do the rest."""

from collections.abc import Sequence

from django.http import HttpResponse

from mabhas.core.lean import Call, Numbers, json_response, valid_body
from mabhas.exams.api.attempts import ANSWER, SYNC
from mabhas.exams.api.serializers import AttemptStateSerializer
from mabhas.exams.attempts import answers, syncing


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
    attempts = syncing.own_attempts([(call.user_id, call.arguments["pk"]) for call in calls])
    batch = {
        place: (attempt, body["notes"])
        for place, (call, attempt) in enumerate(zip(calls, attempts, strict=True))
        if attempt and (body := valid_body(SYNC, call))
    }
    responses: list[HttpResponse | None] = [None] * len(calls)
    state = AttemptStateSerializer(context={})
    for place, items in zip(batch, syncing.sync_together(list(batch.values())), strict=True):
        state.context["items"] = items
        responses[place] = json_response(state.to_representation(batch[place][0]))
    return responses
