"""Reads a step that takes a row from a table: a named one, or the first that meets a condition."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from solver.documents import fields
from solver.errors import Place, at, refusal, unknown
from solver.formulas.parser import parse
from solver.formulas.resolver import Resolver
from solver.formulas.tree import WORD, Node
from solver.library.rows import Row
from solver.loading.params import read_rows
from solver.model.params import Param
from solver.text.display import number_text

ROW_FIELDS = ("row", "rows", "where", "least", "greatest")


def _owner(name: str, table: str, rows: list[Row]) -> Param:
    return Param(name, "", rows, rows={row.key: row for row in rows}, table=table)


def choosing(node: Node, source: object, path: Place, resolver: Resolver) -> Node:
    """`node`, a choice among rows, under the condition `source`."""
    with at(path):
        condition = resolver.as_truth(resolver.formula(source, path))
        if node.name not in condition.names():
            raise refusal(
                f"The condition must test the row, as in `{node.name}.A >= ...`.",
                f"شرط باید خودِ ردیف را بیازماید. چنین بنویسید: {node.name}.A >= ...",
            )
        return resolver.afford(replace(node, args=(condition,)))


def _chosen(
    name: str, table: str, entry: Mapping[str, Any], resolver: Resolver
) -> tuple[Node, Param]:
    path = ("steps", name)
    rows = read_rows(table, entry.get("rows"), (*path, "rows"), resolver.pins)
    properties = _owner(name, table, rows).as_symbol().properties
    order = "greatest" if "greatest" in entry else "least"
    if (by := entry.get(order, "mass" if "mass" in properties else None)) is not None:
        if (by := str(by).removeprefix(f"{name}.")) not in properties:
            raise unknown("property", "مشخصهٔ", by, properties, (*path, order))
        resolver.pins.properties.add(by)
        rows.sort(key=lambda row: row[by])
    owner = _owner(name, table, rows)
    resolver.symbols[name] = owner.as_symbol()
    tried = rows[::-1] if order == "greatest" else rows
    node = Node("choose", (), name, value=len(rows), kind=WORD, data=tried)
    return choosing(node, entry["where"], (*path, "where"), resolver), owner


def named_row(
    table: str, source: object, path: Place, resolver: Resolver
) -> tuple[Node, list[Row]]:
    """A row's name, a word whose name the row shares, or `a if condition else b` of those."""
    found: dict[str, Row] = {}

    def row(key: str) -> Row:
        return found.setdefault(key, resolver.pins.row(table, key))

    def branch(node: Node) -> Node:
        if node.op == "if" or (node.op == "call" and node.name.lower() == "if"):
            if len(node.args) == 3:
                condition = resolver.as_truth(resolver.resolve(node.args[0]))
                return Node("if", (condition, *map(branch, node.args[1:])), kind=WORD)
        elif node.op == "name" and (symbol := resolver.symbols.get(node.name)) and symbol.words:
            rows = {word: row(word) for word in symbol.words}
            return Node("named", (resolver.resolve(node),), kind=WORD, data=rows)
        elif node.op in ("name", "word", "number"):
            return Node("table", kind=WORD, data=row(node.name or number_text(node.value)))
        raise refusal(
            'Give a row\'s name, or a choice such as `"low" if H < 10[m] else "high"`.',
            'نام یک ردیف را بنویسید، یا انتخابی مانند "a" if H < 10[m] else "b"',
        )

    with at(path):
        text = fields.string(source, path).strip()
        resolver.begin(text, path)
        # A name such as c-2 or 1.5a is no formula.
        is_formula = any(sign in text for sign in " (\"'") or text in resolver.symbols
        tree = parse(text) if is_formula else Node("word", name=text)
        resolver.check_height(tree)
        return resolver.afford(resolver.single(branch(tree))), list(found.values())


def read_row_step(name: str, entry: Mapping[str, Any], resolver: Resolver) -> tuple[Node, Param]:
    """The step's tree, and the rows that it may give."""
    path = ("steps", name)
    table = fields.string(entry["table"], (*path, "table"))
    given = {field for field in ROW_FIELDS if field in entry}
    if given == {"row"}:
        node, rows = named_row(table, entry["row"], (*path, "row"), resolver)
        return node, _owner(name, table, rows)
    if "row" in given or "where" not in given or {"least", "greatest"} <= given:
        raise refusal(
            "Give either `row`, a row's name, or `where`, the condition that the row must meet. "
            "`where` may have `rows`, and one of `least` and `greatest`.",
            "یا row (نام ردیف) را بنویسید یا where (شرط ردیف) را. همراه where می‌توان rows و "
            "یکی از least و greatest را آورد.",
            in_form=(
                "Type the “Condition” that the row must meet, or a row's name. Fill in "
                "at most one of “With the least” and “Or with the greatest”.",
                "«شرط» ردیف یا نام یک ردیف را بنویسید. از «با کمترین» و «یا با بیشترین» "
                "حداکثر یکی را پر کنید.",
            ),
        )
    return _chosen(name, table, entry, resolver)
