"""A table with one question a row."""

import re
from collections import Counter
from dataclasses import replace

from questions.formats.common.errors import FormatError
from questions.formats.common.option_labels import read_key
from questions.formats.common.parsed_question import (
    Converter,
    Entries,
    ParsedQuestion,
    bounded,
    entry,
)
from questions.formats.common.results import Skipped, excerpt
from questions.formats.tables.cell_contents import (
    add_drawings,
    add_remarks,
    cell_markdown,
    without_html,
)
from questions.formats.tables.columns import Layout
from questions.formats.tables.reader import Row
from solver.text.folding import fold_keeping_case, latin_digits, squeeze


def read_rows(
    rows: list[Row], layout: Layout, place: str, convert: Converter = cell_markdown
) -> Entries:
    """`place` is what a row is called: "line", "row" or "Sheet2, row"."""
    header = layout.header
    start = header.number if header else next(r.number for r in rows if _filled(r) > 2)
    for row in rows:
        if row.number < start and _filled(row) > 3:
            reason = {"fa": "این ردیف بالای سرستون‌هاست.", "en": "This row is above the header."}
            yield Skipped(f"{place} {row.number}", reason)
    body = bounded(
        r for r in rows if r.number >= start and not (header and r.cells == header.cells)
    )
    by_text = _keys_are_texts(body, layout)
    first = next((row for row in body if not row.refusal), None)
    for count, row in enumerate(body, 1):
        found = entry(f"{place} {row.number}", _fill, row, layout, by_text, row is first, convert)
        if row.refusal:
            partial = found.partial if isinstance(found, Skipped) else found.data
            found = Skipped(found.where, row.refusal, partial=partial)
        yield replace(found, number=_number(row, layout, count))


def _number(row: Row, layout: Layout, count: int) -> int | None:
    """What a pasted key calls it."""
    if "number" not in layout.columns:
        return count
    text = _cell(row, layout.columns["number"])
    return int(text) if text.isdecimal() and len(text) < 7 else None


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _cell(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


def _readings(row: Row, layout: Layout) -> tuple[list[int], list[int]]:
    """The key taken as a label, and taken as the text of an option."""
    key = _cell(row, layout.columns.get("key"))
    options = [_cell(row, column) for column in layout.options]
    labelled = read_key(without_html(key))
    matching: list[int] = []
    for same in (str, fold_keeping_case, squeeze, without_html):
        wanted = same(key)
        matching = matching or [n for n, o in enumerate(options, 1) if key and same(o) == wanted]
    return labelled if labelled and labelled[-1] <= len(options) else [], matching[:1]


def _keys_are_texts(rows: list[Row], layout: Layout) -> bool | None:
    """A key of 2 may be the second option or the option "2". The other rows may tell which."""
    readings = [_readings(row, layout) for row in rows]
    votes = Counter((bool(labelled), bool(matching)) for labelled, matching in readings)
    by_text = votes[False, True] > votes[True, False]
    keys = Counter(latin_digits(_cell(row, layout.columns.get("key"))) for row in rows)
    if not by_text and keys["0"] > len(rows) / 10 and not keys[str(len(layout.options))]:
        raise FormatError(
            fa="به نظر می‌رسد کلیدها از صفر شمرده شده‌اند. گزینه‌ها را از ۱ بشمارید.",
            en="The keys seem to count from 0. Number the options from 1.",
        )
    return by_text if votes[False, True] != votes[True, False] else None


def _fill(
    parsed: ParsedQuestion,
    row: Row,
    layout: Layout,
    by_text: bool | None,
    first: bool,
    convert: Converter,
) -> None:
    if any(row.cells[layout.width :]):
        raise FormatError(
            fa="این ردیف بیش از ستون‌های جدول خانه دارد. متنی را که جداکننده دارد در گیومه بگذارید.",
            en="The row has more cells than the table has columns. Quote text that holds the "
            "delimiter.",
        )
    cells = {role: _cell(row, column) for role, column in layout.columns.items()}
    parsed.title, parsed.stem = (
        without_html(cells.get("title", "")),
        convert(cells["stem"], parsed, False),
    )
    parsed.explanation = convert(cells.get("explanation", ""), parsed, False)
    parsed.tags += [
        excerpt(tag, 39) for tag in re.split("[,،;]", without_html(cells.get("tags", "")))
    ]
    clauses = latin_digits(cells.get("clauses", ""))[:1000]
    parsed.clauses = re.findall(r"[a-z][a-z0-9-]*:[a-z0-9-]+", clauses)
    parsed.leave_out("" if parsed.clauses else clauses)
    parsed.options = [convert(_cell(row, column), parsed, True) for column in layout.options]
    add_remarks(parsed, row, layout)
    add_drawings(parsed, row, layout)
    while parsed.options and not parsed.options[-1]:
        parsed.options.pop()
    if (count := len(parsed.options)) < min(len(layout.options), 4):
        parsed.note(
            fa=f"خانهٔ گزینهٔ {count + 1} خالی است؛ سؤال {count} گزینه دارد.",
            en=f"The cell of option {count + 1} is empty, so the question has {count} options.",
        )
    _fill_key(parsed, cells.get("key", ""), *_readings(row, layout), by_text)
    if first:
        _note_layout(parsed, layout)


def _fill_key(
    parsed: ParsedQuestion, key: str, labelled: list[int], matching: list[int], by_text: bool | None
) -> None:
    parsed.key = (matching or labelled) if by_text else (labelled or matching)
    key = excerpt(key)
    if key and not parsed.key:
        raise FormatError(
            fa=f"کلید «{key}» نه شمارهٔ یکی از گزینه‌هاست و نه متن آن.",
            en=f'The key "{key}" is neither the label nor the text of an option.',
        )
    if labelled and matching and labelled != matching:
        tell = parsed.doubt if by_text is None else parsed.note
        tell(
            fa=f"کلید «{key}» هم شمارهٔ یک گزینه است و هم متن گزینه‌ای دیگر؛ گزینهٔ "
            f"{parsed.key[0]} انتخاب شد.",
            en=f'The key "{key}" is the label of one option and the text of another. Option '
            f"{parsed.key[0]} was taken.",
        )


def _note_layout(parsed: ParsedQuestion, layout: Layout) -> None:
    if layout.header is None:
        stem, low, high = layout.columns["stem"] + 1, layout.options[0] + 1, layout.options[-1] + 1
        parsed.note(
            fa=f"جدول سرستون ندارد. ستون {stem} صورت سؤال و ستون‌های {low} تا {high} گزینه‌ها "
            "دانسته شد.",
            en=f"The table has no header. Column {stem} was taken as the question, and columns "
            f"{low} to {high} as the options.",
        )
    if names := excerpt(", ".join(layout.unused), 200):
        parsed.note(
            fa=f"این ستون‌ها در همهٔ ردیف‌ها کنار گذاشته شد: {names}",
            en=f"These columns were left out of every row: {names}",
        )
