"""The figure's part of the editor's form, made from the solver's own schema."""

import json
from functools import cache
from importlib.resources import files
from types import ModuleType
from typing import Any, cast

from django.utils.translation import gettext as _

from mabhas.core.wording import language
from questions.authoring.form.controls import Control, choice, control, group
from solver.documents.yaml_files import parse_yaml
from solver.figures.kinds import DRAWINGS
from solver.limits import SOLUTION_FIGURES
from solver.units import parse_unit

Schema = dict[str, Any]
PLAIN_KINDS = {"name": "line", "flag": "flag", "text": "text", "label": "label"}
# The units in which a parameter is recognised when a figure is begun.
START_UNITS = (
    "m", "cm", "mm", "kN", "N", "kgf", "tonf", "kN/m", "N/mm", "kgf/m", "kgf/cm", "tonf/m", "kPa",
    "kN/m^2", "kgf/m^2", "tonf/m^2",
)  # fmt: skip


def _title(schema: Schema) -> str:
    return str(schema["x-title-fa" if language() == "fa" else "title"])


def _fields(schema: Schema) -> list[Control]:
    return [
        _control(name, field)
        | {
            "when": field.get("x-when"),
            "optional": name not in schema["required"] and not field.get("x-required"),
        }
        for name, field in schema["properties"].items()
        if "const" not in field
    ]


def _control(key: str | None, schema: Schema) -> Control:
    kind, label = schema["x-kind"], _title(schema)
    if key == "src":
        return control("image", key, _("Image"))
    if kind == "number":
        return control("measure", key, label, unit=schema["x-unit"], units=schema.get("x-units"))
    if kind == "choice":
        words = [(word, _title(titles)) for word, titles in schema["x-options"].items()]
        return choice(key or "", label, words, default=schema.get("default")) | {"kind": "variety"}
    if kind == "point":
        return control("pair", key, label, labels=[f"{label}: x", "y"])
    if kind == "list":
        item = _control(None, schema["items"])
        return control("list", key, label, item=item, add=_("Add"), start=_start(schema["items"]))
    if kind == "group":
        return group(
            *_fields(schema), key=key, label=label if key else "", short=schema.get("x-short")
        )
    unit = schema.get("x-unit")
    return control(PLAIN_KINDS.get(kind, "formula"), key, label, placeholder=unit and f"2[{unit}]")


def _start(item: Schema) -> Any:
    if item["x-kind"] != "group":
        return {"count": 1, "point": [0, 0]}.get(item["x-kind"], 0)
    choices = {name: item["properties"][name].get("x-options") for name in item["required"]}
    return {name: next(iter(words)) for name, words in choices.items() if words}


@cache
def _sources() -> tuple[Schema, Schema]:
    schema = json.loads((files("solver.figures") / "schema.json").read_bytes())
    return schema, parse_yaml(
        (files("questions.authoring.form") / "figure_starts.yaml").read_bytes()
    )


def _role(unit: str, least: float, most: float, names: str, fallback: str | None) -> Schema:
    own = parse_unit(unit)
    sizes = {
        text.replace("^", ""): other.factor / own.factor
        for text in START_UNITS
        if (other := parse_unit(text)).dimension == own.dimension
    }
    return {"sizes": sizes, "least": least, "most": most, "names": names, "fallback": fallback}


def figure_control() -> Control:
    """Each type begins from the question's parameters, so that it draws at once and agrees."""
    schema, starts = _sources()
    types = []
    for entry in schema["oneOf"]:
        name = entry["properties"]["type"]["const"]
        start = {"type": name} | starts["figures"][name]
        # The guides have a page for each folder of kinds.
        folder = cast(ModuleType, DRAWINGS[name]).__name__.split(".")[-2]
        described = {
            "label": _title(entry),
            "fields": _fields(entry),
            "guide": f"figures/{folder}#{name}",
        }
        types.append({"type": name, "start": start, **described})
    roles = {name: _role(*role) for name, role in starts["roles"].items()}
    return control("figure", "figure", _("Type"), types=types, roles=roles)


def solution_figures_control() -> Control:
    """It borrows its types from the figure's control, which are too long to send twice."""
    return control("figures", "solution_figure", add=_("Add a figure"), most=SOLUTION_FIGURES)
