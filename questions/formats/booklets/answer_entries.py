"""The entries of a section of answers: a question's number, its key and perhaps its solution."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from questions.formats.booklets.key_lists import is_key_header, key_list_at
from questions.formats.booklets.lines import Line
from questions.formats.common.option_labels import read_key
from questions.formats.common.source import BOLD

_WORDED = re.compile(
    r"(?:پاسخ|جواب|حل|answer|solution)(?: تشریحی| to)? ?"
    r"(?:(?:س[وؤئ]ال|تست|پرسش|تمرین|question) ?(?:شماره\S* )?\(?(\d{1,4})\)? ?[-–—ـ:.)]*"
    r"|(\d{1,4}) ?[-–—ـ:.)](?= ?(?:گزینه|option|\(?(?:[1-5a-d]|الف|[بجد])\)?$)))\s*",
    re.IGNORECASE,
)
_SHORT = re.compile(r"(?:پاسخ|جواب|حل|answer|solution) (\d{1,4}) ?(?:[-–—ـ:.)]|$)\s*", re.I)
_LABEL_FIRST = re.compile(
    r"(?:[(«\[] ?([1-5]|الف|[بجد]|[a-dA-D]) ?[)»\]]|([1-5]|الف|[بجد])(?=\t)|(الف|[بجد])[.؛:])\s*"
    r"|گزینه\S* ?[(«]?([1-5]|الف|[بجد])[)»]?(?![\w/٫]| ?(?:و|یا) |.{0,14}(?:نادرست|غلط|نیست))"
)


class EntryStart(NamedTuple):
    number: int
    rest: Line
    worded: bool  # It says "answer to question 3", and cannot be a step of a solution.


@dataclass
class Entry:
    number: int
    source: list[Line]  # All that it was read from.
    key: tuple[int, ...] = ()  # Where a list gives it. A solution's lines may state one too.
    solution: list[Line] = field(default_factory=list)


def entry_start(line: Line) -> EntryStart | None:
    if found := _WORDED.match(line.shape):
        return EntryStart(int(found[1] or found[2]), line.part(found.end()), True)
    if line.start and line.rest.opens_solution:
        return EntryStart(line.start.number, line.rest, not line.start.mark.strip())
    return None


def heads_answer(line: Line) -> bool:
    """«پاسخ سؤال ۲: گزینه ۴», unlike a sentence that goes on «پاسخ سؤال ۲ را ببینید»."""
    if not (found := _WORDED.match(line.shape) or _SHORT.match(line.shape)):
        return False
    rest = line.part(found.end())
    return found[0].rstrip()[-1] in "-–—ـ:" or not rest.text or bool(_LABEL_FIRST.match(rest.shape))


def read_entries(lines: list[Line]) -> list[Entry]:
    """Lines that fit no entry are left for the caller to report."""
    entries: list[Entry] = []
    titles: list[Line] = []
    current: Entry | None = None
    next_item = at = 0
    while at < len(lines):
        line = lines[at]
        listed = key_list_at(lines, at) if line.text else None
        # "1- 3" alone in a solution is arithmetic; "2- گزینه ۳" may have a solution under it.
        alone = not line.start and not (current and current.solution)
        if listed and (len(listed.entries) > 1 or alone):
            keyed = {id(entry.line) for entry in listed.entries}
            titles += [x for x in lines[at : listed.stop] if id(x) not in keyed]
            for number, key, row in listed.entries:
                entries.append(Entry(number, [*titles, row], key))
                titles = []
            current = entries[-1] if listed.entries[-1].line.start else None
            at, next_item = listed.stop, 0
            continue
        at += 1
        if line.after_key_heading is not None or is_key_header(line):
            current, titles = None, [*titles, line]
        elif opened := _open(line, current, next_item):
            opened.source[:0], titles, next_item = titles, [], 0
            entries.append(current := opened)
        elif line.is_chapter or (line.is_heading and _is_last(lines, at)):
            current = None
        elif current and not (BOLD in line.text.styles() and _is_last(lines, at, strictly=True)):
            current.source.append(line)
            current.solution.append(line)
            next_item = line.start.number + 1 if line.start else next_item
    return entries


def _is_last(lines: list[Line], at: int, *, strictly: bool = False) -> bool:
    """Whether the line before this index is a title: nothing follows, or the numbers restart."""
    if strictly and lines[at - 1].opens_solution:
        return False
    following = next((line for line in lines[at : at + 5] if line.text), None)
    if following is None or following.start is None:
        return following is None
    return not strictly or (following.start.number == 1 and following.rest.opens_solution)


def _open(line: Line, current: Entry | None, next_item: int) -> Entry | None:
    start = entry_start(line)
    short = _SHORT.match(line.shape)
    if start is None and short and (current is None or int(short[1]) == current.number + 1):
        start = EntryStart(int(short[1]), line.part(short.end()), True)
    if start is None and line.start:
        start = EntryStart(line.start.number, line.rest, not line.start.mark.strip())
    if start is None:
        return None
    number, rest, worded = start
    label = _LABEL_FIRST.match(rest.shape)
    key = read_key(rest.shape.strip(" .")) or read_key(
        next(filter(None, label.groups())) if label else ""
    )
    follows = current is None or (0 < number - current.number <= 3 and number != next_item)
    if not (worded or key or rest.opens_solution or follows):
        return None
    stated = worded or follows or rest.opens_solution or read_key(rest.shape)
    if not stated and current and number != current.number + 1:
        return None  # "1- option 1 leaves out the factor", inside a solution.
    if read_key(rest.shape.strip(" .")):
        return Entry(number, [line], tuple(key))
    if label and not label[4]:
        rest = rest.part(label.end())
    return Entry(number, [line], tuple(key), [rest])
