"""Reads a list, `storey: {count: n}`, and the parameters that are its columns."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import at, refusal, unknown
from solver.formulas.resolver import Resolver
from solver.formulas.tree import Node
from solver.library.rows import read_label
from solver.loading.params import read_param
from solver.model.lists import Count
from solver.model.params import Listing, Param
from solver.units import PURE


def _most_rows(formula: Node, params: Sequence[Param]) -> int:
    count = Count(formula, params)
    pools = [params[slot].values for slot in count.slots]
    if not any(part.op == "each" for part in formula.walk()) and (
        prod(map(len, pools)) <= limits.CHECK_CORNERS
    ):
        cases = product(*([pool[index] for index in range(len(pool))] for pool in pools))
        counts = {count(dict(zip(count.slots, case, strict=True))) for case in cases}
        if all(1 <= rows <= limits.LIST_ROWS and rows.is_integer() for rows in counts):
            return int(max(counts))
    raise refusal(
        f"`count` must always be a whole number from 1 to {limits.LIST_ROWS}, made from a few "
        "parameters above it.",
        f"count باید همیشه عددی درست از 1 تا {limits.LIST_ROWS} باشد و تنها از چند پارامتر بالاتر "
        "به دست آید.",
        in_form=(
            f"Type a whole number from 1 to {limits.LIST_ROWS}, or a formula that "
            "always gives one from a few parameters above it.",
            f"عددی صحیح از 1 تا {limits.LIST_ROWS} بنویسید، یا فرمولی که از چند "
            "پارامتر بالاتر همیشه چنین عددی بدهد.",
        ),
    )


def _list(name: str, given: Mapping[str, Any], above: Sequence[Param], resolver: Resolver) -> Param:
    path = ("params", name)
    entry = fields.record(given, path, ["count"], ["meaning", "symbol", "labels", "show"])
    count = resolver.formula(entry["count"], (*path, "count"))
    with at((*path, "count")):
        resolver.expect(count, PURE, "`count`", "count")
        resolver.lists[name] = most = _most_rows(count, above)
    labels = fields.sequence(
        entry.get("labels"), (*path, "labels"), most if "labels" in entry else 0
    )
    shown = fields.sequence(entry.get("show"), (*path, "show"), 0, limits.SHOWN_COLUMNS)
    listing = Listing(
        count,
        most,
        [read_label(label, (*path, "labels", index)) for index, label in enumerate(labels)],
        [fields.string(column, (*path, "show")) for column in shown],
    )
    symbol = fields.string(entry.get("symbol") or "i", (*path, "symbol"))
    title = fields.optional_text(entry.get("meaning"), (*path, "meaning"))
    return Param(name, symbol, [0.0], title=title, listing=listing)


def read_any_param(name: str, source: object, above: Sequence[Param], resolver: Resolver) -> Param:
    path = ("params", name)
    given = dict(fields.mapping(source, path))
    if "count" in given:
        return _list(name, given, above, resolver)
    each, title = (
        given.pop("each", None),
        fields.optional_text(given.pop("meaning", None), (*path, "meaning")),
    )
    if each is not None and str(each) not in resolver.lists:
        place = (*path, "each")
        if resolver.lists:
            raise unknown("list", "فهرست", each, resolver.lists, place)
        raise refusal(
            "`each` names a list. Put one above this parameter, as in `storey: {count: n}`.",
            "each نام یک فهرست را می‌گیرد. بالاتر از این پارامتر فهرستی بگذارید، مانند "
            "storey: {count: n}",
            place,
            in_form=(
                "No list stands above this parameter. Add a parameter of the kind “A "
                "list: storeys, layers, bolts” and move it up, or choose “None”.",
                "بالاتر از این پارامتر فهرستی نیست. پارامتری از نوع «فهرست: طبقه‌ها، "
                "لایه‌ها، پیچ‌ها» بیفزایید و بالا ببرید، یا «ندارد» را انتخاب کنید.",
            ),
        )
    return replace(read_param(name, given, resolver.pins), each=each or "", title=title)
