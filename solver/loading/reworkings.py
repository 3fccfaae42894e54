"""A question with some steps replaced, as one that can be solved, hinted at and marked."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from solver.errors import QuestionError
from solver.loading.loader import load
from solver.loading.rewrites import rewritten, swapped
from solver.model.question import Question

# Each may argue for the old steps, or hold only under them.
_DROPPED = ("approach", "explanation", "trap", "examples", "require", "balance")
_FORMULAS = ("formula", "solve", "iterate", "start", "where", "row")


def _using(entry: Any, name: str, other: str) -> Any:
    if not isinstance(entry, dict):
        return swapped(entry, name, other) if isinstance(entry, str) else entry
    entry = entry | {f: _using(entry[f], name, other) for f in _FORMULAS if f in entry}
    if isinstance(units := entry.get("empirical"), dict):
        entry["empirical"] = {other if key == name else key: unit for key, unit in units.items()}
    return entry


def _with_param(data: dict[str, Any], name: str, formula: str) -> dict[str, Any]:
    """The stem must go on showing the value that was given, so a new step stands in for it."""
    param, other = data["params"][name], f"{name}_r"
    unit = {"unit": param["unit"]} if isinstance(param, dict) and "unit" in param else {}
    steps = {key: _using(entry, name, other) for key, entry in data.get("steps", {}).items()}
    return data | {"steps": {other: {"formula": formula, **unit}, **steps}}


@lru_cache(maxsize=128)
def _reworked(question: Question, replacements: str) -> Question | None:
    changes: dict[str, str] = json.loads(replacements)
    params = {name: changes.pop(name) for name in [*changes] if name in question.calculation.params}
    if not changes.keys() <= {*question.step_names, *question.data.get("formulas", ())}:
        return None
    try:
        data = rewritten(question, changes) if changes else dict(question.data)
        for name, formula in params.items():
            data = _with_param(data, name, formula)
        data = {name: part for name, part in data.items() if name not in _DROPPED}
        if isinstance(answer := data.get("answer"), dict):
            data["answer"] = {name: part for name, part in answer.items() if name != "bounds"}
        return load(data, question.library)
    except QuestionError:
        return None


def reworked(question: Question, replacements: Mapping[str, object]) -> Question | None:
    """None where the replacements cannot be written as steps."""
    return _reworked(question, json.dumps({name: str(f) for name, f in replacements.items()}))
