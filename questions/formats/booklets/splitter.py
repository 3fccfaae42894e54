"""Cut a booklet into questions, shared data, sections of answers and other text."""

import re
from functools import partial
from itertools import takewhile

from questions.formats.booklets.answer_starts import opens_answers, resumes
from questions.formats.booklets.blocks import LOOK_AHEAD, Block, Scan
from questions.formats.booklets.lead_ins import Sharing
from questions.formats.booklets.lines import Line
from questions.formats.booklets.options import Options, options_at
from questions.formats.booklets.question_starts import interrupts, opens_question, opens_unnumbered
from questions.formats.booklets.shared_data import UNCLEAR_DATA, data_above, sharing
from questions.formats.booklets.stems import is_list_in_stem
from questions.formats.common.parsed_question import MAX_QUESTIONS

_FIRST_STEP = re.compile(r": ?1 ?[-–.)] ")

_TWO_LISTS = {
    "fa": "دو فهرست هم‌شکل دارد. اولی جزو صورت سؤال و دومی گزینه‌ها دانسته شد؛ شاید دو سؤال باشد.",
    "en": "It has two lists of one form. The first was kept in the stem and the second taken as "
    "the options, but they may be two questions.",
}


def split_blocks(lines: list[Line]) -> list[Block]:
    scan, at = Scan(lines), 0
    while at < len(lines) and scan.count <= MAX_QUESTIONS:  # Or the caller refuses it.
        at = _step(scan, at) if lines[at].text else at + 1
    scan.block.stop = at
    return [block for block in scan.blocks if block.stop > block.first]


def _step(scan: Scan, at: int) -> int:
    """Read the line at this index, and return the next to read."""
    line = scan.lines[at]
    if (line.source.role == "record") != (scan.block.kind == "records"):
        scan.open("records" if line.source.role == "record" else "text", at)
    if scan.block.kind == "records":
        return at + 1
    if scan.block.kind != "answers" and opens_answers(scan, at):
        scan.open("answers", at)
        return at + 1
    if shared := _sharing(scan, at):
        _open_shared(scan, at, shared)
        return at + 1
    if scan.block.kind == "answers":
        if not resumes(scan, at):
            return at + 1
        scan.open("question", at, line.start)
        return at + 1
    if found := options_at(scan.lines, at, partial(interrupts, scan)):
        _place(scan, found)
        return found.last + 1
    if line.start and opens_question(scan, at, line.start):
        scan.open("question", at, line.start)
    elif line.start:
        scan.next_item = line.start.number + 1
    elif line.opens_solution and not (scan.in_stem and _is_early_key(scan, at)):
        scan.block.solved = True
        scan.block.keyed |= bool(line.keys)
        scan.next_item = 2 if _FIRST_STEP.search(line.folded) else scan.next_item
    elif scan.in_stem and line.is_heading and (line.is_chapter or not scan.is_asked(at)):
        scan.open("text", at)
    return at + 1


def _is_early_key(scan: Scan, at: int) -> bool:
    """A key or a remark above the options, or a stem that speaks of a key."""
    line = scan.lines[at]
    return (line.is_key_alone or line.is_remark or line.has_question_mark) and bool(scan.ahead(at))


def _place(scan: Scan, found: Options) -> None:
    block = scan.block
    if scan.in_stem:
        scan.take(found)
        return
    earlier = block.options
    if earlier and not block.solved:
        stem = scan.lines[block.first : earlier.first]
        between = scan.lines[earlier.last + 1 : found.first]
        if is_list_in_stem(stem, earlier, between, found):
            if earlier.style == found.style and len(earlier) == len(found):
                block.doubts.append(_TWO_LISTS)
            block.options = found
            return
    if not opens_unnumbered(scan, found):
        scan.next_item = max(found.items) + 1 if scan.lines[found.first].start else 0


def _sharing(scan: Scan, at: int) -> Sharing | None:
    line = scan.lines[at]
    if line.leading or (line.start and line.start.mark.strip()):
        return None
    if not (shared := sharing(line)) or (scan.in_stem and scan.is_asked(at)):
        return None
    if scan.block.kind == "shared" and not shared.size:
        return None
    following = scan.lines[at + 1 : at + LOOK_AHEAD]
    if not shared.size:  # «صورت مسئله» may also head one question, or a part of its solution.
        data = takewhile(lambda other: not other.start, following)
        if scan.ahead(at) or any(other.keys for other in data):
            return None
    numbers = {other.start.number for other in following if other.start}
    return shared if not shared.numbers or numbers & set(shared.numbers) else None


def _open_shared(scan: Scan, at: int, shared: Sharing) -> None:
    block = scan.block
    titled = block.shared and not block.shared.size
    if titled and sum(bool(line.text) for line in scan.lines[block.first : at]) > 1:
        block.shared = shared  # The data under a title ends by saying whose it is.
        return
    floor = block.options.last + 1 if block.options else block.first
    first = data_above(scan.lines, floor, at) if shared.above else at
    scan.open("shared", first)
    scan.block.shared = shared
    scan.block.doubts += [UNCLEAR_DATA] if shared.above and first == at else []
