"""Turning filled bubble sheets into attempts, which are then graded like any other."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.core.wording import in_each_language, number
from mabhas.exams.attempts.opening import create_attempt
from mabhas.exams.grading.grades import Answers, grade_attempts, read_answers
from mabhas.exams.locks import lock_attempts
from mabhas.exams.models import (
    Attempt,
    AttemptStatus,
    Item,
    Paper,
    PaperStatus,
    PrintedForm,
    PrintedSheet,
)
from mabhas.teaching import rules
from mabhas.teaching.print.answer_sheet_files import FilledSheet, read_filled
from mabhas.teaching.print.keyed_sheets import KeyedRow, read_keyed
from mabhas.teaching.uploads import Line, Verdict, reading
from questions.bank.variant_pool import Prepared
from questions.models import Variant

Sheets = bytes | list[KeyedRow]  # An uploaded table, or rows keyed in on screen.


@dataclass
class SheetLine(Line):
    form: str = ""
    answered: int = 0
    attempt: int | None = None
    answers: list[int | None] = field(default_factory=list)
    candidate: User | None = None
    printed_form: PrintedForm | None = None


def option_counts(paper: Paper) -> dict[int, int]:
    """By variant id, over all the paper's forms."""
    printed = [pk for form in paper.forms.all() for pk in form.variant_ids]
    return dict(Variant.objects.filter(pk__in=printed).values_list("pk", "option_count"))


class _Checker:
    """Judges each row against the paper's forms, its candidates and their attempts so far."""

    def __init__(self, paper: Paper, filled: Sequence[FilledSheet], keyed: bool) -> None:
        self.paper, self.keyed = paper, keyed
        self.forms = {form.number: form for form in paper.forms.all()}
        self.option_counts = option_counts(paper)
        self.rows = Counter(s.username.lower() for s in filled if s.form_cell or any(s.marks))
        people = rules.candidates_of(paper).alias(folded=Lower("username"))
        names = [sheet.username.lower() for sheet in filled]
        self.people = {user.username.lower(): user for user in people.filter(folded__in=names)}
        self.attempts: dict[int, list[Attempt]] = defaultdict(list)
        for attempt in paper.attempts.filter(candidate__in=self.people.values()):
            self.attempts[attempt.candidate_id].append(attempt)
        imported = PrintedSheet.objects.filter(form__paper=paper)
        self.imported = dict(imported.values_list("attempt__candidate", "attempt"))
        self.stored = read_answers(self.imported.values())

    def judge(self, sheet: FilledSheet) -> SheetLine:
        line = SheetLine(sheet.row, sheet.username, answers=sheet.answers)
        line.answered = sum(map(bool, sheet.marks))
        line.candidate = candidate = self.people.get(sheet.username.lower())
        line.printed_form = form = self.forms.get(sheet.form_number or 0)
        line.name, line.form = candidate.name if candidate else "", form.letter if form else ""
        if sheet.fault:
            line.reason = sheet.fault
        elif not (sheet.form_cell or line.answered):
            line.verdict, line.reason = Verdict.UNCHANGED, _("No form and no answers: absent.")
            if self.keyed and candidate and candidate.pk in self.imported:
                line.verdict = Verdict.SKIPPED
                line.reason = _("A saved sheet can be corrected, but not removed.")
        elif candidate is None:
            line.reason = _("No candidate of this paper has that username.")
        elif self.rows[sheet.username.lower()] > 1:
            line.reason = _("This candidate is on more than one row.")
        elif form is None:
            line.reason = _("The form must be A, B, C or D.")
        else:
            line.attempt = self.imported.get(candidate.pk)
            line.verdict, line.reason = self._verdict(sheet, candidate, form)
        return line

    def _verdict(
        self, sheet: FilledSheet, candidate: User, form: PrintedForm
    ) -> tuple[Verdict, str]:
        for position, (marks, pk) in enumerate(zip(sheet.marks, form.variant_ids, strict=True), 1):
            if max(marks, default=0) > self.option_counts[pk]:
                values = {"position": number(position), "option": number(max(marks))}
                return Verdict.SKIPPED, _(
                    "Question %(position)s has no option %(option)s."
                ) % values
        if attempt_id := self.imported.get(candidate.pk):
            if self.stored[attempt_id] == Answers(form.variant_ids, sheet.answers):
                return Verdict.UNCHANGED, _("Already imported.")
            return Verdict.CHANGED, _("Corrects the sheet that was imported before.")
        attempts = self.attempts[candidate.pk]
        if any(attempt.status == AttemptStatus.OPEN for attempt in attempts):
            return Verdict.SKIPPED, _("This candidate is sitting the paper online.")
        if self.paper.max_attempts and len(attempts) >= self.paper.max_attempts:
            return Verdict.SKIPPED, _("This candidate has used all their attempts online.")
        return Verdict.NEW, ""


def _read(paper: Paper, data: Sheets) -> list[FilledSheet]:
    if not paper.forms.exists():
        raise Conflict(_("Make the printed forms first."), "no-forms")
    if paper.status != PaperStatus.PUBLISHED:
        raise Conflict(_("Publish the paper first."), "draft")
    if isinstance(data, list):
        return [read_keyed(row, paper.question_count) for row in data]
    with reading(data):
        return read_filled(data, paper.question_count, max(option_counts(paper).values()))


def preview_sheets(paper: Paper, data: Sheets, by: User) -> list[SheetLine]:
    rules.require_paper(paper, by)
    filled = _read(paper, data)
    return list(map(_Checker(paper, filled, isinstance(data, list)).judge, filled))


@transaction.atomic
def import_sheets(paper: Paper, data: Sheets, by: User) -> list[SheetLine]:
    """Safe to repeat: a candidate has one sheet, which a later import corrects."""
    paper = rules.lock_to_change(paper, by)
    filled = _read(paper, data)
    checker = _Checker(paper, filled, isinstance(data, list))
    lines = list(map(checker.judge, filled))
    taken = [line for line in lines if line.verdict in (Verdict.NEW, Verdict.CHANGED)]
    lock_attempts(Attempt.objects.filter(pk__in=[line.attempt for line in taken if line.attempt]))
    for line in taken:
        _store(paper, line, checker.option_counts, by)
    attempts = Attempt.objects.filter(pk__in=[line.attempt for line in taken])
    attempts.filter(status=AttemptStatus.OPEN).update(
        status=AttemptStatus.SUBMITTED, submitted_at=timezone.now()
    )
    reason = in_each_language(lambda: _("The tutor corrected the typed copy of your answer sheet."))
    grade_attempts(attempts, reason)
    return lines


def _store(paper: Paper, line: SheetLine, counts: dict[int, int], by: User) -> None:
    assert line.candidate is not None
    assert line.printed_form is not None
    variants = [Prepared(pk, counts[pk]) for pk in line.printed_form.variant_ids]
    if line.attempt is None:
        now = timezone.now()
        line.attempt = create_attempt(paper, line.candidate.pk, variants, now, now).pk
    items = [
        Item(attempt_id=line.attempt, variant_id=each.variant_id, option_count=each.option_count)
        for each in variants
    ]
    for position, (item, answer) in enumerate(zip(items, line.answers, strict=True), 1):
        item.position, item.answer = position, answer
    # Every item is there by now, so this only updates: one statement, with no CASE for each row.
    Item.objects.bulk_create(
        items,
        update_conflicts=True,
        unique_fields=["attempt", "position"],
        update_fields=["variant", "option_count", "answer"],
    )
    PrintedSheet.objects.update_or_create(
        attempt_id=line.attempt, defaults={"form": line.printed_form, "imported_by": by}
    )
