"""A booklet's lines, with what was typed together parted: a stem, its options, its key."""

import re

from questions.formats.booklets.lines import Line
from questions.formats.common.option_labels import read_key
from questions.formats.common.source import Booklet, Text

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
    return lines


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
