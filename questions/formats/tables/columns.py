"""Which column of a table holds what: by its header, or failing that by its cells."""

import re
from collections import Counter
from dataclasses import dataclass, field

from questions.formats.common.option_labels import LABEL, POSITIONS, read_key
from questions.formats.tables.reader import Row
from solver import limits
from solver.text.folding import squeeze

HEADER_WITHIN_ROWS = 20

# Headers with spaces and punctuation removed. Within a role, an earlier name wins.
HEADERS = {
    "stem": "صورتسوال متنسوال شرحسوال صورتپرسش متنپرسش questiontext questionstem stem "
    "سوال سوالات پرسش question questions prompt متن text",
    "key": "پاسخصحیح پاسخدرست گزینهصحیح گزینهیصحیح گزینهدرست جوابصحیح جوابدرست شمارهگزینهصحیح "
    "کلید کلیدسوال correctanswer correctoption correctchoice rightanswer answerkey key correct "
    "پاسخ جواب answer ans",
    "explanation": "پاسختشریحی راهحل حل توضیح توضیحات explanation solution feedback",
    "title": "عنوان عنوانسوال title name",
    "tags": "برچسب برچسبها موضوع مبحث فصل tags tag topic category",
    "clauses": "بند بندها clauses clause",
    "number": "ردیف شماره شمارهسوال number no id row",
}
NO_COLUMNS = {
    "fa": "این جدول ستون صورت سؤال و گزینه ندارد. سرستون‌هایی مانند «صورت سؤال»، «گزینه ۱» تا "
    "«گزینه ۴» و «پاسخ صحیح» بگذارید. پاسخ‌برگ‌ها از اینجا وارد نمی‌شوند.",
    "en": "This table has no columns for a question and its options. Give it headers such as "
    '"question", "option 1" to "option 4" and "key". Answer sheets and logs are not imported here.',
}
_OPTION = re.compile(rf"(?:گزینهی?|پاسخ|جواب|option|opt|choice|answer)?({LABEL})")


@dataclass
class Layout:
    columns: dict[str, int]
    options: list[int]
    width: int
    header: Row | None = None
    unused: list[str] = field(default_factory=list)


def by_header(rows: list[Row]) -> Layout | None:
    return next(filter(None, map(_read_header, rows[:HEADER_WITHIN_ROWS])), None)


def _read_header(row: Row) -> Layout | None:
    names = [
        re.sub(r"</?[a-z][^<>]*>|\(.{4,}\)|[\W_]", "", squeeze(cell[:100])) for cell in row.cells
    ]
    columns = {
        role: names.index(name)
        for role, known in HEADERS.items()
        if (name := next((name for name in known.split() if name in names), None))
    }
    options = {
        POSITIONS[found[1]]: column
        for column, name in reversed(list(enumerate(names)))
        if (found := _OPTION.fullmatch(name))
    }
    if "stem" not in columns or len(options) < 2 or max(options) != len(options):
        return None
    used = {*columns.values(), *options.values()}
    unused = [cell for column, cell in enumerate(row.cells) if cell and column not in used]
    return Layout(columns, [options[n] for n in sorted(options)], len(names), row, unused)


def by_cells(rows: list[Row]) -> Layout | None:
    """The stem is the first wordy column; the key stands at an end of the options, or before it."""
    widths = Counter(max(i for i, cell in enumerate(row.cells, 1) if cell) for row in rows)
    usual = [(count, width) for width, count in widths.items() if width > 3]
    if not usual or max(usual)[1] > limits.PRINTED_OPTIONS + 3:
        return None
    width = max(usual)[1]
    if len(rows) > 3 and sum(count for count, _ in usual) < len(rows) / 2:
        return None
    sample = [row.cells for row in rows if len(row.cells) >= width and row.cells[width - 1]][:200]
    stem = next((column for column in range(3) if _is_wordy(sample, column)), width)
    rest = list(range(stem + 1, width))
    if len(rest) < 3 or all(read_key(cell) for cells in sample for cell in cells[stem + 1 : width]):
        return None  # Perhaps an answer sheet: a name, then marks.
    guesses = [
        Layout({"key": rest[-1]}, rest[:-1], width),
        Layout({"key": rest[0]}, rest[1:], width),
    ]
    if len(rest) > 5:
        guesses.append(Layout({"key": rest[-2], "explanation": rest[-1]}, rest[:-2], width))
    numbers = [read_key(cells[stem - 1]) for cells in sample]
    if stem and numbers != [[n + 1] for n in range(len(sample))]:
        guesses.append(Layout({"key": stem - 1}, rest, width))
    best = max(guesses, key=lambda guess: _keyed_share(sample, guess))
    # A stem and four more cells is four options, unless several rows show a key among them.
    doubtful = len(rest) == 4 and len(best.options) == 3 and len(sample) < 3
    doubtful = doubtful and sample[0][best.columns["key"]].isdigit()
    if _keyed_share(sample, best) < 0.6 or doubtful:
        if len(rest) != 4:
            return None
        best = Layout({}, rest, width)
    best.columns["stem"] = stem
    best.unused = [str(n + 1) for n in range(stem) if n not in best.columns.values()]
    return best


def _is_wordy(sample: list[list[str]], column: int) -> bool:
    wordy = [re.search(r"[?؟]|[^\W\d]{2}\S* ", cells[column][:200]) for cells in sample]
    return sum(map(bool, wordy)) > len(sample) / 2


def _keyed_share(sample: list[list[str]], layout: Layout) -> float:
    def keyed(cells: list[str]) -> bool:
        key, options = cells[layout.columns["key"]], [cells[n] for n in layout.options]
        named = read_key(key)
        return bool(named and named[-1] <= len(options)) or squeeze(key) in map(squeeze, options)

    return sum(map(keyed, sample)) / len(sample)
