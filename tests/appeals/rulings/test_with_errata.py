"""Rulings and errata on the same question."""

from mabhas.accounts.models import Role
from mabhas.appeals.rulings.key_in_force import key_in_force
from mabhas.exams.grading import errata
from mabhas.teaching.papers import lifecycle
from tests.appeals.factories import make_objection, make_reversal, make_reviewer, make_ruling
from tests.questions.index.factories import accepted, make_erratum
from tests.support.factories import make_paper, make_user, make_version, sit
from tests.teaching.factories import assign, held, make_class, refusal


def listed(erratum, by):
    return [(sat.paper, sat.pending) for sat in errata.papers_sat(erratum, by)]


def regrade_under_an_erratum(paper):
    """Returns the reading that stands for the version which the erratum published."""
    erratum, reviewer = accepted(make_erratum()), make_reviewer()
    assert listed(erratum, reviewer) == [(paper, True)]
    errata.regrade(erratum, paper, errata.preview(erratum, paper, reviewer).seal, reviewer)
    assert listed(erratum, reviewer) == [(paper, False)]
    return {"kind": "version", "id": erratum.impacts.get().new_version_id}


def test_a_reversal_takes_back_its_option_and_keeps_a_later_erratum():
    version = make_version()
    paper = make_paper([version])
    given = make_ruling(make_objection(sit("w", paper)), "several", accept=["mistake:cantilever"])
    corrected = regrade_under_an_erratum(paper)
    assert key_in_force(paper, version) == [corrected, {"kind": "mistake", "id": "cantilever"}]
    make_reversal(given)
    assert paper.key_revisions.last().accepted == [corrected]


def test_an_erratum_reaches_a_paper_whose_key_a_ruling_had_corrected():
    version = make_version()
    paper = make_paper([version])
    make_ruling(make_objection(sit("w", paper)), "corrected", steps="k = 10")
    corrected = regrade_under_an_erratum(paper)
    assert key_in_force(paper, version) == [corrected]


def test_an_erratum_shows_a_reviewer_no_paper_by_its_secret_question():
    classroom, reviewer = make_class(), make_reviewer()
    paper = assign([make_version(by=classroom.tutor)], classroom, **held())
    sit("w", paper)
    erratum = accepted(make_erratum())
    assert listed(erratum, reviewer) == []
    assert refusal(errata.preview, erratum, paper, reviewer) == "nothing-to-regrade"
    assert listed(erratum, make_user(Role.ADMIN)) == [(paper, True)]
    lifecycle.release_results(paper, classroom.tutor)
    assert listed(erratum, reviewer) == [(paper, True)]
