"""Turns checked trees into Python functions on floats.

No text of an author's is compiled. A name becomes a numbered variable, a number its `repr`, a
function one of the fixed names in `runtime`, and words and tables become numbered constants.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import count
from types import CodeType, FunctionType
from typing import Any

from solver.formulas import list_runtime, runtime
from solver.formulas.tree import COMPARISONS, WORD, Node
from solver.library.rows import ROW_KEY

# Every parameter and step of a variant, in order: SI floats, truths, rows, and lists of those.
Values = tuple[Any, ...]
FILENAME = "<formula>"
_LONGEST_KEPT = 4000  # characters of a function whose compiled code is kept

_NAMESPACE: dict[str, Any] = {
    "__builtins__": {},
    **runtime.FUNCTIONS,
    "add": runtime.add,
    "subtract": runtime.subtract,
    "power": math.pow,
    "solve": runtime.solve,
    "iterate": runtime.iterate,
    "as_shown": runtime.as_shown,
    "choose": list_runtime.choose,
    "indices": lambda rows: range(len(rows)),
}
_FUNCTION_NAMES = {name: name for name in runtime.FUNCTIONS}


class Program:
    """The lines of one function."""

    def __init__(self, slots: Mapping[str, int]) -> None:
        self.slots = slots
        self.lines: list[str] = []
        self.namespace = dict(_NAMESPACE)
        self.temporaries = count()
        self.index = ""  # of the row being worked out

    def variable(self, name: str) -> str:
        return f"v{self.slots[name]:d}"

    def variables(self, names: Sequence[str]) -> str:
        return "(" + "".join(f"{self.variable(name)}, " for name in names) + ")"

    def constant(self, value: object) -> str:
        name = f"k{len(self.namespace)}"
        self.namespace[name] = value
        return name

    def number(self, value: float) -> str:
        return f"({value!r})"

    def temporary(self) -> str:
        return f"t{next(self.temporaries):d}"

    def code(self, node: Node) -> str:
        op = node.op
        if op == "number":
            return self.number(node.value * (node.unit.factor if node.unit else 1.0))
        if op == "pi":
            return repr(math.pi)
        if op in ("name", "property"):
            value = self.variable(node.name) + (f"[{self.index}]" if node.over else "")
            if op == "property" or node.kind == WORD:
                return f"{value}[{self.constant(node.attribute or ROW_KEY)}]"
            return value
        if op == "each":
            outer, self.index = self.index, self.temporary()
            rows = f"for {self.index} in indices({self.variable(node.name)})"
            cell, self.index = self.code(node.args[0]), outer
            return f"[{cell} {rows}]"
        if op == "word":
            return self.constant(node.name)
        if op == "table":
            return self.constant(node.data)
        return self.operation(node, [self.code(argument) for argument in node.args])

    def operation(self, node: Node, args: list[str]) -> str:
        op = node.op
        if op in COMPARISONS and node.args[0].kind != WORD:
            return f"(subtract({args[0]}, {args[1]}) {op} 0.0)"
        if op == "call" and node.name in ("min", "max") and len(args) == 2:
            # Several times quicker than the built-in, and the same on a tie.
            a, b = self.temporary(), self.temporary()
            sign = ">" if node.name == "min" else "<"
            return f"({b} if ({a} := {args[0]}) {sign} ({b} := {args[1]}) else {a})"
        if op in ("*", "/", "and", "or", *COMPARISONS):
            return f"({args[0]} {op} {args[1]})"
        if op == "^" and node.args[1].op == "number" and node.args[1].value.is_integer():
            # Python's own operator is faster, but gives a complex root of a negative number.
            exact = node.args[1].unit is None or node.args[1].unit.factor == 1
            return f"({args[0]} ** {args[1]})" if exact else f"power({args[0]}, {args[1]})"
        if op == "call":
            return f"{_FUNCTION_NAMES[node.name]}({', '.join(args)})"
        if op == "list":
            return f"({', '.join(args)},)"
        if op == "column":
            function = self.constant(list_runtime.FUNCTIONS[node.name])
            return f"{function}({', '.join([*args, self.index] if node.over else args)})"
        if op in ("bare", "measured"):
            return f"({args[0]} {'/' if op == 'bare' else '*'} {node.data.factor!r})"
        if op in ("choose", "named"):
            args.append(self.constant(node.data))
        unknown = self.variable(node.name) if op in ("solve", "iterate", "choose") else ""
        return _SHAPES[op].format(*args, unknown=unknown)

    def function(self, *parameters: str) -> Callable[..., Any]:
        source = f"def run({', '.join(parameters)}):\n " + "\n ".join(self.lines)
        body = _kept(source) if len(source) <= _LONGEST_KEPT else _compiled(source)
        # A copy, since Python tunes code to the namespace in which it runs.
        return FunctionType(body.replace(), self.namespace)


class _Shape(Program):
    """Its numbers are constants too, so that formulas of one shape are compiled once."""

    def number(self, value: float) -> str:
        return self.constant(value)


def _compiled(source: str) -> CodeType:
    module = compile(source, FILENAME, "exec")
    return next(item for item in module.co_consts if isinstance(item, CodeType))


_kept = lru_cache(maxsize=4096)(_compiled)


_SHAPES = {
    "+": "add({0}, {1})",
    "-": "subtract({0}, {1})",
    "^": "power({0}, {1})",
    "neg": "(-{0})",
    "not": "(not {0})",
    "if": "({1} if {0} else {2})",
    "solve": "solve(lambda {unknown}: {0} - {1}, {2}, {3})",
    "iterate": "iterate(lambda {unknown}: {0}, {1})",
    "choose": "choose(lambda {unknown}: {0}, {1})",
    "named": "{1}[{0}]",
    "local": "{0}",
}


def function_of(node: Node, slots: Mapping[str, int]) -> Callable[..., Any]:
    """From a variant's values, and a row's index if it is a column, to the formula's value."""
    met = dict.fromkeys([part.name for part in node.walk() if part.name in slots])
    program = _Shape({name: place for place, name in enumerate(met)})
    program.index = "row"
    program.lines += [
        f"{program.variable(name)} = values[{program.constant(slots[name])}]"
        for name in sorted(node.names(), key=program.slots.__getitem__)
    ]
    program.lines.append(f"return {program.code(node)}")
    function = program.function("values", "row")
    function.__defaults__ = (0,)
    return function
