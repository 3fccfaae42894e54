"""Checks a figure's spec against its fields, and turns it into a function of a variant."""

import difflib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from solver.errors import MISSHAPEN, NO_SUCH_FIELD, NOT_LISTED, Wording
from solver.figures.binder import FREE, Binder, Path
from solver.figures.errors import FEWER, FILL_IN, SMALLER, FigureError, refuse
from solver.figures.fields import Field, Spec, formula_of
from solver.figures.label_text import clean
from solver.figures.tree import Lettering, Measure, Node, Spot

# Takes a variant's values and a language; with no language, labels are left out.
Resolver = Callable[[Any, str], Any]

SMALLEST, LARGEST = 1e-6, 1e12
MAX_TEXT, MAX_NAME = 600, 120
_PARAMETER = re.compile(r" *\[\[ *([A-Za-z]\w*) *\]\] *")


def unknown(
    path: Path, word: object, known: Iterable[str], in_form: Wording | None = NOT_LISTED
) -> FigureError:
    names = list(known)
    word = word[:40] if isinstance(word, str) else "?"
    listed = ", ".join(difflib.get_close_matches(word, names, 1, 0.75) or names)
    return refuse(
        path,
        f"“{word}” is not known here. Use: {listed}.",
        f"«{word}» شناخته نشد. یکی از این‌ها را بنویسید: {listed}",
        in_form=in_form,
    )


def missing(path: Path) -> FigureError:
    return refuse(path, "is required.", "لازم است.", cure=FILL_IN)


def out_of_place(path: Path, other: str, titles: Sequence[Wording]) -> FigureError:
    """`other` is what rules the field out, and `titles` are its names in a form."""
    en, fa = ", ".join(title[0] for title in titles), "، ".join(title[1] for title in titles)
    return refuse(
        path,
        f"does not go with {other}.",
        f"برای {other} کاربرد ندارد.",
        in_form=(
            f"does not go with “{en}”. Empty it.",
            f"با «{fa}» کاربرد ندارد. آن را خالی کنید.",
        ),
    )


def _constant(value: object) -> Resolver:
    return lambda values, lang: value


def _parameter_in(source: object) -> str:
    found = _PARAMETER.fullmatch(source) if isinstance(source, str) else None
    return found[1] if found else ""


class Compiler:
    def __init__(self, figure: Spec, binder: Binder) -> None:
        self.figure = figure
        self.binder = binder

    def group(self, field: Field, spec: object, path: Path) -> Resolver:
        """Its resolver gives None where the group's `if` fails."""
        if field.short and isinstance(spec, str):
            spec = {field.short: spec}
        if not isinstance(spec, Mapping):
            raise refuse(
                path,
                "must be a mapping of fields.",
                "باید نگاشتی از فیلدها باشد.",
                in_form=MISSHAPEN,
            )
        for name in spec:
            if name not in field.fields:
                raise unknown((*path, str(name)[:40]), name, field.fields, NO_SUCH_FIELD)
        selector = next(iter(field.fields))
        possible = self._possible(field, spec.get(selector), (*path, selector))
        absent: dict[str, Any] = {}
        parts: dict[str, Resolver] = {}
        for name, child in field.fields.items():
            source, here = spec.get(name), (*path, name)
            if source is not None and spec.get(child.unless):
                raise out_of_place(here, child.unless, [field.fields[child.unless].title])
            absent[name] = () if child.item else None
            if child.when and not any(word in child.when for word in possible):
                if source is not None:
                    options, words = field.fields[selector].options, list(map(str, possible))
                    titles = [options.get(word, (word, word)) for word in words]
                    raise out_of_place(here, ", ".join(words), titles)
            elif source is not None or child.kind == "span":
                parts[name] = self._field(child, source, here, spec)
            elif child.required:
                raise missing(here)
            elif child.default is not None:
                parts[name] = _constant(child.default)
        condition = parts.pop("if", None)
        steps = [(name, field.fields[name].when, part) for name, part in parts.items()]

        def resolve(values: Any, lang: str) -> Node | None:
            if condition and not condition(values, lang):
                return None
            found = dict(absent)
            for name, when, part in steps:
                if not when or found[selector] in when:
                    found[name] = part(values, lang)
            return Node(path, found)

        return resolve

    def _possible(self, group: Field, source: object, path: Path) -> list[object]:
        """The words that a group's first field can be."""
        first = next(iter(group.fields.values()))
        if first.kind != "choice" or not (name := _parameter_in(source)):
            return [source or first.default]
        if any(child.units for child in group.fields.values()):
            en = "decides a unit, so it cannot follow a parameter. Give each item an `if`."
            fa = "واحد را تعیین می‌کند و نمی‌تواند تابع پارامتر باشد. برای هر مورد شرطی بنویسید."
            raise refuse(path, en, fa, in_form=(en.replace("an `if`", "a condition"), fa))
        return list(self.binder.word(name, path).words)

    def _field(self, field: Field, source: Any, path: Path, parent: Spec) -> Resolver:
        match field.kind:
            case "group":
                return self.group(field, source, path)
            case "list":
                return self._list(field, source, path, parent)
            case "number":
                return self._number(field, source, path, parent)
            case "formula":
                shown = not (field.quiet and field.quiet(self.figure, parent, source))
                return self._measure(field, _formula(source, path), shown, path, path)
            case "point":
                return self._point(field, source, path, parent)
            case "condition":
                condition = self.binder.condition(source, path)
                return lambda values, lang: condition.holds(values)
            case "choice" if name := _parameter_in(source):
                ref = self.binder.word(name, path)
                for word in ref.words:
                    if word not in field.options:
                        raise unknown(path, word, field.options)
                return lambda values, lang: ref.word(values)
            case "name":
                if not isinstance(source, str | int) or len(str(source)) > MAX_NAME:
                    raise refuse(path, "must be a name, such as A.", "نامی مانند A بنویسید.")
                source = clean(str(source))
            case "each":
                source = str(source)
            case "span":
                length = (field.length or _difference)(parent)
                if source is None:
                    source = not (field.quiet and field.quiet(self.figure, parent, source))
                return self._measure(field, length, source, path, path)
            case "count":
                return self._count(field, source, path)
            case "text":
                return self._text(source, path)
            case "label" if not isinstance(source, bool):
                return self._text(source, path)
            case "choice" if not isinstance(source, str) or source not in field.options:
                raise unknown(path, source, field.options)
            case "flag" if not isinstance(source, bool):
                raise refuse(
                    path,
                    "must be true or false.",
                    "باید true یا false باشد.",
                    in_form=(
                        "Tick the box, or clear it.",
                        "تیک بزنید یا تیک را بردارید.",
                    ),
                )
        return _constant(source)

    def _point(self, field: Field, source: object, path: Path, parent: Spec) -> Resolver:
        if not isinstance(source, list) or len(source) != 2:
            en, fa = 'such as [L, "2[m]"].', 'مانند [L, "2[m]"]'
            raise refuse(
                path,
                f"must be a pair of x and y, {en}",
                f"باید جفت x و y باشد، {fa}",
                in_form=(
                    "Type both x and y, such as 0 and 2[m].",
                    "هر دو مقدار x و y را بنویسید، مانند 0 و 2[m]",
                ),
            )
        axis = replace(field, kind="formula")
        x, y = (self._field(axis, part, (*path, i), parent) for i, part in enumerate(source))
        return lambda values, lang: Spot(x(values, lang), y(values, lang))

    def _list(self, field: Field, source: object, path: Path, parent: Spec) -> Resolver:
        if not field.item or not isinstance(source, list) or len(source) > field.most:
            en, fa = f"at most {field.most} items", f"حداکثر {field.most} مورد"
            raise refuse(path, f"must be a list of {en}.", f"{fa} بنویسید.")
        items = [self._items(field.item, s, (*path, i), parent) for i, s in enumerate(source)]

        def resolve(values: Any, lang: str) -> list[Any]:
            found = [one for item in items for one in item(values, lang) if one is not None]
            if len(found) > field.most:
                en, fa = f"more than {field.most} items", f"بیش از {field.most} مورد"
                raise refuse(path, f"comes to {en}.", f"{fa} می‌شود.", cure=FEWER)
            return found

        return resolve

    def _items(self, field: Field, source: object, path: Path, parent: Spec) -> Resolver:
        """What one entry of a list stands for: an item, or one for each row of a list."""
        name = source.get("each") if isinstance(source, Mapping) and field.fields else None
        if name is None:
            item = self._field(field, source, path, parent)
            return lambda values, lang: [item(values, lang)]
        if not isinstance(name, str):
            raise unknown((*path, "each"), name, ())
        with self.binder.each(name[:MAX_NAME], (*path, "each")) as listed:
            item = self._field(field, source, path, parent)
        return lambda values, lang: [item(row, lang) for row in listed.rows(values)]

    def _text(self, source: object, path: Path) -> Resolver:
        if isinstance(source, int | float) and not isinstance(source, bool):
            source = str(source)
        texts = list(source.values()) if isinstance(source, Mapping) else [source]
        if not texts or not all(isinstance(t, str) and len(t) <= MAX_TEXT for t in texts):
            en, fa = f"at most {MAX_TEXT} characters", f"حداکثر {MAX_TEXT} نویسه"
            raise refuse(path, f"must be a text of {en}.", f"متنی با {fa} بنویسید.")
        ref = self.binder.text(source, path)
        return lambda values, lang: Lettering(clean(ref.text(values, lang)), path) if lang else ""

    def _count(self, field: Field, source: object, path: Path) -> Resolver:
        ref = self.binder.number(_formula(source, path), "", path, shown=True)

        def resolve(values: Any, lang: str) -> int:
            value = ref.value(values)
            if not 0.5 < value < field.most + 0.5 or abs(value - round(value)) > 1e-6:
                raise refuse(
                    path,
                    f"must be a whole number from 1 to {field.most}, not {value:g}.",
                    f"عددی صحیح از 1 تا {field.most} بنویسید، نه {value:g}.",
                )
            return round(value)

        return resolve

    def _number(self, field: Field, source: object, path: Path, parent: Spec) -> Resolver:
        label: object = None
        label_path = (*path, "label")
        if isinstance(source, Mapping):
            for name in source:
                if name not in ("value", "label"):
                    raise unknown((*path, str(name)[:40]), name, ("value", "label"), NO_SUCH_FIELD)
            label, path = source.get("label"), (*path, "value")
            source = formula_of(source)
        if field.units:
            field = replace(field, unit=field.units.get(parent.get("type", ""), field.unit))
        if label is None:
            label = not (field.quiet and field.quiet(self.figure, parent, source))
        return self._measure(field, _formula(source, path), label, path, label_path)

    def _measure(
        self, field: Field, formula: object, label: object, path: Path, label_path: Path
    ) -> Resolver:
        literal = label is True
        ref = self.binder.number(formula, field.unit, path, shown=literal)
        words = None if isinstance(label, bool) else self._text(label, label_path)

        def resolve(values: Any, lang: str) -> Measure:
            value = _drawable(ref.value(values), field, path)
            if literal and lang:
                return Measure(value, Lettering(clean(ref.label(values)), path), path, literal)
            return Measure(value, words(values, lang) if words else "", path)

        return resolve


def _difference(parent: Spec) -> str:
    return f"({formula_of(parent['to'])}) - ({formula_of(parent['from'])})"


def _formula(source: object, path: Path) -> object:
    if isinstance(source, bool) or not isinstance(source, str | int | float):
        raise refuse(path, "must be a formula or a number.", "فرمول یا عدد بنویسید.")
    return source


def _drawable(value: float, field: Field, path: Path) -> float:
    if not abs(value) < LARGEST:
        raise refuse(path, "is too large to draw.", "بزرگ‌تر از آن است که رسم شود.", cure=SMALLER)
    if abs(value) < SMALLEST:
        value = 0.0
    if value <= 0 and field.sign == "positive":
        got = f"{value:g} {field.unit.partition(FREE)[0]}".strip()
        raise refuse(
            path, f"must be above zero, not {got}.", f"مقداری بزرگ‌تر از صفر بنویسید، نه {got}."
        )
    if value < 0 and field.sign == "not negative":
        raise refuse(path, "must not be negative.", "صفر یا مقداری مثبت بنویسید.")
    return value
