"""The OpenAPI document is valid, and requests drawn from it cause no 500.

EXAMPLES=50 draws more of them for each operation.
"""

import json
import os
import re
from urllib.parse import urlencode

import pytest
import schemathesis
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import resolve
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis import GenerationMode

from tests.access.table import DOORS
from tests.access.visiting import crash_of

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
FORM = "application/x-www-form-urlencoded"
BOUNDED = settings(
    max_examples=int(os.environ.get("EXAMPLES", "4")),
    phases=[Phase.generate],
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)


@pytest.fixture(scope="module")
def document(tmp_path_factory, world):
    path = tmp_path_factory.mktemp("schema") / "openapi.json"
    options = ["--validate", "--fail-on-warn", "--format=openapi-json", f"--file={path}"]
    call_command("spectacular", *options)
    return json.loads(path.read_text())


def door_of(template, method):
    example = re.sub(r"{\w+}", "1", template.replace("{kind}", "csv"))
    route = resolve(example).view_name
    return next(door for door in DOORS if (door.route, door.method) == (route, method))


def test_the_document_is_valid_and_has_every_route(document):
    doors = [door_of(path, m.upper()) for path, item in document["paths"].items() for m in item]
    routes = {(door.route, door.method) for door in DOORS if door.is_api}
    assert routes - {(door.route, door.method) for door in doors} == {("api:schema", "GET")}


def with_real_ids(body, world):
    """Drawn ids almost never exist, and the request would end at its first look-up."""
    known = world.ids | {"into": world.ids["objection"], "ids": [world.ids["question"]]}
    known |= {"revision": 1, "code": "t1", "provision": "factor", "clause": "t1:1-1"}
    return {k: known.get(k, v) for k, v in body.items()} if isinstance(body, dict) else body


def encoded(body, media_type):
    if media_type == "multipart/form-data" and isinstance(body, dict):
        parts = {ascii(k).strip("'"): getattr(v, "data", v) for k, v in body.items()}
        files = {k: SimpleUploadedFile("x", v) for k, v in parts.items() if isinstance(v, bytes)}
        return [{k: json.dumps(v, default=str).strip('"') for k, v in parts.items()} | files]
    return [json.dumps(body, default=str), "application/json"]


def drawn(operation):
    cases = []
    for mode in (GenerationMode.POSITIVE, GenerationMode.NEGATIVE):

        @seed(8)
        @BOUNDED
        @given(case=operation.as_strategy(generation_mode=mode))
        def draw(case):
            cases.append(case)

        draw()
    return cases


def inputs_of(operation):
    """With one seed, operations that take the same inputs would draw the same cases."""
    definition = operation.definition.raw
    return json.dumps([definition.get("parameters"), definition.get("requestBody")])


def fuzz(operation, cases, visitors, world, crashes, tried):
    method = operation.method.upper()
    door = door_of(operation.path, method)
    for case in cases:
        query = urlencode(case.query or {}, doseq=True, errors="surrogatepass")
        path, media_type = (
            f"{door.path(world)}?{query}",
            case.media_type if method == "POST" else "",
        )
        for role, body in [
            (door.insider, case.body),
            (door.insider, with_real_ids(case.body, world)),
            ("stranger" if "admin" not in door.who else "admin", case.body),
        ]:
            sent = encoded(body, media_type) if method != "GET" else []
            # Each request is rolled back, so the same one again would show nothing new.
            if media_type != "multipart/form-data":
                if (request := (role, method, path, *sent)) in tried:
                    continue
                tried.add(request)
            if crash := crash_of(visitors.send(role, method, path, *sent)):
                crashes[crash] = f"{role} {method} {path} {body!a}"[:200]


def test_no_drawn_request_causes_a_500(document, visitors, world):
    # Authentication and addresses come from the world, so only queries and bodies are drawn.
    crashes, tried, cases, count = {}, set(), {}, 0
    paths = json.loads(json.dumps(document["paths"]))
    for operation in (each for item in paths.values() for each in item.values()):
        operation.pop("security", None)
        operation.get("requestBody", {}).get("content", {}).pop(FORM, None)
    schema = schemathesis.openapi.from_dict(document | {"paths": paths})
    for result in schema.get_all_operations():
        operation = result.ok()
        if operation.body or operation.query:
            count += 1
            if (inputs := inputs_of(operation)) not in cases:
                cases[inputs] = drawn(operation)
            fuzz(operation, cases[inputs], visitors, world, crashes, tried)
    assert count > 60
    assert not crashes, "\n".join(f"{crash}\n    {what}" for crash, what in crashes.items())
