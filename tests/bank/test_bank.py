"""What the shipped bank promises, question by question and as a whole."""

import json
from collections import Counter

import pytest

from benchmarks.blind_check import unchecked
from mabhas.cli import main
from solver import draw, render
from solver.library.catalogue import Library
from solver.library.shipped import question_files
from tests.bank.house_rules import faults_of
from tests.bank.test_reference_cases import CASES
from tests.solver.figures.factories import collisions
from tests.support.bank import FILES, compiled, shipped
from tests.support.schemas import schema_errors

pytestmark = pytest.mark.slow


def for_exam(exam):
    return [question for question in map(shipped, FILES) if exam in question.exams]


def code_of(question):
    return question.clauses[0].split(":")[0]


def test_check_finds_nothing_and_a_template_has_enough_variants(capsys, monkeypatch):
    # The other passes over the bank then find it compiled.
    monkeypatch.setattr("solver.checks.compile_question", lambda path, _library: compiled(path))
    status = main(["check", "--json"])
    report = json.loads(capsys.readouterr().out)
    # A key that follows the numbers has only four outcomes to remember, however many variants.
    least = {
        name: 12 if "options" in shipped(name).data else 50
        for name in FILES
        if shipped(name).kind == "computed"
    }

    assert (report["findings"], status) == ([], 0)
    distinct = {row["question"]: row["distinct"] for row in report["variants"]}
    assert [name for name in least if distinct[name] < least[name]] == []


def test_every_question_keeps_the_house_rules():
    faults = {name: faults_of(shipped(name), path) for name, path in FILES.items()}

    assert {name: found for name, found in faults.items() if found} == {}


def test_every_question_was_solved_blind_in_its_present_wording():
    assert [path.stem for path in unchecked(question_files()).values()] == []


def test_every_question_meets_the_schema():
    errors = {name: schema_errors("question", shipped(name).data) for name in FILES}

    assert {name: found for name, found in errors.items() if found} == {}


def test_every_figure_is_drawn_cleanly():
    found = {
        (name, seed): collisions(render(draw(shipped(name), seed), lang).figure_html)
        for name in FILES
        if shipped(name).figure
        for seed, lang in enumerate(["fa", "en"] * 2)
    }

    assert {drawing: faults for drawing, faults in found.items() if faults} == {}


def test_exactly_the_25_published_cases_claim_a_published_solution():
    claiming = {name for name in FILES if shipped(name).provenance == "published-solution"}

    assert (claiming, len(claiming)) == (set(CASES), 25)


def test_ids_are_unique():
    names = Counter(path.stem for path in question_files())

    assert [name for name, count in names.items() if count > 1] == []


def test_the_bank_is_as_large_as_promised():
    design, site = for_exam("design"), for_exam("supervision")
    by_code = Counter(map(code_of, design))

    assert (len(FILES) >= 600, len(design) >= 345, len(site) >= 235) == (True, True, True)
    assert sum(question.kind == "computed" for question in design) >= 0.75 * len(design)
    assert sum("figure" in question.data for question in design) >= 150
    assert (by_code["m8-1398"] >= 25, by_code["analysis"] >= 20) == (True, True)
    assert Counter(map(code_of, site))["m12-1403"] >= 20


def test_nine_questions_in_ten_cite_a_clause_below_chapter_level():
    def is_below_a_chapter(reference):
        code, number = reference.split(":")
        return number.rpartition("-")[0] in Library.shipped().clause_numbers(code)

    assert sum(is_below_a_chapter(shipped(name).clauses[0]) for name in FILES) >= 0.9 * len(FILES)
