"""Keying in a paper's bubble sheets, a row of digits each."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from frontend.common.access import page
from frontend.common.forms import refusal_as_message, sent_texts
from frontend.common.pagination import page_of
from frontend.teaching.common import own_paper, paper_tab
from mabhas.accounts.models import User
from mabhas.accounts.rules import can_teach, user_of
from mabhas.core.wording import digits, number
from mabhas.exams.models import Paper
from mabhas.teaching.print import answer_sheets, keyed_sheets
from mabhas.teaching.uploads import Verdict

ROWS_A_PAGE = 50
SPARE_ROWS = 10  # For a paper with no class, whose candidates are named by hand.


@dataclass
class Row:
    username: str = ""
    form: str = ""
    answers: str = ""
    was: str = ""  # The form and the answers as they were stored when the page was made.
    person: User | None = None
    attempt: int | None = None
    error: str = ""
    number: int = 0

    @property
    def typed(self) -> str:
        return f"{self.form}:{self.answers}"


def _stored(paper: Paper, people: list[User]) -> list[Row]:
    rows = []
    for person, form, answers, attempt in keyed_sheets.stored_rows(paper, people):
        row = Row(person.username, str(form or ""), digits(answers), person=person, attempt=attempt)
        row.was = row.typed
        rows.append(row)
    return rows


def _edited(data: QueryDict, first: int) -> list[Row]:
    """Untouched rows stay out, so that two people can key in one paper side by side."""
    columns = [sent_texts(data, name) for name in ("username", "form", "answers", "was")]
    rows = [
        Row(who, form, answers, was, number=place)
        for place, (who, form, answers, was) in enumerate(zip(*columns, strict=False), first)
    ]
    return [row for row in rows if row.typed != row.was]


def _save(request: HttpRequest, paper: Paper, edited: list[Row]) -> list[Row]:
    """Returns the rows that could not be saved."""
    keyed = [keyed_sheets.KeyedRow(r.number, r.username, r.form, r.answers) for r in edited]
    with refusal_as_message(request):
        lines = answer_sheets.import_sheets(paper, keyed, user_of(request))
        for row, line in zip(edited, lines, strict=True):
            row.error = line.reason if line.verdict == Verdict.SKIPPED else ""
        if saved := sum(line.verdict in (Verdict.NEW, Verdict.CHANGED) for line in lines):
            told = _("Sheets saved and graded: %(count)s.") % {"count": number(saved)}
            messages.success(request, told)
        return [row for row in edited if row.error]
    return edited


@page(can_teach, "GET POST")
def key_in(request: HttpRequest, pk: int) -> HttpResponse:
    paper = own_paper(request, pk)
    shown = page_of(request, keyed_sheets.people_of(paper), ROWS_A_PAGE)
    first, unsaved = shown.start_index() or 1, []
    if request.method == "POST":
        unsaved = _save(request, paper, _edited(request.POST, first))
        if not unsaved:
            return redirect(request.get_full_path())
        shown = page_of(request, keyed_sheets.people_of(paper), ROWS_A_PAGE)
    rows = _stored(paper, list(shown))
    untouched = {row.username: row for row in rows}
    for typed in unsaved:
        if row := untouched.pop(typed.username, None):
            row.form, row.answers, row.error = typed.form, typed.answers, typed.error
        else:
            rows.append(typed)
    if paper.classroom_id is None:
        rows += [Row(was=":") for _spare in range(SPARE_ROWS)]
    for place, row in enumerate(rows, first):
        row.number = place
    return paper_tab(
        request,
        paper,
        "keying",
        page=shown,
        rows=rows,
        faults=[row for row in rows if row.error],
        unsaved=bool(unsaved),
        forms=list(paper.forms.all()),
        most_options=max(answer_sheets.option_counts(paper).values(), default=0),
    )
