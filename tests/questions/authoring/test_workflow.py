import pytest
from django.utils import translation

from mabhas.accounts.models import Role
from mabhas.accounts.notifications import text_of
from mabhas.core.errors import Conflict, Forbidden, Refused
from mabhas.exams.models import Release
from questions import rules
from questions.authoring import drafts, history, workflow
from questions.authoring.merge import Line, merge
from questions.bank.versions import Unsound
from questions.models import Draft, Question
from solver.documents.yaml_files import parse_yaml
from tests.questions.studio import make_draft, make_published, make_reviewer, make_tutor
from tests.support.factories import (
    computed_data,
    conceptual_data,
    finish,
    make_paper,
    make_user,
    make_version,
    start,
)

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def edited(user, question, **changes):
    draft = drafts.start_edit(user, question)
    return drafts.save(user, draft, draft.revision, {**parse_yaml(draft.text), **changes})


def publish(draft, user=None):
    return workflow.publish(user or draft.author, draft, draft.revision)


def refused_at(draft):
    with pytest.raises(Unsound) as caught:
        publish(draft)
    return [finding.path[0] for finding in caught.value.findings]


def test_an_error_blocks_publishing_and_leaves_nothing_behind():
    assert refused_at(make_draft(content=computed_data(stem="No values."))) == ["params"] * 2
    assert (Question.objects.count(), Draft.objects.count()) == (0, 1)


def test_nobody_publishes_over_a_question_by_taking_its_id():
    question = make_published()
    for user in (make_tutor(), make_reviewer(), question.author):
        assert refused_at(make_draft(user, conceptual_data(id=question.slug))) == ["id"]
    own = make_published()
    assert refused_at(edited(own.author, own, id=question.slug)) == ["id"]
    assert question.versions.count() == 1


def test_a_published_solution_cannot_be_claimed_by_typing_it_or_by_editing():
    assert refused_at(make_draft(content=computed_data(provenance="published-solution"))) == [
        "provenance"
    ]
    shipped = make_version(computed_data(provenance="published-solution")).question
    assert publish(edited(make_reviewer(), shipped, title="New")).provenance == "author"


def test_a_reviewer_returns_a_draft_with_a_note_and_later_publishes_it_for_its_author():
    reviewer, draft = make_reviewer(), make_draft()
    assert list(rules.drafts_visible_to(reviewer)) == []
    workflow.send_for_review(draft.author, draft, 1)
    assert list(rules.drafts_visible_to(make_tutor())) == []
    with pytest.raises(Refused, match="what to change"):
        workflow.send_back(reviewer, draft, " ")
    with pytest.raises(Forbidden):
        drafts.discard(reviewer, draft)
    assert workflow.send_back(reviewer, draft, "Cite the clause.").note == "Cite the clause."
    workflow.send_for_review(draft.author, draft, 1)
    version = publish(draft, reviewer)
    assert (version.question.author, version.created_by) == (draft.author, draft.author)
    assert [text_of(notice) for notice in draft.author.notifications.all()] == [
        "A reviewer published “Simple beam moment”.",
        "A reviewer returned “Simple beam moment”: Cite the clause.",
    ]


def test_a_reviewer_cannot_publish_a_text_that_changed_after_they_read_it():
    draft = make_draft()
    workflow.send_for_review(draft.author, draft, 1)
    drafts.save(draft.author, draft, 1, conceptual_data())
    with pytest.raises(Conflict, match="changed since"):
        workflow.publish(make_reviewer(), draft, 1)


def test_an_older_draft_cannot_undo_a_correction_and_takes_it_in_when_it_catches_up():
    question = make_published(content=conceptual_data())
    mine = edited(question.author, question, title="Mine", key=3)
    publish(edited(make_reviewer(), question, key=1))
    with pytest.raises(Conflict, match="newer version"):
        publish(mine)
    mine = workflow.catch_up(question.author, mine, mine.revision)
    assert "key: 3" in mine.note["en"]
    version = publish(mine)
    assert (version.number, version.title, version.data["key"]) == (3, "Mine", 1)
    assert [line for line in history.changes_in(version) if line.kind != "same"] == [
        Line("removed", "title: Ductility"),
        Line("added", "title: Mine"),
    ]


def test_merging_keeps_each_new_step_after_the_one_that_it_followed():
    base = {"a": 1, "b": 2, "z": 3}
    merged = merge(base, {"a": 1, "mine": 5, "z": 3}, {"a": 9, "b": 2, "new": 7, "z": 3}, {})
    assert list(merged.items()) == [("a", 9), ("mine", 5), ("new", 7), ("z", 3)]


def test_retiring_restoring_and_signing_off_go_into_the_history():
    question = make_published()
    with pytest.raises(Forbidden):
        workflow.set_retired(make_tutor(), question, True)
    workflow.set_retired(question.author, question, True, "Old code.")
    assert list(Question.objects.published()) == []
    workflow.set_retired(question.author, question, False)
    workflow.sign_off(make_reviewer(), question, 1, "Page 12.")
    assert [(entry.action, entry.note) for entry in history.history_of(question)] == [
        ("signed-off", "Page 12."),
        ("restored", ""),
        ("retired", "Old code."),
        ("published", ""),
    ]


def test_a_sign_off_takes_a_reviewer_who_wrote_neither_the_question_nor_that_version():
    question, editor = make_published(make_reviewer()), make_reviewer()
    publish(edited(editor, question, title="Edited"))
    for user in (question.author, editor, make_tutor()):
        with pytest.raises(Forbidden):
            workflow.sign_off(user, question, 2)
    with pytest.raises(Conflict):
        workflow.sign_off(make_reviewer(), question, 1)


def test_a_question_written_for_an_unreleased_paper_is_its_tutors_secret():
    own, shared = make_published(), make_version().question
    make_paper([own.current, shared.current], owner=own.author, release=Release.AFTER_CLOSING)
    users = [own.author, make_user(Role.ADMIN), make_tutor(), make_reviewer(), make_user()]
    assert [rules.withheld_question_ids(user) for user in users] == [
        set(),
        set(),
        {own.pk},
        {own.pk},
        {own.pk},
    ]


def test_an_author_loses_sight_of_a_question_while_sitting_it():
    question = make_published()
    author, draft = question.author, drafts.start_edit(question.author, question)
    attempt = start(make_paper([question.current]), author)
    assert [*rules.questions_visible_to(author), *rules.drafts_visible_to(author)] == []
    with pytest.raises(Forbidden):
        drafts.start_copy(author, question)
    finish(attempt)
    assert [*rules.questions_visible_to(author), *rules.drafts_visible_to(author)] == [
        question,
        draft,
    ]
