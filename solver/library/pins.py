"""One question's view of a library. It keeps a copy of all that the question uses."""

import re
from copy import deepcopy
from typing import Any

from solver import limits
from solver.errors import NOT_LISTED, refusal, unknown
from solver.library.catalogue import Document, Library
from solver.library.curves import Curve, read_curve
from solver.library.provisions import Provision, read_provision
from solver.library.rows import Row, RowTable
from solver.units import Unit, parse_unit

# Pinned only by a question that uses them, so that adding them gave no question a new version.
_PINNED_IF_USED = frozenset({"J", "Cw"})


def _kept(entry: Document) -> dict[str, Any]:
    """What an entry was compared with has no bearing on a question."""
    return {field: value for field, value in entry.items() if field != "compared"}


def _by_size(name: str) -> list[tuple[str, int]]:
    return [(word, int(digits or 0)) for word, digits in re.findall(r"(\D*)(\d*)", name)]


class Pins:
    def __init__(self, library: Library) -> None:
        self.library = library
        self.provisions: dict[str, dict[str, Any]] = {}
        self.tables: dict[str, Any] = {}
        self.code_tables: dict[str, dict[str, Any]] = {}
        self.properties: set[str] = set()  # those that some formula names
        self._row_tables: dict[str, tuple[RowTable, set[str]]] = {}  # each with the rows used

    def snapshot(self) -> dict[str, Any]:
        pinned: dict[str, Any] = deepcopy({"provisions": self.provisions, "tables": self.tables})
        for table in pinned["tables"].values():
            for cells in [table.get("units", {}), *table.get("rows", {}).values()]:
                for column in _PINNED_IF_USED - self.properties:
                    cells.pop(column, None)
        for reference, (table, used) in self._row_tables.items():
            # A short table is kept whole, since an appeal may argue for another row. A database
            # may reorder the keys of stored JSON, so the rows are kept as pairs.
            whole = len(table.cells) <= limits.PINNED_ROWS
            rows = [[key, cells] for key, cells in table.cells.items() if whole or key in used]
            prefix, _, name = reference.partition(".")
            self.code_tables[self._code_id(prefix)][name]["rows"] = rows
        return pinned | ({"code_tables": deepcopy(self.code_tables)} if self.code_tables else {})

    def _code_id(self, prefix: str) -> str:
        """`prefix` is a code's id as a formula writes it: m9_1399."""
        ids = {code_id.replace("-", "_"): code_id for code_id in self.library.code_ids}
        if (code_id := ids.get(prefix.replace("-", "_"))) is None:
            raise unknown("code", "آیین‌نامهٔ", prefix, ids)
        return code_id

    def provision(self, prefix: str, name: str) -> Provision:
        code_id = self._code_id(prefix)
        known = self.library.code(code_id).get("provisions") or {}
        if name not in known:
            raise unknown(f"provision of {code_id}:", "ضابطهٔ", name, known)
        provision = read_provision(code_id, name, known[name], ())
        # A database may reorder the keys of stored JSON, so the arguments are kept as pairs.
        pairs = [[argument, unit.text] for argument, unit in provision.args]
        self.provisions.setdefault(code_id, {})[name] = {**_kept(known[name]), "args": pairs}
        return provision

    def _code_table(self, prefix: str, name: str, *, of_rows: bool) -> tuple[str, Document]:
        code_id = self._code_id(prefix)
        known = self.library.code(code_id).get("tables") or {}
        if name not in known:
            raise unknown(f"table of {code_id}:", "جدول", name, known)
        if not isinstance(table := known[name], dict) or ("rows" in table) != of_rows:
            use = f"interpolate({prefix}.{name}, x)" if of_rows else f"table: {prefix}.{name}"
            raise refusal(
                f"{name} is {'a curve' if of_rows else 'a table of named rows'}. Write `{use}`.",
                f"{name} {'منحنی' if of_rows else 'جدولی با ردیف‌های نام‌دار'} است. بنویسید: {use}",
                in_form=(
                    f"{name} is another kind of table. Insert it with the button “Read from a "
                    "code's table”.",
                    f"{name} جدولی از نوع دیگر است. آن را با دکمهٔ «خواندن از جدول آیین‌نامه» "
                    "درج کنید.",
                ),
                elsewhere=(
                    f"{name} is another kind of table. Type the value that you read from it.",
                    f"{name} جدولی از نوع دیگر است. مقداری را که از آن می‌خوانید خودتان بنویسید.",
                ),
            )
        self.code_tables.setdefault(code_id, {})[name] = _kept(table)
        return code_id, table

    def curve(self, prefix: str, name: str) -> Curve:
        code_id, table = self._code_table(prefix, name, of_rows=False)
        return read_curve(table, (), code_id, name)

    def _row_table(self, reference: str) -> tuple[RowTable, set[str]]:
        if reference not in self._row_tables:
            prefix, _, name = reference.partition(".")
            code_id, table = self._code_table(prefix, name, of_rows=True)
            self._row_tables[reference] = RowTable(code_id, name, table, ()), set()
        return self._row_tables[reference]

    def _table(self, name: str, field: str, en: str, fa: str) -> Document:
        known = {key: table for key, table in self.library.tables.items() if field in table}
        if name not in known:
            raise unknown(
                en, fa, name, sorted(known), in_form=NOT_LISTED if field == "rows" else None
            )
        table: Document = known[name]
        return table

    def series(self, name: str) -> tuple[Unit, list[float]]:
        table = self.tables[name] = self._table(name, "values", "series of sizes", "سری اندازه‌های")
        return parse_unit(table["unit"]), sorted(map(float, table["values"]))

    def row_names(self, table_name: str, family: str = "") -> list[str]:
        """A table's rows in order; of a shipped table, perhaps only a family such as IPE."""
        if "." in table_name:
            return list(self._row_table(table_name)[0].cells)
        table = self._table(table_name, "rows", "table", "جدول")
        if (found := table.get("families", {}).get(family)) is None:
            prefix = table.get("aliases", {}).get(family, family)
            own = (name for name in table["rows"] if name.startswith(prefix))
            found = sorted((family + name.removeprefix(prefix) for name in own), key=_by_size)
        pinned = self.tables.setdefault(table_name, {"units": {}, "rows": {}})
        pinned.setdefault("families", {})[family] = found
        return list(found)

    def row(self, table_name: str, name: str) -> Row:
        """From a shipped table, or from a code's if it is named like m6_1398.live_loads."""
        if "." in table_name:
            rows, used = self._row_table(table_name)
            if name not in rows.cells:
                raise unknown(f"row of {table_name}:", "ردیف", name, rows.cells)
            used.add(name)
            return rows.row(name)
        table = self._table(table_name, "rows", "table", "جدول")
        key = name
        for alias, prefix in sorted(table.get("aliases", {}).items()):
            if key not in table["rows"] and name.startswith(alias):
                key = prefix + name.removeprefix(alias)
        if key not in table["rows"]:
            raise unknown(f"row of {table_name}:", "ردیف", name, table["rows"])
        pinned = self.tables.setdefault(table_name, {"units": {}, "rows": {}})
        row = pinned["rows"][name] = table["rows"][key]
        pinned["units"] |= {column: table["units"][column] for column in row}
        cells = {c: (float(row[c]), parse_unit(table["units"][c])) for c in sorted(row)}
        return Row(name, name, cells)
