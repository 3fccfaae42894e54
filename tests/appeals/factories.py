"""Objections, rulings and sittings, each made through its use case."""

from django.core.files.uploadedfile import SimpleUploadedFile

from mabhas.accounts.models import Role
from mabhas.appeals.objections import attachments, subjects, submission
from mabhas.appeals.official import answer_sheets, printed_questions, sittings
from mabhas.appeals.rulings import class_papers, verdicts
from mabhas.appeals.rulings.decisions import Decision
from mabhas.exams import tasks
from mabhas.exams.attempts import answers
from mabhas.exams.grading import grades
from questions.bank import variant_pool
from tests.support.cohort import place_of
from tests.support.factories import finish, make_user, sit, start

PDF = b"%PDF-1.7\n%%EOF"
ARGUED = {"ground": "wrong_key", "argument": "The factor is $1$.", "remedy": "void"}
EVIDENCE = {
    "reading": {"kind": "mistake", "id": "no-factor"},
    "key_r": -0.2,
    "rival_r": 0.6,
    "count": 40,
    "threshold": 0.4,
}
# The steps give 30 kN.m, which is option 2.
PRINTED = {
    "stem": "A span of 4 m carries 15 kN/m. Find the moment.",
    "steps": {"k": {"formula": "8"}, "M": {"formula": "15[kN/m] * (4[m])^2 / k", "unit": "kN.m"}},
    "answer": {"steps": ["M"]},
    "options": ["20 kN.m", "30 kN.m", "60 kN.m", "120 kN.m"],
}


def make_reviewer():
    return make_user(Role.REVIEWER)


def make_sitting(key="1 2 3 4", by=None, **fields):
    fields = {"title": "Design 1404", "question_count": len(key.split()), **fields}
    return sittings.create_sitting(by or make_user(Role.TUTOR), key, **fields)


def make_key(sitting, text="1: void"):
    return sittings.record_key(sitting, sitting.created_by, text)


def make_booklet(sitting, name="B", order="4-1"):
    return sittings.save_booklet(sitting, sitting.created_by, name, order)


def make_printed(sitting, number=1, **fields):
    question = sitting.questions.get(number=number)
    printed_questions.enter_question(question, sitting.created_by, PRINTED | fields)
    return question


def make_sheet(sitting, text="1 2 3 4", booklet="", candidate=None):
    return answer_sheets.save_sheet(sitting, candidate or make_user(), text, booklet)


def _written(draft, filed, fields):
    submission.save_draft(draft, draft.filer, **ARGUED | fields)
    if filed:
        submission.file(draft, draft.filer)
    return draft


def make_objection(attempt=None, position=1, filed=True, **fields):
    """A candidate's, from their result."""
    attempt = attempt or sit("w")
    item = attempt.items.get(position=position)
    return _written(subjects.draft_on_item(attempt.candidate, item), filed, fields)


def make_reviewers_objection(paper, version, by=None, **fields):
    draft = subjects.draft_on_version(by or make_reviewer(), paper, version.pk)
    return _written(draft, True, fields)


def make_official_objection(sitting=None, number=1, by=None, filed=True, **fields):
    question = (sitting or make_sitting()).questions.get(number=number)
    return _written(subjects.draft_on_printed(by or make_user(), question), filed, fields)


def make_support(objection, by=None):
    submission.support(objection, by := by or make_user())
    return objection.supports.get(user=by)


def make_attachment(draft, name="proof.pdf", content=PDF):
    return attachments.attach(draft, draft.filer, SimpleUploadedFile(name, content))


def finish_regrading():
    while grades.awaiting_grade().exists():
        tasks.regrade()


def make_ruling(objection, outcome="voided", by=None, regrade=True, **fields):
    by, decision = by or make_reviewer(), Decision(outcome, "So ruled.", **fields)
    given = verdicts.rule(objection, by, decision, verdicts.preview(objection, by, decision).seal)
    if regrade:
        finish_regrading()
    return given


def make_class_ruling(paper, version, outcome="voided", reason="So ruled.", **fields):
    """The tutor's own. The regrade is left waiting."""
    decision = Decision(outcome, reason, **fields)
    seal = class_papers.preview(paper, version, paper.owner, decision).seal
    return class_papers.rule(paper, version, paper.owner, decision, seal)


def make_class_reversal(given):
    by = given.paper.owner
    return class_papers.reverse(given, by, "No.", class_papers.preview_reversal(given, by).seal)


def make_reversal(given, by=None, regrade=True):
    by = by or given.reviewer
    verdicts.reverse(given, by, "On reflection.", verdicts.preview_reversal(given, by).seal)
    if regrade:
        finish_regrading()
    return given.reversal


def sit_choosing(paper, **wanted):
    """A graded attempt at a paper of one question, which chose the option with these properties."""
    attempt = start(paper)
    item = attempt.items.get()
    # Beyond the pool if need be: none of its variants may offer a rare cause.
    for number in range(1000):
        if place := place_of(item, **wanted):
            item.save(update_fields=["variant"])
            answers.save_answer(attempt.candidate_id, attempt.pk, 1, place, 1)
            return finish(attempt)
        [ready] = variant_pool.fetch([variant_pool.Slot(item.variant.version_id, number)]).values()
        item.variant_id = ready.variant_id
    raise AssertionError(f"No variant offers {wanted}.")


def outcomes(*attempts):
    for attempt in attempts:
        attempt.refresh_from_db()
    return "".join(attempt.grade.outcomes for attempt in attempts)
