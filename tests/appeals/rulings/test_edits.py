"""A ruling follows its question through edits, whoever makes them."""

import pytest

from mabhas.accounts.models import Role
from mabhas.accounts.notifications import text_of
from mabhas.appeals.objections import triage
from mabhas.appeals.rulings import verdicts
from mabhas.appeals.rulings.decisions import Decision
from mabhas.exams.models import KeyRuling
from mabhas.exams.rulings import ruled_versions
from questions.authoring import drafts
from questions.bank import shipped
from solver.documents.yaml_files import dump_yaml
from tests.appeals import factories as make
from tests.appeals.rulings.test_any_sequence import right_options
from tests.questions.index.factories import accepted, make_erratum
from tests.support.factories import (
    conceptual_data,
    make_paper,
    make_user,
    make_version,
    sit,
)

CANTILEVER = {"accept": ["mistake:cantilever"]}


def is_keyed_by(attempt, *divisors):
    attempt.refresh_from_db()
    key = right_options(attempt.items.get().variant, divisors)
    return attempt.grade.keys == [key] and len(key) == len(divisors)


def right_texts(attempt):
    options = attempt.items.get().variant.data["options"]
    return {options[place - 1]["text"] for place in attempt.grade.keys[0]}


def with_k(version, k):
    return version.data | {"steps": version.data["steps"] | {"k": k}}


def draft_of(version, data):
    author = version.question.author
    draft = drafts.start_edit(author, version.question)
    return drafts.save(author, draft, draft.revision, data)


def test_a_reversed_correction_is_withdrawn_from_those_who_sat_it(paper, ruled):
    given = ruled("corrected", steps="k = 2")
    later = make.sit_choosing(paper, correct=True)
    make_version(given.corrected.data | {"title": "Edited"})
    make.make_reversal(given)
    later.refresh_from_db()
    assert later.grade.keys == [right_options(later.items.get().variant, [8])]
    assert is_keyed_by(sit("r", paper), 8)


@pytest.mark.parametrize(
    ("outcome", "fields", "divisors"),
    [
        ("voided", {}, []),
        ("rekeyed", CANTILEVER, [2]),
        ("rekeyed", {"steps": "k = 5"}, [5]),
        ("several", {"steps": "L = 2 * L"}, [8, 2]),
    ],
)
def test_a_new_title_and_a_new_paper_keep_the_ruling(
    paper, version, ruled, outcome, fields, divisors
):
    ruled(outcome, **fields)
    make_version(version.data | {"title": "Edited"})
    for each in (paper, paper, paper, make_paper([version])):
        assert is_keyed_by(sit("r", each), *divisors)


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: {"mistakes": data["mistakes"][:1]},
        lambda data: {"mistakes": [data["mistakes"][1] | {"id": "cantilever"}]},
        lambda data: {
            "steps": {"n": 8, "M": {"formula": "1.6 * q * L^2 / n", "unit": "kN.m"}},
            "mistakes": [],
        },
    ],
    ids=["removed", "name reused", "steps renamed"],
)
def test_an_accepted_mistake_is_known_by_what_it_does(paper, version, ruled, edit):
    ruled("rekeyed", **CANTILEVER)
    make_version(version.data | edit(version.data))
    assert is_keyed_by(sit("r", paper), 2)


def test_a_change_that_the_author_has_made_is_not_made_twice(paper, version, ruled):
    ruled("rekeyed", steps="M = 2 * M")
    make_version(with_k(version, 4))
    assert is_keyed_by(sit("r", paper), 4)


@pytest.mark.parametrize(
    ("options", "key", "right"),
    [
        (["Bond", "Crushing", "Shear", "Yielding of the bars"], 4, {"Crushing"}),
        (["Crushing.", "Bond", "Shear", "Yielding of the bars"], 4, {"Crushing."}),
        (["Shear", "Yielding of the bars", "Buckling", "Bond"], 2, set()),
    ],
)
def test_a_printed_option_is_known_by_its_words(options, key, right):
    version = make_version(conceptual_data())
    paper = make_paper([version])
    make.make_ruling(make.make_objection(sit("w", paper)), "rekeyed", accept=["option:3"])
    make_version(version.data | {"options": options, "key": key})
    assert right_texts(sit("r", paper)) == right


def test_a_correction_may_reorder_printed_options():
    version = make_version(conceptual_data())
    attempt = sit("w", make_paper([version]))
    options = ["Crushing", "Shear", "Bond", "Yielding of the bars"]
    template = dump_yaml(version.data | {"options": options, "key": 1})
    make.make_ruling(make.make_objection(attempt), "corrected", template=template)
    attempt.refresh_from_db()
    assert right_texts(attempt) == {"Crushing"}


def test_the_page_asks_before_it_publishes_another_calculation(client, paper, version, ruled):
    given = ruled("rekeyed", **CANTILEVER)
    client.force_login(version.question.author)
    draft = draft_of(version, with_k(version, 10))
    url, sent = f"/studio/drafts/{draft.pk}/publish/", {"seen": draft.revision}
    page = client.post(url, sent, headers={"Accept-Language": "en"})
    assert "So ruled." in page.text
    assert version.question.versions.count() == 1
    answer = {f"ruling-{KeyRuling.objects.get().pk}": "met"}
    assert client.post(url, sent | answer).status_code == 302
    assert is_keyed_by(sit("r", paper), 10)
    assert given.reviewer.notifications.count() == 1


def test_the_page_does_not_ask_about_wording(client, version, ruled):
    ruled("voided")
    client.force_login(version.question.author)
    noted = {"formula": " 8 ", "note": "A simple span."}
    draft = draft_of(version, with_k(version, noted) | {"title": "Edited"})
    reply = client.post(f"/studio/drafts/{draft.pk}/publish/", {"seen": draft.revision})
    assert reply.status_code == 302


@pytest.mark.parametrize(
    ("met", "k", "state"), [(None, 2, "unanswered"), (False, 2, "applies"), (True, 10, "met")]
)
def test_through_the_api_an_unanswered_ruling_goes_on(client, paper, version, ruled, met, k, state):
    ruled("rekeyed", **CANTILEVER)
    client.force_login(version.question.author)
    draft = draft_of(version, with_k(version, 10))
    [asked] = client.get(f"/api/v1/drafts/{draft.pk}/rulings/").json()
    body = {"revision": draft.revision}
    body |= {} if met is None else {"rulings": [{"id": asked["id"], "met": met}]}
    reply = client.post(f"/api/v1/drafts/{draft.pk}/publish/", body, "application/json")
    assert reply.status_code == 201
    [now] = client.get(f"/api/v1/questions/{version.question.slug}/rulings/").json()
    assert (asked["seems_met"], now["state"]) == (False, state)
    assert is_keyed_by(sit("r", paper), k)


def test_new_wording_can_be_said_to_meet_a_ruling_and_moves_no_mark(client, paper, version, ruled):
    sit("r", paper)
    ruled("voided")
    client.force_login(version.question.author)
    url = f"/api/v1/questions/{version.question.slug}/rulings/"
    body = {"version": 1, "ruling": KeyRuling.objects.get().pk}
    assert client.post(url, body, "application/json").json()["code"] == "not-mended"
    make_version(version.data | {"title": "Clearer"})
    other = make_paper([version])
    before = sit("r", other)
    assert client.post(url, body | {"version": 2}, "application/json").json()[0]["state"] == "met"
    make.finish_regrading()
    later = [sit("r", each) for each in (paper, other, make_paper([version]))]
    assert make.outcomes(before, *later) == "vvvr"


def test_an_amendment_carries_the_ruling_and_asks_the_author(paper, version, ruled):
    ruled("rekeyed", **CANTILEVER)
    accepted(make_erratum("3.2 * q"))
    assert is_keyed_by(sit("r", paper), 1)
    told = [text_of(each) for each in version.question.author.notifications.all()]
    assert any("Say whether it now meets the ruling: Key changed" in each for each in told)


def test_the_author_is_told_and_sees_the_ruling_on_the_page(client, version, ruled):
    given, author = ruled("voided"), version.question.author
    assert "A ruling on your question “Simple beam moment”: Question voided." in [
        text_of(each) for each in author.notifications.all()
    ]
    client.force_login(author)
    page = client.get(f"/studio/bank/{version.question.slug}/")
    assert page.context["rests"]
    assert "So ruled." in page.text
    assert given.objection.get_absolute_url() in page.text


def test_the_preview_counts_those_who_were_offered_no_such_option(paper, version):
    attempts = [sit("r", paper) for _ in range(5)]
    sit("r", make_paper([version]))
    decision = Decision("several", "Why", steps="k = 8000")
    objection = make.make_objection(attempts[0])
    effect = verdicts.preview(objection, make_user(Role.REVIEWER), decision).effect
    assert (effect.unoffered, effect.void, effect.spared) == (5, 0, 1)


def test_a_paper_that_a_correction_spares_marks_early_and_late_alike(version, paper, ruled):
    spared = make_paper([version])
    early = sit("r", spared)
    given = ruled("corrected", steps="k = 4")
    make_version(given.corrected.data | {"title": "Edited"})
    late, covered = sit("r", spared), sit("r", paper)
    assert [is_keyed_by(early, 8), is_keyed_by(late, 8), is_keyed_by(covered, 4)] == [True] * 3
    make.make_ruling(make.make_objection(late), "rekeyed", **CANTILEVER)
    assert is_keyed_by(sit("r", spared), 2)


def test_another_process_learns_of_a_correction_at_once(version, ruled, monkeypatch):
    monkeypatch.setattr(ruled_versions, "forget", lambda: None)
    monkeypatch.setattr(ruled_versions, "FRESH_SECONDS", 10**9)
    spared = sit("r", make_paper([version])).paper
    ruled("corrected", steps="k = 4")
    assert is_keyed_by(sit("r", spared), 8)


def test_an_upgrade_of_a_shipped_question_asks_the_rulings_reviewer(tmp_path, monkeypatch):
    version = make_version()
    paper = make_paper([version])
    given = make.make_ruling(make.make_objection(sit("w", paper)), "rekeyed", **CANTILEVER)
    file = tmp_path / f"{version.question.slug}.yaml"
    monkeypatch.setattr(shipped, "question_files", lambda: [file])
    asked = []
    for data in (version.data | {"title": "Reworded"}, with_k(version, 10)):
        file.write_text(dump_yaml(data), "utf-8")
        assert shipped.load_bank() == 1
        told = map(text_of, given.reviewer.notifications.all())
        asked.append(sum("Say whether it now meets the ruling" in each for each in told))
    assert asked == [0, 1]
    assert is_keyed_by(sit("r", paper), 2)


def test_objections_merge_across_new_wording_but_not_a_new_calculation(client, paper, version):
    first = make.make_objection(sit("w", paper))
    make_version(version.data | {"title": "Edited"})
    reworded = make.make_objection(sit("w", paper))
    supporter = make.make_support(reworded).user
    make_version(with_k(version, 10))
    assert not triage.merge_targets(make.make_objection(sit("w", paper)))
    triage.merge(reworded, make.make_reviewer(), first.pk)
    for user in (reworded.filer, supporter):
        client.force_login(user)
        assert client.get(first.get_absolute_url()).status_code == 200
