"""Bubble sheets keyed in on screen, a row of digits each. keyed-row.js reads a row alike."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.wording import number
from mabhas.exams.grading.grades import read_answers
from mabhas.exams.models import Item, Paper, PrintedSheet
from mabhas.teaching import rules
from mabhas.teaching.print.answer_sheet_files import FilledSheet
from mabhas.teaching.uploads import username_in
from questions.formats.sheets.marks import Marks
from solver.text.folding import latin_digits

GROUP = 5
LONGEST_ROW = 2000
BLANKS, SEVERAL = "0-_.‐‑–—−", "*×٭xX"
# Which options were marked is not stored, only that there were several.
ANY_TWO = frozenset({1, 2})
_SPACING = re.compile(r"[\s,،]")
_ANSWER = re.compile(r"[1-9](?:\+[1-9])*|.")


class KeyedRow(NamedTuple):
    row: int
    username: str
    form: str
    answers: str


class StoredRow(NamedTuple):
    """A candidate, and their sheet so far."""

    candidate: User
    form: int | None = None
    answers: str = ""
    attempt: int | None = None


def _marks(sign: str) -> Marks | None:
    if sign in BLANKS:
        return frozenset()
    if sign in SEVERAL:
        return ANY_TWO
    return frozenset(map(int, sign.split("+"))) if sign[0] in "123456789" else None


def read_keyed(keyed: KeyedRow, question_count: int) -> FilledSheet:
    """A short row is never padded: one skipped digit would shift every answer after it."""
    sheet = FilledSheet(keyed.row, username_in(keyed.username.strip()), keyed.form.strip())
    visible = "".join(c for c in keyed.answers if unicodedata.category(c) != "Cf")
    signs = _ANSWER.findall(_SPACING.sub("", latin_digits(visible)))
    if not (signs or sheet.form_cell):
        return sheet
    marks = []
    for position, sign in enumerate(signs, 1):
        if (read := _marks(sign)) is None:
            fault = _("Question %(position)s: “%(sign)s” is not an option's number, 0 or *.")
            return sheet._replace(fault=fault % {"position": number(position), "sign": sign})
        marks.append(read)
    if len(marks) == question_count:
        return sheet._replace(marks=tuple(marks))
    if len(marks) < question_count:
        fault = _("The row stops after %(found)s of %(count)s answers. Type 0 for each blank.")
    else:
        fault = _("The row has %(found)s answers, but the paper ends at question %(count)s.")
    values = {"found": number(len(marks)), "count": number(question_count)}
    return sheet._replace(fault=fault % values)


def written(answers: Sequence[int | None]) -> str:
    signs = ["*" if answer == Item.SEVERAL else str(answer or 0) for answer in answers]
    return " ".join("".join(signs[at : at + GROUP]) for at in range(0, len(signs), GROUP))


def people_of(paper: Paper) -> list[User]:
    """A paper for everyone lists only those who have a sheet."""
    people = rules.candidates_of(paper)
    if paper.classroom_id is None:
        sheets = PrintedSheet.objects.filter(form__paper=paper)
        people = people.filter(pk__in=sheets.values("attempt__candidate"))
    return list(people.order_by("name", "username"))


def stored_rows(paper: Paper, people: Sequence[User]) -> list[StoredRow]:
    sheets = PrintedSheet.objects.filter(form__paper=paper, attempt__candidate__in=people)
    found = list(sheets.values_list("attempt__candidate", "form__number", "attempt"))
    stored = read_answers([attempt for _who, _form, attempt in found])
    rows = {who: (form, written(stored[attempt][1]), attempt) for who, form, attempt in found}
    return [StoredRow(person, *rows.get(person.pk, (None, "", None))) for person in people]
