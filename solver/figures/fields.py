"""How a figure type declares its fields. Binding, descriptions and the schema all read this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

Spec = Mapping[str, Any]
Words = tuple[str, str]  # English, Persian
# Decides from (the figure, the field's group, its formula) that a number has no label by default.
Quiet = Callable[[Spec, Spec, object], bool]

MAX_ITEMS = 30


@dataclass(frozen=True)
class Field:
    # "label" is a text or a boolean; "span" is the label of the length between `from` and `to`.
    kind: Literal["number", "count", "choice", "flag", "text", "label", "span", "group", "list"]
    title: Words
    required: bool = False
    default: Any = None
    when: tuple[str, ...] = ()  # the values of the group's first field that this one goes with
    unless: str = ""  # another field of the group that, if given, rules this one out
    unit: str = ""
    units: Mapping[str, str] = field(default_factory=dict)  # where the group's `type` changes it
    sign: Literal["positive", "not negative", "any"] = "positive"
    quiet: Quiet | None = None
    most: int = MAX_ITEMS
    options: Mapping[str, Words] = field(default_factory=dict)
    fields: Mapping[str, "Field"] = field(default_factory=dict)
    item: "Field | None" = None


def number(en: str, fa: str, unit: str, **more: Any) -> Field:
    return Field("number", (en, fa), unit=unit, **more)


def count(en: str, fa: str, most: int, **more: Any) -> Field:
    return Field("count", (en, fa), most=most, **more)


def choice(en: str, fa: str, options: Mapping[str, Words], **more: Any) -> Field:
    """One word of several; the first is the default unless the field is required."""
    default = None if more.get("required") else next(iter(options))
    return Field("choice", (en, fa), options=options, default=default, **more)


def flag(en: str, fa: str, **more: Any) -> Field:
    return Field("flag", (en, fa), **more)


def text(en: str, fa: str, **more: Any) -> Field:
    return Field("text", (en, fa), **more)


def group(en: str, fa: str, fields: Mapping[str, Field], **more: Any) -> Field:
    return Field("group", (en, fa), fields=fields, **more)


def several(en: str, fa: str, item: Field, **more: Any) -> Field:
    return Field("list", (en, fa), item=item, **more)


def formula_of(source: object) -> object:
    """A numeric field's formula, in either the short or the long form."""
    return source.get("value") if isinstance(source, Mapping) else source


def always(figure: Spec, parent: Spec, source: object) -> bool:
    return True


def figure_type(en: str, fa: str, fields: Mapping[str, Field]) -> Field:
    shared = {"alt": text("Description", "توصیف شکل"), "caption": text("Caption", "زیرنویس")}
    return group(en, fa, {**fields, **shared})


def in_language(words: Words, lang: str) -> str:
    return words[lang == "fa"]
