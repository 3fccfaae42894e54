"""Writes the question that varies. Nothing that the fixed one said is thrown away."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import Finding, at
from solver.text.display import quantity_text
from solver.text.languages import LANGUAGES, Text, both, localize
from solver.varying import parameters
from solver.varying.keys import Reach
from solver.varying.matches import Match
from solver.varying.mentions import mentions_in, with_texts
from solver.varying.originals import Original, has_numbers, versions
from solver.varying.parameters import Entry
from solver.varying.recipes import MistakeRow, Recipe
from solver.varying.slip_words import RULES
from solver.varying.workings import Working

_REPLACED = ("options", "key", "reasons", "shuffle", "explanation", "require")
_PROSE = ("approach", "explanation", "trap")


def is_used(match: Match, recipe: Recipe) -> bool:
    chosen = recipe.mistakes.get(match.id, MistakeRow()).used
    return match.sure if chosen is None else chosen


def why_of(match: Match, recipe: Recipe) -> Text:
    row, offered = recipe.mistakes.get(match.id, MistakeRow()), match.slip.why
    return both(
        row.en.strip() or localize(offered, "en"), row.fa.strip() or localize(offered, "fa")
    )


def _text(texts: Mapping[str, str]) -> Text:
    return texts.get("", dict(texts))


def _stem(original: Original, recipe: Recipe, varying: Mapping[str, Entry]) -> Text:
    rows = list(zip(original.data, recipe.numbers, strict=True))
    places = [(*place, row.name) for d, row in rows if row.name in varying for place in d.places]
    return _text({
        lang: with_texts(stem, [(at, f"[[{name}]]") for own, at, name in places if own == lang])
        for lang, stem in original.stems.items()
    })  # fmt: skip


def _title(title: Text, original: Original) -> Text:
    """An imported title is the stem's first words, old numbers and all."""

    def without_numbers(text: str) -> str:
        old = [m for m in mentions_in(text) if any(d.first.value == m.value for d in original.data)]
        # The title may have been cut in the middle of a unit.
        return re.sub(r"…+(?: \w+…$)?", "…", with_texts(text, [(mention, "…") for mention in old]))

    return _text({lang: without_numbers(text) for lang, text in versions(title).items()})


def old_solution(original: Original) -> Text:
    """All that the fixed question said about its answer."""
    document = original.document
    parts = [("", fields.optional_text(document.get(name), (name,))) for name in _PROSE]
    reasons = fields.sequence(document.get("reasons"), ("reasons",))
    for option, reason in zip(original.options, reasons, strict=False):
        parts.append((f"{', '.join(option)}: ", fields.optional_text(reason, ("reasons",))))
    fa, en = (
        "\n\n".join(lead + localize(text, lang) for lead, text in parts if text)
        for lang in LANGUAGES
    )
    return fa if fa == en else both(en, fa)


def _example(original: Original, given: Mapping[str, str], reach: Reach) -> Entry:
    steps = reach.answer.steps

    def texts(values: Sequence[float]) -> list[str]:
        return [quantity_text(x, step.unit) for step, x in zip(steps, values, strict=True)]

    wrong = [texts(o) for place, o in enumerate(reach.options, 1) if o and place != reach.key]
    example = {
        "given": dict(given),
        "expect": dict(zip((step.name for step in steps), texts(reach.keyed), strict=True)),
        "tolerance": reach.tolerance,
        "wrong_options": [parts if len(parts) > 1 else parts[0] for parts in wrong],
        "working": old_solution(original),
    }
    return {name: value for name, value in example.items() if value}


def _mistakes(recipe: Recipe, matches: Sequence[Match]) -> list[Entry]:
    return [
        {
            "id": match.id,
            "set": dict(match.slip.changes),
            "kind": RULES[match.slip.rule][1],
            "why": why_of(match, recipe),
        }
        for match in matches
        if is_used(match, recipe)
    ]


def document_for(
    original: Original,
    recipe: Recipe,
    working: Working,
    reach: Reach,
    matches: Sequence[Match],
    findings: list[Finding],
) -> dict[str, Any]:
    old, params, constants, given = original.document, {}, {}, {}
    conditions = [line.strip() for line in recipe.conditions.splitlines() if line.strip()]
    own = fields.sequence(old.get("mistakes"), ("mistakes",))
    mistakes = [*own, *_mistakes(recipe, matches)][: limits.MISTAKES]
    # A number that stays needs a step only if something names it.
    naming: list[object] = [
        working.steps,
        conditions,
        [each.slip.changes for each in matches],
        recipe.explanation,
    ]
    naming += [old.get(part) for part in ("figure", "solution_figure", "stem", "mistakes")]
    words = set(re.findall(r"[A-Za-z]\w*", str(naming)))
    for name, place in parameters.named(original, recipe, findings).items():
        datum, row = original.data[place], recipe.numbers[place]
        with at(("numbers", place), findings):
            if row.varies:
                params[name] = parameters.parameter(datum, row)
                given[name] = parameters.given(datum, row)
            elif name in words:
                constants[name] = parameters.constant(datum, row)
    answer = {**fields.mapping(old.get("answer"), ("answer",)), "pick": recipe.pick}
    examples = fields.sequence(old.get("examples"), ("examples",))
    stale = [name for name in _PROSE if has_numbers(fields.optional_text(old.get(name), (name,)))]
    new = {
        "title": _title(fields.optional_text(old.get("title"), ("title",)), original),
        "clauses": _clauses(old, working),
        "params": params,
        "require": conditions,
        "stem": _stem(original, recipe, params),
        "steps": constants | dict(working.steps),
        "answer": answer | {"steps": [step.name for step in reach.answer.steps]},
        "mistakes": mistakes,
        "explanation": fields.optional_text(recipe.explanation, ("explanation",)),
        "examples": [
            _example(original, given, reach),
            *(fields.mapping(each, ("examples",)) | {"given": dict(given)} for each in examples),
        ],
    }
    kept = {name: value for name, value in old.items() if name not in (*_REPLACED, *stale, *new)}
    return kept | {name: value for name, value in new.items() if value}


def _clauses(old: Mapping[str, Any], working: Working) -> list[object]:
    """Its own, and those of the provisions that it now calls."""
    own = fields.sequence(old.get("clauses"), ("clauses",))
    cited = dict.fromkeys(step.clause for step in working.calculation.steps.values())
    return [*own, *(clause for clause in cited if clause and clause not in own)]
