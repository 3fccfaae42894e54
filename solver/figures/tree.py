"""A figure's fields with one variant's values filled in, and their description in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from solver.figures.binder import Path
from solver.figures.errors import SMALLER, refuse
from solver.figures.fields import Field, in_language
from solver.figures.geometry import Point

SLACK = 1 + 1e-9  # lengths that are equal on paper may differ in the last bits
REMARK = "remark"  # where a drawing leaves, on a group, words to end its description


class Lettering(str):
    """A text that knows which field it came from."""

    path: Path

    def __new__(cls, text: str, path: Path) -> "Lettering":
        made = super().__new__(cls, text)
        made.path = path
        return made


@dataclass(slots=True)
class Measure:
    value: float
    label: str = ""  # empty when nothing is shown
    path: Path = ()
    literal: bool = False  # the label is the value itself, not an author's text
    spoken: str = ""  # for the description, where the drawing tells it without a label


class Spot(NamedTuple):
    x: Measure
    y: Measure

    @property
    def xy(self) -> Point:
        return self.x.value, self.y.value


class Node:
    """A group of fields, as attributes. An absent field is None, and an absent list is empty."""

    def __init__(self, path: Path, fields: dict[str, Any]) -> None:
        self.__dict__ = fields
        self.path = path

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(name)

    def __getitem__(self, name: str) -> Any:
        return self.__dict__[name]

    def __setitem__(self, name: str, value: Any) -> None:
        self.__dict__[name] = value


def value_or(measure: Measure | None, fallback: float) -> float:
    return measure.value if measure else fallback


def at_most(measure: Measure | None, limit: float, en: str, fa: str) -> None:
    if measure and measure.value > limit * SLACK:
        raise refuse(
            measure.path, f"must not exceed {en}.", f"نباید از {fa} بیشتر باشد.", cure=SMALLER
        )


def below(measure: Measure | None, limit: float, en: str, fa: str) -> None:
    if measure and measure.value >= limit:
        raise refuse(
            measure.path, f"must be less than {en}.", f"باید از {fa} کمتر باشد.", cure=SMALLER
        )


def one_at_least(items: list[Any], path: Path) -> None:
    if not items:
        raise refuse(path, "needs at least one item.", "دست‌کم یک مورد بیفزایید.")


def describe(field: Field, node: Node, lang: str) -> str:
    """Says what the drawing shows, and never a value that it hides."""
    parts = [node.alt, in_language(field.title, lang), *_phrases(field, node, lang)]
    return ". ".join(part.rstrip(".") for part in parts if part) + "."


def _phrases(field: Field, node: Node, lang: str) -> Iterator[str]:
    for name, child in field.fields.items():
        value = vars(node).get(name)
        ruled_out = child.unless and node[child.unless]
        if name == "alt" or child.silent or not value or ruled_out:
            continue
        if child.usual and value == child.default:
            continue
        title = in_language(child.title, lang)
        if child.kind == "flag":
            yield title
        elif words := _words(child, value, lang):
            yield words if name in ("type", "label") else f"{title}: {words}"
        elif child.kind == "group":  # It is drawn, though nothing of it is labelled.
            yield title
    if remark := vars(node).get(REMARK):
        yield remark


def _words(field: Field, value: Any, lang: str) -> str:
    if field.item:
        items = (_words(field.item, item, lang) for item in value)
        return ("؛ " if lang == "fa" else "; ").join(filter(None, items))
    if field.kind == "group":
        return ("، " if lang == "fa" else ", ").join(_phrases(field, value, lang))
    if field.kind == "choice":
        return in_language(field.options[value], lang)
    if isinstance(value, Spot):
        return ", ".join(f"{axis} = {m.label}" for axis, m in value._asdict().items() if m.label)
    if isinstance(value, Measure):
        return value.label or value.spoken
    return "" if value is True else str(value)
