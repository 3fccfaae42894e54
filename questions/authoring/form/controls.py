"""The vocabulary in which the editor's form is described. js/studio/form.js draws it."""

from collections.abc import Iterable
from typing import Any

Control = dict[str, Any]


def control(kind: str, key: str | None = None, label: str = "", **details: Any) -> Control:
    """`key` is the field of the enclosing mapping. Without one, the control gets the mapping.

    A `guide` names the part of a guide that explains it, such as "options#bounds".
    """
    return {"kind": kind, "key": key, "label": label, **details}


def choice(key: str, label: str, options: Iterable[tuple[Any, str]], **details: Any) -> Control:
    """An option whose value is None stands for leaving the field out."""
    return control("choice", key, label, options=list(options), **details)


def group(*fields: Control, key: str | None = None, **details: Any) -> Control:
    """With `short`, a bare value is read as a mapping that holds only that field."""
    return control("group", key, fields=list(fields), **details)


def more(*fields: Control) -> Control:
    """Fields that most authors never need, folded away."""
    return control("more", fields=list(fields))


def shape(
    label: str, marks: Iterable[str], start: dict[str, Any], *fields: Control, guide: str = ""
) -> Control:
    """One form of a value. It is recognised by any of the fields `marks`, and begins as `start`."""
    return {
        "label": label,
        "marks": list(marks),
        "start": start,
        "fields": list(fields),
        "guide": guide,
    }
