"""Turns checked trees into Python functions on floats.

No text of an author's is compiled. A name becomes a numbered variable, a number its `repr`, a
function one of the fixed names in `runtime`, and words and tables become numbered constants.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import count
from types import CodeType, FunctionType
from typing import Any

from solver.formulas import runtime
from solver.formulas.tree import COMPARISONS, WORD, Node

# Every parameter and step of a variant, in order: SI floats, truths, and rows of properties.
Values = tuple[Any, ...]
ROW_KEY = ""  # A row holds its own name under this property.
FILENAME = "<formula>"

_NAMESPACE: dict[str, Any] = {
    "__builtins__": {},
    **runtime.FUNCTIONS,
    "add": runtime.add,
    "subtract": runtime.subtract,
    "power": math.pow,
    "solve": runtime.solve,
    "iterate": runtime.iterate,
    "as_shown": runtime.as_shown,
}
_FUNCTION_NAMES = {name: name for name in runtime.FUNCTIONS}


class Program:
    """The lines of one function."""

    def __init__(self, slots: Mapping[str, int]) -> None:
        self.slots = slots
        self.lines: list[str] = []
        self.namespace = dict(_NAMESPACE)
        self.temporaries = count()

    def variable(self, name: str) -> str:
        return f"v{self.slots[name]:d}"

    def variables(self, names: Sequence[str]) -> str:
        return "(" + "".join(f"{self.variable(name)}, " for name in names) + ")"

    def constant(self, value: object) -> str:
        name = f"k{len(self.namespace)}"
        self.namespace[name] = value
        return name

    def temporary(self) -> str:
        return f"t{next(self.temporaries):d}"

    def code(self, node: Node) -> str:
        op = node.op
        if op == "number":
            return f"({node.value * (node.unit.factor if node.unit else 1.0)!r})"
        if op == "pi":
            return repr(math.pi)
        if op == "property" or (op == "name" and node.kind == WORD):
            return f"{self.variable(node.name)}[{self.constant(node.attribute or ROW_KEY)}]"
        if op == "name":
            return self.variable(node.name)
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
        unknown = self.variable(node.name) if op in ("solve", "iterate") else ""
        return _SHAPES[op].format(*args, unknown=unknown)

    def function(self, *parameters: str) -> Callable[..., Any]:
        source = f"def run({', '.join(parameters)}):\n " + "\n ".join(self.lines)
        module = compile(source, FILENAME, "exec")
        body = next(item for item in module.co_consts if isinstance(item, CodeType))
        return FunctionType(body, self.namespace)


_SHAPES = {
    "+": "add({0}, {1})",
    "-": "subtract({0}, {1})",
    "^": "power({0}, {1})",
    "neg": "(-{0})",
    "not": "(not {0})",
    "if": "({1} if {0} else {2})",
    "solve": "solve(lambda {unknown}: {0} - {1}, {2}, {3})",
    "iterate": "iterate(lambda {unknown}: {0}, {1})",
}


def function_of(node: Node, slots: Mapping[str, int]) -> Callable[[Values], Any]:
    """A function that gives the formula's value in a variant."""
    program = Program(slots)
    program.lines += [
        f"{program.variable(name)} = values[{slots[name]:d}]" for name in node.names()
    ]
    program.lines.append(f"return {program.code(node)}")
    return program.function("values")
