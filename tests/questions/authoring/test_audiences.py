import base64
import hashlib

import pytest
from django.test import Client
from django.urls import reverse

from mabhas.accounts.models import Role
from mabhas.appeals.rules import objections_readable_by, rulings_shown_to
from mabhas.exams import secrecy
from mabhas.practice.exercises import selection
from mabhas.practice.learner import catalogue
from mabhas.practice.rules import listed_bookmarks
from questions import rules
from questions.authoring import audiences, drafts, workflow
from questions.formats.yaml_files import to_yaml
from questions.models import Draft, Question
from questions.transfer.importer import Importer
from tests.access.world import rule_on
from tests.appeals.factories import make_objection
from tests.practice.factories import make_bookmark
from tests.questions import studio
from tests.support.factories import computed_data, make_code, make_user, make_version, sit, start
from tests.teaching.factories import assign, enrol, held, make_class, refusal

pytestmark = pytest.mark.django_db


@pytest.fixture
def classroom():
    make_code()
    return make_class()


def written(author, audience, data=None):
    version = make_version(data, author)
    audiences.set_for_question(author, version.question, audience)
    return version


def visiting(user):
    client = Client()
    client.force_login(user)
    return client


def post(user, path, **body):
    return visiting(user).post(f"/api/v1/{path}", body, content_type="application/json")


@pytest.mark.parametrize(
    ("audience", "picked", "see", "practise"),
    [
        ("public", False, "all", "all"),
        ("classes", False, "author admin member helper", "author admin member helper"),
        ("exams", False, "author admin", ""),
        ("public", True, "author admin", ""),
        ("classes", True, "author admin", ""),
    ],
)
def test_who_sees_and_practises_each_kind(classroom, audience, picked, see, practise):
    version = written(classroom.tutor, audience)
    if picked:
        assign([version], classroom)
    people = {role.value: make_user(role) for role in Role} | {"author": classroom.tutor}
    people |= {"member": enrol(classroom), "helper": enrol(classroom, role=Role.TUTOR)}
    for wanted, rule in (
        (see, rules.withheld_question_ids),
        (practise, secrecy.kept_from_practice),
    ):
        allowed = {name for name, user in people.items() if not rule(user)}
        assert allowed == set(people if wanted == "all" else wanted.split())


def test_a_class_question_is_served_to_members_and_counts_for_nobody(classroom):
    version, member = written(classroom.tutor, "classes"), enrol(classroom)
    assert selection.next_exercise(member).version == version
    assert refusal(selection.next_exercise, make_user()) == "no-question"
    assert (list(catalogue.current().examined.items), catalogue.current().subjects) == ([], [])


def test_whoever_sat_it_has_the_solution_and_can_object_but_not_practise(classroom):
    version, reviewer = written(classroom.tutor, "exams"), studio.make_reviewer()
    attempt = sit("w", assign([version], classroom), enrol(classroom))
    page = visiting(attempt.candidate).get(f"/attempts/{attempt.pk}/1/")
    assert (page.status_code, "data-again" in page.text, "data-bookmark" in page.text) == (
        200,
        False,
        False,
    )
    assert not rules.questions_visible_to(reviewer).exists()
    objection = make_objection(attempt)
    assert list(rules.questions_visible_to(reviewer)) == [version.question]
    rule_on(objection, reviewer, "Unclear.")
    assert list(objections_readable_by(attempt.candidate)) == [objection]
    assert not rulings_shown_to(make_user()).exists()
    assign([version], classroom, **held())
    assert not rules.questions_visible_to(reviewer).exists()


def test_narrowing_hides_a_bookmark_and_loses_none(classroom):
    version, user = written(classroom.tutor, "public"), make_user()
    make_bookmark(user, version)
    for audience, count in (("exams", 0), ("public", 1)):
        audiences.set_for_question(classroom.tutor, version.question, audience)
        assert listed_bookmarks(user).count() == count
        assert visiting(user).get("/practice/bookmarks/").context["hidden"] == 0


def test_only_its_author_or_an_admin_chooses_and_a_shipped_one_stays_public(classroom):
    own, shipped = make_version(by=classroom.tutor).question, make_version().question
    body = {"ids": [own.slug, shipped.slug], "audience": "exams"}
    replies = [
        post(user, "question-audiences/", **body).json()
        for user in (studio.make_reviewer(), make_user(Role.ADMIN), classroom.tutor)
    ]
    assert replies == [
        {"changed": 0, "unchanged": 0, "refused": [own.slug, shipped.slug]},
        {"changed": 1, "unchanged": 0, "refused": [shipped.slug]},
        {"changed": 0, "unchanged": 1, "refused": [shipped.slug]},
    ]


def test_the_pages_choose_for_one_question_and_for_a_selection(classroom):
    question, client = make_version(by=classroom.tutor).question, visiting(classroom.tutor)
    client.post(f"/studio/bank/{question.slug}/audience/", {"audience": "classes"})
    assert len(client.get("/studio/bank/?audience=classes").context["rows"]) == 1
    sent = {"action": "audience", "ids": question.slug}
    for audience, stored in (("nobody", "classes"), ("", "classes"), ("exams", "exams")):
        client.post("/studio/selection/", sent | {"audience": audience})
        assert Question.objects.get().audience == stored


def test_the_choice_lasts_through_review_editing_and_copying(classroom):
    author, reviewer = classroom.tutor, studio.make_reviewer()
    pk = post(author, "drafts/", document=computed_data()).json()["id"]
    assert post(author, f"drafts/{pk}/review/", revision=1, audience="exams").status_code == 200
    assert post(reviewer, f"drafts/{pk}/publish/", revision=1, audience="public").status_code == 403
    sent = visiting(reviewer).post(f"/studio/drafts/{pk}/publish/", {"seen": 1}, follow=True)
    question = Question.objects.get()
    assert (sent.status_code, question.audience) == (200, "exams")
    edit = drafts.start_edit(author, question)
    edit = drafts.save(author, edit, 1, question.current.data | {"title": "Another"})
    edit = workflow.send_for_review(author, edit, edit.revision)
    assert (
        workflow.publish(studio.make_reviewer(), edit, edit.revision).question.audience == "exams"
    )
    assert drafts.start_copy(author, question).audience == "exams"


@pytest.mark.parametrize(("body", "audience"), [({}, "public"), ({"audience": "exams"}, "exams")])
def test_an_import_gives_its_audience_to_questions_and_drafts(classroom, body, audience):
    job = studio.make_import(classroom.tutor)
    assert post(classroom.tutor, f"imports/{job.pk}/confirm/", **body).status_code == 202
    studio.work_through(job)
    assert (Question.objects.get().audience, Draft.objects.get().audience) == (audience, audience)


def test_a_secret_question_is_no_duplicate_and_its_id_no_obstacle(classroom):
    data, rival = computed_data(), studio.make_tutor()

    def previews():
        job = studio.make_import(rival, to_yaml([data]).decode(), "bank.yaml")
        draft = drafts.create(rival, data)
        return list(job.rows.values_list("outcome", "remarks", "question")), workflow.objections(
            draft, data
        )

    before = previews()
    secret = Importer(classroom.tutor, "exams").store(data).question
    assert previews() == before == ([("new", [], None)], [])
    imported = Importer(rival).store(data).question
    assert Importer(rival).store(data).question == imported
    typed = studio.make_published(rival, data | {"title": "Other"})
    assert len({secret.slug, imported.slug, typed.slug}) == 3
    assert (secret.versions.count(), typed.current.data["id"]) == (1, typed.slug)


def test_a_secret_questions_image_is_for_those_who_were_given_it(classroom):
    data = computed_data(images={"a.png": base64.b64encode(studio.PNG).decode()})
    version = written(classroom.tutor, "exams", data | {"stem": "[[q]] [[L]] ![a](a.png)"})
    sitter, rival = start(assign([version], classroom)).candidate, studio.make_tutor()

    def status(user):
        digest = hashlib.sha256(studio.PNG).hexdigest()
        return visiting(user).get(reverse("image", args=[digest])).status_code

    assert [status(user) for user in (classroom.tutor, sitter, rival)] == [200, 200, 404]
    drafts.attach_image(rival, studio.make_draft(rival), studio.PNG)
    assert status(rival) == 200
