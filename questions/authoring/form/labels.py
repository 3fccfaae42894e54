"""Naming a finding's field as the editor's form does: its section, its row and its label."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from mabhas.core.wording import language, number
from questions.authoring.form.controls import Control
from questions.authoring.form.sections import sections
from solver.errors import Finding, Place

# A formula or a quantity, which a right-to-left sentence would scramble.
_FORMULA = re.compile(r"[\[(\"]*[A-Za-z0-9][ -~²³⁴°]*[A-Za-z0-9²³⁴°%\])\"]")


@cache
def _sections(_lang: str) -> list[Control]:
    return sections()


def _part(value: Any, key: str | int) -> Any:
    if isinstance(value, list):
        return value[key] if isinstance(key, int) and key < len(value) else None
    return value.get(key) if isinstance(value, dict) else None


def _row(key: str | int) -> str:
    return _("No. %(number)s") % {"number": number(key + 1)} if isinstance(key, int) else key


def _holder(fields: list[Control], key: str | int) -> Control | None:
    for field in fields:
        if key in field.get("keys", [field["key"]]):
            return field
        if field["kind"] == "more" and (inner := _holder(field["fields"], key)):
            return inner
    return None


def _of_options(key: str | int, rest: Place) -> Iterator[str]:
    places = [part for part in rest if isinstance(part, int)]
    if places:
        yield f"{_('Option')} {number(places[0] + 1)}"
    if key == "key" and rest[:1] == ("formula",):
        yield _("Formula that gives the right option's number")
    elif key == "key":
        yield _("Right when") if rest[:1] == ("when",) else _("The key")
    elif key == "reasons":
        yield _("Why it is right or wrong")
    elif key == "shuffle":
        yield _("Shuffle the options")
    elif key == "balance":
        yield _("Make each answer right equally often")


def _of_table(key: str | int) -> str:
    if key == "table":
        return _("Table")
    if key == "rows":
        return _("Rows (all, if none is chosen)")
    return _("The row's name, or a formula that gives it")


def _among(fields: list[Control], path: Place, value: Any) -> Iterator[str]:
    if not path or (field := _holder(fields, path[0])) is None:
        return
    if field["kind"] == "options":
        yield from _of_options(path[0], path[1:])
    elif field["kind"] == "rows":
        yield _of_table(path[0])
    else:
        # These two describe their whole part in `label`, which names no box.
        yield "" if field["kind"] in ("figure", "empirical") else field["label"]
        yield from _within(field, path[1:], _part(value, path[0]))


def _of_figure(path: Place, value: Any) -> Iterator[str]:
    chooser = next(s["fields"][0] for s in _sections(language()) if s["name"] == "figure")
    if path == ("type",):
        yield chooser["label"]
    for kind in chooser["types"]:
        if kind["type"] == _part(value, "type"):
            yield from _among(kind["fields"], path, value)


def _within(control: Control, path: Place, value: Any) -> Iterator[str]:
    if not path and control.get("short") and isinstance(value, str | int | float):
        path = (control["short"],)
    if not path:
        return
    key, rest = path[0], path[1:]
    match control["kind"]:
        case "group":
            fields = control["fields"]
            yield from _among(fields, path, value)
            if not _holder(fields, key) and any(f["kind"] == "properties" for f in fields):
                yield str(key)
        case "shapes":
            own = [s for s in control["shapes"][::-1] if any(_part(value, m) for m in s["marks"])]
            fields = [field for shape in [*own, *control["shapes"]] for field in shape["fields"]]
            yield from _among([*fields, *control["fields"]], path, value)
        case "map" | "list":
            yield _row(key)
            yield from _within(control["item"], rest, _part(value, key))
        case "figures" if isinstance(key, int):
            yield _row(key)
            yield from _of_figure(rest, _part(value, key))
        case "figure" | "figures":
            yield from _of_figure(path, value)
        case "pair" | "bounds" if isinstance(key, int):
            yield from control["labels"][key : key + 1]
        case "bounds":
            yield str(key)
            yield from _within(control, rest, None)
        case "assignments" | "empirical" | "args" | "numbers" | "clauses":
            yield _row(key)
        case "measure" if key == "label":
            yield _("Label")


def label_of(path: Place, document: object = None) -> str:
    """Such as "Solution steps – M – Unit". Empty where the form has no place for the field.

    A figure's fields depend on its type, so they are named only if the `document` is given.
    """
    if path[:1] == ("images",):
        return _("Images")
    for section in _sections(language()) if path else ():
        if _holder(section["fields"], path[0]):
            parts = [section["title"], *filter(None, _among(section["fields"], path, document))]
            return " – ".join(part for i, part in enumerate(parts) if part not in parts[i - 1 : i])
    return ""


def explained(finding: Finding, document: object = None) -> str:
    return labelled(label_of(finding.path, document), finding.advice(language()))


def labelled(label: str, advice: str) -> str:
    """The field and what to do about it, as one plain text."""
    parts = [label, advice]
    if language() == "fa":
        parts = [_FORMULA.sub("\u2066\\g<0>\u2069", part) for part in parts]
    return ": ".join(filter(None, parts))
