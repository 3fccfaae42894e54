"""The figures of published solutions, reproduced by the shipped questions."""

from pathlib import Path

import pytest

from solver.documents.yaml_files import parse_yaml
from tests.support.bank import shipped, steps_of

CASES = parse_yaml(Path(__file__).with_name("published_cases.yaml").read_bytes())


def number_and_unit(figure):
    number, _, unit = str(figure).partition(" ")
    return float(number), unit


@pytest.mark.parametrize("name", CASES)
def test_the_published_figures_are_reproduced_within_one_percent(name):
    case = CASES[name]
    published = {step: number_and_unit(figure)[0] for step, figure in case["expect"].items()}

    steps = steps_of(name, **{param: str(value) for param, value in case["given"].items()})

    assert {step: steps[step] for step in published} == pytest.approx(published, rel=0.01)


@pytest.mark.parametrize("name", CASES)
def test_the_question_cites_the_published_clauses(name):
    assert set(shipped(name).clauses) == set(CASES[name]["clauses"])
