"""Binds a formula's names, expands its provisions and works out the dimension of every branch."""

from dataclasses import replace
from fractions import Fraction

from solver import limits
from solver.errors import QuestionError, refusal, unknown
from solver.formulas import calls, empirical, runtime, syntax_advice
from solver.formulas.program import function_of
from solver.formulas.scope import Scope, Symbol, describe
from solver.formulas.tree import ANY, COMPARISONS, TRUTH, WORD, Kind, Node
from solver.units import DIMENSIONLESS, PURE, multiply


class Resolver(Scope):
    def _dispatch(self, node: Node) -> Node:
        op = node.op
        if op == "number":
            unit = node.unit or PURE
            if self.frame.units is not None and unit.dimension != DIMENSIONLESS:
                raise refusal(
                    f"An empirical formula holds bare numbers. Remove [{unit.text}], or give that "
                    "constant a step of its own.",
                    f"فرمول تجربی تنها عدد بی‌واحد دارد. [{unit.text}] را بردارید یا آن ثابت را در "
                    "گامی جدا بنویسید.",
                )
            return node.typed(
                ANY if node.value == 0 and unit is PURE else unit.dimension, node.unit
            )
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
                "A list belongs only in next_size(x, [...]) and at([...], row). A unit follows a "
                "number: 2.5[kN/m].",
                "فهرست تنها در next_size و at مجاز است. واحد را پس از عدد بنویسید: 2.5[kN/m]",
            )
        args = tuple(map(self.number, node.args))
        if node.data:  # Checked last, since `x / 2 m` is more likely a unit without its brackets.
            first, second = node.data
            raise refusal(
                f"A product after a division can be read two ways. Write `{first}` or `{second}`.",
                f"ضرب پس از تقسیم دو معنا دارد. یکی از این دو را بنویسید: {first} یا {second}",
            )
        return self._arithmetic(Node(op, args))

    def _name(self, node: Node) -> Node:
        frame = self.frame
        if node.name in frame.arguments and not node.attribute:
            self.spend(frame.arguments[node.name].size())
            return frame.arguments[node.name]
        if not frame.sees_question:
            raise unknown("argument", "آرگومان", node.name, frame.arguments)
        if (symbol := self.symbols.get(node.name)) is None:
            raise self._unknown_name(node.name)
        node = Node(
            node.op,
            (),
            node.name,
            node.attribute,
            unit=symbol.unit,
            kind=symbol.kind,
            over=symbol.over,
        )
        if node.attribute:
            node = self._property(node, symbol)
        if frame.units is None or isinstance(node.kind, str):
            return node
        unit = frame.units.get(node.reference(), node.unit or PURE)
        self.expect(node, unit, f"'{node.reference()}'", f"'{node.reference()}'")
        return empirical.bare(node, unit)

    def _unknown_name(self, name: str) -> QuestionError:
        if name in self.later:
            return refusal(
                f"'{name}' is used before it is calculated. Move its step higher up.",
                f"'{name}' پیش از محاسبه به کار رفته است. گام آن را بالاتر ببرید.",
            )
        if name in calls.BUILT_IN or name in self.formulas:
            return refusal(
                f"'{name}' is a function. Write {name}(...).",
                f"'{name}' تابع است. بنویسید {name}(...)",
            )
        known = [*self.frame.arguments, *self.symbols]
        slip = syntax_advice.unbracketed_unit(self.source, name, known)
        slip = slip or syntax_advice.joined_names(name, known)
        return slip or unknown("name", "نام", name, known)

    def _property(self, node: Node, symbol: Symbol) -> Node:
        name = node.attribute
        self.pins.properties.add(name)
        if name in symbol.properties:
            return replace(
                node, kind=symbol.properties[name].dimension, unit=symbol.properties[name]
            )
        lacking = [row.key for row in symbol.rows if name not in row and name not in row.texts]
        if symbol.rows and not lacking:
            return node  # A column of words, which a text may show.
        if len(lacking) < len(symbol.rows):
            raise refusal(
                f"'{lacking[0]}' has no {name}. Leave it out of '{node.name}'.",
                f"'{lacking[0]}' مشخصهٔ {name} را ندارد. آن را از '{node.name}' بردارید.",
            )
        known = [f"{node.name}.{other}" for other in symbol.properties]
        raise unknown("property", "مشخصهٔ", node.reference(), known)

    def _comparison(self, node: Node) -> Node:
        for name, word in (node.args, node.args[::-1]):
            symbol = self.symbols.get(name.name) if name.op == "name" else None
            hidden = not self.frame.sees_question or name.name in self.frame.arguments
            if symbol and symbol.words and not hidden and node.op in ("==", "!="):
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
        return node.typed(kind, None if kind == DIMENSIONLESS else unit)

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
                f"The exponent of {en} must be a plain number. Add `empirical: true` to the step, "
                "or divide the base by its unit first, as in (H / 1[m])^k.",
                f"توانِ {fa} باید عددی ثابت باشد. empirical: true را به گام بیفزایید، یا نخست "
                "پایه را بر واحدش تقسیم کنید، مانند (H / 1[m])^k",
                in_form=(
                    f"The exponent of {en} must be a plain number. Set the step's “Kind” to "
                    "“Empirical formula”, or divide the base by its unit first, as in (H / "
                    "1[m])^k.",
                    f"توانِ {fa} باید عددی ثابت باشد. «نوع» گام را «فرمول تجربی» کنید، یا "
                    "نخست پایه را بر واحدش تقسیم کنید، مانند (H / 1[m])^k",
                ),
                elsewhere=(
                    f"The exponent of {en} must be a plain number. Divide the base by its unit "
                    "first, as in (H / 1[m])^k.",
                    f"توانِ {fa} باید عددی ثابت باشد. نخست پایه را بر واحدش تقسیم کنید، مانند (H "
                    "/ 1[m])^k",
                ),
            )
            return ANY
        kind = multiply(DIMENSIONLESS, base.kind, Fraction(power).limit_denominator(10_000))
        if any(not -limits.EXPONENT <= each <= limits.EXPONENT for each in kind):
            raise _exponent_too_large()
        return kind


def _exponent_too_large() -> QuestionError:
    return refusal(
        f"The exponent is over the limit of {limits.EXPONENT}. Make it smaller.",
        f"توان از حد {limits.EXPONENT} بزرگ‌تر است. کوچک‌ترش کنید.",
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
