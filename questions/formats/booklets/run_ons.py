"""A booklet's lines, with what was typed together parted: a stem, its options, its key."""

import re
from itertools import pairwise

from questions.formats.booklets.lines import Line
from questions.formats.common.option_labels import read_key
from questions.formats.common.source import Booklet, Text

STEM_LINES = 12

_DASHED = re.compile(r"(?<!\S)([1-9])-")
_OPTIONS_AFTER_STEM = re.compile(
    r"(?<=[?؟:])(?: ?\([^()]{4,40}\))?(?P<gap>\s+)"
    r"(?=\*?\(?(?:1|الف|[aA])\)[^?؟]{1,300}?\s\*?\(?(?:2|ب|[bB])\))"
)
_KEY_AT_END = re.compile(
    r"(?<=\S)(?P<gap>\s+)(?=[(\[]?(?:پاسخ|جواب|کلید|answer)(?: صحیح| درست)? ?:[^:]{1,25}$"
    r"|[(\[](?:(?:پاسخ|جواب) )?گزینه\S* \S{1,3} (?:صحیح|درست) است\.?[)\]]$)",
    re.IGNORECASE,
)
_ANSWER_ALONE = re.compile(r"(?:پاسخ|جواب|answer)(?: صحیح)? ?:")


def lines_of(booklet: Booklet) -> list[Line]:
    """The lines to read. Options or a key that follow on a line become lines of their own."""
    lines = []
    for index, source in enumerate(booklet.lines):
        if source.role in ("row", "record"):
            lines.append(Line(index, source.text, source))
        elif (
            source.role == "text"
            and lines
            and _ANSWER_ALONE.fullmatch(lines[-1].folded)
            and _is_label(source.text)
        ):
            lines.append(Line(index, Text.join([Text("پاسخ: "), source.text]), source))
        elif source.role != "aside":
            lines += _parted(Line(index, source.text.strip(), source))
    for at, line in enumerate(lines):
        if line.shape.startswith("1-") and _follows_stem(lines, at):
            _part_tight_labels(lines, at)
    return lines


def _follows_stem(lines: list[Line], at: int) -> bool:
    for line in reversed(lines[max(at - STEM_LINES, 0) : at]):
        if line.opens_solution or line.is_heading or line.after_key_heading is not None:
            return False
        if line.asks or (line.start and len(line.folded) > 25 and line.folded[-1] in ":."):
            return True
        if line.markers or line.start:
            return False
    return False


def _part_tight_labels(lines: list[Line], first: int) -> None:
    """Under a stem, `۱-۱۰ ۲-۲۰ ۳-۳۰ ۴-۴۰` are options. Elsewhere they may be keys or clauses."""
    labels: dict[int, list[re.Match[str]]] = {}
    for at in range(first, min(first + 8, len(lines))):
        line = lines[at]
        if line.text and (sum(map(len, labels.values())) >= 4 or not _DASHED.match(line.shape)):
            break
        labels[at] = list(_DASHED.finditer(line.shape))
    found = [label for own in labels.values() for label in own]
    if sorted(label[1] for label in found) != list("1234") or any(lines[at].asks for at in labels):
        return
    for at, own in labels.items():
        line = lines[at]
        if cuts := [label.end() for label in own if label.string[label.end() :][:1].strip()]:
            parts = (line.body.cut(*span) for span in pairwise([0, *cuts, len(line.body.chars)]))
            lines[at] = Line(line.index, Text.join(parts, " "), line.source)


def _is_label(text: Text) -> bool:
    return len(text.chars) < 6 and bool(read_key(text.chars))


def _parted(line: Line) -> list[Line]:
    found = _KEY_AT_END.search(line.shape)
    if found and line.part(found.end()).is_key_alone:
        before = line.part(0, found.start())
        if before.rest.text and (before.markers or before.start or before.has_question_mark):
            return [*_parted(before), line.part(found.end())]
    if (found := _OPTIONS_AFTER_STEM.search(line.shape)) and not line.opens_solution:
        return [line.part(0, found.start("gap")), line.part(found.end())]
    return [line]
