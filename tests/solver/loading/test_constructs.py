"""What must hold for every new construct: it is stored, pinned, solved and refused cleanly."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.checks.code_files import validate_code
from solver.solutions.readings import reach
from solver.variants.draws import Variant
from solver.variants.json_lines import LineWriter
from tests.solver.checks.test_checks import JUNK, places
from tests.solver.examples import CODE, EXAMPLES, LIBRARY, drawn, example, findings
from tests.support.schemas import schema_errors


def test_the_manuals_code_is_sound():
    assert (validate_code(CODE), schema_errors("code", CODE)) == ([], [])


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_manuals_examples_are_sound(name):
    assert (findings(EXAMPLES[name]), schema_errors("question", EXAMPLES[name])) == ([], [])


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_stored_variant_comes_back_from_what_was_pinned(name):
    question = solver.load(EXAMPLES[name], LIBRARY)
    pinned = json.loads(json.dumps(question.pinned, sort_keys=True))  # as a database keeps it
    again = solver.load(EXAMPLES[name], solver.Library.from_pinned(pinned))
    assert again.pinned == pinned
    for seed in range(5):
        variant = solver.draw(question, seed)
        stored = json.loads(json.dumps(variant.to_data()))
        restored = Variant.from_data(again, stored)
        assert solver.draw(again, seed).to_data() == stored
        assert solver.solve(restored, "fa") == solver.solve(variant, "fa")
        assert solver.render(restored, "fa") == solver.render(variant, "fa")
        assert reach(again, stored["params"], restored.options).positions == variant.key
        line = json.loads(LineWriter(question, "fa").line(variant))
        assert {key: step["value"] for key, step in line["steps"].items()} == variant.steps
        assert {key: param["value"] for key, param in line["params"].items()} == variant.params


PLACES = [(name, path) for name, data in EXAMPLES.items() for path in list(places(data))[1:]]
NAMES = ["storey", "W", "layer", "section", "IPE", "bars", "town", "stress(1)", "sum(h)", ["W"]]


def cheap(name):
    """With one value for each parameter, there are few variants to check."""
    data = example(name)
    for param in data["params"].values():
        param |= {"to": param["from"]} if "to" in param else {}
        param |= {"values": param["values"][:1]} if "values" in param else {}
    return data


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.sampled_from(PLACES), st.sampled_from(JUNK + NAMES))
def test_check_never_raises_whatever_a_field_holds(place, junk):
    source = parent = cheap(place[0])
    *parents, last = place[1]
    for key in parents:
        parent = parent[key]
    if not isinstance(parent, list) or last < len(parent):
        parent[last] = junk
    report = solver.check(source, LIBRARY)
    assert all(finding.message and finding.message_fa for finding in report.findings)
    if report.ok:
        assert len(solver.solve(drawn(source), "fa").steps) == len(source["steps"])


LEAVES = st.sampled_from(["W", "h", "storey", "n", "V", "F", "2", "0", "(W > V)", "[1, 2]"])
CALLS = [
    "sum({0})", "max({0})", "running_sum({0})", "previous({0})", "at({0}, {1})", "count({0} > {1})",
    "row_of_min({0})", "({0} {1})", "({0} / {1})", "({0} - {1})", "{0}²", "twice({0})",
    "IF(any({0} > 0), {0}, {1})", "({0} if {1} > 0 else {0})", "min({0}, {1})",
    "loads_1.period({0})",
]  # fmt: skip
FORMULAS = st.recursive(
    LEAVES, lambda inner: st.builds(str.format, st.sampled_from(CALLS), inner, inner), max_leaves=6
)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(FORMULAS, st.booleans())
def test_any_formula_over_a_list_is_solved_or_clearly_refused(formula, empirical):
    source = cheap("storey-shear") | {"examples": [], "mistakes": []}
    source["formulas"] = {"twice": {"args": ["x"], "formula": "x + x"}}
    source["steps"]["extra"] = {"formula": formula, "empirical": empirical}
    report = solver.check(source, LIBRARY)
    assert all(finding.message and finding.message_fa for finding in report.findings)
    if report.ok:
        assert solver.solve(drawn(source), "en").steps[-1].result_tex
