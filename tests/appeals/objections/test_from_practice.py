import pytest
from django.contrib.auth.models import AnonymousUser

from mabhas.appeals import rules
from mabhas.appeals.models import Objection
from mabhas.appeals.objections import subjects, submission
from mabhas.core.errors import Conflict
from questions.models import Variant
from tests.appeals.factories import ARGUED, make_reversal, make_reviewer, make_ruling
from tests.practice.factories import answered, make_exercise, mistaken, reserve
from tests.support.factories import make_user, make_version

SOUGHT = ARGUED | {"remedy": "correct"}


@pytest.fixture
def exercise():
    return mistaken(make_user(), make_version())


@pytest.fixture
def objection(exercise):
    draft = subjects.draft_on_exercise(exercise.user, exercise)
    submission.save_draft(draft, exercise.user, **SOUGHT)
    submission.file(draft, exercise.user)
    return draft


def test_it_is_filed_from_the_page_on_the_candidates_own_numbers(client, exercise):
    client.force_login(exercise.user)
    url = f"/practice/{exercise.pk}/object/"
    assert url in client.get(exercise.get_absolute_url()).text
    assert (client.get(url).status_code, Variant.objects.count()) == (200, 0)
    assert client.post(url, SOUGHT | {"file": ""}, follow=True).status_code == 200
    filed = Objection.objects.get()
    assert (filed.status, filed.variant.data, filed.variant.slot) == ("open", exercise.data, None)
    client.force_login(make_reviewer())
    assert filed.get_absolute_url() in client.get("/queue/").text
    assert 'name="steps"' in client.get(f"/objections/{filed.pk}/rule/").text


def test_it_is_drafted_through_the_api_on_ones_own_exercise_only(client, exercise):
    body = SOUGHT | {"subject": {"exercise": exercise.pk}}
    for user, status in ((make_user(), 404), (exercise.user, 201)):
        client.force_login(user)
        reply = client.post("/api/v1/objections/", body, content_type="application/json")
        assert reply.status_code == status
    assert (reply.json()["setting"], reply.json()["paper"]) == ("Practice", None)


def test_it_shows_no_key_of_an_open_or_withheld_question(exercise):
    reserve(exercise.version)
    for each in (exercise, make_exercise(exercise.user)):
        with pytest.raises(Conflict):
            subjects.draft_on_exercise(each.user, each)


def test_only_those_who_have_answered_the_question_read_it(objection):
    make_ruling(objection, "upheld")
    still_open, done = make_exercise(version=objection.version), answered(version=objection.version)
    readers = [objection.filer, done.user, still_open.user, make_user()]
    assert [rules.objections_readable_by(u).exists() for u in readers] == [True, True, False, False]
    assert not rules.rulings_shown_to(AnonymousUser()).get().explained


def test_a_ruling_corrects_the_question_and_can_be_reversed(objection):
    question = objection.version.question
    ruling = make_ruling(objection, "corrected", steps="k = 10")
    question.refresh_from_db()
    assert question.current == ruling.corrected != objection.version
    make_reversal(ruling)
    objection.refresh_from_db()
    assert objection.status == "open"
