"""Account for what is in no question: other text, asides and gaps in the numbering."""

from collections.abc import Iterator
from itertools import groupby

from questions.formats.booklets.lines import Line, line_of, quoted
from questions.formats.booklets.question import ranges
from questions.formats.common.parsed_question import Entry
from questions.formats.common.results import Skipped, excerpt
from questions.formats.common.source import Booklet, LineRange


def leftovers(booklet: Booklet, lines: list[Line], entries: list[Entry]) -> Iterator[Skipped]:
    parts = {part for found in entries for part in (found.lines, *found.also) if part}
    taken = {index for part in parts for index in range(*part)}
    filled = (line for line in lines if line.text)
    for is_taken, group in groupby(filled, lambda line: line.index in taken):
        if is_taken:
            continue
        left = list(group)
        text, count = excerpt(quoted(left[:20])), left[-1].index - left[0].index + 1
        reason = {
            "fa": f"این متن جزو هیچ سؤالی نیست: «{text}»",
            "en": f'This text belongs to no question: "{text}"',
        }
        if any(line.has_question_mark or line.is_key_alone for line in left):
            reason["fa"] += " شاید سؤال یا پاسخی در آن باشد که خوانده نشده است."
            reason["en"] += " It may hold a question or an answer that could not be read."
        own = LineRange(left[0].index, left[0].index + count)
        yield Skipped(booklet.lines[own.start].place, reason, "text", lines=own)


def asides(booklet: Booklet) -> Iterator[Skipped]:
    """One entry for each kind, however often it recurs."""
    kinds: dict[str, list[int]] = {}
    for index, line in enumerate(booklet.lines):
        if line.role == "aside":
            kinds.setdefault(line.notes[0]["en"], []).append(index)
    for indexes in kinds.values():
        first = booklet.lines[indexes[0]]
        texts = dict.fromkeys(booklet.lines[index].text.chars for index in indexes[:20])
        text = excerpt(quoted([line_of(" | ".join(filter(None, texts)))]))
        fa, en = first.notes[0]["fa"], first.notes[0]["en"]
        reason = {"fa": f"{fa} «{text}»", "en": f'{en} "{text}"'} if text else first.notes[0]
        own, *others = ranges(indexes)
        yield Skipped(first.place, reason, "aside", lines=own, also=tuple(others))


def gaps(entries: list[Entry]) -> Iterator[Skipped]:
    previous: int | None = None
    unnumbered = 0
    for found in entries:
        if found.number is None or found.lines is None:
            unnumbered += 1
            continue
        # A booklet may begin at any number, but a chapter that starts again begins at 1.
        restarts = previous is not None and found.number < previous and found.number <= 3
        first = 1 if restarts else found.number if previous is None else previous + 1
        at = LineRange(found.lines.start, found.lines.start)
        if found.number - first > unnumbered:
            yield Skipped(found.where, _missing(first, found.number - 1), "gap", lines=at)
        elif found.number < first and found.number != 1:
            reason = {
                "fa": f"پس از سؤال {previous}، سؤال {found.number} آمده است.",
                "en": f"Question {found.number} comes after question {previous}.",
            }
            yield Skipped(found.where, reason, "gap", lines=at)
        previous, unnumbered = found.number, 0


def _missing(first: int, last: int) -> dict[str, str]:
    if first == last:
        return {
            "fa": f"در شماره‌گذاری، سؤال {first} پیدا نشد.",
            "en": f"Question {first} is missing from the numbering.",
        }
    return {
        "fa": f"در شماره‌گذاری، سؤال‌های {first} تا {last} پیدا نشد.",
        "en": f"Questions {first} to {last} are missing from the numbering.",
    }
