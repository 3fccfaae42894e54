"""Every shipped solution can be followed with a calculator, and shows none of the machinery."""

import re

import pytest

import solver
from tests.solver.solutions.calculator import faults
from tests.support.bank import BY_CODE, check_each

pytestmark = pytest.mark.slow

SEEDS = (1, 2, 3)
MACHINERY = re.compile(r"\\(min|max)\\left|\\begin\{cases\}|\\land|\\lor")


def check_solutions(question):
    single = {name for name, step in question.calculation.steps.items() if not step.over}
    for seed in SEEDS if single else ():
        solution = solver.solve(solver.draw(question, seed), "fa")
        assert faults(solution)[0] == []
        for step in solution.steps:
            assert step.note_html
            # A sum over a list, like a list's own rule, has other branches in other rows.
            if step.name in single and not step.table_html:
                own = [piece for line in step.asides[-1].equations for piece in line.pieces]
                assert not MACHINERY.search(" ".join(own)), step.name


@pytest.mark.parametrize("code_id", BY_CODE)
def test_each_line_gives_its_result_and_only_the_branch_that_applies_is_shown(code_id):
    check_each(code_id, check_solutions)
