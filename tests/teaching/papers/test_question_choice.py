"""No tutor's act blocks or betrays another's paper; and the picker."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from mabhas.accounts.models import Role
from mabhas.exams import secrecy
from mabhas.exams.models import Paper
from mabhas.exams.papers.blueprints import choose_versions, eligible
from mabhas.teaching.papers import lifecycle, paper_settings, question_choice
from mabhas.teaching.papers.exposure import warnings_about
from mabhas.teaching.papers.preview import preview_paper
from mabhas.teaching.print.printed_forms import items_of
from questions.authoring import audiences, workflow
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_paper,
    make_user,
    make_version,
    sit,
    start,
)
from tests.teaching.factories import assign, held, make_class, make_forms, refusal

pytestmark = pytest.mark.django_db


def slugs_of(versions):
    return [version.question.slug for version in versions]


def blueprint(count):
    return {"blueprint": [{"from": ["t1"], "count": count}], "question_count": count}


def narrow(how, versions, classroom):
    if how == "picked":
        assign(versions, classroom, **held())
    else:
        audiences.set_for_questions(classroom.tutor, slugs_of(versions), how)


def test_picking_the_whole_public_bank_stops_nobody(classroom):
    bank = [make_version(conceptual_data()) for _ in range(3)]
    assign(bank, classroom, status="draft", **held())
    assert start(make_paper([], **blueprint(3))).items.count() == 3
    rival = assign([], status="draft", **held())
    lifecycle.publish(question_choice.set_picks(rival, slugs_of(bank), rival.owner), rival.owner)
    assert secrecy.kept_from_practice(make_user()) == set()


@pytest.mark.parametrize("how", ["classes", "exams", "picked"])
def test_a_paper_keeps_what_it_picked_before_the_author_narrowed_it(classroom, tutor, how, client):
    theirs = make_class()
    version = make_version(by=theirs.tutor)
    paper = assign([version], classroom, status="draft")
    warnings = warnings_about(paper)
    narrow(how, [version], theirs)
    paper = lifecycle.publish(
        question_choice.add_picks(paper, slugs_of([make_version()]), tutor), tutor
    )
    assert warnings_about(paper) == [warnings[0].replace("1", "2")]
    assert len(preview_paper(paper, tutor)) == len(items_of(make_forms(paper)[0], tutor)) == 2
    assert secrecy.withheld_positions(sit("rr", paper), tutor) == set()
    client.force_login(tutor)
    rows = client.get(f"/teaching/papers/{paper.pk}/picks/").context["picks"]
    assert [(row["linked"], bool(row["shown"])) for row in rows] == [(False, True), (True, True)]
    copy = paper_settings.copy_paper(paper, tutor)
    assert copy.question_count == copy.picks.count() == 1
    assert refusal(question_choice.add_picks, copy, slugs_of([version]), tutor) == "unavailable"


@pytest.mark.parametrize("how", ["classes", "exams", "picked"])
def test_a_published_blueprint_falls_back_only_on_what_was_public(classroom, tutor, how):
    theirs = make_class()
    public = [make_version(conceptual_data(), theirs.tutor) for _ in range(2)]
    narrow("exams", [make_version(conceptual_data(), theirs.tutor)], theirs)
    paper = lifecycle.publish(assign([], classroom, status="draft", **blueprint(2)), tutor)
    narrow(how, public, theirs)
    assert sorted(choose_versions(paper)) == [version.pk for version in public]
    later = assign([], classroom, status="draft", **blueprint(2))
    assert refusal(lifecycle.publish, later, tutor) == "too-few-questions"
    fresh = [make_version(conceptual_data()) for _ in range(2)]
    assert sorted(choose_versions(paper)) == [version.pk for version in fresh]


@pytest.mark.parametrize("how", ["retired", "moved"])
def test_a_published_blueprint_outlives_a_question_that_it_counted_on(classroom, tutor, how):
    author = make_user(Role.TUTOR)
    gone, kept = (make_version(conceptual_data(), author) for _ in range(2))
    paper = lifecycle.publish(assign([], classroom, status="draft", **blueprint(2)), tutor)
    if how == "retired":
        workflow.set_retired(author, gone.question, True)
    else:
        make_version(gone.data | {"clauses": []}, author)
    asked = start(paper).items.values_list("variant__version__question", flat=True)
    assert sorted(asked) == [gone.question_id, kept.question_id]
    fresh = make_version(conceptual_data())
    assert sorted(choose_versions(paper)) == [kept.pk, fresh.pk]


def test_a_blueprint_draws_its_tutors_own_unless_another_paper_has_them(classroom, tutor):
    kept, taken = (make_version(by=tutor) for _ in range(2))
    narrow("exams", [kept, taken], classroom)
    assign([taken], classroom)
    assert [e.version_id for e in eligible(assign([], classroom, **blueprint(1)))] == [kept.pk]
    assert eligible(assign([], **blueprint(1))) == eligible(make_paper([], **blueprint(1))) == []


def test_secrecy_costs_a_start_no_query_of_its_own(classroom, tutor):
    make_version()
    narrow("picked", [make_version(by=tutor)], classroom)
    paper = make_paper([], **blueprint(1))
    eligible(paper)
    with CaptureQueriesContext(connection) as queries:
        eligible(paper)
    assert len(queries) == 1


def test_not_even_an_admin_puts_a_secret_question_in_anothers_paper(classroom, tutor):
    version, admin = make_version(by=tutor), make_user(Role.ADMIN)
    narrow("exams", [version], classroom)
    for paper in (assign([], status="draft"), make_paper([], status="draft")):
        assert (
            refusal(question_choice.set_picks, paper, slugs_of([version]), admin) == "unavailable"
        )
    own = assign([], classroom, status="draft")
    assert question_choice.set_picks(own, slugs_of([version]), admin).question_count == 1


def test_the_builder_says_what_candidates_may_have_met(classroom, tutor):
    public, own, secret = make_version(), make_version(by=tutor), make_version(by=tutor)
    narrow("exams", [secret], classroom)
    assert warnings_about(assign([secret], classroom, **held())) == []
    assign([public], **held())
    assert [
        text.split(":")[0] + text.split(":")[1][:2]
        for text in warnings_about(assign([public, own, secret], classroom))
    ] == [
        "Questions from the public bank 1",
        "Questions of yours that are not for exams only 1",
        "Questions that are also picked for a paper of yours whose results are held 1",
    ]
    [warning] = warnings_about(assign([], classroom, max_attempts=1, **blueprint(1)))
    assert warning.startswith("A blueprint draws public questions")


def test_the_picker_shows_stems_and_filters_by_author_and_whole_tag(classroom, tutor, client):
    own = make_version(computed_data(tags=["shear"]), tutor)
    shipped = make_version(conceptual_data(tags=["shear wall", "exam"]))
    paper = assign([], classroom, status="draft")
    client.force_login(tutor)
    address = f"/teaching/papers/{paper.pk}/picks/"
    page = client.get(address)
    assert "Which failure of a beam gives warning?" in page.text
    assert ("[[" in page.text, page.context["tags"]) == (False, ["exam", "shear", "shear wall"])
    for asked, wanted in (
        ({"tag": "shear"}, [own]),
        ({"author": tutor.username}, [own]),
        ({"author": "*"}, [shipped]),
        ({"author": "*", "tag": "shear"}, []),
    ):
        found = client.get(address, asked).context["found"]
        listed = client.get(f"/api/v1/teaching/papers/{paper.pk}/bank/", asked).json()["results"]
        assert [q.slug for q, _shown in found] == [row["id"] for row in listed] == slugs_of(wanted)
        assert all(row["stem"] for row in listed)


def test_picks_move_once_for_a_double_click_and_the_order_can_be_kept(classroom, tutor, client):
    versions = [make_version() for _ in range(6)]
    paper, (a, b, c, d, e, f) = assign(versions, classroom), slugs_of(versions)
    client.force_login(tutor)
    address = f"/teaching/papers/{paper.pk}/picks/"
    for slug, position, to in [
        (a, 1, 2),
        (a, 1, 2),
        (f, 6, "۱"),
        (c, 4, 99),
        (b, 2, 0),
        (b, 2, "x"),
    ]:
        client.post(address, {"question": slug, "position": position, "to": to})
    assert question_choice.picked_slugs(paper) == [f, b, a, d, e, c]
    client.post(address, {"in_order": 1})
    paper = Paper.objects.get(pk=paper.pk)
    sat = start(paper).items.values_list("variant__version__question__slug", flat=True)
    printed = [item.variant.version for item in items_of(make_forms(paper)[3], tutor)]
    assert list(sat) == slugs_of(printed) == [f, b, a, d, e, c]
    assert refusal(question_choice.move_pick, paper, f, 1, 2, tutor) == "in-use"
