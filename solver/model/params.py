"""Parameters: ranges, lists of numbers, words with properties, and rows of tables."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from solver import limits
from solver.documents import fields
from solver.errors import excerpt, refusal, unknown
from solver.formulas.scope import Symbol
from solver.formulas.tree import WORD, Node
from solver.library.catalogue import Library
from solver.library.pins import Pins
from solver.library.rows import Row
from solver.library.sources import TableSource
from solver.text.display import number_text, quantity_text, unit_suffix
from solver.text.folding import fold, latin_digits
from solver.text.languages import LANGUAGES, Text, localize
from solver.typed import Unreadable, read_quantity
from solver.units import PURE, Unit

Cell = float | Row  # A number is in its parameter's declared unit.
Input = Cell | tuple[Cell, ...]  # A column has a cell for each row of its list.
Stored = float | str | list[float | str]


@dataclass(frozen=True)
class Range:
    """Counted in whole numbers, so that 0.9 + 4 × 0.05 is exactly 1.1."""

    start: int
    step: int
    scale: int
    size: int

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: int) -> float:
        if not 0 <= index < self.size:
            raise IndexError(index)
        return (self.start + index * self.step) / self.scale


@dataclass(frozen=True)
class Listing:
    """What makes a parameter a list. Its input is its count of rows."""

    count: Node
    most: int
    labels: Sequence[Text]
    shown: Sequence[str]  # the columns of its table; if none, every parameter of the list


@dataclass(frozen=True)
class Param:
    name: str
    symbol: str
    values: Sequence[Cell] | Range
    unit: Unit = PURE
    rows: Mapping[str, Row] = field(default_factory=dict)
    table: str = ""
    title: Text = ""  # its `meaning`, which heads its column in a table
    each: str = ""  # the list of which it is a column
    listing: Listing | None = None

    def as_symbol(self) -> Symbol:
        return self._symbol

    @cached_property
    def _symbol(self) -> Symbol:
        over = self.name if self.listing else self.each
        if not self.rows:
            return Symbol(self.unit.dimension, self.unit, over=over)
        first, *others = self.rows.values()
        shared = {
            name: unit
            for name, (_, unit) in first.quantities.items()
            if all(name in row for row in others)
        }
        for row in self.rows.values():  # A bare 0 takes its unit from the other choices.
            shared |= {n: row.quantities[n][1] for n, unit in shared.items() if unit is PURE}
        return Symbol(WORD, PURE, shared, list(self.rows), over, [first, *others])

    @property
    def source(self) -> TableSource | None:
        """Where a code prints the table of its rows."""
        table = next((row.table for row in self.rows.values()), None)
        return table.source if table else None

    def label(self, row: Row) -> Text:
        """A row's name where it stands alone, as in a table or an option."""
        return f"Φ{row.key}" if self.table == "bars" else row.label

    def text(self, value: Input) -> str:
        if isinstance(value, tuple):
            cells = (cell.key if isinstance(cell, Row) else number_text(cell) for cell in value)
            return f"[{', '.join(cells)}]{unit_suffix(self.unit.text)}"
        if isinstance(value, Row):
            return value.key
        return ("1.." if self.listing else "") + quantity_text(value, self.unit.text)

    def describe(self, value: Input) -> str:
        return f"{self.name} = {self.text(value)}"

    def read(self, given: object, pins: Pins) -> Input:
        """A column takes a list of values, or one for all of its rows."""
        if self.listing:
            raise refusal(
                f"'{self.name}' is a list. Give its columns, or what its `count` is made from.",
                f"'{self.name}' فهرست است. ستون‌هایش را بدهید، یا آنچه count از آن به دست می‌آید.",
                in_form=(
                    f"'{self.name}' is a list. Give its columns, or what its “Number of rows” "
                    "is made from.",
                    f"'{self.name}' فهرست است. ستون‌هایش را بدهید، یا آنچه «شمار ردیف‌ها» از "
                    "آن به دست می‌آید.",
                ),
            )
        if self.each and (cells := split_cells(given)) is not None:
            return tuple(self.read_cell(cell, pins) for cell in cells)
        return self.read_cell(given, pins)

    def read_cell(self, given: object, pins: Pins) -> Cell:
        """Any value of the right dimension or any row of the table, listed or not."""
        if not self.rows:
            return read_value(given, self.unit, self.name)
        word = number_text(given) if isinstance(given, float) else str(given).strip()
        if word in self.rows:
            return self.rows[word]
        if row := _called(word, self.rows.values()):
            return row
        if not self.table:
            raise unknown(f"choice of {self.name}:", "انتخاب", word, self.rows)
        if table := next(iter(self.rows.values())).table:
            row = None if word in table.cells else _called(word, map(table.row, table.cells))
            return pins.row(self.table, row.key if row else word)
        key = re.sub(r"(?<=\d)[X×*](?=\d)", "x", "".join(latin_digits(word).split()).upper())
        key = key.removeprefix("Φ")
        if key[:1].isdigit() and (diameter := self.as_symbol().properties.get("d")):
            key = number_text(read_value(word.removeprefix("Φ"), diameter, self.name))
        return self.rows.get(key) or pins.row(self.table, key)

    def restore(self, stored: object, library: Library) -> Input:
        if not self.rows and isinstance(stored, int | float):
            return float(stored)
        return self.read(stored, Pins(library))


def stored(value: Input) -> Stored:
    """As JSON holds it."""
    if isinstance(value, tuple):
        return [cell.key if isinstance(cell, Row) else cell for cell in value]
    return value.key if isinstance(value, Row) else value


def _called(word: str, rows: Iterable[Row]) -> Row | None:
    wanted = fold(word)
    for row in rows:
        if wanted in (fold(row.key), *(fold(localize(row.label, x)) for x in LANGUAGES)):
            return row
    return None


def split_cells(given: object) -> list[object] | None:
    """The values in `[3, 4] m`, `3, 4 m` or a list; None for a single value."""
    if isinstance(given, list | tuple):
        return fields.sequence(list(given), (), 1, limits.LIST_ROWS)
    text = str(given)[: limits.TEXT_LENGTH].strip()
    if bracketed := text.startswith("["):
        text = text[1:].replace("]", "", 1)
    cells = [cell.strip() for cell in re.split(r"[,;،؛]", text)]
    if len(cells) == 1 and not bracketed:
        return None
    fields.sequence(cells, (), 1, limits.LIST_ROWS)
    number = re.match(r"[-+]?[\d./٫]+(?:e[-+]?\d+)?", cells[-1])
    unit = cells[-1][number.end() :] if number else ""  # After the last, it serves them all.
    return [cell + unit if re.fullmatch(r"[-+]?[\d./٫]+", cell) else cell for cell in cells]


def read_value(given: object, unit: Unit, name: str) -> float:
    """A quantity as people type it or as a formula writes it, in `unit`."""
    if isinstance(given, int | float) and not isinstance(given, bool):
        value = float(given)
    else:
        try:
            reading = read_quantity(re.sub(r"\[(.*)\]", r" \1", str(given)[:500]), unit.text)
        except Unreadable as error:
            example = f"2.5 {unit.text}".strip()
            raise refusal(
                f"Cannot take {excerpt(given)} for {name}. {localize(error.reason, 'en')}",
                f"مقدار {excerpt(given)} برای {name} پذیرفته نشد. {localize(error.reason, 'fa')}",
                code="dimension" if error.code == "dimension" else "syntax",
                in_form=(
                    f"Cannot take {excerpt(given)} for {name}. Type one number, like this: "
                    f"{example}",
                    f"مقدار {excerpt(given)} برای {name} پذیرفته نشد. یک عدد بنویسید، مانند "
                    f"{example}",
                ),
            ) from None
        value = reading.value
        # 4282.808 kgf/cm^2 means 420 MPa, and must fall on the same side of a limit.
        if reading.converted and math.isclose(value, plain := float(f"{value:.3g}"), rel_tol=1e-6):
            value = plain
    if not abs(value) <= limits.MAGNITUDE:
        raise refusal(
            f"{name} must be no larger than {limits.MAGNITUDE:g}. Make it smaller.",
            f"{name} نباید از {limits.MAGNITUDE:g} بزرگ‌تر باشد. کوچک‌ترش کنید.",
        )
    return float(f"{value:.12g}") + 0.0  # As it will be displayed.
