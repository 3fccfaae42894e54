"""The dimensions of function calls."""

from dataclasses import replace
from fractions import Fraction
from functools import reduce

from solver import limits
from solver.errors import QuestionError, refusal, unknown
from solver.formulas import columns, definitions, empirical
from solver.formulas.lookups import look_up
from solver.formulas.runtime import FUNCTIONS
from solver.formulas.scope import Scope, count_arguments
from solver.formulas.tree import ANY, Node
from solver.units import DIMENSIONLESS, PURE, multiply

ROUNDINGS = ("floor", "ceil", "round")
BUILT_IN = (*FUNCTIONS, *columns.NAMES)
_ARGUMENTS = {
    **dict.fromkeys(("min", "max"), (2, limits.FORMULA_TERMS)),
    **dict.fromkeys(ROUNDINGS, (1, 2)),
    **dict.fromkeys(("interpolate", "lookup"), (2, 3)),
    "next_size": (2, 2),
    "clamp": (3, 3),
}
_SPELLINGS = {
    "pow": "power", "average": "mean", "ceiling": "ceil", "arcsin": "asin", "arccos": "acos",
    "arctan": "atan", "tg": "tan",
}  # fmt: skip
# A spreadsheet's functions, which are operators here: each with its least and most arguments.
_OPERATORS = {"if": (3, 3), "power": (2, 2), "not": (1, 1), "and": (2, 30), "or": (2, 30)}


def _unknown_function(scope: Scope, name: str) -> QuestionError:
    if name.lower() == "log":
        return refusal(
            "log has two meanings. Write log10(x) or ln(x).",
            "log دو معنا دارد. بنویسید log10(x) یا ln(x)",
        )
    if name in scope.symbols or name in scope.frame.arguments:
        return refusal(
            f"'{name}' is a value, not a function. To multiply, write {name} * (...). For one "
            f"row of a column, write at({name}, 2).",
            f"'{name}' مقدار است، نه تابع. برای ضرب، پیش از پرانتز * بگذارید. برای یک ردیف از "
            f"ستون بنویسید at({name}, 2)",
        )
    return unknown("function", "تابع", name, [*scope.formulas, *BUILT_IN])


def resolve_call(scope: Scope, node: Node) -> Node:
    if node.attribute:
        return definitions.provision_call(scope, node)
    if node.name in scope.formulas and scope.frame.sees_question:
        return definitions.local_call(scope, node)
    name = _SPELLINGS.get(node.name.lower(), node.name.lower())
    if name in _OPERATORS:
        count_arguments(node.name, len(node.args), *_OPERATORS[name])
        if name in ("and", "or"):
            return scope.resolve(reduce(lambda a, b: Node(name, (a, b)), node.args))
        return scope.resolve(Node("^" if name == "power" else name, node.args))
    if name == "pi" and not node.args:
        return scope.resolve(Node("pi"))
    if name not in BUILT_IN:
        raise _unknown_function(scope, node.name)
    if name != node.name and name in ROUNDINGS and len(node.args) == 2:
        # A spreadsheet's ROUND(x, 1) keeps one decimal, and round(x, 1) none.
        raise refusal(
            f"Write {name}(x, multiple), as in {name}(x, 0.1) for one decimal.",
            f"آرگومان دوم مضرب است، نه شمار رقم‌ها. برای یک رقم اعشار بنویسید {name}(x, 0.1)",
        )
    node = replace(node, name=name)
    if name in columns.NAMES or (name in ("min", "max") and len(node.args) == 1):
        return columns.column_call(scope, node)
    count_arguments(name, len(node.args), *_ARGUMENTS.get(name, (1, 1)))
    if name in ("interpolate", "lookup"):
        return look_up(scope, node)
    if name == "next_size":
        args = (scope.number(node.args[0]), _sizes(scope, node.args[1]))
        return scope.alike(replace(node, args=args), args[::-1], "compare", "مقایسهٔ")
    node = replace(node, args=tuple(map(scope.number, node.args)))
    first = node.args[0]
    if name in ROUNDINGS:
        return _rounding(scope, node)
    if name in ("min", "max", "abs", "clamp"):
        return scope.alike(node, node.args, "compare", "مقایسهٔ")
    if name == "sqrt":
        if isinstance(first.kind, str):
            return node
        return replace(node, kind=multiply(DIMENSIONLESS, first.kind, Fraction(1, 2)))
    scope.expect(first, PURE, f"The argument of {name}", f"آرگومان {name}")
    if name in ("sin", "cos", "tan") and scope.frame.units is not None:
        node = replace(node, args=(empirical.angle(first),))
    return replace(node, kind=DIMENSIONLESS)


def _rounding(scope: Scope, node: Node) -> Node:
    """What a length rounds to would depend on its unit, so it must name the multiple."""
    name, first, last = node.name, node.args[0], node.args[-1]
    if len(node.args) == 1 and first.kind not in (ANY, DIMENSIONLESS):
        example = f"{name}(x, 1[{first.unit.text if first.unit else 'mm'}])"
        scope.complain(
            f"{name} of a quantity needs the multiple to round to, as in {example}.",
            f"برای گرد کردن یک کمیت، مضرب آن را هم بنویسید، مانند {example}",
        )
    if name == "round" and len(node.args) == 2 and last.unit is PURE and last.value in (2, 3, 4):
        raise refusal(
            "The second argument of round is a multiple, not a count of decimals. Write "
            "round(x, 0.01) for two decimals, or 2 * round(x / 2) for an even number.",
            "آرگومان دوم round مضرب است، نه شمار رقم‌های اعشار. برای دو رقم اعشار بنویسید "
            "round(x, 0.01)",
        )
    return scope.alike(node, node.args, "round with", "گرد کردن با")


def _sizes(scope: Scope, node: Node) -> Node:
    if node.op == "list" and node.args:
        items = tuple(map(scope.number, node.args))
        return scope.alike(Node("list", items), items, "list", "فهرست کردن")
    if node.op == "property" and node.name in scope.pins.library.tables:
        size = f"size.{node.attribute}"
        step = f"size: {{table: {node.name}, where: {size} >= ...}}"
        step = step.replace("sections,", "sections, rows: IPE,")
        raise refusal(
            f"next_size takes a series of numbers. To choose a row, write a step like `{step}`.",
            f"next_size سری‌ای از عددها را می‌گیرد. برای انتخاب ردیف، چنین گامی بنویسید: {step}",
            in_form=(
                "next_size takes a series of numbers. To choose a row, add a step of the "
                "kind “Choose from a table”.",
                "next_size سری‌ای از عددها را می‌گیرد. برای انتخاب ردیف، گامی از نوع "
                "«انتخاب از جدول» بیفزایید.",
            ),
            elsewhere=(
                "next_size takes a series of numbers. List them, as in next_size(x, [8[mm], "
                "10[mm]]).",
                "next_size سری‌ای از عددها را می‌گیرد. آن‌ها را فهرست کنید، مانند next_size(x, "
                "[8[mm], 10[mm]])",
            ),
        )
    unit, values = scope.pins.series(node.name)
    sizes = tuple(value * unit.factor for value in values)
    return Node("table", name=node.name, data=sizes, kind=unit.dimension, unit=unit)
