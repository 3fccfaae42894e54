import io

import openpyxl

from mabhas.exams.attempts import answers
from mabhas.teaching.reports import result_files, summaries
from questions.formats.tables.reader import read_table
from tests.support.factories import conceptual_data, finish, make_version, sit, start
from tests.teaching.factories import assign, enrol, held


def choose(attempt, field, value):
    """Picks the option that has this value, wherever the draw put it."""
    item = attempt.items.get()
    place = [option[field] for option in item.variant.data["options"]].index(value) + 1
    answers.save_answer(attempt.candidate_id, attempt.pk, 1, place, 1)
    return finish(attempt)


def counted(classroom):
    return summaries.counted_attempts(classroom.papers.all(), classroom.tutor)


def test_chapters_come_weakest_first_and_count_each_candidates_latest_attempt(classroom):
    loads, beams = assign(2, classroom), assign([make_version(conceptual_data())], classroom)
    candidate = enrol(classroom)
    for outcomes, paper in (("ww", loads), ("rb", loads), ("w", beams)):
        sit(outcomes, paper, candidate)
    sit("rr", loads)
    tallies = summaries.by_chapter(counted(classroom), classroom.tutor)
    assert [(str(t.chapter), t.right, t.wrong, t.blank) for t in tallies] == [
        ("t1:1-2", 0, 1, 0),
        ("t1:1-1", 3, 0, 1),
    ]
    assert summaries.summary(counted(classroom)) == (3, 2, 350 / 9)


def test_mistakes_are_gathered_across_variants_and_shuffles(classroom):
    paper, shuffled = assign(1, classroom), assign([make_version(conceptual_data())], classroom)
    for _ in range(2):
        choose(start(shuffled), "source", 1)
    made = []
    while len(made) < 3:
        attempt = start(paper)
        if "no-factor" in [o["mistake"] for o in attempt.items.get().variant.data["options"]]:
            made.append(choose(attempt, "mistake", "no-factor"))
    first, second = summaries.describe(
        summaries.mistake_groups(counted(classroom), classroom.tutor)
    )
    assert (first.candidates, [item.attempt for item in first.examples]) == (3, made)
    assert "The load factor was left out." in first.why_html
    assert (second.candidates, "Shear is brittle." in second.why_html) == (2, True)


def test_a_tutor_waits_for_their_own_held_result(classroom, tutor):
    paper = assign(1, classroom, **held())
    other = sit("r", paper)
    sit("r", paper, tutor)
    assert list(counted(classroom)) == list(result_files.attempts_at(paper, tutor)) == [other]


def test_exported_results_keep_formulas_as_text_and_list_the_absent(classroom, tutor):
    paper = assign(3, classroom)
    sit("rrw", paper, enrol(classroom, username="s01", name="=1+1"))
    enrol(classroom, username="s02")
    book = openpyxl.load_workbook(
        io.BytesIO(result_files.paper_results(paper, tutor, "xlsx").content)
    )
    _header, sat, absent = book.active.rows
    assert (sat[1].value, sat[1].data_type) == ("=1+1", "s")
    assert [cell.value for cell in sat[6:11]] == [2, 1, 0, 55.56, "Yes"]
    assert (absent[0].value, absent[2].value) == ("s02", "Not started")
    rows = read_table(result_files.class_results(classroom, tutor, "csv").content)
    assert [row.cells for row in rows] == [
        ["Username", "Name", "Sample paper"],
        ["s02", "", ""],
        ["s01", "'=1+1", "55.56"],
    ]
