"""Requests sound enough to reach the question of who is asking. Other routes need no body."""

from django.core.files.uploadedfile import SimpleUploadedFile

from questions.formats.yaml_files import to_yaml
from tests.appeals.factories import PRINTED
from tests.questions.studio import PNG

TITLE = {"title": {"en": "A title"}}
DECISION = {"outcome": "voided", "reason": "Why not?", "seal": "x"}
BODIES = {
    "api:answer": {"option": 1, "seq": 9},
    "api:objection-comments": {"text": "Why?"},
    "api:objection-appeal": {"text": "Why?"},
    "api:objection-close": {"text": "Why?"},
    "api:objection-reopen": {"text": "Why?"},
    "api:objection-hide": {"text": "Why?"},
    "api:dossier-order": {"objections": []},
    "api:objection-assign": {"reviewer": None},
    "api:objection-merge": {"into": 1},
    "api:objection-preview": DECISION,
    "api:objection-rule": DECISION,
    "api:reversal": DECISION,
    "api:sittings": {"title": "A title", "question_count": 2},
    "api:sitting": {"title": "A title"},
    "api:sitting-keys": {"text": "1: void"},
    "api:printed": {"yaml": to_yaml([PRINTED]).decode()},
    "api:booklets": {"name": "Z", "order": "4-1"},
    "api:code": TITLE,
    "api:code-clauses": TITLE | {"number": "13-6"},
    "api:clause": TITLE,
    "api:clause-provisions": TITLE | {"name": "g", "formula": "2", "args": []},
    "api:draft-vary": {"revision": 1, "numbers": []},
    "api:draft-trial": {"revision": 1, "numbers": []},
    "api:draft-review": {"revision": 1},
    "api:draft-catch-up": {"revision": 1},
    "api:draft-publish": {"revision": 1},
    "api:question": {"retired": True},
    "api:question-audiences": {"ids": ["none"], "audience": "exams"},
    "api:sign-off": {"version": 1},
    "studio:question-action": {"seen": 1},
    "studio:draft-action": {"seen": 1},
    "teaching:act": {"action": "copy"},
}


def request_for(door, world):
    """Arguments for the test client."""
    if door.method == "GET":
        return {}
    if door.route in ("api:objection-attach", "api:draft-images"):
        return {"data": {"file": SimpleUploadedFile("scan.png", PNG)}}
    if door.route == "exam:paper":  # As a browser sends it, which the lean path takes.
        return {"data": "", "content_type": "application/x-www-form-urlencoded"}
    bodies = BODIES | {"api:attempts": {"paper": world.ids["paper"]}}
    as_json = {"content_type": "application/json"} if door.is_api else {}
    return {"data": bodies.get(door.route, {}), **as_json}
