"""What users write stays text, in every page and download; and every page is locked down."""

import csv
import io
import re

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from frontend.common.middleware import LARGEST_UPLOAD
from tests.access.table import DOORS, READABLE
from tests.access.visiting import is_html, page_of
from tests.access.world import PLANTED

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
POLICY = {"default-src 'none'", "script-src 'self'", "style-src 'self'", "frame-ancestors 'none'"}
PROGRAM = b"<html><script>alert(1)</script></html>"


@pytest.fixture(scope="module")
def replies(visitors, world, seen):
    """Each address as its insider and as an admin, in both languages; refusals too."""
    return [
        (door, reply)
        for door in READABLE
        for reply in (
            visitors.send(door.insider, "GET", door.path(world), {"lang": "fa"}),
            seen("admin", door.path(world)),
        )
    ]


def is_live(tag, attributes):
    inline_script = "src" not in attributes and attributes.get("type") != "application/json"
    return (
        tag == "style"
        or (tag == "script" and inline_script)
        or any(name == "style" or name.startswith(("on", "planted")) for name in attributes)
    )


def test_no_page_has_an_inline_script_or_style_or_anything_planted(replies):
    pages = [(door, page_of(reply)) for door, reply in replies if is_html(reply)]
    assert [f"{door}: {tag}" for door, page in pages for tag in page.tags if is_live(*tag)] == []


def test_no_text_is_taken_for_a_template(replies):
    assert [str(door) for door, reply in replies if b"Z:49:Z" in reply.content] == []


def test_every_planted_text_was_met_on_some_page(replies):
    shown = b"".join(reply.content for _door, reply in replies if is_html(reply)).decode()
    assert PLANTED - set(re.findall(r"=(\w+)-field &lt;script&gt;", shown)) == set()


def test_every_page_has_the_strict_policy(replies):
    for door, reply in replies:
        if is_html(reply):
            policy = reply["Content-Security-Policy"]
            assert (POLICY - set(policy.split("; ")), "unsafe" in policy) == (set(), False), door
        assert reply["X-Content-Type-Options"] == "nosniff", door


def formulas_in(reply):
    if "csv" in reply["Content-Type"]:
        rows = csv.reader(io.StringIO(reply.content.decode("utf-8-sig")))
        return [cell for row in rows for cell in row if cell.startswith("=")]
    book = openpyxl.load_workbook(io.BytesIO(reply.content))
    return [cell.value for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_no_spreadsheet_holds_a_formula(replies):
    tables = [(door, r) for door, r in replies if re.search("csv|sheet", r.get("Content-Type", ""))]
    assert len(tables) >= 16
    assert [(str(door), found) for door, reply in tables if (found := formulas_in(reply))] == []


@pytest.mark.parametrize("route", ["image", "appeals:attachment"])
def test_an_upload_is_served_inertly(replies, route):
    reply = next(reply for door, reply in replies if door.route == route)
    assert "sandbox" in reply["Content-Security-Policy"]
    assert reply["Content-Type"] in ("image/png", "application/pdf")


@pytest.mark.parametrize("route", ["api:objection-attach", "api:draft-images"])
@pytest.mark.parametrize("content", [PROGRAM, b'<svg onload="alert(1)"/>', b""])
def test_an_upload_is_judged_by_its_content(visitors, world, route, content):
    door = next(door for door in DOORS if door.route == route)
    body = {"file": SimpleUploadedFile("scan.png", content, "image/png")}
    assert visitors.send(door.insider, "POST", door.path(world), body).status_code == 400


@pytest.mark.parametrize("path", ["/studio/imports/", "/api/v1/imports/"])
@pytest.mark.parametrize(
    ("kind", "size"),
    [("multipart/form-data; boundary=x", LARGEST_UPLOAD + 1), ("application/json", 3 * 2**20)],
)
def test_an_oversized_body_is_refused_unread(visitors, path, kind, size):
    reply = visitors.client("tutor").generic("POST", path, b"x", kind, CONTENT_LENGTH=str(size))
    assert (reply.status_code, len(reply.wsgi_request.META["wsgi.input"])) == (413, 1)
