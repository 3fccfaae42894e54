"""Part a question's lines into stem, options and solution, and leave what is none of them."""

import re
from dataclasses import dataclass, field, replace

from questions.formats.booklets.answer_entries import Entry
from questions.formats.booklets.blocks import Block
from questions.formats.booklets.lines import Line, quoted
from questions.formats.booklets.options import Options
from questions.formats.common.errors import Message
from questions.formats.common.results import excerpt
from questions.formats.common.source import BOLD, Text

LONG_OPTION = 60  # Characters. A shorter one does not wrap.
DEEP_HEADING = 3  # From this level down, a heading in a solution is part of it.

_FIGURE = re.compile(r"\b(?:شکل|نمودار|تصویر|figure|diagram|shown)")
_TITLE = re.compile(r"(?:مبحث|ازمون|سوالات|تست ?های|part) [^.:؟?=]{1,50}$")
_FIGURE_BELOW = {
    "fa": "تصویرِ زیر گزینه‌ها جزو صورت این سؤال دانسته شد.",
    "en": "The picture under the options was taken as part of this question's stem.",
}
_MORE_OPTIONS = {
    "fa": "زیر گزینه‌هایش باز سطری مانند گزینه آمده است. شاید شمارهٔ گزینه‌ای تکرار شده باشد.",
    "en": "Another line like an option follows its options. A label may have been repeated.",
}
_WRAPPED = {
    "fa": "سطرِ زیر گزینهٔ آخر دنبالهٔ آن دانسته شد. آن را با متن اصلی مقایسه کنید.",
    "en": "The line under the last option was joined to it. Compare it with the source.",
}


@dataclass
class Question:
    number: int | None
    lines: list[Line]  # Its own, without what follows and belongs to no question.
    options: Options | None
    stem: list[Line]
    solution: list[Line] = field(default_factory=list)
    keys_end: int | None = None  # A key after this many lines of solution may be another's.
    shared: list[Line] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    doubts: list[Message] = field(default_factory=list)


def question_of(block: Block, lines: list[Line], *, wraps: bool, whole: bool = False) -> Question:
    """`wraps` if a paragraph may take several lines; `whole` if every line is known to be its."""
    options, number = block.options, block.start.number if block.start else None
    own = lines[block.first : block.stop]
    end = options.first - block.first if options else len(own)
    stem = [line.rest if line.start is block.start else line for line in own[:end]]
    question = Question(number, own, options, stem, doubts=[*block.doubts])
    if options is None:
        return question
    early = [line for line in stem[1:] if line.is_key_alone]
    question.stem = [line for line in stem if not any(line is key for key in early)]
    among = lines[options.first : options.last]
    question.stem += [
        x for x in among if x.source.role == "figure" and x.index not in options.taken
    ]
    tail = lines[options.last + 1 : block.stop]
    below = next((line.markers for line in tail if line.text), [])
    if below and below[0].style == options.style and not whole:
        question.doubts.append(_MORE_OPTIONS)
    kept = len(tail) if whole else _own_count(tail)
    begin = next((i for i, line in enumerate(tail[:kept]) if line.opens_solution), kept)
    used = _take_wrapped(question, options, tail[:begin]) if wraps else 0
    used += _take_figures(question, tail[used:begin])
    if begin == kept and not whole and not any(line.keys for line in tail[used:kept]):
        _note_left(question, tail[used:kept])
        kept = used
    question.solution = [*early, *tail[used:kept]]
    question.lines = own[: len(own) - len(tail) + kept]
    if not whole:
        question.keys_end = _another_question(question.solution)
    return question


def _own_count(tail: list[Line]) -> int:
    """How many of the lines after the options come before a new topic or an unread question."""
    opened = keyed = worked = False
    filled = [index for index, line in enumerate(tail) if line.text]
    last_key = max((index for index in filled if tail[index].keys), default=-1)
    for index in filled:
        line, is_last = tail[index], index == filled[-1]
        if line.is_heading:
            awaited = (not keyed and index < last_key) or (opened and not worked and not keyed)
            inside = awaited or (opened and line.source.level >= DEEP_HEADING)
            if line.is_chapter or is_last or not inside or not (opened or _names_next(tail, index)):
                return index
        elif (not opened and line.has_question_mark and not line.opens_solution) or (
            is_last and not line.opens_solution and _looks_like_title(line, worked)
        ):
            return index
        worked |= (opened and not line.opens_solution) or len(line.folded) > 30
        opened |= line.opens_solution
        keyed |= any(key.sure for key in line.keys)
    return len(tail)


def _names_next(tail: list[Line], index: int) -> bool:
    """A rule or a title that stands right above the solution."""
    return next((line.opens_solution for line in tail[index + 1 :] if line.text), False)


def _looks_like_title(line: Line, worked: bool) -> bool:
    short = len(line.folded) < 60 and not re.search(r"[=.\ufdd2]", line.folded)
    bold = BOLD in line.text.styles()
    return short and (
        bold or (worked and bool(_TITLE.match(line.folded)) and "بند" not in line.folded)
    )


def _take_wrapped(question: Question, options: Options, lines: list[Line]) -> int:
    position = next(reversed(options.items))
    last = options.items[position]
    count = next(
        (i for i, x in enumerate(lines) if not x.text or x.is_picture or x.start or x.markers),
        len(lines),
    )
    others_wrap = any(option.wrapped for option in options.items.values())
    if not count or last.text.chars.endswith("."):
        return 0
    if not (others_wrap or len(last.text.chars) >= LONG_OPTION):
        return 0
    text = Text.join([last.text, *(line.text for line in lines[:count])], " ")
    question.options = replace(options, items=options.items | {position: replace(last, text=text)})
    question.doubts.append(_WRAPPED)
    return count


def _take_figures(question: Question, lines: list[Line]) -> int:
    """A figure is often set below the options."""
    count = next(
        (i for i, line in enumerate(lines) if line.text and not line.is_picture), len(lines)
    )
    if figures := [line for line in lines[:count] if line.text]:
        speaks_of_one = any(_FIGURE.search(line.folded) for line in question.stem)
        has_one = any("![" in line.text.chars for line in question.stem)
        if has_one or not speaks_of_one:
            question.doubts.append(_FIGURE_BELOW)
        question.stem += [replace(figures[0], text=Text()), *figures]
    return count if figures else 0


def _note_left(question: Question, lines: list[Line]) -> None:
    if lines and lines[0].text:
        text = excerpt(quoted(lines))
        question.notes.append(
            {
                "fa": f"این متن درست زیر گزینه‌هاست و جزو سؤال دانسته نشد: «{text}»",
                "en": f'This text, right under the options, was not taken as part of it: "{text}"',
            }
        )


def _another_question(solution: list[Line]) -> int | None:
    """Where something that may be a question begins, which the reader could not make out."""
    opened = False
    for index, line in enumerate(solution):
        asks = line.asks and not line.opens_solution and (line.has_question_mark or not opened)
        if asks and (not opened or len(line.folded) > 20):
            return index
        if not opened and not line.opens_solution and (line.markers or line.start):
            return index
        opened |= line.opens_solution
    return None
