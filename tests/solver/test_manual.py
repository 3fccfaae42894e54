"""The manual's examples, the JSON Schemas and the shipped tables stay true."""

import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import solver
from solver.checks.code_files import validate_code
from solver.documents.yaml_files import parse_yaml
from solver.library.tables import shipped_tables
from solver.loading.loader import OPTIONAL_FIELDS, REQUIRED_FIELDS
from tests.solver.factories import document
from tests.support.schemas import SCHEMAS, schema_errors

ROOT = Path(__file__).parents[2]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.mark.parametrize(
    "example",
    [
        *map(
            parse_yaml,
            blocks("question-format.md", "yaml")
            + blocks("options.md", "yaml")
            + blocks("solutions.md", "yaml"),
        )
    ],
    ids=lambda data: data["id"],
)
def test_every_example_in_the_manual_is_sound(example):
    name = "question" if "stem" in example else "code"
    assert schema_errors(name, example) == []
    assert (solver.check(example).findings if name == "question" else validate_code(example)) == []


def test_the_library_example_runs_without_django():
    (example,) = blocks("solver.md", "python")
    script = f"{example}\nimport sys; print('django' in sys.modules)"
    result = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True
    )
    assert (result.stderr, result.stdout) == ("", "False\n")


def test_the_schema_and_the_loader_know_the_same_fields():
    Draft202012Validator.check_schema(SCHEMAS["question"])
    assert set(SCHEMAS["question"]["properties"]) == {*REQUIRED_FIELDS, *OPTIONAL_FIELDS}
    assert len(schema_errors("question", document(answer={"pick": "best"}, colour="red"))) == 2


def _thin_walled_torsion(name, row):
    """Without the fillets, which add up to a half."""
    if name.startswith("L"):
        return (2 * row["b"] - row["t"]) * row["t"] ** 3 / 3e4
    return (2 * row["b"] * row["tf"] ** 3 + (row["h"] - 2 * row["tf"]) * row["tw"] ** 3) / 3e4


def test_each_sections_area_and_radii_follow_from_its_dimensions():
    corner = 1 - math.pi / 4
    for name, row in shipped_tables()["sections"]["rows"].items():
        if name.startswith("L"):
            area = row["t"] * (2 * row["b"] - row["t"]) + corner * row["r"] ** 2 / 2
        else:
            fillets = 1.5 if name.startswith("UPN") else 4  # A channel's toes are rounded off.
            web = (row["h"] - 2 * row["tf"]) * row["tw"]
            area = 2 * row["b"] * row["tf"] + web + fillets * corner * row["r"] ** 2
        assert row["A"] == pytest.approx(area / 100, rel=0.025), name
        assert row["rx"] == pytest.approx(math.sqrt(row["Ix"] / row["A"]), rel=0.002), name
        assert 0.6 < _thin_walled_torsion(name, row) / row["J"] < 1.05, name
        assert row["ry"] == pytest.approx(math.sqrt(row["Iy"] / row["A"]), rel=0.002), name
