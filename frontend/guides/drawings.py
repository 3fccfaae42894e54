"""Draws the figure of an example in a guide."""

import base64
from importlib.resources import files
from typing import Any

from django.templatetags.static import static

from solver.loading.loader import load
from solver.solutions.display import figure_html, solution_figures_html
from solver.variants.draws import draw

PICTURE = "joint.png"  # The one that the examples of an `image` name.
_QUESTION = {"format": 1, "id": "example", "stem": "-", "options": ["1", "2"], "key": 1}
_FIELDS = ("params", "steps", "tables", "formulas", "figure", "solution_figure")


def _address(name: str) -> str:
    return static(f"guides/{name}")


def drawing_of(example: dict[str, Any], lang: str) -> str:
    """Its figure, then what the solution adds. An example may be only part of a question."""
    picture = (files("frontend") / "static" / "guides" / PICTURE).read_bytes()
    document = _QUESTION | {field: example[field] for field in _FIELDS if field in example}
    variant = draw(load(document | {"images": {PICTURE: base64.b64encode(picture).decode()}}), 1)
    return figure_html(variant, lang, _address) + solution_figures_html(variant, lang, _address)
