"""Writes replaced steps into a question's document, meaning what they do in a mistake."""

import re
from collections.abc import Collection, Mapping
from copy import deepcopy
from itertools import count
from typing import Any

from solver.loading.formula_steps import references, without_own_name
from solver.loading.replacements import empirical_units, is_row_condition
from solver.model.question import Question
from solver.model.steps import Step

# Numbers with their units and quoted words are matched too, so that no name is found inside them.
_TERM = re.compile(r"""[\d.]+(?:[eE][-+]?\d+)?(?:\s*\[[^\]]*\])?|"[^"]*"|'[^']*'|[A-Za-z][\w.]*""")
# The note is left out, since it may argue for the old formula.
_LABELS = ("symbol", "clause", "meaning")


def _kept(step: Step, *fields: str) -> dict[str, Any]:
    return {field: step.entry[field] for field in fields if field in step.entry}


def swapped(formula: str, name: str, other: str) -> str:
    return _TERM.sub(lambda term: other if term[0] == name else term[0], formula)


def _row(step: Step, source: str) -> dict[str, Any]:
    if is_row_condition(step, source):
        return {**_kept(step, "table", "rows", "least", "greatest", *_LABELS), "where": source}
    return {**_kept(step, "table", *_LABELS), "row": source}


def _numbers(question: Question, step: Step, source: str, taken: Collection[str]) -> dict[str, Any]:
    """The step, and before it its old self, if the new formula names that and cannot hold it."""
    name, steps = step.name, {}
    source = str(without_own_name(name, source))
    named, empirical = references(source), empirical_units(step, source, question.resolver)
    units = {key: unit.text for key, unit in empirical.units.items()} if empirical else {}
    units = {key: unit for key, unit in units.items() if key == name or key in named}
    if name in named and "formula" in step.entry and not step.empirical:
        old = str(without_own_name(name, step.entry["formula"])).strip().removeprefix("=")
        source = swapped(source, name, f"({old})")
    elif name in named:
        former = next(free for n in count() if (free := f"{name}_{n}") not in taken)
        steps[former] = _renamed(step, former)
        source = swapped(source, name, former)
        if name in units:
            units[former] = units[name]
    steps[name] = {"formula": source, **_kept(step, "unit", *_LABELS)}
    if empirical:
        steps[name]["empirical"] = units or True
    return steps


def _renamed(step: Step, name: str) -> dict[str, Any]:
    entry = {field: value for field, value in step.entry.items() if field != "symbol"}
    for field in ("solve", "iterate", "formula"):
        if field in entry:
            entry[field] = swapped(str(entry[field]), step.name, name)
    if isinstance(units := entry.get("empirical"), dict):
        entry["empirical"] = {name if key == step.name else key: units[key] for key in units}
    return entry


def rewritten(question: Question, replacements: Mapping[str, str]) -> dict[str, Any]:
    """Each name is that of a step, or of one of the question's own formulas."""
    data, steps = deepcopy(dict(question.data)), question.calculation.steps
    written: dict[str, Any] = {}
    for name, entry in data["steps"].items():
        if name not in replacements:
            written[name] = entry
        elif steps[name].choices:
            written[name] = _row(steps[name], replacements[name])
        else:
            taken = {*question.resolver.symbols, *written}
            written |= _numbers(question, steps[name], replacements[name], taken)
    for name in replacements.keys() - steps.keys():
        data["formulas"][name]["formula"] = replacements[name]
    return data | {"steps": written}
