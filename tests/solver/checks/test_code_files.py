import copy

import pytest

from solver.checks.code_files import validate_code
from tests.solver.factories import LOADS
from tests.support.schemas import schema_errors


def changed(path, value):
    code = parent = copy.deepcopy(LOADS)
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    return code


def test_a_code_may_hold_tables_and_empirical_provisions():
    assert (validate_code(LOADS), schema_errors("code", LOADS)) == ([], [])


@pytest.mark.parametrize(
    ("path", "value", "code"),
    [
        (("clauses", 0, "page"), "twelve", "syntax"),
        (("clauses", 0, "compared"), ["memory"], "syntax"),
        (("provisions", "period", "symbols", "B"), "Width", "syntax"),
        (("provisions", "period", "formula"), "0.05 * H * 1[m]", "syntax"),
        (("provisions", "period", "formula"), "interpolate(loads_1.live, H)", "syntax"),
        (("tables", "live", "clause"), "4", "unknown-clause"),
        (("tables", "live", "rows", "homes", "L0"), "two", "syntax"),
        (("tables", "live", "rows", "homes", "Q"), 2, "syntax"),
        (("tables", "live", "columns", "P", "unit"), "kn", "syntax"),
        (("tables", "drag", "y", 1), [3, 6], "syntax"),
        (("tables", "slope"), {"x": [1, 0], "y": [0, 1]}, "syntax"),
        (("tables", "slope"), 7, "syntax"),
    ],
)
def test_a_fault_in_a_code_is_reported_at_its_place(path, value, code):
    assert [(f.code, f.path) for f in validate_code(changed(path, value))] == [(code, path)]


def test_without_empirical_the_dimensions_are_checked():
    (finding,) = validate_code(changed(("provisions", "period", "empirical"), False))
    assert finding.code == "dimension"


def test_a_code_may_be_far_larger_than_a_question():
    text = {"fa": "متن " * 60, "en": "text " * 60}
    clauses = [
        {"number": f"3-{n}", "title": text, "keywords": {"fa": ["یک"] * 4}} for n in range(5000)
    ]
    provisions = {f"p{n}": {"formula": 1} for n in range(1000)}
    code = {**LOADS, "clauses": clauses, "provisions": provisions}
    assert validate_code(code) == []
    (finding,) = validate_code(code | {"provisions": provisions | {"more": {"formula": 1}}})
    assert "1000" in finding.message
