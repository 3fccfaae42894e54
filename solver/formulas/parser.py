"""Reads a formula into a tree. The text is never handed to Python or to Pint."""

import re
from functools import lru_cache

from solver import limits
from solver.documents.fields import KEYWORDS
from solver.errors import QuestionError, excerpt, refusal
from solver.formulas.tree import COMPARISONS, Node
from solver.text.folding import latin_digits
from solver.units import PURE, read_unit

_TOKEN = re.compile(
    r"""\s*(?:
    (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      (?:\s*\[(?P<unit>[^\[\]]*)\]|(?P<mark>°|%(?!\s*[\w(])))?
    | (?P<name>[A-Za-z][A-Za-z0-9_]*(?:\.[A-Za-z][A-Za-z0-9_]*)?)
    | (?P<word>"[^"]*"|'[^']*')
    | (?P<sign>\*\*|[<>=!]=|<>|[-+*/^<>=(),;√\[\]])
    | (?P<raised>⁻?[⁰¹²³⁴-⁹]+)
    )""",
    re.VERBOSE,
)
_SIGNS = str.maketrans({"−": "-", "×": "*", "≤": "<=", "≥": ">=", "≠": "!=", "٫": "."})
_SIGNS |= str.maketrans({"÷": "/", "·": "*", "⋅": "*", "π": " pi ", "،": ",", "٪": "%"})
_SAME = {"**": "^", "=": "==", "<>": "!=", ";": ","}  # as spreadsheets and Python write them
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_BINDING = {"or": 1, "and": 2, **dict.fromkeys(COMPARISONS, 4), "+": 5, "-": 5, "*": 6, "/": 6}
_IMPLIED = " "
_BINDING[_IMPLIED] = _BINDING["*"]
_NOT, _SIGN = 3, 7


def _unexpected(rest: str) -> QuestionError:
    if not rest.strip():
        return refusal(
            "The formula ends too early. Look for a missing value, bracket or `else`.",
            "فرمول ناتمام است. یک مقدار، پرانتز یا else کم دارد؛ آن را کامل کنید.",
        )
    if re.match(r",\d", rest):
        return refusal(
            f"Cannot read the formula from {excerpt(rest)}. Write decimals with a point, as in "
            "0.85, and thousands with no comma.",
            f"فرمول از {excerpt(rest)} به بعد خوانده نشد. اعشار را با نقطه بنویسید، مانند 0.85، "
            "و میان رقم‌ها ویرگول نگذارید.",
        )
    return refusal(
        f"Cannot read the formula from {excerpt(rest)}. Write products with *, and quantities "
        "like 2.5[kN/m].",
        f"فرمول از {excerpt(rest)} به بعد خوانده نشد. ضرب را با * و کمیت را مانند 2.5[kN/m] "
        "بنویسید.",
    )


def too_deep() -> QuestionError:
    return refusal(
        f"The formula is nested too deeply (the limits are {limits.FORMULA_NESTING} brackets, "
        f"{limits.FORMULA_DEPTH} operations in a chain and {limits.FORMULA_TERMS} terms). "
        "Split it into steps.",
        "فرمول بیش از حد مجاز تودرتو یا طولانی است. آن را به چند گام بشکنید.",
    )


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self.nesting = 0
        self.token = _TOKEN.match(text)

    def peek(self) -> str:
        text = self.token[0].strip() if self.token else ""
        return _SAME.get(text, text)

    def operator(self) -> str:
        """The next operator. A name or a bracket straight after a value multiplies it: 1.2 D."""
        text = self.peek()
        named = self.token and self.token["name"] and (text == "pi" or text not in KEYWORDS)
        return _IMPLIED if named or text in ("(", "√") else text

    def advance(self) -> re.Match[str]:
        token = self.token
        if token is None:
            raise self.unexpected()
        self.position = token.end()
        self.token = _TOKEN.match(self.text, self.position)
        return token

    def accept(self, sign: str) -> bool:
        return self.peek() == sign and bool(self.advance())

    def expect(self, sign: str) -> None:
        if not self.accept(sign):
            raise self.unexpected()

    def unexpected(self) -> QuestionError:
        return _unexpected(self.text[self.position :])

    def expression(self) -> Node:
        node = self.operation(0)
        if self.accept("if"):
            condition = self.operation(0)
            self.expect("else")
            return Node("if", (condition, node, self.expression()))
        return node

    def operation(self, binding: int) -> Node:
        self.nesting += 1
        if self.nesting > 2 * limits.FORMULA_NESTING:
            raise too_deep()
        node = self.operand()
        compared = None
        divisor = 0  # where the last operand starts, if it divides
        while _BINDING.get(op := self.operator(), 0) > binding:
            if op != _IMPLIED:
                self.advance()
            start = self.position
            right = self.operation(_BINDING[op])
            if op == _IMPLIED:
                node = Node("*", (node, right), data=divisor and self.readings(divisor, start))
            elif op in COMPARISONS and compared:  # a < b < c
                node = Node("and", (node, Node(op, (compared, right))))
            else:
                node = Node(op, (node, right))
            compared = right if op in COMPARISONS else None
            divisor = start if op == "/" else 0
        self.nesting -= 1
        return node

    def readings(self, divisor: int, factor: int) -> tuple[str, str]:
        """The two things that `a / 2 b` may mean."""
        before, after = self.text[:divisor].rstrip(), self.text[self.position :]
        left, right = self.text[divisor:factor], self.text[factor : self.position]
        product = f"{left.strip()} * {right.strip()}"
        return f"{before} ({product}){after}", f"{before} {product}{after}"

    def operand(self) -> Node:
        if self.accept("not"):
            return Node("not", (self.operation(_NOT),))
        if self.accept("-"):
            return Node("neg", (self.operation(_SIGN),))
        if self.accept("+"):
            return self.operation(_SIGN)
        if self.accept("√"):
            return Node("call", (self.operation(_SIGN),), "sqrt")
        base = self.atom()
        if self.token and (raised := self.token["raised"]):
            self.advance()
            power = _number(raised.translate(_LOWERED).lstrip("-"), None)
            return Node("^", (base, Node("neg", (power,)) if raised[0] == "⁻" else power))
        return Node("^", (base, self.operation(_SIGN))) if self.accept("^") else base

    def atom(self) -> Node:
        if self.accept("("):
            node = self.expression()
            self.expect(")")
            return node
        if self.accept("["):
            return Node("list", self.items("]"))
        if self.accept("pi"):
            if self.text.startswith("()", self.position):
                self.expect("(")
                self.expect(")")
            return Node("pi")
        if self.accept("if"):
            self.expect("(")
            return Node("call", self.items(")"), "if")
        if not self.token or self.token["sign"] or self.token["raised"] or self.peek() in KEYWORDS:
            raise self.unexpected()
        token = self.advance()
        if token["word"]:
            return Node("word", name=token["word"][1:-1])
        if token["number"]:
            return _number(token["number"], token["mark"] or token["unit"])
        name, _, attribute = token["name"].partition(".")
        if self.accept("("):
            return Node("call", self.items(")"), name, attribute)
        return Node("property" if attribute else "name", (), name, attribute)

    def items(self, closing: str) -> tuple[Node, ...]:
        if self.accept(closing):
            return ()
        items = [self.expression()]
        while self.accept(","):
            items.append(self.expression())
        self.expect(closing)
        return tuple(items)


def _number(digits: str, unit: str | None) -> Node:
    if float(digits) > limits.MAGNITUDE:
        raise refusal(
            f"The number {excerpt(digits)} is over the limit of {limits.MAGNITUDE:g}. "
            "Make it smaller.",
            f"عدد {excerpt(digits)} از حد {limits.MAGNITUDE:g} بزرگ‌تر است. کوچک‌ترش کنید.",
        )
    return Node("number", value=float(digits), unit=PURE if unit is None else read_unit(unit))


@lru_cache(maxsize=4096)
def _parse_text(source: str) -> Node:
    if len(source) > limits.FORMULA_LENGTH:
        raise refusal(
            f"The formula is longer than {limits.FORMULA_LENGTH} characters. Split it into steps.",
            f"فرمول از {limits.FORMULA_LENGTH} نویسه بلندتر است. آن را به چند گام بشکنید.",
        )
    depth = 0
    for character in source:
        depth += (character == "(") - (character == ")")
        if depth > limits.FORMULA_NESTING:
            raise too_deep()
    parser = _Parser(latin_digits(source).translate(_SIGNS).strip().removeprefix("="))
    node = parser.expression()
    if parser.position < len(parser.text):
        raise parser.unexpected()
    return node


def parse(source: object) -> Node:
    """The tree of a formula given as text or as a number."""
    if isinstance(source, bool) or not isinstance(source, str | int | float):
        raise refusal(
            f"Expected a formula or a number, not {excerpt(source)}.",
            f"به‌جای {excerpt(source)}، فرمول یا عدد بنویسید.",
        )
    return _parse_text(str(source))
