"""A booklet's blocks: questions, shared data, sections of answers and other text."""

from dataclasses import dataclass, field
from typing import Literal

from questions.formats.booklets.lead_ins import Sharing
from questions.formats.booklets.lines import Line
from questions.formats.booklets.options import Options, options_at
from questions.formats.booklets.starts import Start
from questions.formats.common.errors import Message

LOOK_AHEAD = 60

Kind = Literal["text", "question", "shared", "answers", "records"]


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


class Scan:
    """What is known so far, while the lines are read in order."""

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

    def open(self, kind: Kind, at: int, start: Start | None = None) -> None:
        in_sequence = bool(start and self.is_expected(start))
        self.block.stop, self.next_item = at, 0
        self.blocks.append(Block(kind, at, start=start, in_sequence=in_sequence))

    def is_asked(self, at: int) -> bool:
        """Whether the open block is surely a question, though its options are still to come."""
        block = self.block
        worded = bool(block.start and not block.start.mark)
        recent = self.lines[max(block.first, at - LOOK_AHEAD) : at]
        return worded or block.in_sequence or any(line.asks for line in recent)

    def is_expected(self, start: Start) -> bool:
        known = [block.start for block in (self.block, self.latest) if block and block.start]
        return any(start.number == own.number + 1 for own in known)

    def ahead(self, at: int) -> list[Options]:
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

    def take(self, found: Options) -> None:
        self.block.options, self.latest = found, self.block
        self.count += 1
        if start := self.block.start:
            self.numbers = {start.number} | (self.numbers if start.number > 1 else set())
