"""What a formula may name, and the rules of dimension that its operators and functions share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from solver import limits
from solver.errors import Finding, Place, Wording, at, excerpt, refusal
from solver.formulas import empirical, syntax_advice
from solver.formulas.origins import Origin
from solver.formulas.parser import parse, too_deep
from solver.formulas.tree import ANY, TRUTH, WORD, Kind, Node
from solver.library.curves import Curve
from solver.library.pins import Pins
from solver.library.provisions import Provision
from solver.library.rows import Row
from solver.units import DIMENSIONLESS, PURE, Unit, usual_unit


@dataclass(frozen=True)
class Symbol:
    """What a formula needs to know of a parameter or step."""

    kind: Kind
    unit: Unit = PURE
    properties: Mapping[str, Unit] = field(default_factory=dict)
    words: Sequence[str] = ()
    over: str = ""  # the list of which it is a column
    rows: Sequence[Row] = ()


@dataclass(frozen=True)
class Frame:
    """Where in a formula the resolver is."""

    arguments: Mapping[str, Node] = field(default_factory=dict)
    sees_question: bool = True  # A provision knows only its arguments.
    # In an empirical formula: the units of those names that are not taken in their own.
    units: Mapping[str, Unit] | None = None


def count_arguments(name: str, given: int, least: int, most: int) -> None:
    if not least <= given <= most:
        due = str(least) if least == most else f"{least}-{most}" if most < 9 else f"{least}+"
        raise refusal(
            f"{name} takes {due} argument(s), not {given}. Correct what is in its brackets.",
            f"تابع {name} باید {due} آرگومان بگیرد، نه {given}. درون پرانتز آن را درست کنید.",
        )


def describe(node: Node) -> tuple[str, str]:
    """A result's dimension in English and Persian, by way of a unit that has it."""
    if isinstance(node.kind, str) or node.kind == DIMENSIONLESS:
        return "a pure number", "عدد بی‌بعد"
    text = (node.unit or usual_unit(node.kind)).text
    return f"a quantity in {text}", f"کمیتی برحسب {text}"


class Scope(ABC):
    """Faults of dimension are collected in `findings`; any other fault is raised."""

    def __init__(self, pins: Pins, findings: list[Finding]) -> None:
        self.pins = pins
        self.findings = findings
        self.symbols: dict[str, Symbol] = {}
        self.curves: dict[str, Curve] = {}
        self.later: set[str] = set()  # steps not reached yet, for a better message
        self.formulas: dict[str, Provision] = {}  # the question's own
        self.called: set[str] = set()  # those of them that the step in hand calls
        self.lists: dict[str, int] = {}  # the most rows of each
        self.sources: dict[tuple[Place, str], None] = {}  # every formula read, as written
        self.origins: dict[Node, Origin] = {}  # the arguments and results of provisions
        self.frame = Frame()
        self.source = ""
        self.path: Place = ()
        self.depth = 0
        self.terms = 0

    def formula(
        self,
        source: object,
        path: Place,
        *,
        column: bool = False,
        units: Mapping[str, Unit] | None = None,
    ) -> Node:
        """With `column` it may have a value for each row of a list. `units` makes it empirical."""
        self.begin(source, path, units)
        with at(path):
            node = self.resolve(parse(source))
            self.check_height(node)
            if not column:
                self.afford(self.single(node))
        return node

    def begin(self, source: object, path: Place, units: Mapping[str, Unit] | None = None) -> None:
        self.path, self.depth, self.frame, self.source = path, 0, Frame(units=units), str(source)
        self.sources[path, self.source] = None

    def check_height(self, node: Node) -> None:
        if node.height() > limits.FORMULA_DEPTH:
            raise too_deep()

    def list_of(self, node: Node) -> str:
        """The list for each of whose rows `node` has a value, if any."""
        if not self.lists:
            return ""
        first, *others = sorted({part.over for part in node.walk(["each"])} - {""}) or [""]
        if others:
            raise refusal(
                f"The formula mixes the rows of '{first}' with those of '{others[0]}'. Put one "
                "of them inside sum, max or at.",
                f"فرمول ردیف‌های '{first}' و '{others[0]}' را با هم آمیخته است. یکی را درون sum، "
                "max یا at بگذارید.",
            )
        return first

    def single(self, node: Node) -> Node:
        if over := self.list_of(node):
            raise refusal(
                f"This has a value for each row of '{over}', where one value is needed. Use "
                "sum(...), max(...) or at(..., 2).",
                f"این فرمول برای هر ردیف '{over}' یک مقدار دارد، ولی اینجا یک مقدار لازم است. "
                "از sum یا max یا at استفاده کنید.",
            )
        return node

    def each(self, node: Node, over: str) -> Node:
        return Node("each", (node,), over, value=self.lists[over], unit=node.unit, kind=node.kind)

    def afford(self, node: Node) -> Node:
        """Counts the work of going through lists and tables against the limits."""
        if node.op == "choose" or (self.lists and any(part.op == "each" for part in node.walk())):
            if (work := node.cost(limits.LIST_ROWS)) > limits.FORMULA_WORK:
                raise refusal(
                    "The formula goes through its rows too many times. Give each sum a step of "
                    "its own, or list fewer rows.",
                    "فرمول بیش از حد مجاز ردیف‌ها را می‌پیماید. هر مجموع را در گامی جدا بنویسید "
                    "یا ردیف‌های کمتری بیاورید.",
                )
            self.spend(work // limits.WORK_A_TERM)
        return node

    def argument(self, node: Node, unit: Unit | None) -> Node:
        """For a provision, formula or curve that takes `unit`, or any."""
        number = self.number(node)
        if self.frame.units is None:
            return number
        return empirical.passed(number, unit or (number.data if number.op == "bare" else PURE))

    def result(self, node: Node, unit: Unit) -> Node:
        """Of a provision, formula or curve that gives `unit`."""
        if self.frame.units is None:
            return node
        if not isinstance(node.kind, str) and node.kind != unit.dimension:
            unit = node.unit or usual_unit(node.kind)
        return empirical.bare(node, unit)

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
                f"The formulas hold more than {limits.QUESTION_TERMS:,} terms in all. "
                "Simplify them.",
                f"فرمول‌ها روی‌هم بیش از {limits.QUESTION_TERMS} جمله دارند. ساده‌ترشان کنید.",
            )

    def complain(
        self, en: str, fa: str, in_form: Wording | None = None, elsewhere: Wording | None = None
    ) -> None:
        self.findings.append(
            Finding(
                code="dimension",
                message=en,
                message_fa=fa,
                path=self.path,
                in_form=in_form,
                elsewhere=elsewhere,
            )
        )

    def number(self, node: Node) -> Node:
        return self.as_number(self.resolve(node))

    def as_number(self, node: Node) -> Node:
        if node.kind == WORD:
            raise refusal(
                f"{excerpt(node.name)} is a word, not a number. Compare it, as in "
                'use == "crowd", or take a property, as in section.Zx.',
                f"{excerpt(node.name)} واژه است، نه عدد. آن را مقایسه کنید یا یکی از "
                "مشخصه‌هایش را به کار ببرید، مانند x.A",
            )
        if node.kind == TRUTH:
            raise refusal(
                "A condition stands where a number is needed. Write `a if condition else b`.",
                "به‌جای عدد، شرط آمده است. بنویسید: a if x > 0 else b",
            )
        return node

    def as_truth(self, node: Node) -> Node:
        if node.kind != TRUTH:
            raise refusal(
                "Expected a condition, such as `a > b`.", "اینجا شرطی مانند a > b بنویسید."
            )
        return node

    def alike(self, node: Node, args: Sequence[Node], en: str, fa: str) -> Node:
        """`node` with the dimension that all of `args` must share."""
        known = [argument for argument in args if argument.kind != ANY]
        for other in known[1:]:
            if other.kind != known[0].kind:
                if self._blames_mass(known, known[0].kind, other.kind):
                    return replace(node, kind=ANY)
                first, second = describe(known[0]), describe(other)
                self.complain(
                    f"Cannot {en} {first[0]} and {second[0]}. Look for a missing factor, or a "
                    "number that needs its unit, like 2.5[kN/m].",
                    f"{fa} {first[1]} و {second[1]} ممکن نیست. شاید ضریبی جا افتاده یا عددی "
                    "بی‌واحد نوشته شده است؛ واحد را مانند 2.5[kN/m] بنویسید.",
                )
                return replace(node, kind=ANY)
        unit = next((argument.unit for argument in known if argument.unit), None)
        return node.typed(known[0].kind if known else ANY, unit)

    def expect(self, node: Node, unit: Unit, en: str, fa: str) -> None:
        """Complains unless `node`, which `en` and `fa` name, has the dimension of `unit`."""
        if self.as_number(node).kind not in (ANY, unit.dimension):
            if self._blames_mass([node], node.kind, unit.dimension):
                return
            found, due = describe(node), describe(Node("number", kind=unit.dimension, unit=unit))
            self.complain(
                f"{en} must be {due[0]}, but is {found[0]}. Correct the formula or the unit.",
                f"{fa} باید {due[1]} باشد، ولی {found[1]} است. فرمول یا واحد را درست کنید.",
            )

    def _blames_mass(self, nodes: Sequence[Node], found: Kind, due: Kind) -> bool:
        """Complains, at the unit itself, if a load was written in kg."""
        if not syntax_advice.mass_for_force(found, due):
            return False
        parts = [part for node in nodes for part in node.walk() if not part.args and part.unit]
        named = [Node("name", name=name, unit=symbol.unit) for name, symbol in self.symbols.items()]
        # The load may have come by way of a step, so every parameter is a suspect, used ones first.
        for part in [*parts, *named]:
            if not (part.unit and (force := syntax_advice.as_force(part.unit))):
                continue
            mass, path = part.unit.text, self.path
            if part.op == "property":
                key, cure = "", f"{part.name}.{part.attribute} * 9.81[m/s^2]"
            elif part.op == "number":
                key, cure = "", f"{part.value:g}[{force}]"
            elif part.name not in self.later:
                key, cure, path = "unit: ", force, ("params", part.name, "unit")
            else:
                continue
            self.findings.append(
                Finding(
                    code="dimension",
                    message=f"{mass} measures mass, but it is used as a load. Write `{key}{cure}`.",
                    message_fa=f"{mass} واحد جرم است، نه بار. بنویسید: {key}{cure}",
                    path=path,
                    in_form=(
                        f"{mass} measures mass, but it is used as a load. Type {cure}.",
                        f"{mass} واحد جرم است، نه بار. بنویسید: {cure}",
                    ),
                )
            )
            return True
        return False

    @abstractmethod
    def _dispatch(self, node: Node) -> Node:
        """Resolves one node, by its kind."""
