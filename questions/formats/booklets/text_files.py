"""A text or Markdown file as the lines of a booklet."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from urllib.parse import unquote

from questions.formats.booklets.extracted_text import extracted_lines, is_extracted, plain_letters
from questions.formats.booklets.layout_tables import table_lines
from questions.formats.booklets.margins import without_margins
from questions.formats.booklets.pictures import Pictures
from questions.formats.booklets.reader import MAX_LINES
from questions.formats.common.containers import refuse_many_lines
from questions.formats.common.parsed_question import decode_base64
from questions.formats.common.plain_text import masked
from questions.formats.common.source import BOLD, HIGHLIGHT, UNDERLINE, Booklet, SourceLine, Text

MAX_FORMULA_LINES = 30

_MARKDOWN = re.compile(r"^#{1,6} \S|(?<![\w*])\*\*[^*\n]+\*\*|!\[[^\[\]\n]*\]\(|^\|[-:| ]+$", re.M)
_IMAGE = re.compile(r'!\[([^\[\]\n]*)\]\(<?([^()<>"\n]*?)>?(?: "[^"\n]*")?\)')
_EMPHASIS = re.compile(
    r"(?<!\\)\*\*(?P<bold>[^*]+)\*\*|(?<!\w)__(?P<bold_>[^_]+)__|<(?:b|strong)>(?P<bold__>[^<]+)</\w+>"
    r"|<u>(?P<underline>[^<]+)</u>|<mark>(?P<highlight>[^<]+)</mark>"
    r"|(?<!\S)==(?P<highlight_>[^\s=][^=]*)==(?!\S)"
)
_STYLES = {"bold": BOLD, "underline": UNDERLINE, "highlight": HIGHLIGHT}
_RULE_ROW = re.compile(r"\|?[ :]*-[-:| ]*")


def text_booklet(text: str, name: str, files: Mapping[str, bytes]) -> Booklet:
    refuse_many_lines(text.count("\n"), MAX_LINES)
    rows = list(_with_whole_formulas(text.split("\n")))
    page_starts = [at for at, (_, row) in enumerate(rows) if "\f" in row]
    if is_extracted(text):
        return Booklet("text", without_margins(extracted_lines(rows), page_starts))
    rows = [(number, plain_letters(row)) for number, row in rows]
    if not (name.lower().endswith((".md", ".markdown")) or _MARKDOWN.search(text)):
        lines = [SourceLine(Text.of(row.strip()), f"line {number}") for number, row in rows]
        return Booklet("text", without_margins(lines, page_starts))
    pictures = Pictures()

    def keep(image: re.Match[str]) -> str:
        path = unquote(image[2]).removeprefix("./")
        if path.startswith("data:"):
            return pictures.add("image", decode_base64(path.partition(",")[2]), image[1])
        return pictures.add(path, files.get(path) or files.get(path.rpartition("/")[2]), image[1])

    lines = [_markdown_line(_IMAGE.sub(keep, row), f"line {number}") for number, row in rows]
    return Booklet("markdown", _with_tables(without_margins(lines, page_starts)), pictures.images)


def _with_whole_formulas(rows: list[str]) -> Iterator[tuple[int, str]]:
    """A displayed formula that takes several lines becomes one."""
    at = 0
    while at < len(rows):
        last = at
        if rows[at].count("$$") == 1:
            below = range(at + 1, min(len(rows), at + MAX_FORMULA_LINES))
            ends = (i for i in below if "$$" in rows[i] or not rows[i].strip())
            last = end if rows[end := next(ends, at)].count("$$") == 1 else at
        yield at + 1, " ".join(rows[at : last + 1])
        at = last + 1


def _markdown_line(row: str, place: str) -> SourceLine:
    if heading := re.match(r" {0,3}(#{1,6})[ \t]+", row):
        return SourceLine(_emphasized(row[heading.end() :]), place, "heading", len(heading[1]))
    return SourceLine(_emphasized(row), place)


def _emphasized(row: str) -> Text:
    row = row.strip()
    parts, at = [], 0
    for found in _EMPHASIS.finditer(masked(row)):
        name = found.lastgroup or ""
        inside = row[slice(*found.span(name))]
        parts += [Text.of(row[at : found.start()]), Text.of(inside, [_STYLES[name.rstrip("_")]])]
        at = found.end()
    return Text.join([*parts, Text.of(row[at:])])


def _with_tables(lines: list[SourceLine]) -> list[SourceLine]:
    result: list[SourceLine] = []
    for is_table, group in groupby(lines, lambda line: line.text.chars.startswith("|")):
        rows = list(group)
        if is_table and len(rows) > 1 and _RULE_ROW.fullmatch(rows[1].text.chars):
            rows = table_lines([_cells(row) for row in rows if row is not rows[1]])
        result += rows
    return result


def _cells(row: SourceLine) -> list[list[SourceLine]]:
    shape = masked(row.text.chars)
    bars = [bar.start() for bar in re.finditer(r"(?<!\\)\|", shape)]
    ends = bars[1:] if shape.endswith("|") else [*bars[1:], len(shape)]
    cells = (row.text.cut(bar + 1, end) for bar, end in zip(bars, ends, strict=False))
    return [[SourceLine(cell.strip(), row.place)] for cell in cells]
