"""A fixed question, as the starting point of one that varies."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import QuestionError, refusal
from solver.formulas.parser import parse
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.text.display import quantity_text
from solver.text.folding import latin_digits
from solver.text.languages import Text, localize
from solver.units import parse_unit
from solver.variants.draws import draw
from solver.varying.mentions import Mention, mentions_in
from solver.varying.names import is_like, name_for
from solver.varying.written_units import unit_after

_STATED_UNIT = re.compile(r"بر[ \u200c]?حسب|چند|\bin(?= )")
_ASIDE = re.compile(r"\([^()]{0,12}$")
_OPTION_NAMED = re.compile(r"\d|گزینه|option", re.IGNORECASE)


@dataclass
class Datum:
    """One number of the stem, with its place in each language."""

    name: str
    meaning: Text
    first: Mention
    places: list[tuple[str, Mention]] = field(default_factory=list)

    @property
    def text(self) -> str:
        return quantity_text(self.first.value, self.first.unit)

    def equals(self, value: float, unit: str) -> bool:
        own, other = parse_unit(self.first.unit), parse_unit(unit)
        same = math.isclose(self.first.value * own.factor, value * other.factor)
        return same and own.dimension == other.dimension


@dataclass(frozen=True)
class Original:
    document: Mapping[str, Any]
    stems: Mapping[str, str]  # by language; under "" if there is just one
    data: list[Datum]
    steps: Mapping[str, Mapping[str, Any]]  # those that it already has
    options: list[list[str]]  # each in parts, one for each quantity asked
    key: int | None
    unit: str  # of the answer, if the key or the stem tells it


def versions(text: Text) -> dict[str, str]:
    return {"": text} if isinstance(text, str) else dict(text)


def has_numbers(text: Text) -> bool:
    """Such a text, or one that names an option, is wrong for other numbers."""
    return any(_OPTION_NAMED.search(re.sub(r"\[\[.*?\]\]", "", t)) for t in versions(text).values())


def is_fixed(document: Mapping[str, Any] | None) -> bool:
    """Whether it has nothing that varies, and a stem with a digit in it."""
    if not document or document.get("params") or isinstance(document.get("key"), dict):
        return False
    return bool(re.search(r"\d", re.sub(r"!\[.*?\]\(.*?\)", "", str(document.get("stem")))))


def _gathered(stems: Mapping[str, str]) -> list[Datum]:
    """A number in the second language joins its equal in the first."""
    data: list[Datum] = []
    for lang, stem in stems.items():
        earlier = list(data)
        for mention in mentions_in(stem):
            name, meaning = name_for(mention)
            equal = [datum for datum in data if datum.equals(mention.value, mention.unit)]
            free = [d for d in equal if d in earlier and all(at != lang for at, _ in d.places)]
            again = [d for d in equal if d.name == name and "=" in mention.before[-3:]]
            if mention.kind and _ASIDE.search(stem[: mention.start]):  # 8 bars of 25 mm (8Φ25)
                again += equal[-1:]
            twins = [d for d in free if d.name == name] or free or again
            if not twins and len(data) < limits.PARAMS:
                data += (twins := [Datum(name, meaning, mention)])
            for twin in twins[:1]:
                twin.places.append((lang, mention))
    return data


def _own_steps(document: Mapping[str, Any], data: list[Datum]) -> dict[str, dict[str, Any]]:
    """A step that only restates a number of the stem gives that number its name, and goes."""
    steps, free = {}, list(data)
    for name, entry in fields.mapping(document.get("steps"), ("steps",)).items():
        steps[name] = entry if isinstance(entry, dict) else {"formula": entry}
        with suppress(QuestionError):
            node = parse(steps[name].get("formula"))
            unit = node.unit.text if node.op == "number" and node.unit else None
            same = [d for d in free if unit and not d.first.kind and d.equals(node.value, unit)]
            for datum in same[:1]:
                datum.name = name
                free.remove(datum)
                del steps[name]
    taken = {*steps, *(datum.name for datum in data if datum not in free)}
    for datum in free:
        names = (f"{datum.name}{n if n > 1 else ''}" for n in count(1))
        datum.name = next(name for name in names if name not in taken)
        taken.add(datum.name)
    return steps


def _options(document: Mapping[str, Any], library: Library) -> tuple[list[list[str]], int | None]:
    if not document.get("options"):  # A typed answer: what it works out now is its key.
        variant = draw(load(document, library), 1)
        pairs = zip(variant.question.answer_steps, variant.exact, strict=True)
        return [[step.text(value) for step, value in pairs]], 1
    listed = fields.sequence(document["options"], ("options",), 1, limits.PRINTED_OPTIONS)
    options = [
        [
            localize(fields.optional_text(part, ("options", place)), "fa")
            for part in (option if isinstance(option, list) else [option])
        ]
        for place, option in enumerate(listed)
    ]
    key = document.get("key")
    key = latin_digits(str(key[0] if isinstance(key, list) and key else key))
    return options, int(key) if key in map(str, range(1, len(options) + 1)) else None


def _answer_units(options: list[list[str]], stem: str) -> Iterator[str]:
    for option in options:
        yield from (mention.unit for mention in mentions_in(option[-1])[-1:])
    for found in reversed(list(_STATED_UNIT.finditer(stem))):
        yield unit_after(stem, found.end(), stem[: found.start()][-60:])[0]


def read_original(document: Mapping[str, Any], library: Library) -> Original:
    """Raises QuestionError if its stem or its options cannot be read."""
    stems = versions(fields.text(document.get("stem"), ("stem",)))
    if not (data := _gathered(stems)):
        raise refusal(
            "The stem has no number that could vary. Clauses, years and grades do not count. "
            "Write the givens in it with digits.",
            "صورت سؤال عددی ندارد که بتواند تغییر کند. شمارهٔ بند، سال و رده حساب نمی‌شوند. "
            "داده‌ها را با رقم در آن بنویسید.",
        )
    options, key = _options(document, library)
    unit = next(filter(None, _answer_units(options, localize(document["stem"], "fa"))), "")
    return Original(document, stems, data, _own_steps(document, data), options, key, unit)


def natural_conditions(data: list[Datum]) -> list[str]:
    """An effective depth must keep up with its section's height."""
    named = {datum.name: datum.first for datum in data if is_like(datum.first.unit, "m")}
    if not named.keys() >= {"d", "h"}:
        return []
    d, h = (named[name].value * parse_unit(named[name].unit).factor for name in "dh")
    if not 0 < d < h:
        return []
    return [f"{d / h - 0.05:.2f} * h <= d <= {min(d / h + 0.03, (d / h + 1) / 2):.3f} * h"]
