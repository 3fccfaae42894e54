"""Keys listed by question number: `۱-۳ ۲-۱`, or a table that runs either way."""

import re
from itertools import pairwise
from typing import NamedTuple

from questions.formats.booklets.lines import Line
from questions.formats.booklets.markers import TICKS
from questions.formats.common.option_labels import LABEL, OPTION_WORD, read_key
from solver.text.folding import fold

_NUMBER_WORD = r"(?:شماره ?ی? ?)?(?:سوال|تست|پرسش|question|q)"
_PAIR = re.compile(
    rf"(?<![^\s,،;؛|])(?:{_NUMBER_WORD} ?)?(\d{{1,4}}) ?(?:[-–—:.)|=→←] ?|(?=[(a-dابجدگ]))"
    rf"(?:{OPTION_WORD} ?)?\(?({LABEL}(?: ?و ?{LABEL}(?! ?[-–:.)]))?|\d{{1,4}}\b|حذف)\)?"
)
_LEFT_OPEN = re.compile(r"(?<![^\s,،;؛|])(\d{1,4}) ?[-–—:.)] ?[^\d|]{0,14}?(?= \d| ?\||$)")
_BLANK = re.compile(r"(?<=\d[-–:.)]) *\t(?=\d+ ?[-–:.)] ?[^\t])")
_NUMBERS_HEADER = re.compile(rf"{_NUMBER_WORD}(?:ات| ?ها)?|شماره|ردیف|س|no\.?|number|#")
_KEYS_HEADER = re.compile(
    r"(?:شماره )?(?:پاسخ|جواب|کلید|گزینه ?ی?)(?: ?(?:صحیح|درست))?"
    r"|(?:correct )?(?:answer|key|option)"
)
_NO_KEY = re.compile(r"[-–—?؟]*|حذف(?: شد\w*)?|void")

Grid = list[list[str]]
Cells = list[tuple[int, str, str]]  # The row's index, a number and its key.


class Listed(NamedTuple):
    number: int
    key: tuple[int, ...]  # Empty where the list leaves it blank.
    line: Line


class KeyList(NamedTuple):
    entries: list[Listed]
    stop: int  # The index of the line after it.
    titled: bool  # Its headers say what it is.


def key_list_at(lines: list[Line], first: int) -> KeyList | None:
    opening = lines[first].after_key_heading or _with_blanks(lines[first])
    if not (pairs(opening) or _is_table_row(_cells(lines[first]))):
        return None
    above = [line for line in lines[max(first - 6, 0) : first] if line.text]
    if len(above) > 2 and all(pairs(x.folded) or _is_table_row(_cells(x)) for x in above[-3:]):
        return None  # The middle of something that was no list of keys from its start.
    return _table(lines, first) or _pair_lines(lines, first)


def is_key_header(line: Line) -> bool:
    """The first row of a table that has a question's number, its key and perhaps a solution."""
    cells = _cells(line) if line.source.role == "row" else []
    return len(cells) > 1 and bool(
        _NUMBERS_HEADER.fullmatch(cells[0]) and _KEYS_HEADER.fullmatch(cells[1])
    )


def pairs(text: str) -> list[tuple[str, str]]:
    """The numbers and keys of a folded line that holds nothing else.

    Among several keys, one may be left open: `۴- ؟` or `۴- نامشخص`.
    """
    found = _PAIR.findall(text)
    rest = _PAIR.sub("|", text)
    left_open = _LEFT_OPEN.findall(rest) if found else []
    if left_open and (len(found) > 2 or not any(map(str.isalpha, rest))):
        found, rest = found + [(n, "") for n in left_open], _LEFT_OPEN.sub("", rest)
    return [] if rest.strip(" ,،|;؛./") else found


def _with_blanks(line: Line) -> str:
    """Folded, but a number that has a cell to itself does not take the next one for its key."""
    shape, count = _BLANK.subn("؟ ", line.shape)
    return fold(shape) if count else line.folded


def _pair_lines(lines: list[Line], first: int) -> KeyList | None:
    found: Cells = []
    stop = first
    for index in range(first, len(lines)):
        line = lines[index]
        listed = pairs((index == first and line.after_key_heading) or _with_blanks(line))
        if not listed and (line.text or index == first):
            break
        found += [(index, number, key) for number, key in listed]
        stop = index + 1 if listed else stop
    swapped = [(index, key, number) for index, number, key in found]
    if not _is_sound(found) and len(found) > 5 and _is_sound(swapped):
        found = swapped  # Typed to look right in a line that runs the other way.
    if not found or not all(_is_key(key) for _, _, key in found):
        return None
    return KeyList(_entries(found, lines), stop, False)


def _table(lines: list[Line], first: int) -> KeyList | None:
    grid: Grid = []
    indexes = []
    for index in range(first, len(lines)):
        if not lines[index].text and index > first:
            continue
        cells = _cells(lines[index])
        if not _is_table_row(cells):
            break
        grid.append(cells)
        indexes.append(index)
    if len(grid) < 2 or (lines[first].is_key_alone and "\t" not in lines[first].shape):
        return None
    mirrored = [row[::-1] for row in grid]
    readings = [_ticked(grid), _across(grid), _down(grid), _down(mirrored)]
    sound = [reading for reading in readings if _is_sound(reading) and len(reading) > 1]
    if not sound:
        return None
    # A small table may make sense in two ways. Question numbers run on, and keys seldom do.
    best = max(sound, key=_order)
    if any(_order(other) == _order(best) and _keyed(other) != _keyed(best) for other in sound):
        return None
    cells = [cell for row in grid for cell in row]
    titled = all(any(map(header.fullmatch, cells)) for header in (_NUMBERS_HEADER, _KEYS_HEADER))
    found = [(indexes[row], number, key) for row, number, key in best]
    return KeyList(_entries(found, lines), indexes[-1] + 1, titled)


def _cells(line: Line) -> list[str]:
    if "\t" in line.shape:
        cells = [fold(cell).strip(":.") for cell in line.shape.split("\t")]
        # In a PDF, narrow cells may be no further apart than words.
        if not any(re.fullmatch(rf"(?:\d+|{LABEL})(?: (?:\d+|{LABEL}))+", cell) for cell in cells):
            return cells
    words = re.findall(r"(?:شماره |گزینه (?=\D))?[^\s|:]+(?: (?:صحیح|درست))?", line.folded[:1000])
    return [word for word in words if word]


def _is_table_row(cells: list[str]) -> bool:
    return len(cells) > 1 and all(map(_belongs, cells))


def _belongs(cell: str) -> bool:
    return _is_header(cell) or _is_key(cell) or bool(_number(cell)) or _is_tick(cell)


def _is_header(cell: str) -> bool:
    return bool(_NUMBERS_HEADER.fullmatch(cell) or _KEYS_HEADER.fullmatch(cell))


def _is_key(cell: str) -> bool:
    key = read_key(cell)
    return key[-1] <= 5 if key else bool(_NO_KEY.fullmatch(cell))


def _is_tick(cell: str) -> bool:
    return len(cell) == 1 and cell in TICKS + "×x√•"


def _number(cell: str) -> str:
    found = re.fullmatch(rf"(?:{_NUMBER_WORD} ?)?(\d{{1,4}}) ?[-)]?", cell)
    return found[1] if found else ""


def _across(grid: Grid) -> Cells:
    """A row of numbers, then a row of keys."""
    if len(grid) % 2:
        return []
    found = []
    for row in range(0, len(grid), 2):
        numbers, keys = grid[row], grid[row + 1]
        if any(map(_KEYS_HEADER.fullmatch, numbers)):
            numbers, keys = keys, numbers
        numbers, keys = ([c for c in cells if not _is_header(c)] for cells in (numbers, keys))
        if len(numbers) != len(keys) or (row == 0 and len(numbers) < 2):
            return []
        found += [(row + 1, n, key) for n, key in zip(numbers, keys, strict=True) if n or key]
    return found


def _down(grid: Grid) -> Cells:
    """A column of numbers, then a column of keys, perhaps several times over."""
    found = []
    for row, cells in enumerate(grid):
        if all(_is_header(cell) or not cell for cell in cells):
            if _KEYS_HEADER.fullmatch(cells[0]):
                return []
        elif len(cells) % 2:
            return []
        else:
            found += [(row, *p) for p in zip(cells[::2], cells[1::2], strict=True) if any(p)]
    return found


def _ticked(grid: Grid) -> Cells:
    """A column for each option, and a tick under the right one."""
    labels = grid[0][1:]
    if not all(map(read_key, labels)) or any(len(row) != len(grid[0]) for row in grid):
        return []
    if any(cell and not _is_tick(cell) for row in grid[1:] for cell in row[1:]):
        return []
    return [
        (row, cells[0], ",".join(x for x, cell in zip(labels, cells[1:], strict=True) if cell))
        for row, cells in enumerate(grid[1:], 1)
    ]


def _is_sound(found: Cells) -> bool:
    numbers = {_number(number) for _, number, _ in found}
    keys = all(_is_key(key) for _, _, key in found)
    return bool(found) and keys and "" not in numbers and len(numbers) == len(found)


def _order(found: Cells) -> float:
    numbers = [int(_number(number)) for _, number, _ in found]
    steps = [b - a for a, b in pairwise(numbers)]
    unbroken = max(numbers) - min(numbers) == len(steps)
    return unbroken + steps.count(1) / len(numbers) + (min(numbers) == 1) / 10


def _keyed(found: Cells) -> dict[str, str]:
    return {number: key for _, number, key in found}


def _entries(found: Cells, lines: list[Line]) -> list[Listed]:
    return [Listed(int(_number(n)), tuple(read_key(key)), lines[row]) for row, n, key in found]
