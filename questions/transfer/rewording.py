"""A tutor's own wording or key, in place of what was read."""

import json
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from questions.formats import ImportedQuestion
from questions.formats.common.errors import Message
from questions.formats.common.parsed_question import (
    DOUBT_TAG,
    ID_PREFIX,
    NO_KEY_NOTE,
    ParsedQuestion,
    document,
    title_of,
)
from questions.formats.common.source import LineRange
from questions.models import ImportRow, RowKind
from questions.transfer.sources import Source
from solver.text.languages import both

KEY_CHOSEN = both("You gave its key in the preview.", "کلید آن را در پیش‌نمایش مشخص کرده‌اید.")
_REWORDED = ("stem", "options", "key", "explanation", "reasons", "images", "tags")


@dataclass(frozen=True)
class Wording:
    """In Markdown. An empty option is dropped, and the key follows the others."""

    stem: str = ""
    options: list[str] = field(default_factory=list)
    key: list[int] = field(default_factory=list)
    explanation: str = ""


def data_of(row: ImportRow) -> dict[str, Any]:
    """Its question, or as much as could be read of one."""
    data = json.loads(row.source or row.partial or "{}")
    data = {name: value for name, value in data.items() if value is not None}
    return data if row.source or _is_well_formed(data) else {}


def _is_well_formed(data: dict[str, Any]) -> bool:
    """A YAML document that was skipped may hold anything."""
    lists = [data.get(name, []) for name in ("options", "tags", "reasons")]
    if not all(isinstance(x, list) for x in lists) or not isinstance(data.get("images", {}), dict):
        return False
    return all(isinstance(tag, str) for tag in data.get("tags", []))


def key_of(data: dict[str, Any]) -> list[int]:
    key = data.get("key", [])
    written = (str(x).removesuffix(".0") for x in (key if isinstance(key, list) else [key]))
    return [int(x) for x in written if x.isdecimal() and len(x) < 3]


def has_fixed_key(data: dict[str, Any]) -> bool:
    return "options" in data and not isinstance(data.get("key"), dict)


def wording_of(row: ImportRow, source: Source) -> Wording | None:
    """None for what only the editor can change: a calculation, or a text in two languages."""
    data = data_of(row)
    if row.kind in (RowKind.GAP, RowKind.ASIDE):
        return None
    if not data:
        lines = source.own_lines(row)
        return Wording("\n\n".join(line.text for line in lines)) if lines else None
    texts = [data.get("stem", ""), data.get("explanation", ""), *data.get("options", [])]
    if not has_fixed_key(data) or "steps" in data or not all(isinstance(x, str) for x in texts):
        return None
    return Wording(texts[0], texts[2:], key_of(data), texts[1])


def question_at(row: ImportRow, data: dict[str, Any], notes: list[Message]) -> ImportedQuestion:
    lines = LineRange(row.span.start, row.span.stop) if row.span else None
    also = tuple(LineRange(*part) for part in row.also)
    return ImportedQuestion(row.where["en"], data, notes, lines=lines, also=also, number=row.number)


def with_key(question: ImportedQuestion, key: list[int], why: Message) -> ImportedQuestion:
    data = {name: value for name, value in question.data.items() if name != "key"}
    if key:
        data["key"] = key[0] if len(key) == 1 else key
    notes = [note for note in question.notes if note not in (NO_KEY_NOTE, KEY_CHOSEN, why)]
    return replace(question, data=data, notes=[*notes, why])


def without_doubt(data: dict[str, Any]) -> dict[str, Any]:
    tags = [tag for tag in data.get("tags", []) if tag != DOUBT_TAG]
    rest = {name: value for name, value in data.items() if name != "tags"}
    return {**data, "tags": tags} if tags else rest


def reworded(row: ImportRow, wording: Wording, source: Source) -> ImportedQuestion:
    """The reader's notes and doubts go: the tutor has now been over the text."""
    old = without_doubt(data_of(row))
    options = {n: _typed(text) for n, text in enumerate(wording.options, 1) if text.strip()}
    if not set(wording.key) <= set(options):
        raise Refused(_("The key must be one of the options."), "invalid")
    parsed = ParsedQuestion(
        stem=_typed(wording.stem),
        options=list(options.values()),
        key=[place for place, n in enumerate(options, 1) if n in wording.key],
        explanation=_typed(wording.explanation),
        tags=old.get("tags", []),
        images={**source.booklet.images, **old.get("images", {})},
    )
    reasons = dict(enumerate(old.get("reasons", []), 1))
    parsed.reasons = [reasons.get(n) or "" for n in options]
    data = document(parsed)
    kept = {name: value for name, value in old.items() if name not in _REWORDED}
    if kept.get("title") == title_of(old.get("stem", "")):
        del kept["title"]
    is_same = (parsed.stem, parsed.options) == (old.get("stem"), old.get("options"))
    if str(kept.get("id")).startswith(ID_PREFIX) and not is_same:
        del kept["id"]
    return question_at(row, data | kept, parsed.notes)


def _typed(text: str) -> str:
    return text.replace("\r\n", "\n").strip()
