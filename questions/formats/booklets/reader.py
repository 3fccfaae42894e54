"""Booklets: numbered questions, their options, keys and solutions, with prose in between."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from questions.formats.booklets.leftovers import asides, gaps, leftovers
from questions.formats.booklets.lines import Line
from questions.formats.booklets.markdown import cell_markdown
from questions.formats.booklets.question import read_question
from questions.formats.booklets.run_ons import lines_of
from questions.formats.booklets.splitter import split_blocks
from questions.formats.booklets.survey import survey
from questions.formats.common.containers import refuse_many_lines
from questions.formats.common.parsed_question import Entry, bounded
from questions.formats.common.source import Booklet, LineRange
from questions.formats.tables.columns import by_header
from questions.formats.tables.question_rows import read_rows
from questions.formats.tables.reader import Row

MAX_LINES = 100_000

_SECOND_LABEL = re.compile(r"[2۲٢بBb] ?[-–—ـ.:()\]}\\]|\([2۲٢ب]|②")


def read_booklet(booklet: Booklet) -> list[Entry]:
    """Its questions and all that is none, in their order. Empty if no question has options."""
    refuse_many_lines(len(booklet.lines), MAX_LINES)
    if not any(x.role == "record" or _SECOND_LABEL.search(x.text.chars) for x in booklet.lines):
        return []  # Spares a long text the rules below.
    lines = lines_of(booklet)
    blocks = split_blocks(lines)
    bounded(block for block in blocks if block.options)
    questions = survey(lines, blocks, wraps=booklet.kind != "document")
    records = [
        found
        for block in blocks
        if block.kind == "records"
        for found in _read_records(booklet, lines[block.first : block.stop])
    ]
    if not (
        records or any(q.options and (q.options.complete or len(q.options) > 2) for q in questions)
    ):
        return []
    entries = bounded([*(read_question(booklet, question) for question in questions), *records])
    rest = [*gaps(entries), *leftovers(booklet, lines, entries), *asides(booklet)]
    return sorted([*entries, *rest], key=lambda found: found.lines or (0, 0))


def _read_records(booklet: Booklet, lines: list[Line]) -> Iterator[Entry]:
    """Tables that have a question a row, each under its own header."""
    rows = [Row(line.index, line.text.chars.split("\t")) for line in lines if line.text]
    heads = [at for at, row in enumerate(rows) if by_header([row])]
    for first, stop in pairwise([*heads, len(rows)]):
        if not (layout := by_header([rows[first]])):
            continue
        header = LineRange(rows[first].number, rows[first].number + 1)
        for found in read_rows(rows[first:stop], layout, "row", partial(cell_markdown, booklet)):
            index = int(found.where.split()[-1])
            place, own = booklet.lines[index].place, LineRange(index, index + 1)
            yield replace(found, where=place, lines=own, also=(header,), number=None)
