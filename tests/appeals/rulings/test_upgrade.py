"""Rulings as 0.1.0 stored them keep their marks, and follow their question from then on."""

from importlib import import_module

from django.apps import apps

from mabhas.appeals.models import Reversal, Ruling
from mabhas.exams.grading import grades
from mabhas.exams.models import Attempt
from tests.appeals import factories as make
from tests.appeals.rulings.test_edits import is_keyed_by, right_options, with_k
from tests.support.factories import make_paper, make_version, sit

MIGRATION = "mabhas.appeals.migrations.0007_rulings_follow_questions"


def revised(paper, version, accepted):
    paper.key_revision += 1
    paper.save(update_fields=["key_revision"])
    fields = {"accepted": accepted, "reason": "Old.", "created_by": make.make_reviewer()}
    return paper.key_revisions.create(number=paper.key_revision, version=version, **fields)


def stored(paper, version, outcome, readings=(), **fields):
    objection = make.make_reviewers_objection(paper, version)
    ruling = Ruling.objects.create(
        objection=objection,
        outcome=outcome,
        readings=list(readings),
        reason="Old.",
        reviewer=make.make_reviewer(),
        **fields,
    )
    ruling.changes.create(revision=revised(paper, version, list(readings)))
    objection.status, objection.ruling = "accepted", ruling
    objection.save()
    return ruling


def upgrade():
    import_module(MIGRATION).enter_rulings(apps, None)
    make.finish_regrading()


def test_a_ruling_reaches_those_it_had_lost_and_can_still_be_reversed(paper, version):
    first, elsewhere = sit("w", paper), sit("w", make_paper([version]))
    ruling = stored(paper, version, "voided")
    make_version(version.data | {"title": "Edited"})
    lost = sit("w", paper)
    upgrade()
    later = [sit("w", each) for each in (paper, elsewhere.paper, make_paper([version]))]
    assert make.outcomes(first, lost, elsewhere, *later) == "vvwvwv"
    make.make_reversal(ruling)
    assert make.outcomes(first, lost, *later) == "wwwww"


def test_marks_on_another_calculation_do_not_move(paper, version):
    older = sit("w", paper)
    second = make_version(with_k(version, 10))
    ruled_on = sit("w", paper)
    stored(paper, second, "voided")
    make_version(with_k(version, 12))
    newer = sit("w", paper)
    upgrade()
    grades.grade_attempts(Attempt.objects.all())
    assert make.outcomes(older, ruled_on, newer) == "wvw"


def test_a_reversed_correction_is_withdrawn_and_an_erratum_stays(paper, version):
    first = sit("r", paper)
    corrected = make_version(with_k(version, 4))
    reading = {"kind": "version", "id": corrected.pk}
    ruling = stored(paper, version, "corrected", [reading], corrected=corrected, replaced=version)
    second = sit("r", paper)
    Reversal.objects.create(ruling=ruling, reason="No.", reviewer=ruling.reviewer)
    ruling.changes.create(revision=revised(paper, version, [{"kind": "key"}]))
    restored = make_version(version.data)
    amended = sit("r", make_paper([restored]))
    revised(
        amended.paper, restored, [{"kind": "version", "id": make_version(with_k(version, 2)).pk}]
    )
    upgrade()
    assert is_keyed_by(first, 8)
    for attempt, k in ((second, 8), (amended, 2)):
        attempt.refresh_from_db()
        assert attempt.grade.keys == [right_options(attempt.items.get().variant, [k])]
