from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from mabhas.core.errors import Conflict, Forbidden
from questions.authoring import drafts, workflow
from questions.formats import read_questions
from questions.formats.yaml_files import to_yaml
from questions.index.codes import current_library
from questions.models import Draft, ImportJob, Question
from questions.transfer import import_jobs, import_rows
from questions.transfer.importer import Stored, store
from solver.documents.yaml_files import parse_yaml
from tests.questions.studio import BOOKLET, make_import, make_published, make_tutor, work_through
from tests.support.factories import conceptual_data, make_code, make_paper, make_user, start

pytestmark = pytest.mark.django_db


def booklet():
    return read_questions(BOOKLET.encode())


def yaml_file(*documents):
    return read_questions(to_yaml(documents), library=current_library())


@pytest.mark.parametrize("named", [True, False])
def test_importing_twice_makes_no_duplicates(named):
    author = make_tutor() if named else None
    assert store(booklet(), author) == Stored(created=1, duplicates=0, drafts=1)
    assert store(booklet(), author) == Stored(created=0, duplicates=2, drafts=0)
    assert (Question.objects.get().author, Draft.objects.get().author) == (author, author)


def test_a_question_with_no_key_asks_for_it_and_is_known_again_once_mended():
    author = make_tutor()
    store(booklet(), author)
    draft = Draft.objects.get()
    assert draft.note["en"].startswith("It has no key.")
    drafts.save(author, draft, 1, {**parse_yaml(draft.text), "key": 2, "id": "live-load"})
    workflow.publish(author, draft, 2)
    assert store(booklet(), author) == Stored(created=0, duplicates=2, drafts=0)


def test_a_candidate_cannot_own_an_import():
    with pytest.raises(Forbidden):
        store(booklet(), make_user())


def test_a_file_never_replaces_a_published_question():
    data = conceptual_data()
    question, other = make_published(content=data), make_tutor()
    for author in (question.author, other):
        assert store(yaml_file({**data, "key": 1}), author) == Stored(0, 0, 1)
        assert store(
            yaml_file(
                {**data, "key": 1},
            ),
            author,
        ) == Stored(0, 1, 0)
    assert question.versions.count() == 1
    assert (question.author.drafts.get().question, other.drafts.get().question) == (question, None)
    assert parse_yaml(other.drafts.get().text)["id"].startswith(f"{question.slug}-")


def test_an_import_does_not_tell_the_key_of_a_question_that_one_is_sitting():
    data, sitter = conceptual_data(), make_tutor()
    start(make_paper([make_published(content=data).current]), sitter)
    assert {store(yaml_file({**data, "key": key}), sitter) for key in (1, 2)} == {Stored(0, 1, 0)}


def test_a_file_cannot_claim_a_published_solution():
    make_code()
    store(yaml_file(conceptual_data(provenance="published-solution")), make_tutor())
    assert Question.objects.get().current.provenance == "imported"


def test_an_upload_stores_nothing_until_it_is_confirmed():
    job = make_import()
    assert (job.stage, bytes(job.content), Question.objects.count()) == ("ready", b"", 0)
    assert [(row.outcome, row.shown["fa"]["key"]) for row in job.rows.all()] == [
        ("new", [1]),
        ("draft", []),
    ]
    import_jobs.confirm(job)
    import_jobs.confirm(job)
    assert work_through(job).stage == "done"
    assert (Question.objects.count(), Draft.objects.count()) == (1, 1)
    again = import_rows.counts(make_import(job.owner))
    assert again == {"new": 0, "draft": 0, "duplicate": 2, "skipped": 0}


def test_a_large_file_is_worked_through_in_slices(monkeypatch):
    monkeypatch.setattr(import_jobs, "ROWS_AT_A_TIME", 1)
    job, seen = import_jobs.begin(make_tutor(), SimpleUploadedFile("a", BOOKLET.encode())), []
    for _ in range(3):
        import_jobs.advance(job.pk)
        job.refresh_from_db()
        seen.append((job.stage, job.done, job.total))
    assert seen == [("checking", 0, 2), ("checking", 1, 2), ("ready", 2, 2)]


def test_an_unreadable_file_fails_with_its_cause_and_cannot_be_confirmed():
    job = make_import(content="PK\x03\x04\0\0")
    assert (job.stage, sorted(job.error)) == ("failed", ["en", "fa"])
    with pytest.raises(Conflict):
        import_jobs.confirm(job)


@pytest.mark.parametrize(("tries", "stage"), [(1, "ready"), (import_jobs.MOST_TRIES, "failed")])
def test_the_sweep_takes_up_a_dropped_job_unless_it_keeps_killing_the_worker(
    tries, stage, django_capture_on_commit_callbacks
):
    import_jobs.begin(make_tutor(), SimpleUploadedFile("a", BOOKLET.encode()))
    ImportJob.objects.update(touched_at=timezone.now() - timedelta(minutes=1), tries=tries)
    with django_capture_on_commit_callbacks(execute=True):
        import_jobs.sweep()
    assert ImportJob.objects.get().stage == stage
