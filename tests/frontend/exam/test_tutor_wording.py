"""A tutor who reads a candidate's attempt is told whose it is, and is never spoken to as them."""

import re

import pytest
from django.urls import reverse

from mabhas.exams.models import Attempt, AttemptStatus
from mabhas.exams.results.losses import Loss
from tests.support.factories import sit
from tests.teaching.factories import assign, enrol, make_class

pytestmark = pytest.mark.django_db
SECOND_PERSON = re.compile(r"\byour?\b|\bشما\b|خود را|\w+(?:ه‌اید|تید|ترید)\b", re.IGNORECASE)


def main_of(client, path, lang):
    client.cookies["django_language"] = lang
    return client.get(path).text.partition("<main")[2].partition("</main>")[0]


@pytest.mark.parametrize("lang", ["en", "fa"])
def test_the_pages_of_an_attempt_name_the_candidate(client, lang):
    classroom = make_class()
    paper, student = assign(3, classroom), enrol(classroom, name="Second candidate")
    waiting, attempt = sit("rrr", paper, student), sit("rwb", paper, student)
    Attempt.objects.filter(pk=waiting.pk).update(grade=None, status=AttemptStatus.SUBMITTED)
    attempt.items.update(seconds=30)
    listed = reverse("exam:questions", args=[attempt.pk])
    reviews = [reverse("exam:review", args=[attempt.pk, place]) for place in (1, 2, 3)]
    paths = [attempt.get_absolute_url(), waiting.get_absolute_url(), listed, *reviews]
    client.force_login(classroom.tutor)
    for path in [*paths, f"{listed}?show={Loss.LIMIT}"]:
        text = main_of(client, path, lang)
        assert "Second candidate" in text
        assert SECOND_PERSON.findall(text) == [], path
    client.force_login(student)
    assert SECOND_PERSON.search(main_of(client, paths[0], lang))
    assert SECOND_PERSON.search(main_of(client, reviews[1], lang))
