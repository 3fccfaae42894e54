import csv
import io
from datetime import UTC, datetime

import openpyxl

from mabhas.exams.models import Attempt
from mabhas.teaching.reports import result_files
from tests.support.factories import (
    conceptual_data,
    fall_for,
    finish,
    make_version,
    sit,
    start,
)
from tests.teaching.factories import assign, enrol, held, make_class


def rows_of(table):
    return list(csv.DictReader(io.StringIO(table.content.decode("utf-8-sig"))))


def test_answers_are_comparable_whatever_the_order(classroom, tutor):
    versions = [make_version(), make_version(conceptual_data())]
    computed, printed = (version.question.slug for version in versions)
    paper = assign(versions, classroom)
    for _ in range(4):
        attempt = start(paper, enrol(classroom))
        fall_for(attempt.items.get(variant__version=versions[0]), "no-factor")
        item = attempt.items.get(variant__version=versions[1])
        item.answer = [option["source"] for option in item.variant.data["options"]].index(3) + 1
        item.save()
        finish(attempt)
    last = rows_of(result_files.paper_results(paper, tutor, "csv"))
    assert {(row[f"Answer: {computed}"], row[f"Answer: {printed}"]) for row in last} == {
        ("Mistake: no-factor", "3")
    }
    assert {row[f"Outcome: {computed}"] for row in last} == {"Wrong"}
    [row] = [row for row in last if row["Username"] == attempt.candidate.username]
    shown = item.variant.shown("en")["options"][item.answer - 1]
    assert row[f"Option marked: {printed}"] == f"{item.answer}) {shown}"


def test_the_old_columns_stay_and_jalali_dates_follow(classroom, tutor):
    paper = assign(2, classroom)
    sit("rb", paper, enrol(classroom, name="A"))
    start(paper, enrol(classroom, name="B"))
    Attempt.objects.update(started_at=datetime(2026, 3, 20, 21, 0, tzinfo=UTC))
    content = result_files.paper_results(paper, tutor, "xlsx").content
    header, graded, running = openpyxl.load_workbook(io.BytesIO(content)).active.values
    assert header[:13] == (
        *("Username", "Name", "Status", "Form", "Started", "Submitted", "Right", "Wrong"),
        *("Blank", "Percent", "Passed", "Started (Jalali)", "Submitted (Jalali)"),
    )
    assert (graded[4], graded[11]) == ("2026-03-21 00:30:00", "1405/01/01 00:30:00")
    assert sorted(graded[13:15]) == ["Blank", "Key"]
    assert (running[11], set(running[12:])) == ("1405/01/01 00:30:00", {None})


def test_a_class_has_a_row_an_answer_and_none_gives_a_sitting_tutor_the_key(classroom, tutor):
    versions = [make_version(), make_version()]
    sit("rr", assign(versions, classroom), enrol(classroom, name="=1+1"))
    start(assign(versions[:1], make_class(), **held()), tutor)
    rows = rows_of(result_files.class_answers(classroom, tutor, "csv"))
    assert {row["Name"] for row in rows} == {"'=1+1"}
    assert {row["Question"]: (row["Answer"], bool(row["Option marked"])) for row in rows} == {
        versions[0].question.slug: ("Withheld for now", False),
        versions[1].question.slug: ("Key", True),
    }
