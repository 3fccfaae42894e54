from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from mabhas.accounts.models import Role
from mabhas.appeals.models import Objection, Sitting
from mabhas.appeals.objections.suspect_keys import report_suspect
from tests.appeals import factories as make
from tests.support.asking import count_queries
from tests.support.factories import make_paper, make_user, make_version, sit


@pytest.fixture
def reviewer(client):
    client.force_login(user := make.make_reviewer())
    return user


def test_open_objections_come_before_the_form(client):
    first = make.make_objection(argument="My earlier point")
    attempt = sit("w", first.paper)
    client.force_login(attempt.candidate)
    shown = client.get(f"/attempts/{attempt.pk}/1/object/").text
    assert shown.index("My earlier point") < shown.index('id="objection"')


def test_a_bad_file_stops_the_filing_but_loses_neither_the_text_nor_the_good_file(client):
    attempt = sit("w")
    client.force_login(attempt.candidate)
    files = [SimpleUploadedFile("a.png", b"<script>"), SimpleUploadedFile("b.pdf", make.PDF)]
    response = client.post(
        f"/attempts/{attempt.pk}/1/object/", make.ARGUED | {"file": "", "uploads": files}
    )
    assert "neither a PDF nor an image" in response.text
    draft = Objection.objects.get()
    assert (draft.status, draft.argument) == ("draft", make.ARGUED["argument"])
    sent = client.get(f"/objections/files/{draft.attachments.get().pk}/")
    assert (sent.content, sent["Content-Disposition"]) == (make.PDF, 'attachment; filename="b.pdf"')


def test_a_stale_confirmation_shows_the_new_effect_and_asks_again(client, reviewer):
    objection = make.make_objection()
    path, decision = f"/objections/{objection.pk}/rule/", {"outcome": "voided", "reason": "Why"}
    seal = client.post(path, decision).context["preview"].seal
    sit("w", objection.paper)
    again = client.post(path, decision | {"seal": seal})
    assert "no longer what you previewed" in again.text
    assert (again.context["preview"].effect.raised, objection.rulings.count()) == (2, 0)
    client.post(path, decision | {"seal": again.context["preview"].seal})
    path = f"/rulings/{objection.rulings.get().pk}/reverse/"
    client.post(path, {"reason": "No", "seal": client.get(path).context["preview"].seal})
    assert objection.events.last().action == "reversed"


def test_the_untouched_question_file_does_not_get_in_the_way_of_replaced_steps(client, reviewer):
    path = f"/objections/{make.make_objection().pk}/rule/"
    template = client.get(path).context["form"].initial["template"].replace("\n", "\r\n")
    body = {"outcome": "corrected", "reason": "Why", "template": template}
    assert "changes nothing" in client.post(path, body).text
    assert client.post(path, body | {"steps": "k = 0.001"}).context["preview"].effect.void == 1


def test_a_suspect_key_shows_its_evidence(client, reviewer):
    version = make_version()
    objection = report_suspect(make_paper([version]), version, make.EVIDENCE)
    shown = client.get(objection.get_absolute_url()).text
    assert "<dd>0.6</dd>" in shown
    assert "“mistake”: The load factor was left out." in shown


def test_the_audits_quantities_keep_their_order_in_persian(client, reviewer):
    sitting = make.make_sitting()
    make.make_printed(sitting)
    assert '<bdi dir="ltr">30 kN.m</bdi>' in client.get(f"/sittings/{sitting.pk}/1/?lang=fa").text


def test_the_dossier_says_what_the_ministry_has_already_granted(client, reviewer):
    sitting = make.make_sitting()
    for number in (1, 2):
        make.make_official_objection(sitting, number)
    make.make_key(sitting, "2: void")
    entries = client.get(f"/sittings/{sitting.pk}/dossier/").context["entries"]
    assert [entry["granted"] for entry in entries] == [False, True]


def test_a_sitting_is_entered_in_persian_digits_and_its_question_can_be_reopened(client):
    client.force_login(make_user(Role.TUTOR))
    rule = {"penalty": "۱/۳", "pass_percent": "۵۰", "void_rule": "credit", "option_count": "۴"}
    body = {"title": "T", "question_count": "۳", "key": "۱ ۲ حذف", "objections_until": "۱۴۰۳/۱۲/۳۰"}
    client.post("/sittings/new/", rule | body)
    sitting = Sitting.objects.get()
    assert (sitting.objections_until, sitting.keys.get().answers) == (
        date(2025, 3, 20),
        [[1], [2], []],
    )
    path = f"/sittings/{sitting.pk}/1/edit/"
    boxes = {
        "stem": "Find T.",
        "options": "5 kN\n8 kN\n9 kN\n12 kN",
        "clauses": "",
        "steps": "g = 1.6\nT [kN] = g * 5[kN]",
        "answer": "T",
        "pick": "nearest",
    }
    assert "wrong-key" in client.post(path, boxes, follow=True).text
    assert client.get(path).context["form"].initial == boxes


def test_what_users_write_stays_text(client, reviewer):
    attack = "<script>alert(1)</script>"
    sitting = make.make_sitting(title=attack)
    make.make_booklet(sitting, attack)
    make.make_printed(sitting)
    objection = make.make_official_objection(sitting, argument=attack)
    at = sitting.get_absolute_url()
    for path in (at, at + "1/", at + "1/object/", at + "dossier/", objection.get_absolute_url()):
        response = client.get(path)
        assert (response.status_code, attack in response.text) == (200, False)


def test_a_lists_queries_do_not_grow_with_its_rows(client, reviewer):
    sitting, counts = make.make_sitting(), []
    paths = ["/queue/", "/objections/own/", "/rulings/", "/sittings/", f"/sittings/{sitting.pk}/"]
    paths += ["/api/v1/objections/", "/api/v1/rulings/"]
    for _ in range(2):
        make.make_sitting()
        for build in (make.make_objection, lambda: make.make_official_objection(sitting)):
            make.make_support(build(), reviewer)
            make.make_ruling(build())
        counts.append({path: count_queries(client, path) for path in paths})
    assert counts[0] == counts[1]


@pytest.mark.parametrize(
    "body", [{}, {"into": "9" * 40}, {"reviewer": "²"}, {"text": "\0"}, {"appeal": "", "text": "x"}]
)
def test_a_nonsensical_action_changes_nothing(client, reviewer, body):
    objection = make.make_objection()
    assert client.post(objection.get_absolute_url(), body, follow=True).status_code == 200
    assert objection.events.count() == 1
