"""Variants as fixed HTML questions, which is all that Moodle XML and GIFT can hold of them."""

import base64
import hashlib
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from itertools import islice
from typing import NamedTuple
from urllib.parse import quote

from questions.formats.moodle.answers import Answer
from questions.formats.moodle.feedback import feedback_html
from solver.formulas.runtime import FAILURES
from solver.loading.images import image_kind
from solver.model.question import Question
from solver.solutions.display import render
from solver.solutions.steps import solve
from solver.text.display import number_text
from solver.text.languages import localize
from solver.text.markup import to_inline_html
from solver.variants.draws import Variant, draw

FILE_PREFIX = "@@PLUGINFILE@@/"
DEFAULT_VARIANTS = 10
TRIES_A_VARIANT = 20

_DRAWING = re.compile(r'<svg [^>]*aria-label="([^"]*)".*?</svg>', re.DOTALL)
_MATHS = re.compile(r'<span class="math( display)?">([^<>]*)</span>')
_GIVE_UNIT = {"fa": "پاسخ را برحسب {} بنویسید.", "en": "Give the answer in {}."}


@dataclass(frozen=True)
class Exported:
    category: str  # One for each template, so that a quiz can draw a random question from it.
    name: str
    stem: str
    answers: list[Answer]
    unit: str | None  # None for multiple choice.
    solution: str
    shuffle: bool
    tags: list[str]
    files: dict[str, bytes]  # The texts name them after FILE_PREFIX.


class Keyed(NamedTuple):
    """A variant, with the options that count as right, and the working that leads to them."""

    asked: Variant
    worked: Variant


# Gives a variant under a key that is not its author's; None if its numbers do not suit that key.
Rekey = Callable[[Variant], Keyed | None]


def exported(
    questions: Iterable[Question], count: int, lang: str, seed: int, rekeys: Mapping[str, Rekey]
) -> Iterator[Exported]:
    """Up to `count` variants of each question: fewer if it has fewer. `rekeys` is by its id."""
    for question in questions:
        rekey: Rekey = rekeys.get(question.id, _as_written)
        drawn = _distinct(question, seed, count * TRIES_A_VARIANT)
        variants = list(islice((each for each in map(rekey, drawn) if each), count))
        title = localize(question.title, lang)
        for number, keyed in enumerate(variants, 1):
            yield _export(*keyed, f"{title} ({number})" if len(variants) > 1 else title, lang)


def _as_written(variant: Variant) -> Keyed:
    return Keyed(variant, variant)


def _distinct(question: Question, seed: int, tries: int) -> Iterator[Variant]:
    seen = set()
    for offset in range(tries if question.data.get("params") else 1):
        variant = draw(question, seed + offset)
        if (params := repr(variant.params)) not in seen:
            seen.add(params)
            yield variant


def _export(variant: Variant, worked: Variant, name: str, lang: str) -> Exported:
    question, rekeyed = variant.question, worked is not variant
    files = {key: base64.b64decode(text) for key, text in question.data.get("images", {}).items()}

    def address(image: str) -> str:
        return FILE_PREFIX + quote(image)

    def as_file(drawing: re.Match[str]) -> str:
        svg = drawing[0]
        for image in question.data.get("images", {}):  # An SVG file may load no other file.
            if (link := f'href="{escape(address(image))}"') in svg and (
                kind := image_kind(files[image])
            ):
                encoded = base64.b64encode(files[image]).decode()
                svg = svg.replace(link, f'href="data:{kind.media_type};base64,{encoded}"')
        file = f"figure-{hashlib.sha256(svg.encode()).hexdigest()[:12]}.svg"
        files[file] = svg.encode()
        return f'<img src="{address(file)}" alt="{drawing[1]}">'

    def figure(html: str) -> str:
        return f"<p>{_DRAWING.sub(as_file, html)}</p>" if html else ""

    def finish(html: str) -> str:
        html = _MATHS.sub(lambda m: rf"\[{m[2]}\]" if m[1] else rf"\({m[2]}\)", html)
        return f'<div dir="rtl">{html}</div>' if re.search("[\u0621-\u06cc]", html) else html

    shown, solution = render(variant, lang, address), solve(worked, lang, address)
    stem = shown.stem_html + figure(shown.figure_html)
    # Moodle's numerical type takes one number, so several, or a name, go as options.
    typed = question.ask == "typed" and len(question.answer_steps) == 1
    typed = typed and not question.key_rule and not question.answer.ladder and not rekeyed
    unit = question.answer_steps[0].unit if typed else None
    if unit:
        stem += f"<p>{localize(_GIVE_UNIT, lang).format(f'<bdi>{escape(unit)}</bdi>')}</p>"
    # The author's notes argue for the author's key.
    reasons = [""] * len(variant.options) if rekeyed else solution.option_notes_html
    notes = zip(variant.options, shown.options_html, reasons, strict=True)
    choices = [
        Answer(finish(html), 100 * option.correct, finish(why)) for option, html, why in notes
    ]
    numbers = (
        Answer(number_text(value), percent, finish(to_inline_html(why, address)), tolerance)
        for value, percent, why, tolerance in _numbers(variant, lang)
    )
    return Exported(
        category=f"$course$/top/Mabhas/{question.id}",
        name=" ".join(name.split()),
        stem=finish(stem),
        answers=list(numbers) if typed else choices,
        unit=unit,
        solution=finish(feedback_html(solution, question, lang, figure(solution.figure_html))),
        shuffle=question.printed is None or question.printed.shuffle,
        tags=[*question.tags, *question.clauses],
        files=files,
    )


def _numbers(variant: Variant, lang: str) -> Iterator[tuple[float, int, str, float]]:
    """Each number to expect, its percentage, its feedback and its margin. Right ones are first."""
    question = variant.question
    expected = dict.fromkeys((*variant.exact, *question.answer.settled(variant.exact)), (100, ""))
    for mistake, (_, mistaken) in zip(question.mistakes, question.mistaken, strict=True):
        with suppress(*FAILURES):
            why = mistake.explanation.text(variant.values, lang)
            expected.setdefault(mistaken(variant.values)[0], (0, why))
    for value, (percent, why) in expected.items():
        yield value, percent, why, question.answer.margin or abs(value) * question.answer.tolerance
