"""The exam-like questions, and what a tutor would do with each."""

from dataclasses import replace
from pathlib import Path

from solver import Library
from solver.documents.yaml_files import parse_yaml
from solver.varying.originals import read_original
from solver.varying.recipes import StepRow, suggested
from solver.varying.trials import try_recipe

CASES = parse_yaml(Path(__file__).with_name("exam_questions.yaml").read_text("utf-8"))["questions"]


def fixed(case, **fields):
    printed = {name: case[name] for name in ("stem", "options", "key")}
    return {"format": 1, "id": "fixed", **printed, **fields}


def tried(case, steps=None, fields=None, **choices):
    original = read_original(fixed(case, **fields or {}), Library.shipped())
    rows = [StepRow(*step) for step in (steps or case["steps"]).items()]
    recipe = replace(suggested(original), steps=rows, **choices)
    return try_recipe(original, recipe, Library.shipped())
