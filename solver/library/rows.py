"""Rows: a word with its properties, and a code's table of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import Place, refusal
from solver.library.sources import SOURCE_FIELDS, TableSource, read_source
from solver.text.languages import LANGUAGES, Text, localize
from solver.units import Unit

ROW_KEY = ""  # A row holds its own name under this property.


class Row(dict[str, Any]):
    """A word or table row. Formulas index it for a property in SI."""

    def __init__(
        self,
        key: str,
        label: Text,
        quantities: Mapping[str, tuple[float, Unit]],
        texts: Mapping[str, Text] | None = None,
        table: "RowTable | None" = None,
    ) -> None:
        super().__init__({name: value * unit.factor for name, (value, unit) in quantities.items()})
        self[ROW_KEY] = self.key = key
        self.label = label
        self.quantities = quantities
        self.texts = texts or {}
        self.table = table  # only of a code's row


def read_label(source: object, path: Place) -> Text:
    label = fields.optional_text(source, path)
    if any(len(localize(label, lang)) > limits.LABEL_LENGTH for lang in LANGUAGES):
        raise refusal(
            f"The label is longer than {limits.LABEL_LENGTH} characters. Shorten it.",
            f"برچسب از {limits.LABEL_LENGTH} نویسه بلندتر است. کوتاهش کنید.",
            path,
        )
    return label


@dataclass(frozen=True)
class Column:
    title: Text
    symbol: str
    unit: Unit
    is_text: bool


def _column(source: object, path: Place) -> Column:
    entry = fields.record(source, path, (), ["title", "unit", "symbol", "text"])
    return Column(
        fields.optional_text(entry.get("title"), (*path, "title")),
        fields.string(entry.get("symbol", ""), (*path, "symbol")),
        fields.unit(entry.get("unit"), (*path, "unit")),
        fields.flag(entry.get("text", False), (*path, "text")),
    )


class RowTable:
    """A code's table of named rows. Each is read when asked for: there may be a thousand towns."""

    def __init__(self, code_id: str, name: str, source: object, path: Place) -> None:
        entry = fields.record(source, path, ["columns", "rows"], SOURCE_FIELDS)
        self.path = path
        self.source: TableSource = read_source(code_id, name, entry, path)
        self.columns = {
            fields.name(key, (*path, "columns", key)): _column(column, (*path, "columns", key))
            for key, column in fields.mapping(entry["columns"], (*path, "columns")).items()
        }
        self.cells = fields.pairs(entry["rows"], (*path, "rows"), limits.TABLE_ROWS)
        fields.sequence(list(self.cells), (*path, "rows"), 1, limits.TABLE_ROWS)

    def row(self, key: str) -> Row:
        path = (*self.path, "rows", key)
        entry = fields.record(self.cells[key], path, (), ["label", *self.columns])
        label = read_label(entry.pop("label", None), (*path, "label"))
        quantities, texts = {}, {}
        for name in sorted(entry):
            if (column := self.columns[name]).is_text:
                texts[name] = fields.text(entry[name], (*path, name))
            else:
                quantities[name] = fields.number(entry[name], (*path, name)), column.unit
        return Row(fields.string(key, path), label or key, quantities, texts, self)
