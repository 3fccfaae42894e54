"""One question of a booklet in our format, with the lines that it came from."""

import re
from collections.abc import Iterable
from dataclasses import replace

from questions.formats.booklets.keys import fill_key
from questions.formats.booklets.lines import Line
from questions.formats.booklets.markdown import lines_markdown, option_markdown
from questions.formats.booklets.options import USUAL_COUNT
from questions.formats.booklets.parts import Question
from questions.formats.booklets.shared_data import without_lead_in
from questions.formats.booklets.stated_keys import only_concludes
from questions.formats.common.errors import FormatError
from questions.formats.common.parsed_question import Entry, ParsedQuestion, entry
from questions.formats.common.source import Booklet, LineRange, Text

_NEEDS_FIGURE = re.compile(r"شکل (?:زیر|مقابل|رو ?به ?رو|روبرو)|figure below")
_NEEDS_ANOTHER = re.compile(r"(?:سوال|تست|مسیله|پرسش) ?ی? (?:قبل|پیش)|previous question")


def ranges(indexes: Iterable[int]) -> tuple[LineRange, ...]:
    found: list[LineRange] = []
    for index in sorted(set(indexes)):
        start = found.pop().start if found and found[-1].stop == index else index
        found.append(LineRange(start, index + 1))
    return tuple(found)


def read_question(booklet: Booklet, question: Question) -> Entry:
    own = [line.index for line in question.lines if line.text]
    listed = [line for listed in question.entries for line in listed.source]
    return replace(
        entry(booklet.lines[own[0]].place, _fill, booklet, question),
        lines=LineRange(own[0], own[-1] + 1),
        also=ranges(line.index for line in [*question.shared, *listed] if line.text),
        number=question.number,
    )


def _fill(parsed: ParsedQuestion, booklet: Booklet, question: Question) -> None:
    def markdown(*groups: list[Line]) -> str:
        pieces = [(line.text, line.source) for group in groups for line in _closed(group)]
        return lines_markdown(booklet, pieces, parsed)

    options = question.options
    if options is None:
        raise FormatError(fa="گزینه‌ای برای آن پیدا نشد.", en="No options were found for it.")
    if not options.complete:
        labels = ", ".join(map(str, sorted(options.items)))
        raise FormatError(
            fa=f"گزینه‌هایش کامل نیست؛ فقط این‌ها پیدا شد: {labels}",
            en=f"Some of its options are missing. Only these were found: {labels}.",
        )
    shared = without_lead_in(question.shared, wraps=booklet.kind != "document")
    parsed.stem = markdown(shared, question.stem)
    parsed.options = [
        option_markdown(booklet, option.text, parsed) for _, option in sorted(options.items.items())
    ]
    pictured = bool(parsed.images or parsed.lost_images)
    solutions = [question.solution, *(listed.solution for listed in question.entries)]
    fill_key(parsed, question, options)
    parsed.explanation = markdown(*(_worked(lines, bool(parsed.key)) for lines in solutions))
    _add_notes(parsed, booklet, question)
    _check_whole(parsed, question, pictured)


def _closed(lines: list[Line]) -> list[Line]:
    """With a blank line after them."""
    return [*lines, replace(lines[-1], text=Text())] if lines else []


def _worked(solution: list[Line], keyed: bool) -> list[Line]:
    lines = [line for line in solution if not line.is_key_alone]
    lines = [line for line in lines if not (keyed and only_concludes(line.folded))]
    says_something = any(not re.fullmatch(r"[\w ]{0,12}:|", line.folded) for line in lines)
    return lines if says_something else []


def _add_notes(parsed: ParsedQuestion, booklet: Booklet, question: Question) -> None:
    listed = [line for listed in question.entries for line in listed.source]
    sources = [line.source for line in [*question.shared, *question.lines, *listed]]
    for note in [*question.notes, *(note for source in sources for note in source.notes)]:
        parsed.note(**note)
    # A page that could not be read may lie in the middle of it.
    sources += booklet.lines[question.lines[0].index : question.lines[-1].index]
    for doubt in [*question.doubts, *(doubt for source in sources for doubt in source.doubts)]:
        parsed.doubt(**doubt)


def _check_whole(parsed: ParsedQuestion, question: Question, pictured: bool) -> None:
    if (count := len(parsed.options)) != USUAL_COUNT:
        parsed.note(fa=f"{count} گزینه برای آن پیدا شد.", en=f"{count} options were found for it.")
    stem = " ".join(line.folded for line in question.stem)
    if _NEEDS_FIGURE.search(stem) and not pictured:
        parsed.doubt(
            fa="از شکلی سخن می‌گوید، اما تصویری برای آن پیدا نشد.",
            en="It speaks of a figure, but no picture was found for it.",
        )
    if _NEEDS_ANOTHER.search(stem) and not question.shared:
        parsed.doubt(
            fa="به سؤال پیش از خود تکیه دارد. داده‌های آن را به صورت این سؤال بیفزایید.",
            en="It leans on the question before it. Add that question's data to its stem.",
        )
