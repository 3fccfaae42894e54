"""Binds a formula's names, expands its provisions and works out the dimension of every branch."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from solver import limits
from solver.errors import Finding, Place, QuestionError, at, excerpt, refusal, unknown
from solver.formulas import calls, runtime
from solver.formulas.parser import parse, too_deep
from solver.formulas.program import function_of
from solver.formulas.tree import ANY, COMPARISONS, TRUTH, WORD, Curve, Kind, Node
from solver.units import DIMENSIONLESS, PURE, Unit, multiply, usual_unit

if TYPE_CHECKING:
    from solver.library import Pins


@dataclass(frozen=True)
class Symbol:
    """What a formula needs to know of a parameter or step."""

    kind: Kind
    unit: Unit = PURE
    properties: Mapping[str, Unit] = field(default_factory=dict)
    words: Sequence[str] = ()


def describe(node: Node) -> tuple[str, str]:
    """A result's dimension in English and Persian, by way of a unit that has it."""
    if isinstance(node.kind, str) or node.kind == DIMENSIONLESS:
        return "a pure number", "عدد بی‌بعد"
    text = (node.unit or usual_unit(node.kind)).text
    return f"a quantity in {text}", f"کمیتی برحسب {text}"


class Resolver:
    """Faults of dimension are collected in `findings`; any other fault is raised."""

    def __init__(self, pins: "Pins", findings: list[Finding]) -> None:
        self.pins = pins
        self.findings = findings
        self.symbols: dict[str, Symbol] = {}
        self.curves: dict[str, Curve] = {}
        self.later: set[str] = set()  # steps not reached yet, for a better message
        self.arguments: Mapping[str, Node] | None = None  # set inside a provision
        self.path: Place = ()
        self.depth = 0
        self.terms = 0

    def formula(self, source: object, path: Place) -> Node:
        self.path, self.depth, self.arguments = path, 0, None
        with at(path):
            node = self.resolve(parse(source))
            if node.height() > limits.FORMULA_DEPTH:
                raise too_deep()
        return node

    def resolve(self, node: Node) -> Node:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            raise too_deep()
        self.spend(1)
        resolved = self._dispatch(node)
        self.depth -= 1
        return resolved

    def spend(self, terms: int) -> None:
        self.terms += terms
        if self.terms > limits.QUESTION_TERMS:
            raise refusal(
                f"The formulas hold more than {limits.QUESTION_TERMS:,} terms in all.",
                f"فرمول‌ها روی‌هم بیش از {limits.QUESTION_TERMS} جمله دارند.",
            )

    def complain(self, en: str, fa: str) -> None:
        self.findings.append(Finding(code="dimension", message=en, message_fa=fa, path=self.path))

    def number(self, node: Node) -> Node:
        return self.as_number(self.resolve(node))

    def as_number(self, node: Node) -> Node:
        if node.kind == WORD:
            raise refusal(
                f"{excerpt(node.name)} is a word, not a number. Compare it, as in "
                'use == "crowd", or take a property, as in section.Zx.',
                f"{excerpt(node.name)} واژه است، نه عدد. آن را مقایسه کنید یا یکی از "
                "مشخصه‌هایش را به کار ببرید، مانند section.Zx",
            )
        if node.kind == TRUTH:
            raise refusal(
                "A condition stands where a number is needed. Write `a if condition else b`.",
                "به‌جای عدد، شرط آمده است. بنویسید: a if condition else b",
            )
        return node

    def as_truth(self, node: Node) -> Node:
        if node.kind != TRUTH:
            raise refusal(
                "Expected a condition, such as `a > b`.", "اینجا شرطی مانند a > b لازم است."
            )
        return node

    def alike(self, node: Node, args: Sequence[Node], en: str, fa: str) -> Node:
        """`node` with the dimension that all of `args` must share."""
        known = [argument for argument in args if argument.kind != ANY]
        for other in known[1:]:
            if other.kind != known[0].kind:
                first, second = describe(known[0]), describe(other)
                self.complain(
                    f"Cannot {en} {first[0]} and {second[0]}. Look for a missing factor, or a "
                    "number that needs its unit, like 2.5[kN/m].",
                    f"{fa} {first[1]} و {second[1]} ممکن نیست. شاید ضریبی جا افتاده یا عددی "
                    "بی‌واحد نوشته شده است؛ واحد را مانند 2.5[kN/m] بنویسید.",
                )
                return replace(node, kind=ANY)
        unit = next((argument.unit for argument in known if argument.unit), None)
        return replace(node, kind=known[0].kind if known else ANY, unit=unit)

    def expect(self, node: Node, unit: Unit, en: str, fa: str) -> None:
        """Complains unless `node`, which `en` and `fa` name, has the dimension of `unit`."""
        if self.as_number(node).kind not in (ANY, unit.dimension):
            found, due = describe(node), describe(Node("number", kind=unit.dimension, unit=unit))
            self.complain(
                f"{en} must be {due[0]}, but is {found[0]}. Correct the formula or the unit.",
                f"{fa} باید {due[1]} باشد، ولی {found[1]} است. فرمول یا واحد را درست کنید.",
            )

    def _dispatch(self, node: Node) -> Node:
        op = node.op
        if op == "number":
            unit = node.unit or PURE
            return replace(node, kind=ANY if node.value == 0 and unit is PURE else unit.dimension)
        if op == "pi":
            return replace(node, kind=DIMENSIONLESS)
        if op == "word":
            return replace(node, kind=WORD)
        if op in ("name", "property"):
            return self._name(node)
        if op == "call":
            return calls.resolve_call(self, node)
        if op in COMPARISONS:
            return self._comparison(node)
        if op in ("and", "or", "not"):
            args = tuple(self.as_truth(self.resolve(argument)) for argument in node.args)
            return Node(op, args, kind=TRUTH)
        if op == "if":
            args = (self.as_truth(self.resolve(node.args[0])), *map(self.number, node.args[1:]))
            return self.alike(Node(op, args), args[1:], "choose between", "انتخاب میان")
        if op == "list":
            raise refusal(
                "A list belongs only in next_size(x, [...]). A unit follows a number: 2.5[kN/m].",
                "فهرست تنها در next_size(x, [...]) مجاز است. واحد پس از عدد می‌آید: 2.5[kN/m]",
            )
        return self._arithmetic(Node(op, tuple(map(self.number, node.args))))

    def _name(self, node: Node) -> Node:
        if self.arguments is not None:
            if node.name not in self.arguments or node.attribute:
                raise unknown("argument", "آرگومان", node.name, self.arguments)
            self.spend(self.arguments[node.name].cost())
            return self.arguments[node.name]
        symbol = self.symbols.get(node.name)
        if symbol is None and node.name in self.later:
            raise refusal(
                f"'{node.name}' is used before it is calculated. Move its step higher up.",
                f"'{node.name}' پیش از محاسبه به کار رفته است. گام آن را بالاتر ببرید.",
            )
        if symbol is None:
            raise unknown("name", "نام", node.name, self.symbols)
        if not node.attribute:
            return replace(node, kind=symbol.kind, unit=symbol.unit)
        if node.attribute not in symbol.properties:
            known = [f"{node.name}.{name}" for name in symbol.properties]
            raise unknown("property", "مشخصهٔ", f"{node.name}.{node.attribute}", known)
        unit = symbol.properties[node.attribute]
        return replace(node, kind=unit.dimension, unit=unit)

    def _comparison(self, node: Node) -> Node:
        for name, word in (node.args, node.args[::-1]):
            symbol = self.symbols.get(name.name) if name.op == "name" else None
            if symbol and symbol.words and self.arguments is None and node.op in ("==", "!="):
                if word.op == "name" and word.name in self.symbols:
                    if self.symbols[word.name].words:
                        return Node(node.op, tuple(map(self.resolve, node.args)), kind=TRUTH)
                    break
                text = f"{word.value:g}" if word.op == "number" else word.name
                if text not in symbol.words:
                    raise unknown("choice", "انتخاب", text, symbol.words)
                args = (self.resolve(name), Node("word", name=text, kind=WORD))
                return Node(node.op, args, kind=TRUTH)
        sides = tuple(map(self.number, node.args))
        self.alike(node, sides, "compare", "مقایسهٔ")
        return Node(node.op, sides, kind=TRUTH)

    def _arithmetic(self, node: Node) -> Node:
        if node.op in ("+", "-", "neg"):
            verb = ("add", "جمع") if node.op == "+" else ("subtract", "تفریق")
            return self.alike(node, node.args, *verb)
        left, right = node.args
        if node.op == "^":
            return replace(node, kind=self._power(left, right))
        if isinstance(left.kind, str) or isinstance(right.kind, str):
            return node
        kind = multiply(left.kind, right.kind, 1 if node.op == "*" else -1)
        unit = next((side.unit for side in node.args if side.kind == kind), None)
        return replace(node, kind=kind, unit=None if kind == DIMENSIONLESS else unit)

    def _power(self, base: Node, exponent: Node) -> Kind:
        self.expect(exponent, PURE, "An exponent", "توان")
        power = None if exponent.names() else _constant(exponent)
        if power is not None and not abs(power) <= limits.EXPONENT:
            raise _exponent_too_large()
        if isinstance(base.kind, str) or base.kind == DIMENSIONLESS:
            return base.kind
        if power is None:
            en, fa = describe(base)
            self.complain(
                f"The exponent of {en} must be a plain number. Divide the base by its unit "
                "first, as in (H / 1[m])^k.",
                f"توانِ {fa} باید عددی ثابت باشد. نخست پایه را بر واحدش تقسیم کنید، مانند "
                "(H / 1[m])^k",
            )
            return ANY
        kind = multiply(DIMENSIONLESS, base.kind, Fraction(power).limit_denominator(10_000))
        if max(map(abs, kind)) > limits.EXPONENT:
            raise _exponent_too_large()
        return kind


def _exponent_too_large() -> QuestionError:
    return refusal(
        f"The exponent is over the limit of {limits.EXPONENT}.",
        f"توان از حد {limits.EXPONENT} بزرگ‌تر است.",
    )


def _constant(node: Node) -> float | None:
    if node.op == "number" and node.unit is PURE:
        return node.value
    try:
        return float(function_of(node, {})(()))
    except OverflowError:
        return float("inf")
    except runtime.FAILURES:
        return None
