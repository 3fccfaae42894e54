"""Page headers, footers and numbers, which would otherwise join the question around them."""

import re
from collections import Counter
from dataclasses import replace

from questions.formats.booklets.lines import line_of
from questions.formats.common.source import SourceLine
from solver.text.folding import fold

EDGE_LINES = 3
MARGIN_NOTE = {
    "fa": "سرصفحه، پاصفحه و شمارهٔ صفحه کنار گذاشته شد.",
    "en": "Page headers, footers and numbers were left out.",
}

_NAMED_PAGE = re.compile(r"[-–—( ]*(?:صفحه ?ی?|page) ?:? ?\d+(?: ?(?:از|of|/) ?\d+)?[-–—) ]*")
_PAGE_NUMBER = re.compile(r"[-–—\[ ]*\d{1,4}(?: ?(?:از|of|/) ?\d+)?[-–—\] ]*")


def as_margin(line: SourceLine) -> SourceLine:
    return replace(line, role="aside", notes=(MARGIN_NOTE,), doubts=())


def is_page_number(text: str) -> bool:
    return bool(_NAMED_PAGE.fullmatch(fold(text)) or _PAGE_NUMBER.fullmatch(fold(text)))


def likeness(text: str) -> str:
    """What a header keeps from page to page. Empty for what may well recur in questions."""
    line = line_of(text)
    if line.opens_solution or line.has_question_mark or line.after_key_heading is not None:
        return ""
    if (line.start or line.markers) and not is_page_number(text):
        return ""
    return re.sub(r"\d+", "0", fold(text))


def without_margins(lines: list[SourceLine], page_starts: list[int]) -> list[SourceLine]:
    """For a text, whose pages end at form feeds or at lines such as «صفحه ۲ از ۵»."""
    named = {
        at
        for at, line in enumerate(lines)
        if len(line.text.chars) < 40 and _NAMED_PAGE.fullmatch(fold(line.text.chars))
    }
    breaks = sorted({*page_starts, *named})
    if not breaks:
        return lines
    # Each break has a row of lines above it and one below, nearest first.
    edges = [_near(lines, at - 1, -1, named) for at in {*breaks, len(lines)}]
    edges += [_near(lines, at, 1, named) for at in {0, *breaks}]
    likenesses = {at: likeness(lines[at].text.chars) for edge in edges for at in edge}
    counts = Counter(likenesses.values())
    margins = set(named)
    for edge in edges:
        for at in edge:
            recurs = likenesses[at] and counts[likenesses[at]] >= max(2, len(breaks) / 2)
            if not (recurs or (at == edge[0] and _is_lone_number(lines, at, page_starts))):
                break
            margins.add(at)
    return [as_margin(line) if at in margins else line for at, line in enumerate(lines)]


def _near(lines: list[SourceLine], at: int, step: int, named: set[int]) -> list[int]:
    around = range(at, max(-1, min(len(lines), at + 80 * step)), step)
    return [i for i in around if lines[i].text and i not in named][:EDGE_LINES]


def _is_lone_number(lines: list[SourceLine], at: int, page_starts: list[int]) -> bool:
    page = sum(start <= at for start in page_starts) + 1
    return bool(page_starts) and fold(lines[at].text.chars).strip("-–— ") == str(page)
