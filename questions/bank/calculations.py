"""What two versions of a question have in common: the calculation, the options, the mistakes."""

import json
import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any

from solver.model.causes import AND, REVERSED, parts_of
from solver.model.question import Question
from solver.text.folding import fold
from solver.text.languages import LANGUAGES, localize

CALCULATION = ("params", "tables", "formulas", "require", "steps", "answer")
WORDING = ("symbol", "meaning", "note", "clause", "title", "labels", "show", "ask", "bounds")
# How alike two texts must be for one to count as the other, reworded.
REWORDED = 0.8


def _formula(source: object) -> str:
    return "".join(str(source).split())


def _bare(entry: object) -> object:
    """An entry without its wording, however it was spelt."""
    if not isinstance(entry, dict):
        return {"formula": _formula(entry)}
    return {
        name: _formula(value) if name == "formula" else value
        for name, value in entry.items()
        if name not in WORDING
    }


def calculation_of(data: Mapping[str, Any], pinned: Mapping[str, Any] | None = None) -> str:
    """Equal for two documents that put the same numbers through the same steps to the same key."""
    parts: dict[str, Any] = {name: data.get(name) or None for name in CALCULATION}
    for name in ("params", "formulas", "steps"):
        parts[name] = {key: _bare(entry) for key, entry in (parts[name] or {}).items()}
    parts["answer"] = _bare(parts["answer"] or {})
    options, key = data.get("options", []), data.get("key", [])
    if not isinstance(key, dict):  # Then the order of the options means nothing.
        keyed = map(str, key if isinstance(key, list) else [key])
        right = {int(place) for place in keyed if place.isdecimal()}
        pairs = ((place in right, option) for place, option in enumerate(options, 1))
        options, key = sorted(json.dumps(pair, sort_keys=True) for pair in pairs), None
    return json.dumps([parts, options, key, pinned], sort_keys=True, default=str)


def _option_texts(question: Question) -> dict[int, set[str]]:
    options = question.printed.options if question.printed else []
    return {
        place: {fold(" ".join(localize(part.source, lang) for part in parts)) for lang in LANGUAGES}
        for place, parts in enumerate(options, 1)
    }


def _likeness(old: str, new: str) -> float:
    if re.findall(r"\d+", old) != re.findall(r"\d+", new):
        return 0
    return SequenceMatcher(None, old, new).ratio()


@lru_cache(maxsize=256)
def option_places(old: Question, new: Question) -> dict[int, int]:
    """Where each printed option of `old` is in `new`, if it is still there. Never change it."""
    before, after = _option_texts(old), _option_texts(new)
    pairs = [
        (max(_likeness(a, b) for a in before[was] for b in after[now]), was == now, was, now)
        for was in before
        for now in after
    ]
    places: dict[int, int] = {}
    for likeness, _unmoved, was, now in sorted(pairs, reverse=True):
        if likeness >= REWORDED and was not in places and now not in places.values():
            places[was] = now
    return places


def mistake_sets(question: Question) -> dict[str, dict[str, Any]]:
    """The steps that each mistake replaces, as written."""
    pairs = zip(question.mistakes, question.data.get("mistakes") or [], strict=True)
    return {mistake.id: dict(entry["set"]) for mistake, entry in pairs}


def same_steps(first: Mapping[str, object], second: Mapping[str, object]) -> bool:
    return first.keys() == second.keys() and all(
        _formula(first[name]) == _formula(second[name]) for name in first
    )


def same_cause(cause: str, old: Question, new: Question) -> str | None:
    """Its name in `new`. Mistakes are known by what they do, since ids get renamed and reused."""
    before, after, parts = mistake_sets(old), mistake_sets(new), []
    for name, is_reversed in parts_of(cause):
        twins = [n for n in after if name in before and same_steps(before[name], after[n])]
        if not twins:
            return None
        parts.append(REVERSED * is_reversed + (name if name in twins else twins[0]))
    return AND.join(parts)
