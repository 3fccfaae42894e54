"""Changing a formula's tree, and writing it out again."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from solver.errors import QuestionError
from solver.formulas.parser import parse
from solver.formulas.tree import COMPARISONS, Node
from solver.library.pins import Pins
from solver.text.display import number_text
from solver.units import PURE, Unit

_BINDING = {"if": 0, "or": 1, "and": 2, "not": 3, **dict.fromkeys(COMPARISONS, 4)}
_BINDING |= {"+": 5, "-": 5, "*": 6, "/": 6, "neg": 7, "^": 8}
_ATOM = 9


def number(value: float, unit: Unit = PURE) -> Node:
    return Node("number", value=value, unit=unit)


def is_pure(node: Node) -> bool:
    return node.op == "number" and node.unit is PURE


def written(node: Node, least: int = 0) -> str:
    """Text that parses to the same tree."""
    op, args, own = node.op, node.args, _BINDING.get(node.op, _ATOM)
    if op == "number":
        text = number_text(node.value) + (
            f"[{node.unit.text}]" if not is_pure(node) and node.unit else ""
        )
    elif op in ("call", "list"):
        items = ", ".join(map(written, args))
        text = f"{node.reference()}({items})" if op == "call" else f"[{items}]"
    elif op == "if":
        text = f"{written(args[1], 1)} if {written(args[0], 1)} else {written(args[2])}"
    elif op in ("neg", "not"):
        text = ("-" if op == "neg" else "not ") + written(args[0], own)
    elif op == "^":
        text = f"{written(args[0], _ATOM)}^{written(args[1], _ATOM)}"
    elif args:
        text = f"{written(args[0], own + (op in COMPARISONS))} {op} {written(args[1], own + 1)}"
    else:
        text = {"pi": "pi", "word": f'"{node.name}"'}.get(op) or node.reference()
    return f"({text})" if own < least else text


def mapped(node: Node, change: Callable[[Node], Node]) -> Node:
    """`change` is applied to every part, the innermost first."""
    return change(replace(node, args=tuple(mapped(part, change) for part in node.args)))


def with_part(root: Node, old: Node, new: Node) -> Node:
    if root is old:
        return new
    return replace(root, args=tuple(with_part(part, old, new) for part in root.args))


def value_parts(node: Node) -> Iterator[Node]:
    """Every part, but no condition and no exponent."""
    yield node
    for part in node.args[1:] if node.op == "if" else node.args[: 1 if node.op == "^" else None]:
        yield from value_parts(part)


def opened(formula: object, pins: Pins) -> Node:
    """With each provision written out, so that a slip can be made inside it."""

    def open_call(call: Node) -> Node:
        if call.op == "call" and call.attribute:
            with suppress(QuestionError):
                provision = pins.provision(call.name, call.attribute)
                given = dict(zip(dict(provision.args), call.args, strict=False))
                if not provision.empirical:
                    body = parse(provision.formula)
                    return mapped(body, lambda n: given.get(n.name, n) if n.op == "name" else n)
        return call

    # The second pass makes every part an object of its own, which `with_part` relies on.
    return mapped(mapped(parse(formula), open_call), lambda node: node)
