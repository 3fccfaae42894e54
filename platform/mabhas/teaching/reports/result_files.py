"""Results as tables, and tables as files."""

from collections import Counter
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

import jdatetime
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Refused
from mabhas.core.wording import language
from mabhas.exams.models import Attempt, Classroom, Paper
from mabhas.teaching.classes import classrooms
from mabhas.teaching.reports import summaries
from mabhas.teaching.reports.answers import Asked, answers_of
from mabhas.teaching.rules import attempts_to_report
from questions.formats.spreadsheets import Rows, to_csv, to_xlsx

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
}
XLSX_COLUMNS = 16_384


class TableFile(NamedTuple):
    content: bytes
    name: str
    media_type: str


def table_file(rows: Rows, stem: str, kind: str) -> TableFile:
    content = to_xlsx(rows, right_to_left=language() == "fa") if kind == "xlsx" else to_csv(rows)
    return TableFile(content, f"{stem}.{kind}", MEDIA_TYPES[kind])


def attempts_at(paper: Paper, user: User) -> QuerySet[Attempt]:
    attempts = attempts_to_report(Paper.objects.filter(pk=paper.pk), user)
    return (
        attempts.select_related("candidate", "grade", "printed_sheet__form")
        .defer("grade__keys")
        .order_by("candidate__name", "candidate__username", "pk")
    )


def _gregorian(when: datetime | None) -> datetime | None:
    return timezone.localtime(when).replace(tzinfo=None) if when else None


def _jalali(when: datetime | None) -> str | None:
    """In Latin digits and of one width, so that it sorts."""
    if when is None:
        return None
    local = timezone.localtime(when)
    day = jdatetime.date.fromgregorian(date=local.date())
    return f"{day.year}/{day.month:02}/{day.day:02} {local:%H:%M:%S}"


def _headings(paper: Paper, asked: Collection[Asked]) -> dict[Asked, str]:
    """In the tutor's order; drawn questions by their ids."""
    places = dict(paper.picks.values_list("question__slug", "position"))
    versions = Counter(slug for slug, _version in {each[:2] for each in asked})
    return {
        each: each.slug
        + (f" v{each.version}" if versions[each.slug] > 1 else "")
        + (f" ({each.showing})" if each.showing > 1 else "")
        for each in sorted(asked, key=lambda each: (places.get(each.slug, 0), each))
    }


def paper_results(paper: Paper, user: User, kind: str) -> TableFile:
    """A row an attempt, then a row for each member who has none.

    After the marks come three blocks, each with a column a question: the answer, its outcome, and
    the option as it was shown.
    """
    attempts = attempts_at(paper, user)
    answers = {pk: {a.question: a for a in each} for pk, each in answers_of(attempts, user)}
    headings = _headings(paper, {asked for each in answers.values() for asked in each})
    blocks = {"answer": _("Answer"), "outcome": _("Outcome"), "marked": _("Option marked")}
    rows: list[list[object]] = [
        [
            *(_("Username"), _("Name"), _("Status"), _("Form"), _("Started"), _("Submitted")),
            *(_("Right"), _("Wrong"), _("Blank"), _("Percent"), _("Passed")),
            *(_("Started (Jalali)"), _("Submitted (Jalali)")),
            *(f"{block}: {name}" for block in blocks.values() for name in headings.values()),
        ]
    ]
    if kind == "xlsx" and len(rows[0]) > XLSX_COLUMNS:
        raise Refused(_("That is more columns than XLSX can hold. Download the CSV."), "too-wide")
    for attempt in attempts.iterator(chunk_size=1000):
        who, sheet = attempt.candidate, getattr(attempt, "printed_sheet", None)
        row: list[object] = [who.username, who.name, attempt.get_status_display()]
        row.append(sheet.form.letter if sheet else None)
        times = attempt.started_at, attempt.submitted_at
        row += map(_gregorian, times)
        if grade := attempt.grade:
            row += [grade.right, grade.wrong, grade.blank, round(grade.percent, 2)]
            row.append(_("Yes") if grade.passed else _("No"))
        else:
            row += [None] * 5
        row += map(_jalali, times)
        given = answers.get(attempt.pk, {})
        row += [getattr(given.get(asked), block, None) for block in blocks for asked in headings]
        rows.append(row)
    if paper.classroom:
        members = classrooms.members_of(paper.classroom)
        for member in members.exclude(candidate__in=paper.attempts.values("candidate")):
            rows.append([member.candidate.username, member.candidate.name, _("Not started")])
    width = len(rows[0])
    padded = [row + [None] * (width - len(row)) for row in rows]
    return table_file(padded, f"paper-{paper.pk}-results", kind)


def class_results(classroom: Classroom, user: User, kind: str) -> TableFile:
    """A row a member and a column a paper: the percent of their latest graded attempt."""
    counted = summaries.counted_attempts(classroom.papers.all(), user)
    percents = {
        (attempt.candidate_id, attempt.paper_id): round(attempt.grade.percent, 2)
        for attempt in counted.select_related("grade").defer("grade__keys")
        if attempt.grade
    }
    papers = list(classroom.papers.filter(pk__in={paper for _candidate, paper in percents}))
    rows: list[list[object]] = [[_("Username"), _("Name"), *map(str, papers)]]
    for member in classrooms.members_of(classroom):
        who = member.candidate
        rows.append([who.username, who.name, *(percents.get((who.pk, p.pk)) for p in papers)])
    return table_file(rows, f"class-{classroom.pk}-results", kind)


def class_answers(classroom: Classroom, user: User, kind: str) -> TableFile:
    """A row an answer, over each candidate's latest graded attempt at each paper."""
    counted = summaries.counted_attempts(classroom.papers.all(), user)
    answers = dict(answers_of(counted, user))
    rows: list[list[object]] = [
        [
            *(_("Username"), _("Name"), _("Paper"), _("Submitted"), _("Submitted (Jalali)")),
            *(_("Question"), _("Position"), _("Answer"), _("Outcome"), _("Option marked")),
        ]
    ]
    order = "paper_id", "candidate__name", "candidate__username"
    for attempt in counted.select_related("candidate", "paper").order_by(*order):
        who, when = attempt.candidate, attempt.submitted_at
        whose = [who.username, who.name, str(attempt.paper), _gregorian(when), _jalali(when)]
        rows += [[*whose, a.question.slug, *a[1:]] for a in answers.get(attempt.pk, ())]
    return table_file(rows, f"class-{classroom.pk}-answers", kind)
