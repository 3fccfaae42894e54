"""A run of labelled items, which may be a question's options or only a list."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice

from questions.formats.booklets.lines import Line
from questions.formats.booklets.markers import BOXES, TICKS, Marker
from questions.formats.common.option_labels import without_pe
from questions.formats.common.source import Text

MAX_LINES = 60  # That one set of options may span.
MAX_WRAPPED_LINES = 6
USUAL_COUNT = 4

_SIGN = rf"\\?[{TICKS}{BOXES}]\ufe0f?"
_SAID = r"[(\[] ?(?:(?:پاسخ|جواب|گزینه\S*) )?(?:صحیح|درست|correct)[)\]]|[(\[](?:پاسخ|جواب)[)\]]"
_TICK_BEFORE = re.compile(rf"(?P<tick>{_SIGN}|\[[xX ]\])\s*")
_TICK_AFTER = re.compile(rf"\s?(?P<tick>\(?{_SIGN}\)?|(?<=\s)√|{_SAID})$")

Placed = dict[int, tuple[int, Marker]]  # By position: the line's index and the marker.


@dataclass
class Option:
    label: Text
    text: Text
    ticked: bool
    wrapped: bool = False


@dataclass
class Options:
    first: int  # Indexes of the lines that they span.
    last: int
    style: tuple[str, str]
    items: dict[int, Option] = field(default_factory=dict)
    taken: set[int] = field(default_factory=set)  # Source lines that continue an option.
    arabic: bool = False  # They are labelled أ ب ت ث.

    def __len__(self) -> int:
        return len(self.items)

    @property
    def complete(self) -> bool:
        return len(self.items) == max(self.items)


def options_at(
    lines: list[Line], first: int, is_question: Callable[[int, int], bool] = lambda *_: False
) -> Options | None:
    """The two or more items that start on this line.

    `is_question(index, count)` tells whether a numbered line that would follow `count` items
    starts the next question instead.
    """
    line = lines[first]
    if not line.markers or (line.start and line.has_question_mark and len(line.leading) < 2):
        return None
    if line.markers[0].position > USUAL_COUNT:
        return None
    placed = _gather(lines, first, is_question)
    if len(placed) < 2:
        return None
    complete = len(placed) == max(placed)
    if line.markers[0].position != 1 or line.trailing:
        # A question numbered "3)", or a stem that ends in "figure (2)", looks like one of them.
        later = min((index for index, _ in placed.values() if index > first), default=first)
        others = _gather(lines, later, is_question) if later > first else {}
        if others and len(others) == max(others) >= len(placed):
            return None
    if not complete and line.start and line.markers[0].position != 1:
        return None
    return _cut(lines, sorted(placed.values(), key=lambda at: (at[0], at[1].start)))


def _gather(lines: list[Line], first: int, is_question: Callable[[int, int], bool]) -> Placed:
    style = lines[first].markers[0].style
    placed: Placed = {}
    wrapped = 0
    arabic = style[1] == "persian" and _is_arabic(lines[first : first + MAX_LINES])
    for index in range(first, min(len(lines), first + MAX_LINES)):
        line = lines[index]
        full = len(placed) >= USUAL_COUNT and all(m.certainty for _, m in placed.values())
        if not line.markers:
            wrapped += bool(line.text) and not line.is_picture
            ends = line.is_heading or line.opens_solution or line.has_question_mark
            ends = ends or bool(line.start and line.start.mark in ("", "-"))
            if ends or wrapped > (0 if full else MAX_WRAPPED_LINES):
                break
            continue
        markers = line.markers
        if arabic:
            markers = [marker._replace(position=without_pe(marker.position)) for marker in markers]
        edge = next(marker for marker in markers if marker.certainty == 2)
        if edge.position in placed and placed[edge.position][1].certainty == 2:
            break
        if placed and not _continues(line, edge, style, len(placed)):
            break
        if placed and line.start and len(line.leading) == 1 and is_question(index, len(placed)):
            break
        wrapped = 0
        # "(4) both (1) and (2)": of two markers with one label, the more certain is the real one.
        for marker in markers:
            rival = placed.get(marker.position)
            plausible = marker.certainty or marker.position <= USUAL_COUNT
            if plausible and (rival is None or marker.certainty > rival[1].certainty):
                placed[marker.position] = index, marker
    if style[0] == "1-" and len(placed) < max(placed):  # "grade 3: ..." is no third item.
        placed = {position: at for position, at in placed.items() if at[1].certainty}
    return placed


def _is_arabic(lines: list[Line]) -> bool:
    labels = islice((marker.label for line in lines for marker in line.markers), USUAL_COUNT)
    return set(labels) - {"الف", "ا"} == {"ب", "ت", "ث"}


def _continues(line: Line, edge: Marker, style: tuple[str, str], count: int) -> bool:
    if line.start and line.has_question_mark and len(line.leading) == 1:
        return False
    if edge.position > max(count + 1, USUAL_COUNT):
        return False
    if edge.style == style:
        return True
    # A slip of the typist: "2-" between "1)" and "3)".
    slipped = edge.style[1] == style[1] and bool(line.leading) and style[0] != "… (1)"
    return slipped and edge.position == count + 1 <= USUAL_COUNT and style[0] != "1-"


def _cut(lines: list[Line], placed: list[tuple[int, Marker]]) -> Options:
    options = Options(placed[0][0], placed[-1][0], placed[0][1].style)
    options.arabic = any(marker.label == "ت" and marker.position == 3 for _, marker in placed)
    # A dash before every line is a bullet; before only some, it is a minus sign.
    bulleted = all(lines[index].bullet for index, _ in placed)
    for order, (index, marker) in enumerate(placed):
        line = lines[index]
        beside = [other for at, other in placed if at == index]
        if line.leading:
            stop = min((m.start for m in beside if m.start > marker.start), default=None)
            text = line.body.cut(marker.end, stop)
        else:
            begin = max((m.end for m in beside if m.start < marker.start), default=0)
            text = line.body.cut(begin, marker.start)
            if not (begin or bulleted) and line.bullet.startswith(("-", "–", "+", ">")):
                text = Text.join([Text(line.bullet), text])
        more: list[Line] = []
        if order + 1 < len(placed):
            more = [x for x in lines[index + 1 : placed[order + 1][0]] if x.text]
            more = [x for x in more if x.source.role != "figure" or not text]
            options.taken.update(x.index for x in more)
        elif not text:  # A picture or a formula under its label.
            below = [i for i in range(index + 1, min(index + 4, len(lines))) if lines[i].text]
            if below and not (lines[below[0]].opens_solution or lines[below[0]].start):
                options.last, more = below[0], [lines[below[0]]]
        whole = Text.join([text.strip(), *(x.text for x in more)], " ").strip()
        whole, tick = _unticked(whole)
        ticked = any(sign and sign not in BOXES and sign != "[ ]" for sign in (marker.tick, tick))
        label = line.body.cut(marker.start, marker.end)
        options.items[marker.position] = Option(label, whole, ticked, bool(text and more))
    return options


def _unticked(text: Text) -> tuple[Text, str]:
    chars = text.chars
    if found := _TICK_BEFORE.match(chars):
        rest = text.cut(found.end())
    elif found := _TICK_AFTER.search(chars):
        rest = text.cut(0, found.start())
    else:
        return text, ""
    tick = found["tick"].strip("\\()\ufe0f")
    if not rest or (tick == "*" and chars.count("*") > 1):
        return text, ""
    return rest.strip(), tick
