"""Formulas over a list. One that names a column is worked out for each row, as in a spreadsheet."""

from dataclasses import replace

from solver.errors import refusal
from solver.formulas.scope import Scope, count_arguments
from solver.formulas.tree import Node
from solver.units import PURE

RUNNING = ("running_sum", "sum_to_end", "previous")  # These give a column again.
OF_CONDITIONS = ("count", "first_row", "last_row", "all", "any")
ROW_NUMBERS = ("count", "first_row", "last_row", "row_of_max", "row_of_min")
NAMES = ("sum", "mean", "at", "row_of_max", "row_of_min", *RUNNING, *OF_CONDITIONS)


def _column(scope: Scope, name: str, body: Node) -> Node:
    if not (over := scope.list_of(body)):
        if name in ("min", "max"):
            count_arguments(name, 1, 2, 99)
        raise _needs_a_list(name)
    return scope.each(body, over)


def _needs_a_list(name: str) -> Exception:
    return refusal(
        f"{name} takes one column of a list. Add a parameter such as `storey: {{count: n}}`; "
        f"`storey` is then 1, 2, ... n, as in {name}(W * storey * h).",
        f"تابع {name} یک ستون از یک فهرست را می‌گیرد. پارامتری مانند storey: {{count: n}} "
        f"بیفزایید تا storey شمارهٔ ردیف باشد، مانند {name}(W * storey * h)",
        in_form=(
            f"{name} takes one column of a list. Add a parameter of the kind “A list: "
            "storeys, layers, bolts”, and choose it in “One for each row of” on each "
            "of its columns.",
            f"تابع {name} یک ستون از یک فهرست را می‌گیرد. پارامتری از نوع «فهرست: "
            "طبقه‌ها، لایه‌ها، پیچ‌ها» بیفزایید و در هر ستونش آن را در «برای هر "
            "ردیفِ فهرست» انتخاب کنید.",
        ),
        elsewhere=(
            f"Here {name} is given one value, not a column of a list. Write each term out, as in "
            "a + b + c or max(a, b).",
            f"اینجا به {name} یک مقدار داده شده است، نه ستونی از یک فهرست. جمله‌ها را یکی‌یکی "
            "بنویسید، مانند a + b + c یا max(a, b)",
        ),
    )


def _at(scope: Scope, node: Node) -> Node:
    count_arguments("at", len(node.args), 2, 2)
    source, row = node.args[0], scope.number(node.args[1])
    scope.expect(row, PURE, "The row's number", "شمارهٔ ردیف")
    if source.op == "list" and source.args:
        items = tuple(map(scope.number, source.args))
        column = scope.alike(Node("list", items), items, "list", "فهرست کردن")
    else:
        column = _column(scope, "at", scope.number(source))
    return Node("column", (column, row), "at", kind=column.kind, unit=column.unit)


def column_call(scope: Scope, node: Node) -> Node:
    name = node.name
    if name == "at":
        return _at(scope, node)
    if len(node.args) != 1:
        raise _needs_a_list(name)
    body = scope.resolve(node.args[0])
    body = scope.as_truth(body) if name in OF_CONDITIONS else scope.as_number(body)
    column = _column(scope, name, body)
    call = Node("column", (column,), name, kind=body.kind, unit=body.unit)
    if name in ROW_NUMBERS:
        return replace(call, kind=PURE.dimension, unit=PURE)
    return replace(call, over=column.name) if name in RUNNING else call
