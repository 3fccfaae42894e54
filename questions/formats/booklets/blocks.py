"""Cut a booklet into questions, shared data, sections of answers and other text.

Numbered lists in stems, solutions and lessons must not fool it.
"""

import re
from dataclasses import dataclass, field
from typing import Literal

from questions.formats.booklets.answer_entries import entry_start
from questions.formats.booklets.key_lists import is_key_header, key_list_at, pairs
from questions.formats.booklets.lines import Line, Start
from questions.formats.booklets.options import USUAL_COUNT, Options, options_at
from questions.formats.booklets.shared_data import UNCLEAR_DATA, Sharing, data_above, sharing
from questions.formats.booklets.stems import is_list_in_stem, unnumbered_stem
from questions.formats.common.errors import Message
from questions.formats.common.parsed_question import MAX_QUESTIONS

LOOK_AHEAD = 60

_FIRST_STEP = re.compile(r": ?1 ?[-–.)] ")

Kind = Literal["text", "question", "shared", "answers", "records"]

_UNSURE_START = {
    "fa": "شماره ندارد و معلوم نیست صورتش از کجا آغاز می‌شود. آن را با متن اصلی مقایسه کنید.",
    "en": "It has no number, and where it begins is not clear. Compare it with the source.",
}
_TWO_LISTS = {
    "fa": "دو فهرست هم‌شکل دارد. اولی جزو صورت سؤال و دومی گزینه‌ها دانسته شد؛ شاید دو سؤال باشد.",
    "en": "It has two lists of one form. The first was kept in the stem and the second taken as "
    "the options, but they may be two questions.",
}


@dataclass
class Block:
    kind: Kind
    first: int
    stop: int = 0
    start: Start | None = None
    options: Options | None = None
    solved: bool = False  # Its key or solution has begun.
    keyed: bool = False
    in_sequence: bool = False
    shared: Sharing | None = None
    doubts: list[Message] = field(default_factory=list)


def split_blocks(lines: list[Line]) -> list[Block]:
    return _Splitter(lines).run()


class _Splitter:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.blocks = [Block("text", 0)]
        self.latest: Block | None = None  # The last question that has options.
        self.numbers: set[int] = set()  # Of the questions since the numbering began.
        self.next_item = 0  # The number that would continue a list in the open block.
        self.count = 0
        self.sets: dict[int, Options | None] = {}
        self.no_keys_before = 0

    @property
    def block(self) -> Block:
        return self.blocks[-1]

    @property
    def in_stem(self) -> bool:
        return self.block.kind == "question" and not (self.block.options or self.block.solved)

    def run(self) -> list[Block]:
        at = 0
        while at < len(self.lines) and self.count <= MAX_QUESTIONS:  # Or the caller refuses it.
            at = self._step(at) if self.lines[at].text else at + 1
        self.block.stop = at
        return [block for block in self.blocks if block.stop > block.first]

    def _open(self, kind: Kind, at: int, start: Start | None = None) -> None:
        in_sequence = bool(start and self._is_expected(start))
        self.block.stop, self.next_item = at, 0
        self.blocks.append(Block(kind, at, start=start, in_sequence=in_sequence))

    def _step(self, at: int) -> int:
        """Read the line at this index, and return the next to read."""
        line = self.lines[at]
        if (line.source.role == "record") != (self.block.kind == "records"):
            self._open("records" if line.source.role == "record" else "text", at)
        if self.block.kind == "records":
            return at + 1
        if self.block.kind != "answers" and self._opens_answers(at):
            self._open("answers", at)
            return at + 1
        if shared := self._sharing(at):
            self._open_shared(at, shared)
            return at + 1
        if self.block.kind == "answers":
            if not self._resumes(at):
                return at + 1
            self._open("question", at, line.start)
            return at + 1
        if found := options_at(self.lines, at, self._interrupts):
            self._place(found)
            return found.last + 1
        if line.start and self._opens_question(at, line.start):
            self._open("question", at, line.start)
        elif line.start:
            self.next_item = line.start.number + 1
        elif line.opens_solution and not (self.in_stem and self._is_early_key(at)):
            self.block.solved = True
            self.block.keyed |= bool(line.keys)
            self.next_item = 2 if _FIRST_STEP.search(line.folded) else self.next_item
        elif self.in_stem and line.is_heading and (line.is_chapter or not self._is_asked(at)):
            self._open("text", at)
        return at + 1

    def _is_asked(self, at: int) -> bool:
        """Whether the open block is surely a question, though its options are still to come."""
        block = self.block
        worded = bool(block.start and not block.start.mark)
        recent = self.lines[max(block.first, at - LOOK_AHEAD) : at]
        return worded or block.in_sequence or any(line.asks for line in recent)

    def _is_early_key(self, at: int) -> bool:
        """A key or a remark above the options, or a stem that speaks of a key."""
        line = self.lines[at]
        return (line.is_key_alone or line.is_remark or line.has_question_mark) and bool(
            self._ahead(at)
        )

    def _is_expected(self, start: Start) -> bool:
        known = [block.start for block in (self.block, self.latest) if block and block.start]
        return any(start.number == own.number + 1 for own in known)

    def _ahead(self, at: int) -> list[Options]:
        """The lists that follow this line before another question or a solution does."""
        found: list[Options] = []
        index, stop = at + 1, min(len(self.lines), at + LOOK_AHEAD)
        while index < stop and len(found) < 2:
            line = self.lines[index]
            if index not in self.sets:
                self.sets[index] = options_at(self.lines, index)
            if options := self.sets[index]:
                found.append(options)
                index = options.last
            elif (
                (line.start and line.source.role != "row")
                or line.is_chapter
                or line.after_key_heading is not None
                or (line.opens_solution and (found or not (line.is_key_alone or line.is_remark)))
            ):
                break
            index += 1
        return found

    def _heads_options(self, at: int, start: Start, listed: bool) -> bool:
        """Whether a numbered line outside any stem starts a question that has options."""
        if not (ahead := self._ahead(at)) or self.lines[at].rest.opens_solution:
            return False
        expected = self._is_expected(start) or self.block.kind == "shared"
        if listed and not expected:
            return self.lines[at].asks
        before = self.latest.options if self.latest else None
        usual = any(
            len(found) >= USUAL_COUNT and (before is None or found.style == before.style)
            for found in ahead
        )
        asks = any(line.asks for line in self.lines[at : ahead[-1].first])
        return asks or usual or (expected and not listed)

    def _interrupts(self, at: int, count: int) -> bool:
        """Whether a numbered line that would continue a list is the next question."""
        line = self.lines[at]
        if line.start is None:
            return False
        expected = self._is_expected(line.start)
        own = self.block.start
        if count >= USUAL_COUNT and expected and self.in_stem:
            return bool(own and own.mark == line.start.mark)
        if self.in_stem or self._may_be_options(at, count):
            ahead = self._ahead(at)
            same = bool(ahead and ahead[0].style == line.leading[0].style)
            same = same and self.lines[ahead[0].first].markers[0].position == 1
            marked = bool(own and own.mark == line.start.mark)
            return expected and marked and count > 1 and same and ahead[0].first <= at + 2
        return self._heads_options(at, line.start, listed=True)

    def _may_be_options(self, at: int, count: int) -> bool:
        """The list being read is marked unlike the questions, so its items are none."""
        own, start = self.latest.start if self.latest else None, self.lines[at].start
        if start is None or count > USUAL_COUNT:
            return False
        return start.mark != own.mark if own else start.mark != "-" and start.mark != "."

    def _opens_question(self, at: int, start: Start) -> bool:
        line, own = self.lines[at], self.block.start
        if not start.mark:
            return True
        if line.source.role == "row":
            return line.has_question_mark and bool(self._ahead(at))
        listed = start.number == self.next_item
        if self.in_stem and own:
            if not self._is_asked(at):
                return not listed and (start.mark == own.mark or bool(self._ahead(at)))
            same = start.mark == own.mark or (start.mark == " " and not own.mark)
            return same and not listed and 0 < start.number - own.number <= 3
        if self._heads_options(at, start, listed):
            return True
        if self.block.kind != "question":
            return self.block.kind == "text" and start.mark != " "
        same = own is not None and start.mark == own.mark
        return not listed and (line.has_question_mark or (same and self._is_expected(start)))

    def _place(self, found: Options) -> None:
        block = self.block
        if self.in_stem:
            self._take(found)
            return
        earlier = block.options
        if earlier and not block.solved:
            stem = self.lines[block.first : earlier.first]
            between = self.lines[earlier.last + 1 : found.first]
            if is_list_in_stem(stem, earlier, between, found):
                if earlier.style == found.style and len(earlier) == len(found):
                    block.doubts.append(_TWO_LISTS)
                block.options = found
                return
        if not self._opens_unnumbered(found):
            self.next_item = max(found.items) + 1 if self.lines[found.first].start else 0

    def _take(self, found: Options) -> None:
        self.block.options, self.latest = found, self.block
        self.count += 1
        if start := self.block.start:
            self.numbers = {start.number} | (self.numbers if start.number > 1 else set())

    def _opens_unnumbered(self, found: Options) -> bool:
        block, lines = self.block, self.lines
        floor = block.options.last + 1 if block.options else block.first + (block.kind != "text")
        first, asking = unnumbered_stem(lines, floor, found.first)
        if first == found.first:
            return False
        before = self.latest.options if self.latest else None
        alike = before is None or (found.style == before.style and len(found) == len(before))
        after = next((line for line in lines[found.last + 1 : found.last + 4] if line.text), None)
        keyed = bool(after and after.is_key_alone)
        if asking is None:
            if not (alike and (keyed or block.options) and (block.keyed or not block.solved)):
                return False
            if block.solved and not keyed:
                return False
            asking = max(i for i in range(first, found.first) if lines[i].text)
            sure = self.latest is None or self.latest.start is None
        elif block.solved and not (
            alike or (lines[asking].has_question_mark and max(found.items) > 2)
        ):
            return False
        else:
            sure = True
        above = lines[first - 1] if first > floor else None
        parted = above is None or not above.text or above.is_heading
        if first < asking and block.solved and not (above and not above.text):
            first, sure = asking, False
        elif first < asking or (above and above.leading):
            sure = sure and parted
        self._open("question", first)
        self.block.doubts += [] if sure else [_UNSURE_START]
        self._take(found)
        return True

    def _sharing(self, at: int) -> Sharing | None:
        line = self.lines[at]
        if line.leading or (line.start and line.start.mark.strip()):
            return None
        if not (shared := sharing(line)) or (self.in_stem and self._is_asked(at)):
            return None
        following = self.lines[at + 1 : at + LOOK_AHEAD]
        numbers = {other.start.number for other in following if other.start}
        return shared if not shared.numbers or shared.numbers[0] in numbers else None

    def _open_shared(self, at: int, shared: Sharing) -> None:
        block = self.block
        floor = block.options.last + 1 if block.options else block.first
        first = data_above(self.lines, floor, at) if shared.above else at
        self._open("shared", first)
        self.block.shared = shared
        self.block.doubts += [UNCLEAR_DATA] if shared.above and first == at else []

    def _opens_answers(self, at: int) -> bool:
        line = self.lines[at]
        if line.after_key_heading is not None or (self.numbers and is_key_header(line)):
            return True
        if self.in_stem or not self.numbers:
            return False
        entry = entry_start(line)
        if entry and entry.number in self.numbers:
            stated = {key.options for key in entry.rest.keys if key.sure}
            if entry.worded or (stated and not self.block.solved):
                return True
            # "1- option 1 is right" may be a solution that goes through the options.
            later = map(entry_start, self.lines[at + 1 : at + LOOK_AHEAD])
            if stated and not self.block.keyed and any(x and x.rest.keys for x in later):
                return True
        if at < self.no_keys_before or not (listed := key_list_at(self.lines, at)):
            return False
        self.no_keys_before = listed.stop
        numbers = {entry.number for entry in listed.entries}
        whole = numbers == self.numbers and len(numbers) > 1
        looks_like_options = bool(line.leading) and len(numbers) == USUAL_COUNT
        many = len(numbers) > USUAL_COUNT + 1 and numbers <= self.numbers
        return listed.titled or many or (whole and not looks_like_options)

    def _resumes(self, at: int) -> bool:
        """Whether a line in a section of answers starts a new question."""
        line = self.lines[at]
        if not (line.start or line.has_question_mark) or line.rest.opens_solution:
            return False
        if pairs(line.folded) or not (ahead := self._ahead(at)):
            return False
        found = ahead[-1]
        if any(other.opens_solution for other in self.lines[at : ahead[0].first]):
            return False
        if self.lines[found.first].rest.opens_solution or len(found) < 2:
            return False
        before = self.latest.options if self.latest else None
        alike = before is None or any(options.style == before.style for options in ahead)
        if any(other.has_question_mark for other in self.lines[at : found.first]):
            return alike or len(found) >= USUAL_COUNT
        if line.start is None or not alike or len(found) < USUAL_COUNT:
            return False
        above = next((x for x in reversed(self.lines[max(at - 4, 0) : at]) if x.text), line)
        restarts = line.start.number == 1 and (above.is_heading or before is None)
        return self._is_expected(line.start) or restarts
