import pytest
from django.db import connection

from mabhas.accounts.models import Role
from mabhas.appeals import rules
from mabhas.appeals.objections import fates, settlement, suspect_keys, triage
from mabhas.appeals.official import dossier
from mabhas.appeals.rulings import verdicts
from mabhas.appeals.rulings.decisions import Decision
from mabhas.core.errors import Conflict, Forbidden, Refused
from mabhas.exams.models import Paper
from tests.appeals import factories as make
from tests.support.factories import make_paper, make_user, make_version, sit

VOID = {"remedy": "void"}
TWO_KEYS = {"remedy": "several", "options": [2]}
REKEY = {"remedy": "rekey", "options": [2]}
OPTION_2 = {"accept": ["option:2"]}


def status_of(objection):
    objection.refresh_from_db()
    return objection.status


def two_official(**second):
    sitting = make.make_sitting()
    return make.make_official_objection(sitting), make.make_official_objection(sitting, **second)


def two_on_a_paper(**second):
    attempt = sit("w")
    return make.make_objection(attempt), make.make_objection(sit("w", attempt.paper), **second)


@pytest.mark.parametrize(
    ("asked", "outcome", "named", "why", "status"),
    [
        (VOID, "voided", {}, "met", "met"),
        (TWO_KEYS, "voided", {}, "moot", "moot"),
        (TWO_KEYS | {"alternative": "void"}, "voided", {}, "alternative-met", "met"),
        (TWO_KEYS, "several", OPTION_2, "met", "met"),
        (TWO_KEYS, "rekeyed", OPTION_2, "met", "met"),
        (TWO_KEYS, "several", {"accept": ["option:3"]}, "asks-more", "open"),
        (REKEY, "rekeyed", OPTION_2, "met", "met"),
        (REKEY, "several", OPTION_2, "asks-more", "open"),
        (VOID, "rekeyed", OPTION_2, "asks-more", "open"),
        (REKEY | {"alternative": "several"}, "several", OPTION_2, "only-alternative", "open"),
        (VOID, "upheld", {}, "key-upheld", "open"),
    ],
)
def test_a_ruling_settles_another_objection_or_says_why_not(asked, outcome, named, why, status):
    first, other = two_official(**asked)
    supporter, reviewer = make.make_support(other).user, make.make_reviewer()
    [fate] = verdicts.preview(first, reviewer, Decision(outcome, "So.", **named)).others
    assert (fate.objection, fate.why, status_of(other)) == (other, why, "open")
    given = make.make_ruling(first, outcome, reviewer, **named)
    assert status_of(other) == status
    assert other.events.last().note["en"] == fates.Why(why).label
    assert [each.notifications.count() for each in (other.filer, supporter)] == [1, 1]
    make.make_reversal(given)
    assert (status_of(other), other.settled_by) == ("open", None)
    assert supporter.notifications.count() == (1 if status == "open" else 2)


def test_on_a_paper_a_request_is_judged_on_the_filers_own_options():
    first = make.make_objection()
    chose = make.sit_choosing(first.paper, mistake="no-factor")
    item = chose.items.get()
    places = list(enumerate(item.variant.data["options"], 1))
    [wanted] = [place for place, option in places if option.get("mistake") == "no-factor"]
    unwanted = next(p for p, _option in places if p not in (wanted, *item.variant.key))
    met = make.make_objection(chose, remedy="several", options=[wanted])
    unmet = make.make_objection(chose, ground="ambiguous", remedy="several", options=[unwanted])
    suspect = suspect_keys.report_suspect(first.paper, first.version, make.EVIDENCE)
    make.make_ruling(first, "several", accept=["mistake:no-factor"])
    assert [status_of(each) for each in (met, unmet, suspect)] == ["met", "open", "met"]


@pytest.mark.parametrize(("all_papers", "status"), [(False, "open"), (True, "met")])
def test_another_paper_is_settled_only_if_the_ruling_covers_it(all_papers, status):
    first = make.make_objection()
    other = make.make_objection(sit("w", make_paper([first.version])))
    make.make_ruling(first, all_papers=all_papers)
    assert status_of(other) == status
    assert other.events.last().action == ("settled" if all_papers else "left_open")


def test_a_ruling_on_a_held_paper_tells_nobody_on_another():
    other = make.make_objection()
    first = make.make_objection(sit("w", make_paper([other.version])))
    Paper.objects.filter(pk=first.paper_id).update(release="after_closing")
    make.make_ruling(first)
    assert [event.action for event in rules.events_shown_to(other.filer, other)] == ["filed"]
    assert rules.events_shown_to(make.make_reviewer(), other).last().action == "noted"
    assert not other.filer.notifications.exists()


def test_nobody_settles_their_own_objection_or_their_own_rejection():
    reviewer = make.make_reviewer()
    first, own = two_official(by=reviewer)
    appealed = make.make_official_objection(first.printed.sitting)
    make.make_ruling(appealed, "upheld", reviewer)
    triage.appeal(appealed, appealed.filer, "Look again.")
    make.make_ruling(first, by=reviewer)
    assert [status_of(own), status_of(appealed)] == ["open", "appealed"]
    assert own.events.last().note["en"] == "It needs a different reviewer."
    with pytest.raises(Forbidden):
        settlement.close(own, reviewer, "Mine.")
    with pytest.raises(Refused, match="open or decided"):
        triage.merge(own, make.make_reviewer(), first.pk)


def test_one_left_open_can_be_merged_into_the_decided_one():
    first, other = two_on_a_paper()
    make.make_ruling(first, "upheld")
    triage.merge(other, make.make_reviewer(), first.pk)
    first.refresh_from_db()
    assert (status_of(other), rules.can_appeal(other.filer, first)) == ("merged", True)


def test_closing_needs_a_ruling_and_falls_with_it():
    first, other = two_on_a_paper()
    reviewer = make.make_reviewer()
    with pytest.raises(Conflict, match="needs its own"):
        settlement.close(other, reviewer, "Answered.")
    make.make_ruling(first, "upheld")
    settlement.close(other, reviewer, "Answered.")
    assert status_of(other) == "closed"
    triage.appeal(first, first.filer, "Look again.")
    assert status_of(other) == "open"


def test_a_closing_can_go_once_to_a_second_reviewer():
    first, other = two_official()
    make.make_ruling(first, "upheld")
    settlement.close(other, closer := make.make_reviewer(), "Answered.")
    triage.appeal(other, other.filer, "Mine is another point.")
    assert (status_of(other), other.first_reviewer, other.settled_by) == ("appealed", closer, None)
    settlement.close(other, make.make_reviewer(), "It is the same.")
    assert not rules.can_appeal(other.filer, other)


def test_a_settled_one_leaves_the_dossier_until_it_is_reopened():
    first, other = two_official(**TWO_KEYS)
    make.make_ruling(first)
    assert list(dossier.entries(first.printed.sitting)) == [first]
    settlement.reopen(other, make.make_reviewer(), "The ministry may prefer two keys.")
    assert list(dossier.entries(first.printed.sitting)) == [first, other]


def test_a_tutor_discusses_their_own_question_without_learning_who_filed(client):
    objection, tutor, rival = make.make_objection(), make_user(Role.TUTOR), make_user(Role.TUTOR)
    question = objection.version.question
    question.author = tutor
    question.save()
    objection.events.create(action="commented", status="open", note="Of old.", for_tutors=False)
    triage.comment(objection, objection.filer, "Please look.")
    assert tutor.notifications.count() == 1
    client.force_login(tutor)
    page = client.post(objection.get_absolute_url(), {"text": "I meant 1.6."}, follow=True).text
    assert [text in page for text in ("Please look.", "I meant 1.6.", "Of old.")] == [1, 1, 0]
    assert objection.filer.username not in page
    assert objection.filer.notifications.count() == 1
    assert list(triage.queue(tutor, "own")) == [objection]
    assert not rules.can_discuss(rival, objection)
    Paper.objects.filter(pk=objection.paper_id).update(release="after_closing")
    assert not rules.can_discuss(tutor, objection)


def test_a_comment_from_before_the_upgrade_stays_from_tutors():
    """The upgrade fills the new column with the database's default, as this insert does."""
    objection = make.make_objection()
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO appeals_event (objection_id, action, status, note, created_at)"
            " VALUES (%s, 'commented', 'open', '{}', now())",
            [objection.pk],
        )
    assert [event.for_tutors for event in objection.events.all()] == [True, False]


@pytest.mark.parametrize(("edit", "status"), [("title", "met"), ("steps", "open")])
def test_another_version_is_settled_only_if_its_calculation_is_the_same(edit, status):
    first = make.make_objection()
    data = first.version.data
    changed = {"title": "Renamed", "steps": data["steps"] | {"k": 10}}[edit]
    other = make.make_objection(sit("w", make_paper([make_version(data | {edit: changed})])))
    make.make_ruling(first, all_papers=True)
    assert status_of(other) == status
